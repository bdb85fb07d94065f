/** Reading a matrix file. */
import { InputError } from "../../media/problems.js";
import { quoted } from "../../media/wording.js";
import { type Path, Report } from "../../options/reading/report.js";
import {
  choice,
  list,
  mapping,
  orBlank,
  type Shape,
  scalar,
  several,
  wrongKind,
} from "../../options/reading/shapes.js";
import { MAX_FILE_BYTES, readTree, type Tree } from "../../options/reading/tree.js";
import { readUserFile } from "../user-files.js";

export const MAX_CASES = 100_000;
const STRATEGIES = ["full", "pairwise"] as const;

/** What an axis puts in a site. With null the site's own value stays. */
export type Value = null | boolean | number | string | readonly Value[] | { readonly [key: string]: Value };

export interface Axis {
  /** Such as `options.LIMITS`. */
  readonly path: string;
  readonly values: readonly Value[];
}

export interface MatrixFile {
  readonly file: string;
  /** As written. Without any, the axes vary the default site. */
  readonly sites: readonly string[];
  readonly strategy: (typeof STRATEGIES)[number];
  readonly axes: readonly Axis[];
  /** Knows the places of `sites` and `axes`, and of each by its index or path. */
  readonly report: Report;
}

/** Text becomes a number or a truth value only if it can be written back the same: `010` stays text. */
function plainValue(tree: Tree): Value {
  if (tree.kind === "empty") return null;
  if (tree.kind === "list") return tree.items.map(plainValue);
  if (tree.kind === "mapping") {
    return Object.fromEntries(tree.entries.map(({ key, value }) => [key.text, plainValue(value)]));
  }
  return /^(true|false|0|-?[1-9]\d{0,14})$/.test(tree.text) ? JSON.parse(tree.text) : tree.text;
}

function refuseRepeats(texts: readonly string[], placeOf: (i: number) => Path | Tree, report: Report): void {
  const seen = new Set<string>();
  texts.forEach((text, i) => {
    const message = `${quoted(text)} is given twice`;
    if (seen.has(text)) report.error({ code: "duplicate", at: placeOf(i), message, hint: "keep one of the two" });
    seen.add(text);
  });
}

const axisValues = list({ schema: {}, read: plainValue }, MAX_CASES);

function readAxis(path: string, tree: Tree, report: Report): Axis {
  const at = ["axes", path];
  const values = axisValues.read(tree, at, report) as Value[] | undefined;
  if (values?.length === 0) {
    report.error({
      code: "empty-axis",
      at,
      message: `${quoted(path)} has no values`,
      hint: "write some, as in [0, 1]",
    });
  }
  const texts = (values ?? []).map((value) => JSON.stringify(value));
  refuseRepeats(texts, (i) => [...at, i], report);
  return { path, values: values ?? [] };
}

const axes: Shape<Axis[]> = {
  schema: { type: "object" },
  read(tree, path, report) {
    if (tree.kind !== "mapping") return wrongKind(tree, path, report, "a mapping", "write `options.LIMITS: [0, 1]`");
    const paths = tree.entries.map(({ key }) => key.text.toLowerCase());
    refuseRepeats(paths, (i) => tree.entries[i].key, report);
    return tree.entries.map(({ key, value }) => {
      report.mark([...path, key.text], key);
      return readAxis(key.text, value, report);
    });
  },
};

const matrixShape = mapping(
  {
    sites: several(scalar({ type: "string" }, "the path of a site file", (text) => text)),
    strategy: choice(STRATEGIES),
    axes: orBlank(axes),
  },
  { hints: { aut: "this is a site file: name it under sites in a matrix file" } },
);

/** Throws all that is wrong with the file's own text. */
export function readMatrixFile(file: string): MatrixFile {
  const report = new Report(file);
  const tree = readTree(readUserFile(file, MAX_FILE_BYTES + 1), report);
  const { sites = [], strategy = "full", axes = [] } = (tree && matrixShape.read(tree, [], report)) ?? {};
  refuseRepeats(sites, (i) => ["sites", i], report);
  if (!report.errors && sites.length === 0 && (axes.length === 0 || report.has(["sites"]))) {
    const hint = "write sites: [site.yaml]";
    report.error({ code: "no-sites", at: ["sites"], message: "the matrix names no site", hint });
  }
  if (report.errors) throw new InputError(report.problems);
  return { file, sites, strategy, axes, report };
}
