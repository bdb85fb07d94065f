/** From a site to its emulated machine, with an operator at the console. */
import { TapeDrive } from "../../machine/devices/tape-drive.js";
import type { MachineDescription } from "../../machine/machine.js";
import type { UnitAddress } from "../../media/hardware.js";
import { Tape } from "../../media/tape.js";
import { MEMORY_WORDS, type Site } from "../../options/site.js";
import { hostGate } from "../../products/msos/gate.js";
import { routineNamer } from "../../products/prelib/routine-names.js";
import { Operator, type RoutineNamer, Station } from "../operator/index.js";
import { editionOf, type System } from "./system.js";

function protectionOf({ computer, options }: Site): MachineDescription["protect"] {
  if (computer.variant === "standard") return "none";
  return options.PMP ? "programmable" : "switches";
}

/** The site's hardware, with any further units. */
export function machineOf(site: Site, borrowed: readonly UnitAddress[] = []): MachineDescription {
  const units = site.aut.map((unit) => ({ ...unit, ascii: unit.type === "CP" || unit.features.includes("ASCII") }));
  const { memory, floatingPoint } = site.computer;
  return { memory: MEMORY_WORDS[memory], floatingPoint, protect: protectionOf(site), units: [...units, ...borrowed] };
}

/** Names addresses by the edition's map on the pack, which is read only when a name is wanted. */
export function routinesOf(system: System, station: Station, edition?: string): RoutineNamer {
  return (address, bank) => {
    const files = bank === 0 ? editionOf(system, edition) : undefined;
    return files && routineNamer(files)(address, station.machine.cpu.memory);
  };
}

/** The same system on packs of its own, so that running it changes nothing else. */
export const copyOf = ({ site, packs }: System): System => ({
  site,
  packs: packs.map((each) => ({ ...each, pack: each.pack.clone() })),
});

/**
 * The machine, not yet autoloaded, with the system's very packs on its drives and a scratch reel on each tape unit.
 * Give it `copyOf(system)` to keep the packs as they are.
 */
export function operatorFor(system: System, borrowed: readonly UnitAddress[] = []): Operator {
  const station = new Station(machineOf(system.site, borrowed));
  station.machine.host = hostGate();
  for (const { unit, pack } of system.packs) station.mountPack(unit, pack);
  for (const drive of station.all(TapeDrive)) drive.mount(new Tape());
  return new Operator(station, { routineAt: routinesOf(system, station) });
}
