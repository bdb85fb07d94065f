/** A matrix run's results: reading them back, merging those of shards, and comparing them with a baseline. */
import { inputError } from "../../media/problems.js";
import { decodeText } from "../../media/text.js";
import { listed } from "../../media/wording.js";
import { readUserFile } from "../user-files.js";
import type { Case, Rule, Shard } from "./plan.js";

const STATUSES = ["passed", "failed", "excluded"] as const;

export interface Outcome {
  readonly status: (typeof STATUSES)[number];
  /** The SHA-256 of `system.pack`, and the resident's size in words. */
  readonly digest?: string;
  readonly resident?: number;
  /** Where and why it failed. */
  readonly stage?: string;
  readonly message?: string;
  readonly rule?: Rule;
}

export interface CaseResult extends Case, Outcome {
  /** Its place in the whole matrix, from 1. */
  readonly number: number;
  /** The folder that was kept, and for a failure the command that repeats it. */
  readonly folder?: string;
  readonly command?: string;
}

export interface Change {
  readonly id: string;
  readonly what: "status" | "digest" | "resident";
  /** Missing for a case that is new, or gone. */
  readonly from?: string | number;
  readonly to?: string | number;
}

export interface Results {
  readonly ok: boolean;
  /** Of the whole matrix, also in the results of a part. */
  readonly matrix: { readonly name: string; readonly digest: string; readonly cases: number };
  readonly shard?: Shard;
  readonly cases: readonly CaseResult[];
  /** Against the baseline, if there was one. */
  readonly changes?: readonly Change[];
}

export const noneFailed = (cases: readonly Outcome[]): boolean => cases.every(({ status }) => status !== "failed");

const isCase = (each?: Partial<CaseResult>): boolean =>
  typeof each?.id === "string" && STATUSES.some((status) => status === each.status);

export function readResults(file: string): Results {
  const text = decodeText(readUserFile(file));
  try {
    const results = JSON.parse(text);
    if (results.cases.every(isCase)) return results;
  } catch {
    // Refused below.
  }
  const hint = "name the results.json of an earlier run, or what it printed with --json";
  throw inputError("matrix-results", "these are not the results of a matrix", hint, { file });
}

/** The results of the whole matrix. Every case must be there once, so that a lost shard cannot pass unseen. */
export function mergeResults(files: readonly string[]): Results {
  const parts = files.map(readResults);
  const { matrix, shard } = parts[0];
  const refusal = (message: string, file?: string) =>
    inputError("matrix-merge", message, "name the results of each shard of one matrix, once", { file });
  const cases = new Map<string, CaseResult>();
  for (const [i, part] of parts.entries()) {
    if (!part.matrix || part.matrix.digest !== matrix.digest) throw refusal("it is of another matrix", files[i]);
    if (part.cases.some(({ id }) => cases.has(id))) throw refusal("its cases are in an earlier file too", files[i]);
    for (const each of part.cases) cases.set(each.id, each);
  }
  if (cases.size !== matrix.cases) {
    const all = Array.from({ length: shard?.count ?? 0 }, (_, i) => i + 1);
    const lacking = all.filter((index) => !parts.some((part) => part.shard?.index === index));
    const which = lacking.length > 0 ? `: shard ${listed(lacking)} of ${all.length} is not among them` : "";
    throw refusal(`the files have ${cases.size} of the ${matrix.cases} cases${which}`);
  }
  const sorted = [...cases.values()].sort((a, b) => a.number - b.number);
  return { ok: noneFailed(sorted), matrix, cases: sorted };
}

function changesOf(id: string, before?: Outcome, now?: Outcome): Change[] {
  const compared = before?.status === now?.status ? (["digest", "resident"] as const) : (["status"] as const);
  return compared
    .map((what) => ({ id, what, from: before?.[what], to: now?.[what] }))
    .filter(({ from, to }) => from !== to);
}

/** Cases that are gone are told only if the whole matrix has been run. */
export function compareResults({ cases, matrix }: Results, baseline: Results): Change[] {
  const earlier = new Map(baseline.cases.map((each) => [each.id, each]));
  const changes = cases.flatMap((each) => changesOf(each.id, earlier.get(each.id), each));
  if (cases.length < matrix.cases) return changes;
  for (const { id } of cases) earlier.delete(id);
  return [...changes, ...[...earlier.values()].flatMap((each) => changesOf(each.id, each))];
}
