/** From a site to a build's folder. */
import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inputError, WorkFailed } from "../media/problems.js";
import type { Site } from "../options/site.js";
import type { Contents } from "./folder/manifest.js";
import { checkReplaceable, writeBuildFolder, writeFiles } from "./folder/write.js";
import { pagesOf } from "./pages.js";
import { type Progress, silently } from "./progress.js";
import { makeRelease } from "./release/index.js";
import { loadSite } from "./site-file.js";
import { Generation, MACHINE_STAGES, STAGES, type StageName } from "./stages/generation.js";
import { DEFAULT_DATE } from "./stages/system.js";
import type { CoreUse, JobResult } from "./stages/verify.js";
import { failureText } from "./verdict.js";
import { readVerificationJobs } from "./verify.js";

export interface BuildOptions {
  /** A site file, or a site that has been read; without it, the default site. */
  readonly site?: string | Site;
  /** By default `build/<name>`. */
  readonly out?: string;
  readonly progress?: Progress;
}

export interface StageResult {
  readonly name: StageName;
  readonly status: "passed" | "failed" | "skipped";
}

export interface BuildResult {
  readonly ok: boolean;
  /** The build's folder; if it failed, the temporary one that has its listings. */
  readonly folder?: string;
  readonly stages: readonly StageResult[];
  readonly jobs: readonly JobResult[];
  readonly core?: CoreUse;
  /** What failed, and why. */
  readonly message?: string;
}

/** The site with the date that the operator will type: its own, that of SOURCE_DATE_EPOCH, or the default. */
export function withDate(site: Site, epoch = process.env.SOURCE_DATE_EPOCH): Site {
  if (site.date || !epoch) return { ...site, date: site.date ?? DEFAULT_DATE };
  if (/^\d{1,11}$/.test(epoch)) return { ...site, date: new Date(Number(epoch) * 1000).toISOString().slice(0, 10) };
  throw inputError("source-date", "SOURCE_DATE_EPOCH is not a number of seconds", "unset it, or give the site a date");
}

/** The text files, and the pages that link to them. */
function textFiles(generation: Generation): Map<string, string> {
  const papers = generation.papers();
  return generation.verification ? new Map([...papers, ...pagesOf(generation, papers.keys())]) : papers;
}

/** Everything that goes into the folder but its manifest. */
export const buildFiles = (generation: Generation): Map<string, Contents> =>
  new Map<string, Contents>([
    ...generation.system.packs.map(({ file, pack }) => [file, pack] as const),
    ...textFiles(generation),
  ]);

/** The state that the nine stages share. */
class Build {
  out = "";
  generation?: Generation;
  readonly passed = new Set<StageName>();
  private site?: Site;

  constructor(private readonly options: BuildOptions) {}

  run(stage: StageName): void {
    if (stage === "check") this.check();
    else if (stage === "release" && this.site) {
      this.generation = new Generation(this.site, makeRelease(), readVerificationJobs());
    } else if (stage !== "release") this.generation?.[stage]();
    const verification = this.generation?.verification;
    if (verification?.ok === false) throw new WorkFailed(failureText(verification));
    this.passed.add(stage);
  }

  private check(): void {
    const { site, out } = this.options;
    this.site = withDate(typeof site === "object" ? site : loadSite(site));
    this.out = out ?? join("build", this.site.name);
    checkReplaceable(this.out);
  }
}

/** Keeps a failed build's jobs, listings and log where they harm no earlier build. */
function keepPapers(generation: Generation | undefined): string | undefined {
  if (!generation) return undefined;
  try {
    const folder = mkdtempSync(join(tmpdir(), "sysgen-failed-"));
    writeFiles(folder, textFiles(generation));
    return folder;
  } catch {
    return undefined;
  }
}

/** Runs the nine stages and writes the folder. Bad input throws `InputError`; a failed stage is in the result. */
export async function build(options: BuildOptions = {}): Promise<BuildResult> {
  const state = new Build(options);
  const names = ["check", "release", ...MACHINE_STAGES] as const;
  let failure: WorkFailed | undefined;
  try {
    await (options.progress ?? silently)(
      names.map((name) => ({ name, title: STAGES[name], run: () => state.run(name) })),
    );
  } catch (error) {
    if (!(error instanceof WorkFailed)) throw error;
    failure = error;
  }
  const { generation, passed, out } = state;
  const failed = names.find((name) => !passed.has(name));
  const stages = names.map((name): StageResult => {
    return { name, status: passed.has(name) ? "passed" : name === failed ? "failed" : "skipped" };
  });
  const { jobs = [], core } = generation?.verification ?? {};
  if (generation && !failure) {
    await writeBuildFolder(out, buildFiles(generation));
    return { ok: true, folder: out, stages, jobs, core };
  }
  const folder = keepPapers(generation);
  const kept = folder ? `\n  the jobs, listings and console.log are in ${folder}` : "";
  return { ok: false, folder, stages, jobs, core, message: `stage ${failed} failed: ${failure?.message}${kept}` };
}
