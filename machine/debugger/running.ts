/** The commands that run the machine, and its breakpoints. */
import { ADDRESS_MASK, octal } from "../../media/words.js";
import { prepareAutoload } from "../autoload.js";
import { BANK_WORDS } from "../cpu.js";
import { disassemble } from "../disassemble.js";
import type { Machine } from "../machine.js";
import { INSTRUCTIONS_PER_SECOND } from "../scheduler.js";
import { type Activity, Watch } from "../watch.js";
import type { Session } from "./session.js";
import { machineText, parseRange } from "./storage.js";
import { type Arguments, parseCount, unquoted } from "./syntax.js";
import { bootUnit, savePrintouts } from "./units.js";

/** How long the machine runs before the user gets a chance to stop it. */
const STRETCH = 10 * INSTRUCTIONS_PER_SECOND;

/** A two-word instruction, its reject jump, and as much again. */
const LONGEST_REJECT_LOOP = 4;
const JUMP = 0o01;
/** The transfers 73 to 76, CON and SEL. */
const mayBeRejected = (word: number): boolean => word >= 0o73000000 && word < 0o77200000;

type Ending = Activity | "stepped" | "budget";

const STOP_MESSAGES: Record<Ending, string> = {
  halt: "HALT instruction",
  breakpoint: "Breakpoint",
  stepped: "Step expired",
  prompt: "Waiting for typing",
  idle: "Waiting for the operator",
  stuck: "Infinite loop",
  "indirect loop": "Endless indirect addressing",
  running: "Simulation stopped",
  budget: "Instruction budget used up",
};

function report(session: Session, why: Ending): void {
  const { symbols, here } = session;
  const { cpu, stoppedAt } = session.machine;
  const { text } = disassemble(cpu.fetch(cpu.p), cpu.fetch(cpu.p + 1), symbols);
  const name = symbols?.nameAt(here);
  const halt = why === "halt" && stoppedAt !== cpu.p ? `, stopped at ${octal(stoppedAt, 5)}` : "";
  const place = octal(cpu.bank * BANK_WORDS + cpu.p, 5);
  session.say(`${STOP_MESSAGES[why]}, P: ${place} (${text})${name ? ` in ${name}` : ""}${halt}`);
  savePrintouts(session);
}

/** Gives a waiting typewriter the next line from `send`, if there is one. */
function typeAhead({ machine: { typewriter }, typing }: Session): boolean {
  const line = typewriter.awaitingInput ? typing.shift() : undefined;
  if (line) typewriter.enter(line.text, line.repeat ? "repeat" : "finish");
  return line !== undefined;
}

/** Asks the user for the line, until it is one that the typewriter has keys for. */
async function typeFromUser(session: Session): Promise<boolean> {
  for (;;) {
    const line = await session.readTyping();
    if (line === undefined) return false;
    try {
      session.typeSilently(machineText(line));
      return true;
    } catch (error) {
      session.say((error as Error).message);
    }
  }
}

/** Whether the program goes round an instruction that the equipment will never accept, as at an address with no unit. */
function repeatsReject(machine: Machine): boolean {
  const { cpu, peripherals } = machine;
  const start = cpu.p;
  const atRest = () => !cpu.interruptsEnabled && !peripherals.active;
  for (let steps = 0; steps < LONGEST_REJECT_LOOP && atRest(); steps++) {
    if (steps > 0 && cpu.p === start) return true;
    const word = cpu.fetch(cpu.p);
    if (word >> 18 !== JUMP && !mayBeRejected(word)) return false;
    machine.step();
  }
  return false;
}

/** Runs to a stop. A program may go on working after it has asked for a line, so only one that pauses or persists waits. */
async function runToStop(session: Session): Promise<Ending> {
  const { machine, surroundings } = session;
  const watch = new Watch(machine);
  const end = machine.now + session.budget;
  let askedAt = machine.now;
  for (;;) {
    const { waited } = machine;
    const activity = watch.run(Math.min(STRETCH, Math.max(1, end - machine.now)));
    if (activity === "running") {
      if (await surroundings.isInterrupted?.()) return activity;
      if (machine.now >= end) return "budget";
      if (session.breakpoints.size === 0 && repeatsReject(machine)) return "stuck";
    } else if (activity !== "prompt") return activity;
    else if (!typeAhead(session)) {
      if (machine.waited === waited && machine.now - askedAt < STRETCH) continue;
      if (!(await typeFromUser(session))) return activity;
    }
    askedAt = machine.now;
    if (activity === "prompt") watch.stir();
  }
}

export async function proceed(session: Session): Promise<void> {
  // A run that starts at a breakpoint must get past it.
  const first = session.breakpoints.has(session.here) ? session.machine.step() : "budget";
  report(session, first === "budget" || first === "waiting" ? await runToStop(session) : first);
}

function startAt(session: Session, text: string): void {
  if (text === "") return;
  const address = session.address(text);
  Object.assign(session.machine.cpu, { p: address & ADDRESS_MASK, bank: Math.floor(address / BANK_WORDS) });
}

export function go(session: Session, { text }: Arguments): Promise<void> {
  startAt(session, text);
  return proceed(session);
}

/** As SIMH's: resets the equipment and the interrupt system, and keeps the registers. */
export function run(session: Session, args: Arguments): Promise<void> {
  const { machine } = session;
  if (args.text !== "") session.address(args.text);
  const { a, q, p } = machine.cpu;
  const b = machine.cpu.b.slice();
  machine.masterClear();
  Object.assign(machine.cpu, { a, q, p }).b.set(b);
  return go(session, args);
}

export function boot(session: Session, { text }: Arguments): Promise<void> {
  prepareAutoload(session.machine, bootUnit(session, text).address);
  return proceed(session);
}

export async function step(session: Session, { text }: Arguments): Promise<void> {
  const { machine, surroundings } = session;
  const end = machine.instructions + (text === "" ? 1 : parseCount(text, 1, Number.MAX_SAFE_INTEGER));
  typeAhead(session);
  let stop = machine.step();
  while ((stop === "budget" || stop === "waiting") && machine.instructions < end) {
    if (await surroundings.isInterrupted?.()) return report(session, "running");
    typeAhead(session);
    stop = machine.run(Math.min(STRETCH, end - machine.instructions));
  }
  report(session, stop === "budget" || stop === "waiting" ? "stepped" : stop);
}

function changeBreakpoints(session: Session, text: string, change: "add" | "delete"): void {
  const items = text === "" ? ["*"] : text.split(/[\s,]+/);
  for (const { first, last } of items.map((item) => parseRange(session, item))) {
    for (let address = first; address <= last; address++) session.breakpoints[change](session.place(address));
  }
  session.machine.setBreakpoints([...session.breakpoints]);
}

export const setBreak = (session: Session, { text }: Arguments): void => changeBreakpoints(session, text, "add");
export const clearBreak = (session: Session, { text }: Arguments): void => changeBreakpoints(session, text, "delete");

/** Queues a line for the typewriter. SIMH's closing `\r` is taken for the FINISH key. */
export function send(session: Session, { switches, text }: Arguments): void {
  session.typing.push({ text: machineText(unquoted(text).replace(/\\[rn]$/, "")), repeat: switches.includes("R") });
}
