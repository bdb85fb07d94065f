/** The COMPASS assembler as a pure function (docs/compass.md). */
import { COUNTERS, emptyModule, type ObjectModule } from "../../media/binary.js";
import type { Problem } from "../../media/problems.js";
import { problemOf, unpunchable } from "./diagnostics.js";
import { type ListingOptions, listSubprogram } from "./listing.js";
import type { MacroLibrary } from "./macros.js";
import { runPasses } from "./passes.js";
import { Source } from "./source.js";
import { parseStatement, type SourceCard } from "./statement.js";
import { Subprogram } from "./subprogram.js";

export type { ListingOptions } from "./listing.js";
export { type MacroLibrary, macroLibrary } from "./macros.js";
export type { SourceCard } from "./statement.js";

/** The deck, and the group on the library, that has the macros for LIBM. */
export const MACRO_DECK = "COMAC";

export interface AssemblyOptions {
  readonly library?: MacroLibrary;
  /** `mm/dd/yy`, for the IDC cards and the page headings. */
  readonly date?: string;
  /** The installation has a business data processor (BDP3312), and so lacks the decimal instructions. */
  readonly bdp?: boolean;
  /** No listing is made without it. */
  readonly listing?: ListingOptions;
}

export interface Assembly {
  /** No problem is an error. */
  readonly ok: boolean;
  /** The subprograms without errors. */
  readonly modules: ObjectModule[];
  readonly problems: Problem[];
  /** Printer lines, each with its carriage control. */
  readonly listing: string[];
}

function moduleOf(subprogram: Subprogram, date: string): ObjectModule {
  return {
    ...emptyModule(subprogram.name ?? ""),
    date,
    length: subprogram.lengthOf(COUNTERS.program),
    commonLength: subprogram.lengthOf(COUNTERS.common),
    dataLength: subprogram.lengthOf(COUNTERS.data),
    entries: [...subprogram.entries.values()],
    ...subprogram.code.finish(),
    ...(subprogram.transfer && { transfer: subprogram.transfer }),
  };
}

function noSubprogram([first]: readonly SourceCard[]): Problem {
  const [message, hint] = ["there is no subprogram to assemble", "a subprogram runs from an IDENT card to an END card"];
  return { severity: "error", code: "compass-structure", message, hint, file: first?.file, line: first?.line };
}

/** Assembles the subprograms on some cards, up to FINIS. Whatever the cards hold, it does not throw. */
export function assemble(cards: readonly SourceCard[], options: AssemblyOptions = {}): Assembly {
  const { library, date = "", bdp = false } = options;
  const source = new Source(cards.map(parseStatement));
  const problems = source.hasMore() ? unpunchable(cards) : [noSubprogram(cards)];
  const modules: ObjectModule[] = [];
  const listing: string[] = [];
  if (problems.length > 0) return { ok: false, modules, problems, listing };
  let ok = true;
  while (source.hasMore()) {
    const subprogram = new Subprogram(source, library, options.listing !== undefined, bdp);
    runPasses(subprogram);
    const before = problems.length;
    for (const line of subprogram.lines.filter(({ faults }) => faults))
      for (const fault of line.faults ?? []) problems.push(problemOf(line, fault));
    if (problems.slice(before).some(({ severity }) => severity === "error")) ok = false;
    else modules.push(moduleOf(subprogram, date));
    if (options.listing) for (const text of listSubprogram(subprogram, date, options.listing)) listing.push(text);
  }
  return { ok, modules, problems, listing };
}
