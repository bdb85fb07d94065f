/** The parts into which FILE cards divide a PRELIB source (handbook III-8.2.2). */
import { PrelibFailure } from "./messages.js";
import { type Control, type Item, misplaced, numberIn } from "./source.js";

/** The blocks kept for the DRS of an auxiliary library, unless the card says otherwise. */
const AUXILIARY_DRS_BLOCKS = 20;

export interface AuxiliaryFile {
  readonly unit: number;
  readonly directoryBlocks: number;
}

export interface Sections {
  /** The tracks to add to MSDFILE, LABELFILE and IDFILE. */
  readonly expansion: readonly number[];
  readonly absolute: readonly Item[];
  readonly relocatable: readonly Item[];
  readonly auxiliaries: readonly (AuxiliaryFile & { readonly items: readonly Item[] })[];
}

/** The `unit,blocks` that start at a control card's parameter `index`. */
export const auxiliaryIn = (control: Control, index: number): AuxiliaryFile => ({
  unit: numberIn(control, index, [1, 56]),
  directoryBlocks: numberIn(control, index + 1, [1, 999], AUXILIARY_DRS_BLOCKS),
});

/** Whether a FILE card goes on to an auxiliary library. */
export const opensAuxiliary = (file: Control): boolean => Boolean(file.parameters[0]);

export function sectionsOf(source: readonly Item[]): Sections {
  const items = source.slice(source[0]?.kind === "PRELIB" ? 1 : 0);
  const [first] = items;
  const expansion = first?.kind === "EXPAND" ? [0, 1, 2].map((index) => numberIn(first, index, [0, 99], 0)) : [];
  const absolute: Item[] = [];
  const relocatable: Item[] = [];
  const auxiliaries: Sections["auxiliaries"][number][] = [];
  let section = absolute;
  for (const item of items.slice(expansion.length > 0 ? 1 : 0)) {
    if (item.kind === "PRELIB" || item.kind === "EXPAND") throw misplaced(item, "MUST BE AT THE START");
    if (item.kind !== "FILE") section.push(item);
    else if (opensAuxiliary(item)) {
      section = [];
      auxiliaries.push({ ...auxiliaryIn(item, 0), items: section });
    } else if (section === absolute) section = relocatable;
    else return { expansion, absolute, relocatable, auxiliaries };
  }
  throw new PrelibFailure("truncated", "THE LAST FILE CARD IS MISSING");
}
