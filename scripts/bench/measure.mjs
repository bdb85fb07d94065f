// Timing whole processes.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const packagePath = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

const scratch = mkdtempSync(join(tmpdir(), "sysgen-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
let names = 0;

/** A path that nothing has yet. With `text`, the file is written. */
export function scratchPath(text) {
  const path = join(scratch, `${++names}`);
  if (text !== undefined) writeFileSync(path, text);
  return path;
}

/** Certificates and preloads would slow `node -e 0`, and so flatter every ratio to it. */
const { NODE_EXTRA_CA_CERTS, NODE_OPTIONS, ...inherited } = process.env;
const ENVIRONMENT = { ...inherited, SYSGEN_CACHE: scratchPath() };

export const isInstalled = (program, ...args) => !spawnSync(program, args, { input: "quit\n" }).error;

/** Runs a command to its end, and gives its seconds and its output. It must succeed. */
export function timed([program, ...args], env = {}) {
  const start = performance.now();
  const result = spawnSync(program, args, { env: { ...ENVIRONMENT, ...env }, encoding: "utf8", maxBuffer: 2 ** 28 });
  const seconds = (performance.now() - start) / 1000;
  if (result.status !== 0) throw new Error(`${[program, ...args].join(" ")} failed\n${result.error ?? result.stderr}`);
  return { seconds, stdout: result.stdout, stderr: result.stderr };
}

export const sysgen = (...args) => [process.execPath, packagePath("dist/sysgen.js"), ...args];

/** The median seconds of each trial. They take turns, so that a change in the host's speed affects all alike. */
export function medians(rounds, ...trials) {
  const times = Array.from({ length: rounds }, () => trials.map((trial) => trial().seconds));
  return trials.map((_, i) => times.map((round) => round[i]).sort((a, b) => a - b)[rounds >> 1]);
}

/** As `timed`, with the peak megabytes of the command's largest process. */
export function weighed(command, env = {}) {
  const PEAK_FILE = scratchPath();
  const preload = `-r ${JSON.stringify(packagePath("scripts/bench/peak-memory.cjs"))}`;
  const result = timed(command, { ...env, PEAK_FILE, NODE_OPTIONS: preload });
  return { ...result, megabytes: Math.max(...readFileSync(PEAK_FILE, "utf8").split("\n").map(Number)) / 1024 };
}
