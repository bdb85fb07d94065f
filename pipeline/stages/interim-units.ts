/** The units that the interim library runs on: the site's own where it can use them, else borrowed ones. */
import { CHANNEL_COUNT } from "../../machine/channel.js";
import type { HardwareType, UnitAddress } from "../../media/hardware.js";
import { WorkFailed } from "../../media/problems.js";
import { type Site, type SiteUnit, systemUnits } from "../../options/site.js";
import { packPlaces } from "./system.js";

export interface InterimUnits {
  readonly library: UnitAddress;
  readonly input: UnitAddress;
  readonly output: UnitAddress;
  readonly tapes: readonly UnitAddress[];
  /** Those of the above that the site does not have. */
  readonly borrowed: readonly UnitAddress[];
}

/** PLIBEDIT needs the most: the old and the new source, and INITUSER. */
const TAPES_NEEDED = 3;
/** The interim library takes three scratch drives at a time, all of one type (III-6). */
const DRIVES_AT_A_TIME = 3;
const EQUIPMENT_COUNT = 8;
/** Table III-6-1. The first of each is what is borrowed. */
const INTERIM_TAPES = [604, 601, 603, 606, 607, 657, 659];
const INTERIM_PRINTERS = [501, 505, 512];

/** Unit 0 of a controller at the first channel and equipment number that are free. */
function freeController(taken: readonly UnitAddress[], type: HardwareType, device: number): UnitAddress {
  for (let place = 0; place < CHANNEL_COUNT * EQUIPMENT_COUNT; place++) {
    const [channel, equipment] = [Math.floor(place / EQUIPMENT_COUNT), place % EQUIPMENT_COUNT];
    if (!taken.some((unit) => unit.equipment === equipment && unit.channels.includes(channel))) {
      return { type, device, channels: [channel], equipment, unit: 0 };
    }
  }
  throw new WorkFailed(`every equipment number of every channel is in use, so no ${device} can be borrowed`);
}

/** The site's tape units that the interim library can use, all of one device type (III-6.2). */
export function interimTapes({ aut }: Site): UnitAddress[] {
  const usable = aut.filter(({ device, use }) => INTERIM_TAPES.includes(device) && use === "up");
  return usable.filter(({ device }) => device === usable[0].device);
}

/** What the site lacks is put on a controller of its own. */
function tapeUnits(site: Site): UnitAddress[] {
  const own = interimTapes(site).slice(0, TAPES_NEEDED);
  const device = own[0]?.device ?? INTERIM_TAPES[0];
  const lacking = Array.from({ length: TAPES_NEEDED - own.length }, (_, unit) => unit);
  return [...own, ...lacking.map((unit) => ({ ...freeController(site.aut, "MT", device), unit }))];
}

export function interimUnits(site: Site): InterimUnits {
  const { library, input, output: printer } = systemUnits(site);
  const tapes = tapeUnits(site);
  const output = INTERIM_PRINTERS.includes(printer.device)
    ? printer
    : freeController([...site.aut, ...tapes], "PR", INTERIM_PRINTERS[0]);
  const own = new Set<UnitAddress>(site.aut);
  return { library, input, output, tapes, borrowed: [...tapes, output].filter((unit) => !own.has(unit)) };
}

/** The further drives, in groups that one autoload can take. There is one group even if there is no drive. */
export function scratchDriveGroups(site: Site): SiteUnit[][] {
  const groups: SiteUnit[][] = [];
  for (const { unit: drive } of packPlaces(site).slice(1)) {
    const group = groups.find((each) => each[0].device === drive.device && each.length < DRIVES_AT_A_TIME);
    if (group) group.push(drive);
    else groups.push([drive]);
  }
  return groups.length > 0 ? groups : [[]];
}
