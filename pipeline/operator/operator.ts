/** The operator of a station: autoloads, answers the typewriter, feeds cards, and says what went wrong. */
import { prepareAutoload } from "../../machine/autoload.js";
import type { EndKey } from "../../machine/devices/typewriter.js";
import type { Machine } from "../../machine/machine.js";
import { type Activity, GLANCE, Watch } from "../../machine/watch.js";
import type { Card } from "../../media/cards.js";
import type { UnitAddress } from "../../media/hardware.js";
import { OperatorFailure, type RoutineNamer } from "./failure.js";
import type { Station, Where } from "./station.js";

/** A string matches text that contains it. */
export type Pattern = string | RegExp;

/** A prompt and what to type. A list is typed one item each time that the prompt comes; a function gets the prompt. */
export type Answer = readonly [Pattern, string | readonly string[] | ((prompt: string) => string)];

export interface OperatorOptions {
  /** How many emulated instructions one verb may take. */
  readonly patience?: number;
  /** Typewriter lines that mean failure as soon as they appear. */
  readonly failures?: readonly Pattern[];
  readonly routineAt?: RoutineNamer;
}

const matches = (text: string, pattern: Pattern): boolean =>
  typeof pattern === "string" ? text.includes(pattern) : text.search(pattern) >= 0;

const lastLine = (text: string): string => text.trimEnd().split("\n").pop() ?? "";
const quoted = (pattern: Pattern): string => (typeof pattern === "string" ? `"${pattern}"` : `${pattern}`);

export class Operator {
  readonly machine: Machine;
  patience: number;
  failures: readonly Pattern[];
  routineAt?: RoutineNamer;
  readonly watch: Watch;
  /** Places in the log: after the operator's last line, after the last message waited for, and checked for failures. */
  private answered = 0;
  private noticed = 0;
  private checked = 0;

  constructor(
    readonly station: Station,
    { patience = 200_000_000, failures = [], routineAt }: OperatorOptions = {},
  ) {
    this.machine = station.machine;
    this.watch = new Watch(this.machine);
    this.patience = patience;
    this.failures = failures;
    this.routineAt = routineAt;
  }

  /** All that the computer and the operator have typed. */
  get log(): string {
    return this.machine.typewriter.log;
  }

  /** What the computer has typed since the operator last did. */
  get prompt(): string {
    return this.log.slice(this.answered);
  }

  /** What a printer has printed. */
  paper(where?: Where): string {
    return this.station.printer(where).paper.text;
  }

  setJumpKey(key: number, on = true): void {
    const { cpu } = this.machine;
    cpu.jumpKeys = (cpu.jumpKeys & ~(1 << (key - 1))) | (Number(on) << (key - 1));
  }

  /** Each autoload master clears and keys in its routine of handbook III-1. The next verb that waits runs it. */
  autoloadFromTape(where?: Where): void {
    this.autoload(this.station.tapeDrive(where).address);
  }

  autoloadFromCards(cards: readonly Card[], where?: Where): void {
    this.feedCards(cards, where);
    this.autoload(this.station.reader(where).address);
  }

  autoloadFromPack(where?: Where): void {
    this.autoload(this.station.drive(where).address);
  }

  feedCards(cards: readonly Card[], where?: Where): void {
    this.station.reader(where).feed(cards);
    this.watch.stir();
  }

  /** Types a line at a prompt that is already there. */
  type(text: string, key: EndKey = "finish"): void {
    this.machine.typewriter.enter(text, key);
    this.answered = this.checked = this.log.length;
    this.watch.stir();
  }

  pressManualInterrupt(): void {
    this.machine.manualInterrupt = true;
    this.watch.stir();
  }

  /** Runs a bounded slice and never throws: the verb for a console, which has its own loop. */
  runSlice(instructions: number): Activity {
    return this.watch.run(instructions);
  }

  /** Runs until the typewriter waits for a line, and returns the prompt. Any prompt but `expected` is a failure. */
  waitForPrompt(expected: Pattern = ""): string {
    const goal = expected === "" ? "a prompt" : `the prompt ${quoted(expected)}`;
    this.runUntil(goal, (activity) => activity === "prompt");
    if (!matches(this.prompt, expected)) throw this.failure(`expected ${goal}, but got "${lastLine(this.prompt)}"`);
    return this.prompt;
  }

  answer(expected: Pattern, text: string, key: EndKey = "finish"): void {
    this.waitForPrompt(expected);
    this.type(text, key);
  }

  /** Runs until a message has been typed that no earlier call has waited for. */
  waitForMessage(message: Pattern): void {
    this.answerAll([], message);
  }

  /**
   * Answers each prompt by the first row that matches its last line, or else any of it. Ends when the message `until`
   * has been typed or, without one, when the system is idle. A prompt that has no answer is a failure.
   */
  answerAll(answers: readonly Answer[], until?: Pattern): void {
    const used = new Map<Answer, number>();
    this.runUntil(until === undefined ? "the system to become idle" : `the message ${quoted(until)}`, (activity) => {
      if (until === undefined ? activity === "idle" : this.notice(until)) return true;
      if (activity === "prompt") this.type(this.answerTo(answers, used));
      return false;
    });
  }

  /** Presses MANUAL INTERRUPT, and types a message when the system asks for it. */
  manualInterrupt(message: string): void {
    this.pressManualInterrupt();
    this.answer("", message);
  }

  /** Runs until the system has been quiet for a while. A prompt is a failure. */
  runUntilIdle(): void {
    this.answerAll([]);
  }

  /** Runs a stand-alone program to its halt. */
  runUntilHalt(): void {
    this.runUntil("a halt", (activity) => activity === "halt");
  }

  /**
   * Runs until `isDone`, which is asked every 50 emulated milliseconds and may itself type or feed cards.
   * A stop, a failure message, idleness, a prompt left unanswered and the end of patience are failures.
   */
  runUntil(goal: string, isDone: (activity: Activity) => boolean): void {
    const end = this.machine.now + this.patience;
    for (;;) {
      const activity = this.watch.run(GLANCE);
      this.checkMessages();
      if (isDone(activity)) return;
      const trouble = this.troubleWith(activity, end);
      if (trouble) throw this.failure(`${trouble} while the operator waited for ${goal}`, activity);
    }
  }

  /** An error that shows where the machine is and what it last typed. */
  failure(what: string, activity: Activity = "running"): OperatorFailure {
    return new OperatorFailure(what, activity, this.machine, this.routineAt);
  }

  private autoload(from: UnitAddress): void {
    prepareAutoload(this.machine, from);
    this.answered = this.noticed = this.checked = this.log.length;
    this.watch.stir();
  }

  private troubleWith(activity: Activity, end: number): string | undefined {
    if (activity === "halt") return "the computer halted";
    if (activity === "idle") return "the system became idle";
    if (activity !== "running" && activity !== "prompt") return `the computer stopped (${activity})`;
    if (this.machine.typewriter.awaitingInput) return `the system asked "${lastLine(this.prompt)}"`;
    return this.machine.now >= end ? `${this.patience} instructions passed` : undefined;
  }

  private checkMessages(): void {
    const { log, checked } = this;
    if (checked === log.length) return;
    this.checked = log.length;
    const lines = log.slice(log.lastIndexOf("\n", checked - 1) + 1).split("\n");
    const bad = lines.find((line) => this.failures.some((pattern) => matches(line, pattern)));
    if (bad !== undefined) throw this.failure(`the system typed "${bad.trim()}"`);
  }

  /** Whether the message is in the part of the log that no wait has passed; if so, passes it. */
  private notice(message: Pattern): boolean {
    const fresh = this.log.slice(this.noticed);
    const at = typeof message === "string" ? fresh.indexOf(message) : fresh.search(message);
    if (at >= 0) this.noticed += at + 1;
    return at >= 0;
  }

  private answerTo(answers: readonly Answer[], used: Map<Answer, number>): string {
    const { prompt } = this;
    const open = answers.filter((row) => !Array.isArray(row[1]) || (used.get(row) ?? 0) < row[1].length);
    const row = open.find(([each]) => matches(lastLine(prompt), each)) ?? open.find(([each]) => matches(prompt, each));
    if (!row) throw this.failure(`the operator has no answer to "${lastLine(prompt)}"`, "prompt");
    const [, reply] = row;
    const times = used.get(row) ?? 0;
    used.set(row, times + 1);
    if (typeof reply === "function") return reply(prompt);
    return typeof reply === "string" ? reply : reply[times];
  }
}
