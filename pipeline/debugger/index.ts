/** `sysgen machine`: the debugger, on a script, on standard input or at a terminal. */
import { existsSync } from "node:fs";
import { createInterface } from "node:readline";
import { obey } from "../../machine/debugger/commands.js";
import { Session, type Surroundings } from "../../machine/debugger/session.js";
import { parseFault } from "../../machine/faults.js";
import { Machine } from "../../machine/machine.js";
import { formatProblem, InputError, type Place } from "../../media/problems.js";
import { textLines } from "../../media/text.js";
import { writePackFile } from "../folder/pack-file.js";
import { readUserFile, replaceUserFile, writeUserFile } from "../user-files.js";
import { Terminal } from "./terminal.js";

const FILES: Surroundings = {
  print: (text) => process.stdout.write(text),
  exists: existsSync,
  readFile: readUserFile,
  writeFile: writeUserFile,
  writePack: (file, pack) => replaceUserFile(file, (path) => writePackFile(path, pack)),
};

/** Reports a mistake in what `work` does, and returns whether there was none. */
async function attempt(work: () => unknown, place: Place): Promise<boolean> {
  try {
    await work();
    return true;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    for (const problem of error.problems)
      console.error(formatProblem(problem.file ? problem : { ...problem, ...place }));
    return false;
  }
}

/** Any medium may hold a hosted product such as IUP, so the host comes with the first one attached. */
async function obeyWithHost(session: Session, line: string): Promise<void> {
  await obey(session, line);
  if (session.attachments.size > 0) session.machine.host ??= (await import("../../products/msos/gate.js")).hostGate();
}

/** Like SIMH, it goes on after a mistake; but the exit status then is 2. */
async function obeyAll(session: Session, lines: Iterable<string> | AsyncIterable<string>, file: string): Promise<void> {
  let line = 0;
  for await (const text of lines) {
    if (!(await attempt(() => obeyWithHost(session, text), { file, line: ++line }))) process.exitCode = 2;
    if (session.finished) return;
  }
}

/** Each line is obeyed as it arrives, so that another program can hold a conversation with the debugger. */
async function obeyStandardInput(session: Session): Promise<void> {
  await obeyAll(session, createInterface({ input: process.stdin, crlfDelay: Number.POSITIVE_INFINITY }), "<stdin>");
  process.stdin.destroy();
}

async function converse(session: Session, terminal: Terminal): Promise<void> {
  session.say("CDC 3300 debugger. help lists the commands; Ctrl-C stops a run.");
  while (!session.finished) {
    const line = await terminal.readCommand();
    if (line === undefined) return;
    await attempt(() => obeyWithHost(session, line), {});
  }
}

export async function debug(script: string | undefined, options: { system?: string; fault?: string[] }): Promise<void> {
  const lines = script === undefined || script === "-" ? undefined : textLines(readUserFile(script));
  const { machine, symbols } =
    options.system === undefined
      ? { machine: new Machine(), symbols: undefined }
      : await (await import("./system.js")).systemMachine(options.system);
  for (const text of options.fault ?? []) machine.peripherals.inject(parseFault(text));
  const terminal = !lines && process.stdin.isTTY && process.stdout.isTTY ? new Terminal() : undefined;
  const session = new Session(machine, { ...FILES, ...terminal?.surroundings }, symbols);
  try {
    if (lines && script) await obeyAll(session, lines, script);
    else if (terminal) await converse(session, terminal);
    else await obeyStandardInput(session);
  } finally {
    terminal?.close();
    for (const { save } of session.attachments.values()) if (!(await attempt(() => save?.(), {}))) process.exitCode = 2;
  }
}
