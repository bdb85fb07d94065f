/** The machine of a build, for the debugger. */
import type { Machine } from "../../machine/machine.js";
import { Symbols } from "../../machine/symbols.js";
import { routineNamer } from "../../products/prelib/routine-names.js";
import { operatorFor } from "../stages/machine-room.js";
import { editionOf, librarySymbols } from "../stages/system.js";
import { openSystem } from "../system-folder.js";

/** The site's hardware with its packs mounted and the host attached, not yet autoloaded. Nothing is ever saved. */
export async function systemMachine(path: string): Promise<{ machine: Machine; symbols: Symbols }> {
  const system = await openSystem(path);
  const { machine } = operatorFor(system);
  const edition = editionOf(system);
  const namer = edition && routineNamer(edition);
  return { machine, symbols: new Symbols(librarySymbols(system), (address) => namer?.(address, machine.cpu.memory)) };
}
