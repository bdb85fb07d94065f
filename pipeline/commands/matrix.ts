import { type Command, InvalidArgumentError, Option } from "commander";
import { collect } from "./systems.js";

const upTo = (most: number) => (text: string) => {
  if (/^[1-9]\d*$/.test(text) && Number(text) <= most) return Number(text);
  throw new InvalidArgumentError(`It must be a whole number from 1 to ${most}.`);
};

function shard(text: string): { index: number; count: number } {
  const [, index, count] = (/^(\d{1,6})\/(\d{1,6})$/.exec(text) ?? []).map(Number);
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError("It must be I/N with I from 1 to N, such as 2/4.");
}

export function matrixCommands(program: Command): void {
  const ofARun = ["out", "jobs", "shard", "case", "keep", "timeout", "list"];
  program
    .command("matrix")
    .description("build and verify each combination of sites and values")
    .argument("<file...>", "the matrix file; with --merge, the results of its shards")
    .option("--out <dir>", "the folder for results and failed cases (default: build/matrix-<name>)")
    .option("--jobs <n>", "the number of workers (default: one for each core)", upTo(1024))
    .option("--shard <i/n>", "run only the i-th of n even parts", shard)
    .option("--case <id>", "run only this case", collect)
    .option("--keep", "keep the builds of the cases that pass, too")
    .option("--timeout <seconds>", "fail a case that takes longer (default: 120)", upTo(1_000_000))
    .option("--no-cache", "neither read nor write the cache")
    .option("--json", "print the results as JSON")
    .option("--junit <file>", "also write them as JUnit XML")
    .option("--baseline <file>", "compare status, pack digest and resident size with earlier results")
    .option("--exit-code", "with --baseline: exit with 1 if anything has changed")
    .option("--list", "build nothing, and print the cases as the JSON of a CI matrix")
    .addOption(new Option("--merge", "join the results of shards").conflicts(ofARun))
    .action(async (files, options) => (await import("../matrix/action.js")).matrixAction(files, options));
  program
    .command("matrix-worker", { hidden: true })
    .action(async () => (await import("../matrix/worker.js")).serveCases());
}
