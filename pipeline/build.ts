/** From a site to a build's folder. */
import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inputError, WorkFailed } from "../media/problems.js";
import type { Site } from "../options/site.js";
import { checkBundlePath } from "./bundle/path.js";
import { Cache, type Report } from "./cache/index.js";
import { type Contents, manifestOf } from "./folder/manifest.js";
import { checkReplaceable, writeBuildFolder, writeFiles } from "./folder/write.js";
import { pagesOf, pageWarnings } from "./pages.js";
import { type Progress, silently } from "./progress.js";
import { makeRelease, type Release } from "./release/index.js";
import { loadSite } from "./sites/file.js";
import { Generation, MACHINE_STAGES, STAGES, type StageName } from "./stages/generation.js";
import { DEFAULT_DATE } from "./stages/system.js";
import type { CoreUse, JobResult, Verification } from "./stages/verify.js";
import { failureText } from "./verdict.js";
import { readVerificationJobs } from "./verify.js";

export interface BuildOptions {
  /** A site file, or a site that has been read; without it, the default site. */
  readonly site?: string | Site;
  /** By default `build/<name>`. */
  readonly out?: string;
  /** A `.tgz` file to write as well. */
  readonly bundle?: string;
  /** With false, the cache is neither read nor written. */
  readonly cache?: boolean;
  readonly progress?: Progress;
}

export interface StageResult {
  readonly name: StageName;
  readonly status: "passed" | "failed" | "skipped";
  /** Its result came from the cache. */
  readonly cached?: true;
}

export interface BuildResult {
  readonly ok: boolean;
  /** The build's folder; if it failed, the temporary one that has its listings. */
  readonly folder?: string;
  readonly bundle?: string;
  readonly stages: readonly StageResult[];
  readonly jobs: readonly JobResult[];
  readonly core?: CoreUse;
  /** What falls short in a build that has been delivered. */
  readonly warnings?: readonly string[];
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
export const buildFiles = (
  generation: Generation,
  texts: Report["texts"] = textFiles(generation),
): Map<string, Contents> =>
  new Map<string, Contents>([...generation.system.packs.map(({ file, pack }) => [file, pack] as const), ...texts]);

/** An earlier build's pages and digests serve only if this one's verification has come out exactly the same. */
function reportOf(generation: Generation, verification: Verification, cache?: Cache): Report {
  const cached = cache?.report(generation.site, verification);
  if (cached) return cached;
  const texts = textFiles(generation);
  const report = { texts, manifest: manifestOf(buildFiles(generation, texts)) };
  cache?.keepReport(generation.site, verification, report);
  return report;
}

/** The release from the cache, or else cross-built and kept there. */
export function releaseFrom(cache: Cache | undefined, cached = cache?.release()): Release {
  if (cached) return cached;
  const release = makeRelease();
  cache?.keepRelease(release);
  return release;
}

/** The state that the nine stages share. */
class Build {
  out = "";
  generation?: Generation;
  cache?: Cache;
  readonly passed = new Set<StageName>();
  /** The stages whose results an earlier build has left. Never `check` or `verify`. */
  cached: readonly StageName[] = [];
  private site?: Site;
  private release?: Release;

  constructor(private readonly options: BuildOptions) {}

  run(stage: StageName): void {
    if (stage === "check") this.check();
    else if (stage === "release") this.begin();
    else if (!this.cached.includes(stage)) this.generation?.[stage]();
    const { verification, generated } = this.generation ?? {};
    if (stage === "generate" && generated && !this.cached.includes(stage)) this.cache?.keepSystem(generated);
    if (verification?.ok === false) throw new WorkFailed(failureText(verification));
    this.passed.add(stage);
  }

  private check(): void {
    const { site, out, bundle, cache = true } = this.options;
    this.site = withDate(typeof site === "object" ? site : loadSite(site));
    this.out = out ?? join("build", this.site.name);
    checkReplaceable(this.out);
    if (bundle !== undefined) checkBundlePath(bundle, this.out);
    this.cache = cache ? Cache.open() : undefined;
    const generated = this.cache?.system(this.site);
    if (generated) this.generation = Generation.resume(generated, readVerificationJobs());
    else this.release = this.cache?.release();
    if (generated) this.cached = ["release", ...MACHINE_STAGES.filter((stage) => stage !== "verify")];
    else if (this.release) this.cached = ["release"];
  }

  private begin(): void {
    if (!this.site || this.generation) return;
    this.generation = new Generation(this.site, releaseFrom(this.cache, this.release), readVerificationJobs());
  }
}

async function deliver(
  generation: Generation,
  { texts, manifest }: Report,
  out: string,
  bundle?: string,
): Promise<void> {
  const files = buildFiles(generation, texts);
  await writeBuildFolder(out, files, manifest);
  if (bundle === undefined) return;
  const { writeBundle } = await import("./bundle/write.js");
  await writeBundle(bundle, generation.site.name, files, manifest);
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
      names.map((name) => ({
        name,
        title: STAGES[name],
        isCached: () => state.cached.includes(name),
        run: () => state.run(name),
      })),
    );
  } catch (error) {
    if (!(error instanceof WorkFailed)) throw error;
    failure = error;
  }
  const { generation, passed, out } = state;
  const failed = names.find((name) => !passed.has(name));
  const stages = names.map((name): StageResult => {
    const status = passed.has(name) ? "passed" : name === failed ? "failed" : "skipped";
    return { name, status, ...(state.cached.includes(name) && { cached: true }) };
  });
  const { jobs = [], core } = generation?.verification ?? {};
  if (generation?.verification && !failure) {
    const report = reportOf(generation, generation.verification, state.cache);
    await deliver(generation, report, out, options.bundle);
    return { ok: true, folder: out, bundle: options.bundle, stages, jobs, core, warnings: pageWarnings(report.texts) };
  }
  const folder = keepPapers(generation);
  const kept = folder ? `\n  the jobs, listings and console.log are in ${folder}` : "";
  return { ok: false, folder, stages, jobs, core, message: `stage ${failed} failed: ${failure?.message}${kept}` };
}
