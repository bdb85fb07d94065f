import type { Derivation } from "../derive.js";
import type { Path, Report } from "../reading/report.js";
import type { OptionValues, Site } from "../site.js";

/** A site under examination. It may be wrong in any way that a rule can find. */
export interface Case {
  readonly site: Site;
  /** The options that the site file gives. */
  readonly stated: OptionValues;
  readonly derivations: ReadonlyMap<string, Derivation>;
  readonly report: Report;
}

export type Rule = (examined: Case) => void;

/** Where to point for a rule about these options: at the first that the site states. */
export const optionPath = ({ stated }: Case, ...names: string[]): Path => [
  "options",
  names.find((name) => name in stated) ?? names[0],
];
