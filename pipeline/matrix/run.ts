/** Builds and verifies the cases of a matrix. */
import { mkdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { basename, extname, join } from "node:path";
import { inputError } from "../../media/problems.js";
import { quoted } from "../../media/wording.js";
import type { Site } from "../../options/site.js";
import { withDate } from "../build.js";
import { folderFailure } from "../folder/write.js";
import { buildFolderOf, clearCase, keepCase, repeatCommand } from "./case-folder.js";
import { readMatrixFile } from "./file.js";
import { dealShards, Plan, type PlannedCase, type Shard } from "./plan.js";
import type { Task } from "./pool.js";
import { type CaseResult, noneFailed, type Outcome, type Results } from "./results.js";

const DEFAULT_SECONDS = 120;

export interface MatrixOptions {
  /** For the results and the cases that are kept. By default `build/matrix-<name>`. */
  readonly out?: string;
  /** The number of workers. By default one for each core. */
  readonly jobs?: number;
  readonly shard?: Shard;
  /** Only the cases with these ids. */
  readonly case?: readonly string[];
  /** Keep the builds of cases that pass, too. */
  readonly keep?: boolean;
  /** The seconds after which a case is taken to hang. */
  readonly timeout?: number;
  readonly cache?: boolean;
  /** Told of each case that has been built, and of how far the run has come. */
  readonly progress?: (result: CaseResult, done: number, total: number) => void;
}

/** A matrix, and those of its cases that the options select. */
export class MatrixRun {
  readonly plan: Plan;
  readonly out: string;
  readonly selected: readonly (PlannedCase & { readonly number: number })[];
  private readonly matrix: Results["matrix"];

  /** Bad input throws `InputError`. */
  constructor(
    file: string,
    private readonly options: MatrixOptions = {},
  ) {
    const { shard, case: ids } = options;
    const name = basename(file, extname(file));
    this.plan = new Plan(readMatrixFile(file));
    this.out = options.out ?? join("build", `matrix-${name}`);
    const all = this.plan.cases().map(({ row, rule }, i) => ({ row, rule, number: i + 1 }));
    this.matrix = { name, digest: this.plan.digest, cases: all.length };
    const shards = dealShards(all, shard?.count ?? 1);
    const idOf = ({ row }: PlannedCase) => this.plan.describe(row).id;
    this.selected = all.filter((each, i) => shards[i] === (shard?.index ?? 1) && (!ids || ids.includes(idOf(each))));
    const unknown = ids?.find((id) => !this.selected.some((each) => idOf(each) === id));
    if (unknown === undefined) return;
    throw inputError("matrix-case", `there is no case ${quoted(unknown)}`, "--list prints the ids", { file });
  }

  /** A case that fails, hangs or is killed is in the results, and stops no other. */
  async run(): Promise<Results> {
    const { jobs = availableParallelism(), timeout = DEFAULT_SECONDS, shard } = this.options;
    const { runTasks } = await import("./pool.js");
    const cases: CaseResult[] = [];
    try {
      mkdirSync(this.out, { recursive: true });
      await runTasks(this.tasks(cases), Math.min(jobs, Math.max(this.selected.length, 1)), timeout);
    } catch (error) {
      throw folderFailure(this.out, error);
    }
    cases.sort((a, b) => a.number - b.number);
    return { ok: noneFailed(cases), matrix: this.matrix, shard, cases };
  }

  private *tasks(results: CaseResult[]): Generator<Task> {
    const { keep = false, cache = true, progress } = this.options;
    const total = this.selected.filter(({ rule }) => !rule).length;
    let count = 0;
    for (const { row, rule, number } of this.selected) {
      const { id, ...facts } = this.plan.describe(row);
      if (rule) {
        results.push({ id, status: "excluded", rule, number, ...facts });
        continue;
      }
      const [site, folder] = [withDate(this.plan.read(row).site as Site), join(this.out, id)];
      clearCase(folder);
      const done = (outcome: Outcome) => {
        const command = outcome.status === "failed" ? repeatCommand(folder) : undefined;
        const isKept = keep || command !== undefined;
        if (isKept) keepCase(folder, site, command);
        const result = { id, ...outcome, ...(isKept && { folder, command }), number, ...facts };
        results.push(result);
        progress?.(result, ++count, total);
      };
      yield { order: { site, folder: buildFolderOf(folder), keep, cache }, done };
    }
  }
}

export const matrix = async (file: string, options?: MatrixOptions): Promise<Results> =>
  new MatrixRun(file, options).run();
