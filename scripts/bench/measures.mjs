// Each measure gives rows of the table: what was measured, the figure, its target if it has one, and what it came from.
import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { isInstalled, medians, packagePath, scratchPath, sysgen, timed, weighed } from "./measure.mjs";

/** Two storage cycles of 1.25 µs an instruction, which is also the pace of emulated time. */
const REAL_INSTRUCTIONS_A_SECOND = 400_000;
const LOOP_INSTRUCTIONS = 500e6;

const s = (seconds) => `${seconds.toFixed(seconds < 1 ? 3 : 2)} s`;
const ratio = (name, [a, b], target) => ({ name, value: a / b, unit: "×", ...target, detail: `${s(a)} / ${s(b)}` });
const skipped = (name, detail) => ({ name, detail });
const count = (stdout) => Number(/^Time:\s+(\d+)/m.exec(stdout)[1]);
const script = (name) => packagePath(`scripts/bench/${name}.sim`);

function checked(result, holds, what) {
  if (holds(result)) return result;
  throw new Error(`${what}\n${result.stdout}${result.stderr}`);
}

function loop() {
  const name = "Instruction loop, against SIMH's sds";
  if (!isInstalled("sds")) return [skipped(name, "sds is missing: install Debian's simh")];
  const isWhole = ({ stdout }) => Math.abs(count(stdout) / LOOP_INSTRUCTIONS - 1) < 0.001;
  const trial = (command) => () => checked(timed(command), isWhole, "the loop did not run its 125 million rounds");
  const times = medians(3, trial(["sds", script("loop-sds")]), trial(sysgen("machine", script("loop"))));
  return [ratio(name, times, { least: 2.5 })];
}

function builds() {
  const build = (isCached, env) =>
    checked(
      timed(sysgen("build", "--out", scratchPath()), env),
      ({ stderr }) => stderr.includes("(cached)") === isCached,
      "the cache was not in the state that the measure needs",
    );
  const kept = { SYSGEN_CACHE: scratchPath() };
  build(false, kept);
  const [node, cold, warm] = medians(
    9,
    () => timed([process.execPath, "-e", "0"]),
    () => build(false, { SYSGEN_CACHE: scratchPath() }),
    () => build(true, kept),
  );
  const site = packagePath("options/samples/841.yaml");
  const command = sysgen("build", site, "--out", scratchPath(), "--bundle", scratchPath());
  const { megabytes } = weighed(command, { SYSGEN_CACHE: scratchPath() });
  return [
    ratio("Build and verify with an empty cache, against `node -e 0`", [cold, node], { most: 50 }),
    ratio("The same site again, against `node -e 0`", [warm, node], { most: 10 }),
    { name: "Peak memory of a build", value: megabytes, unit: "MB", most: 300, detail: "841s, empty cache, bundle" },
  ];
}

function matrixOf(cases, jobs) {
  const values = Array.from({ length: cases }, (_, i) => 100 + i);
  const file = scratchPath(`axes: { options.JOBTL: [${values}] }`);
  return sysgen("matrix", file, "--out", scratchPath(), "--jobs", `${jobs}`);
}

function matrices() {
  timed(sysgen("build", "--out", scratchPath()));
  const [few, many] = [weighed(matrixOf(10, 2)), weighed(matrixOf(100, 2))];
  const name = "Matrix of 100 cases on two cores, against one";
  const cores =
    availableParallelism() < 2
      ? skipped(name, "this host has one core")
      : ratio(name, [weighed(matrixOf(100, 1)).seconds, many.seconds], { least: 1.7 });
  const detail = `${many.megabytes.toFixed(0)} MB / ${few.megabytes.toFixed(0)} MB`;
  return [
    cores,
    ratio("Time of 100 matrix cases, against 10", [many.seconds, few.seconds], { most: 12 }),
    { name: "Their peak memory", value: many.megabytes / few.megabytes, unit: "×", most: 1.25, detail },
  ];
}

function builtSystem() {
  const system = scratchPath();
  timed(sysgen("build", "--out", system));
  return system;
}

/** A job that assembles and lists subprograms of 1,000 cards each. */
function assemblyJob(cards) {
  const card = (label, operation, address = "") => `${label.padEnd(9)}${operation.padEnd(10)}${address}\n`;
  const body = Array.from({ length: 998 }, (_, i) => card(`L${i}`, i % 2 ? "LDA" : "STA", `L${(i * 7) % 998}`)).join(
    "",
  );
  const decks = Array.from({ length: cards / 1000 }, (_, i) => card("", "IDENT", `P${i}`) + body + card("", "END"));
  return `$JOB,BENCH,DECK\n$COMPASS,L\n${decks.join("")}${card("", "FINIS")}`;
}

const sample = (name) => readFileSync(packagePath(`msos/samples/${name}.job`), "utf8");

function growth() {
  const system = builtSystem();
  const trial = (text) => {
    const deck = scratchPath(text);
    return () => timed(sysgen("run", system, deck));
  };
  const cards = medians(3, trial(assemblyJob(100_000)), trial(assemblyJob(10_000)));
  const jobs = medians(3, trial(sample("PRIMES").repeat(300)), trial(sample("PRIMES").repeat(30)));
  return [
    ratio("Time of a deck of 100,000 cards, against 10,000", cards, { most: 12 }),
    ratio("Time of a run of 300 jobs, against 30", jobs, { most: 12 }),
  ];
}

function speedRow(name, instructions, seconds) {
  const detail = `${(instructions / seconds / 1e6).toFixed(0)} million instructions a second, for ${s(seconds)}`;
  return { name, value: instructions / seconds / REAL_INSTRUCTIONS_A_SECOND, unit: "×", detail };
}

function workloads() {
  const mixed = timed(sysgen("machine", script("mixed")));
  const fortran = timed(sysgen("run", builtSystem(), scratchPath(sample("PI").repeat(5))));
  const accounts = [...fortran.stderr.matchAll(/^I SYS 400 (\d+)\/(\d+)\/(\d+)/gm)];
  const emulated = accounts.reduce((sum, [, h, m, sec]) => sum + 3600 * h + 60 * m + Number(sec), 0);
  return [
    speedRow("Mixed instructions, against a real 3300", count(mixed.stdout), mixed.seconds),
    speedRow(
      "FORTRAN under MSOS (PI.job), against a real 3300",
      emulated * REAL_INSTRUCTIONS_A_SECOND,
      fortran.seconds,
    ),
  ];
}

export const MEASURES = { loop, builds, matrices, growth, workloads };
