/** The units that IUP knows, and the statements DEV and INP (handbook III-4.2.1 and 4.2.2). */
import { DEVICES, type DeviceModel, deviceModel, type HardwareType, TYPE_LETTERS } from "../../media/hardware.js";
import type { Calls, Deck } from "../msos/session.js";
import { Console } from "./console.js";
import { MESSAGES, StatementFailed } from "./messages.js";
import { matching, number, octalDigits, optional, type Parameters, type Parser } from "./parameters.js";
import { clearDevice } from "./storage.js";
import { type Cabling, Unit } from "./unit.js";

export const MASS_STORAGE: readonly HardwareType[] = ["DP", "DF", "DR"];
export const CARD_SOURCES: readonly HardwareType[] = ["CR", "MT"];
const MAX_DEVICES = 30;
const MAX_STORES = 4;
const lunNumber = number(1, 63);
/** What a drive's number lacks if it is given as 0 to 7. */
const UNIT_BASES: Partial<Record<HardwareType, number>> = { DP: 0o10, DF: 0o20 };
const TYPEWRITER: Cabling = { model: DEVICES.filter(({ type }) => type === "TY")[0], channel: 0, connectCode: 0 };

export class Equipment {
  readonly console: Console;
  readonly units = new Map<number, Unit>();
  /** Where statements come from; none for the typewriter. */
  input?: Unit;
  hasDevices = false;

  constructor(readonly deck: Deck) {
    this.console = new Console(deck);
  }

  add(lun: number, cabling: Cabling): Unit {
    const stores = [...this.units.values(), { cabling }].filter((unit) => unit.cabling.model.geometry);
    const places = new Set(stores.map(({ cabling }) => (cabling.channel << 12) | cabling.connectCode));
    if (this.units.size === MAX_DEVICES) throw new StatementFailed(MESSAGES.tooManyDevices);
    if (places.size > MAX_STORES) throw new StatementFailed(MESSAGES.tooManyStores);
    const unit = new Unit(lun, cabling, this.console, this.deck);
    this.units.set(lun, unit);
    return unit;
  }

  unit(lun: number, types: readonly HardwareType[]): Unit {
    const unit = this.units.get(lun);
    if (!unit) throw new StatementFailed(MESSAGES.unassigned);
    if (!types.includes(unit.model.type)) throw new StatementFailed(MESSAGES.deviceType(lun));
    return unit;
  }

  /** A parser of the logical unit number of an equipped unit. */
  unitOf(types: readonly HardwareType[]): Parser<Unit> {
    return (text) => {
      const lun = lunNumber(text);
      return lun === undefined ? undefined : this.unit(lun, types);
    };
  }

  checkUnassigned(lun: number | undefined): number | undefined {
    if (lun !== undefined && this.units.has(lun)) throw new StatementFailed(MESSAGES.assigned);
    return lun;
  }
}

const hardwareType: Parser<HardwareType> = (text) => TYPE_LETTERS.find((type) => type === text);

const modelOf =
  (type: HardwareType): Parser<DeviceModel> =>
  (text) => {
    // An 814 is two 813s.
    const model = /^[1-9]\d*$/.test(text) ? deviceModel(text === "814" ? 813 : Number(text)) : undefined;
    if (model && model.type !== type) throw new StatementFailed(MESSAGES.conflict);
    return model;
  };

function* restOfCabling(parameters: Parameters, type: HardwareType, channel: number): Calls<Cabling> {
  const equipment = yield* parameters.take("E", octalDigits(1));
  const unit = yield* parameters.take("UU", octalDigits(2));
  const model = yield* parameters.take(type === "CR" || type === "CP" ? "CDT" : "DT", modelOf(type));
  return { model, channel, connectCode: (equipment << 9) | (unit < 0o10 ? unit + (UNIT_BASES[type] ?? 0) : unit) };
}

/** What a DEV statement says. `check` may refuse its logical unit number. */
export function* deviceParameters(
  parameters: Parameters,
  check = (lun: number | undefined) => lun,
): Calls<{ lun: number; cabling: Cabling; clear: boolean }> {
  const lun = yield* parameters.take("LUN", (text) => check(lunNumber(text)));
  const type = yield* parameters.take("HT", hardwareType);
  if (type === "TY") return { lun, cabling: TYPEWRITER, clear: false };
  const cabling = yield* restOfCabling(parameters, type, yield* parameters.take("C", octalDigits(1)));
  const clear = cabling.model.geometry ? yield* parameters.take("CLR", matching(/^[CYN]?$/)) : "";
  parameters.end();
  return { lun, cabling, clear: clear === "C" || clear === "Y" };
}

export function* defineDevice(equipment: Equipment, parameters: Parameters): Calls {
  const { lun, cabling, clear } = yield* deviceParameters(parameters, (each) => equipment.checkUnassigned(each));
  const unit = equipment.add(lun, cabling);
  equipment.hasDevices = true;
  if (clear) yield* clearDevice(unit);
}

/** The unit of an INP statement that names a logical unit; it is equipped if need be. */
function* inputUnit(equipment: Equipment, parameters: Parameters, lun: number): Calls<Unit> {
  const type = yield* parameters.take("HT", (text) => {
    if (text === "") return equipment.unit(lun, [...CARD_SOURCES, "TY"]) && null;
    const named = hardwareType(text);
    if (named && !CARD_SOURCES.includes(named)) throw new StatementFailed(MESSAGES.deviceType(lun));
    return named && equipment.checkUnassigned(lun) ? named : undefined;
  });
  const channel = type && (yield* parameters.take("C", optional(octalDigits(1))));
  const last = () => [...equipment.units.values()].findLast(({ model }) => model.type === type)?.cabling;
  const cabling = type && (channel === null ? last() : yield* restOfCabling(parameters, type, channel));
  parameters.end();
  if (cabling === undefined) throw new StatementFailed(MESSAGES.noSuchHardware);
  return cabling ? equipment.add(lun, cabling) : equipment.unit(lun, [...CARD_SOURCES, "TY"]);
}

export function* assignInput(equipment: Equipment, parameters: Parameters): Calls {
  const lun = yield* parameters.take("LUN", (text) => (text === "TY" ? null : lunNumber(text)));
  const unit = lun === null ? undefined : yield* inputUnit(equipment, parameters, lun);
  parameters.end();
  equipment.input = unit?.model.type === "TY" ? undefined : unit;
}
