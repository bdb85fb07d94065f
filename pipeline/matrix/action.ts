/** What `sysgen matrix` prints, and its exit status. */

import { join } from "node:path";
import { inputError, WorkFailed } from "../../media/problems.js";
import { counted } from "../../media/wording.js";
import { jsonText } from "../json.js";
import { writeReportFile } from "../user-files.js";
import { type CaseResult, compareResults, mergeResults, type Results, readResults } from "./results.js";
import { type MatrixOptions, MatrixRun } from "./run.js";
import { matrixJunit, summaryText } from "./text.js";

interface Flags extends MatrixOptions {
  readonly json?: boolean;
  readonly junit?: string;
  readonly list?: boolean;
  readonly merge?: boolean;
  readonly baseline?: string;
  readonly exitCode?: boolean;
}

/** A line a case. On a terminal, that of a case that passed is overwritten by the next. */
function showProgress({ id, status }: CaseResult, done: number, total: number): void {
  const line = `[${done}/${total}] ${id} ${status}`;
  if (!process.stderr.isTTY || process.env.TERM === "dumb") console.error(line);
  else process.stderr.write(`\r\x1b[K${line}${status === "passed" && done < total ? "" : "\n"}`);
}

/** The cases to build, on one line, as `strategy.matrix` of GitHub Actions takes them; with `json`, all cases. */
function listText({ plan, selected }: MatrixRun, json?: boolean): string {
  if (!json)
    return `${JSON.stringify({ include: selected.flatMap(({ row, rule }) => (rule ? [] : plan.describe(row))) })}\n`;
  const cases = selected.map(({ row, rule }) => ({
    ...plan.describe(row),
    status: rule ? "excluded" : "planned",
    rule,
  }));
  return jsonText({ ok: true, cases });
}

function report(results: Results, { json, junit, exitCode }: Flags): void {
  const { cases, changes = [] } = results;
  process.stdout.write(json ? jsonText(results) : summaryText(results));
  if (junit !== undefined) writeReportFile(junit, matrixJunit(results));
  if (cases.every(({ status }) => status === "excluded")) console.error("warning: there was no case to build");
  const failed = cases.filter(({ status }) => status === "failed");
  if (failed.length > 0) throw new WorkFailed(`${counted(failed.length, "case")} failed`);
  if (exitCode && changes.length > 0) throw new WorkFailed(`${counted(changes.length, "change")} from the baseline`);
}

export async function matrixAction(files: string[], flags: Flags): Promise<void> {
  const baseline = flags.baseline === undefined ? undefined : readResults(flags.baseline);
  const compared = (results: Results) => ({ ...results, changes: baseline && compareResults(results, baseline) });
  if (flags.merge) return report(compared(mergeResults(files)), flags);
  if (files.length > 1) throw inputError("usage", "name one matrix file", "several results are joined with --merge");
  const run = new MatrixRun(files[0], { ...flags, progress: showProgress });
  if (flags.list) return void process.stdout.write(listText(run, flags.json));
  const results = compared(await run.run());
  const part = flags.shard ? `-${flags.shard.index}-of-${flags.shard.count}` : "";
  try {
    if (!flags.case) writeReportFile(join(run.out, `results${part}.json`), jsonText(results));
  } finally {
    report(results, flags);
  }
}
