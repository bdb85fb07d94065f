/** The typewriter on piped input: each line is taken when the machine has come to rest. */
import { createInterface } from "node:readline";
import { setImmediate } from "node:timers/promises";
import { formatProblem, InputError, WorkFailed } from "../../media/problems.js";
import { JOB_PATIENCE } from "../stages/shift.js";
import { isOrder, obeyOrder, typeLine } from "./orders.js";
import type { Sitting } from "./sitting.js";

async function settle(sitting: Sitting, signal: AbortSignal): Promise<void> {
  const { desk } = sitting;
  const end = desk.machine.now + JOB_PATIENCE;
  while (desk.state === "running" && !signal.aborted) {
    if (desk.machine.now > end) throw new WorkFailed(`${JOB_PATIENCE} instructions passed; P = ${desk.place}`);
    sitting.turn();
    await setImmediate();
  }
}

/** Like the debugger, it goes on after a mistake; but the exit status then is 2. */
async function take(sitting: Sitting, text: string, line: number): Promise<void> {
  try {
    if (isOrder(text)) await obeyOrder(sitting, text);
    else typeLine(sitting.desk, text);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    for (const problem of error.problems) {
      sitting.screen.note(formatProblem(problem.file ? problem : { ...problem, file: "<stdin>", line }));
    }
    process.exitCode = 2;
  }
}

/** At the end of the input, questions of the autoload that are left get their usual answers. */
export async function followInput(sitting: Sitting, signal: AbortSignal): Promise<void> {
  const { desk } = sitting;
  await settle(sitting, signal);
  let line = 0;
  for await (const text of createInterface({ input: process.stdin, crlfDelay: Number.POSITIVE_INFINITY, signal })) {
    await take(sitting, text, ++line);
    await settle(sitting, signal);
    if (sitting.finished || signal.aborted) return;
  }
  while (desk.usualAnswer !== undefined && !signal.aborted) {
    desk.type(desk.usualAnswer);
    await settle(sitting, signal);
  }
  if (desk.state === "halted") throw new WorkFailed(`the computer has halted at ${desk.place}`);
}
