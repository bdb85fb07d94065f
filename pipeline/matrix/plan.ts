/** From a matrix file to its cases. */
import { createHash } from "node:crypto";
import { basename, dirname, extname, isAbsolute, join } from "node:path";
import { InputError, type Problem } from "../../media/problems.js";
import { quoted } from "../../media/wording.js";
import { readSite, type SiteReading } from "../../options/read-site.js";
import type { Overrides } from "../../options/reading/overrides.js";
import { sampleText } from "../../options/samples.js";
import { siteVariants } from "../sites/file.js";
import { completions, OPEN, type Row } from "./conflicts.js";
import { MAX_CASES, type MatrixFile, type Value } from "./file.js";
import { coverPairs } from "./pairwise.js";

const ID_DIGITS = 12;
/** So many flags are kept while a pairwise matrix is planned. */
const MAX_PAIRS = 5_000_000;
/** Problems that are mistakes in a file, and no rule that a combination breaks. */
const MISTAKES = ["unknown-key", "unknown-option", "duplicate-key", "not-a-site", "value-kind", "file-read"];

/** The rule that excludes a case. */
export type Rule = Pick<Problem, "code" | "message">;

export interface Case {
  readonly id: string;
  /** As the matrix file names it. An exclusion that holds for all sites has none. */
  readonly site?: string;
  readonly values: Readonly<Record<string, Value>>;
}

/** A case in little memory: the index of its site, and then of a value for each axis. */
export interface PlannedCase {
  readonly row: Row;
  readonly rule?: Rule;
}

const sha256 = (value: unknown): string => createHash("sha256").update(JSON.stringify(value)).digest("hex");
const errorsOf = ({ problems }: SiteReading): Problem[] => problems.filter(({ severity }) => severity === "error");
const ruleOf = ({ code, message }: Problem): Rule => ({ code, message });
/** One name for a rule, whatever figures its message has. */
const ruleName = ({ code, message }: Problem): string => `${code} ${message.replace(/\b\d+[BK]?\b/g, "#")}`;

/** A path to an entry that a list lacks turns the list into a mapping, which is not what its writer needs to hear. */
function inAxisWords(path: string, mistake: Problem): Problem {
  const [list, entry] = path.toLowerCase().split(".");
  if (entry === undefined || !mistake.message.startsWith(`${list} must be a list`)) return mistake;
  const hint = "entries count from 1, and each site must have this one";
  return { ...mistake, message: `a site's ${list} has no entry ${quoted(entry)}`, hint };
}

export class Plan {
  private readonly siteNames: readonly string[];
  private readonly readers: readonly ((overrides: Overrides) => SiteReading)[];
  private readonly sizes: Row;

  /** Throws if the matrix is too large, or if it or a site has a mistake. */
  constructor(private readonly matrix: MatrixFile) {
    const { file, sites, axes } = matrix;
    this.siteNames = sites.length > 0 ? sites : ["default"];
    this.sizes = [this.siteNames.length, ...axes.map(({ values }) => values.length)];
    this.checkSize();
    this.readers =
      sites.length > 0
        ? sites.map((site) => siteVariants(isAbsolute(site) ? site : join(dirname(file), site)))
        : [(overrides) => readSite(sampleText("default"), { overrides })];
    this.checkMistakes();
  }

  /** The same for the shards of one matrix, and for no other. */
  get digest(): string {
    const { strategy, axes } = this.matrix;
    return sha256([strategy, axes, this.siteNames, this.readers.map((read) => read({}).site)]);
  }

  /** In the same order on every host. */
  cases(): PlannedCase[] {
    if (this.matrix.strategy === "pairwise" && this.sizes.length > 2) return this.pairwise();
    const rules = new Map<string, Rule>();
    return Array.from(completions(this.sizes), (row) => {
      const [error] = errorsOf(this.read(row));
      if (error && !rules.has(error.message)) rules.set(error.message, ruleOf(error));
      return { row, rule: error && rules.get(error.message) };
    });
  }

  /** The id depends on the site's name and the values, not on the order of the file or on its other cases. */
  describe(row: Row): Case {
    const site: string | undefined = this.siteNames[row[0]];
    const values = this.valuesOf(row);
    const named = Object.entries(values).map(([path, value]) => JSON.stringify([path.toLowerCase(), value]));
    const stem = site ? basename(site, extname(site)).replace(/^\W+|[^\w.-]+/g, "_") : "any";
    return { id: `${stem}-${sha256([site, named.sort()]).slice(0, ID_DIGITS)}`, site, values };
  }

  read(row: Row): SiteReading {
    const given = Object.entries(this.valuesOf(row)).filter(([, value]) => value !== null);
    return this.readers[row[0]](Object.fromEntries(given));
  }

  private valuesOf(row: Row): Record<string, Value> {
    const entries = this.matrix.axes.map(({ path, values }, i) => [path, values[row[i + 1]]]);
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  }

  /** The rows, and for each set of values that cannot stand together an excluded case with only those. */
  private pairwise(): PlannedCase[] {
    const { rows, conflicts } = coverPairs(this.sizes, (row) => errorsOf(this.read(row)).map(ruleName), MAX_CASES);
    if (rows.length > MAX_CASES) this.refuseSize("the matrix has more than the limit of 100,000 cases");
    const excluded = new Map<string, PlannedCase>();
    for (const { axes, row: whole, rule } of conflicts) {
      const row = whole.map((value, axis) => (axes.includes(axis) || this.sizes[axis] === 1 ? value : OPEN));
      const error = errorsOf(this.read(whole)).find((each) => ruleName(each) === rule);
      excluded.set(row.join(), { row, rule: error && ruleOf(error) });
    }
    return [...rows.map((row) => ({ row })), ...excluded.values()];
  }

  private checkSize(): void {
    const isFull = this.matrix.strategy === "full";
    const factors = isFull ? this.sizes : this.sizes.toSorted((a, b) => b - a).slice(0, 2);
    const count = factors.reduce((product, size) => product * size, 1);
    const counted = `${isFull ? "" : "at least "}${count < 1e15 ? count : "a vast number of"} cases`;
    if (count > MAX_CASES) this.refuseSize(`the matrix has ${counted}; the limit is 100,000 (${MAX_CASES})`);
    const total = this.sizes.reduce((sum, size) => sum + size, 0);
    const pairs = this.sizes.reduce((sum, size) => sum + (size * (total - size)) / 2, 0);
    if (!isFull && pairs > MAX_PAIRS) this.refuseSize(`the matrix has ${pairs} pairs; the limit is 5,000,000`);
  }

  private refuseSize(message: string): never {
    const { report, strategy } = this.matrix;
    const hint = `take fewer axes or values${strategy === "full" ? ", or write strategy: pairwise" : ""}`;
    report.error({ code: "too-many-cases", at: ["axes"], message, hint });
    throw new InputError(report.problems);
  }

  /** A misspelt name would exclude every case, and the matrix would pass without having built anything. */
  private checkMistakes(): void {
    const { axes, report } = this.matrix;
    const mistakesIn = (reading: SiteReading) => errorsOf(reading).filter(({ code }) => MISTAKES.includes(code));
    const inSites = this.readers.flatMap((read) => mistakesIn(read({})));
    if (inSites.length > 0) throw new InputError(inSites);
    for (const { path, values } of axes) {
      for (const [i, value] of values.entries()) {
        const mistakes = value === null ? [] : this.readers.flatMap((read) => mistakesIn(read({ [path]: value })));
        if (mistakes.length === 0) continue;
        const [{ code, message, hint = "" }] = mistakes.map((mistake) => inAxisWords(path, mistake));
        const at = code.startsWith("unknown") && typeof value !== "object" ? ["axes", path] : ["axes", path, i];
        report.error({ code, at, message: `in the axis ${quoted(path)}: ${message}`, hint });
        break;
      }
    }
    if (report.errors) throw new InputError(report.problems);
  }
}

export interface Shard {
  /** From 1. */
  readonly index: number;
  readonly count: number;
}

/**
 * The shard of each case, from 1. Cases to build are dealt from the first shard up and excluded ones from the last
 * down, so that both the work and the totals differ by one at most.
 */
export function dealShards(cases: readonly PlannedCase[], count: number): number[] {
  let [built, excluded] = [0, 0];
  return cases.map(({ rule }) => (rule ? count - (excluded++ % count) : 1 + (built++ % count)));
}
