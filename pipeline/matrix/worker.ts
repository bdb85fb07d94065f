/** A process that builds and verifies the cases that it is sent, one after another. */
import { InputError, WorkFailed } from "../../media/problems.js";
import type { Site } from "../../options/site.js";
import { buildFiles, releaseFrom } from "../build.js";
import { Cache } from "../cache/index.js";
import { digest, type Files } from "../folder/manifest.js";
import { writeBuildFolder } from "../folder/write.js";
import type { Release } from "../release/index.js";
import { Generation, MACHINE_STAGES } from "../stages/generation.js";
import type { VerificationJob } from "../stages/verify.js";
import { failureText } from "../verdict.js";
import { readVerificationJobs } from "../verify.js";
import type { Outcome } from "./results.js";

export interface Order {
  readonly site: Site;
  /** Where the build goes if it fails, or if `keep` is set. */
  readonly folder: string;
  readonly keep: boolean;
  readonly cache: boolean;
}

/** Of an error that is our own fault, the stack is the most useful part. */
const textOf = (error: unknown): string =>
  error instanceof WorkFailed || error instanceof InputError ? error.message : `${(error as Error).stack ?? error}`;

function runStages(generation: Generation): Outcome {
  for (const stage of MACHINE_STAGES) {
    try {
      generation[stage]();
      if (generation.verification?.ok === false) throw new WorkFailed(failureText(generation.verification));
    } catch (error) {
      return { status: "failed", stage, message: textOf(error) };
    }
  }
  const resident = generation.verification?.core?.resident;
  return { status: "passed", digest: digest(generation.system.packs[0].pack), resident };
}

/** All that there is of a failed build. */
const remains = (generation: Generation): Files =>
  new Map([
    ...generation.system.packs.map(({ file, pack }) => [file, pack] as const),
    ...(generation.papers() as Files),
  ]);

/** Serves until the parent lets go. Only the release is cached: a matrix would crowd all else out. */
export function serveCases(): void {
  let release: Release | undefined;
  let jobs: VerificationJob[] | undefined;

  async function serve({ site, folder, keep, cache }: Order): Promise<Outcome> {
    release ??= releaseFrom(cache ? Cache.open() : undefined);
    jobs ??= readVerificationJobs();
    const generation = new Generation(site, release, jobs);
    const outcome = runStages(generation);
    // The cause of a failure matters more than that its remains could not be kept.
    if (outcome.status === "failed")
      await (async () => writeBuildFolder(folder, remains(generation)))().catch(() => {});
    else if (keep) await writeBuildFolder(folder, buildFiles(generation));
    return outcome;
  }

  process.on("message", async (order: Order) => {
    const outcome = await serve(order).catch((error): Outcome => ({ status: "failed", message: textOf(error) }));
    process.send?.(outcome, () => {});
  });
}
