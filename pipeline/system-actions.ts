/** What `build`, `verify` and `run` print, and their exit status. Each loads only what it needs. */

import { warmUp } from "../machine/rehearsal.js";
import { WorkFailed } from "../media/problems.js";
import type { BuildOptions } from "./build.js";
import { printJson } from "./json.js";
import { junitXml } from "./junit.js";
import type { RunOptions } from "./run.js";
import type { JobResult } from "./stages/verify.js";
import { writeReportFile } from "./user-files.js";
import { failureText, verdictText } from "./verdict.js";

interface Reporting {
  readonly json?: boolean;
  readonly junit?: string;
}

function writeJunit(file: string, jobs: readonly JobResult[], listings?: ReadonlyMap<string, string>): void {
  const cases = jobs.map(({ name, status, message }) => {
    const outcome = status === "not-installed" ? ("skipped" as const) : status;
    return { name, outcome, message, output: listings?.get(name) };
  });
  writeReportFile(file, junitXml("verification", cases));
}

export async function buildAction(site: string | undefined, options: Reporting & BuildOptions): Promise<void> {
  warmUp();
  const [{ build }, { onStandardError }] = await Promise.all([import("./build.js"), import("./progress.js")]);
  const result = await build({ ...options, site, progress: onStandardError });
  for (const warning of result.warnings ?? []) console.error(`warning: ${warning}`);
  if (options.json) printJson(result);
  else if (result.ok) {
    const bundled = result.bundle ? `, bundled as ${result.bundle}` : "";
    process.stdout.write(`${verdictText(result)}Built and verified ${result.folder}${bundled}\n`);
  }
  if (!result.ok) throw new WorkFailed(result.message);
}

export async function verifyAction(system: string, { json, junit }: Reporting): Promise<void> {
  const verification = (await import("./verify.js")).verify(system);
  const { ok, jobs, core, findings, listings } = verification;
  if (json) printJson({ ok, jobs, core, findings });
  else process.stdout.write(verdictText(verification));
  if (junit !== undefined) writeJunit(junit, jobs, listings);
  if (!ok) throw new WorkFailed(failureText(verification));
}

export async function runAction(
  system: string,
  decks: string[],
  options: RunOptions & { quiet?: boolean },
): Promise<void> {
  const { ok, paper, log, message } = await (await import("./run.js")).run(system, decks, options);
  if (!options.quiet) console.error(log.trim().replace(/ +$/gm, ""));
  process.stdout.write(paper);
  if (!ok) throw new WorkFailed(message);
}
