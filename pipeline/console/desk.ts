/**
 * A system with a person at its console: what console.html and `sysgen boot` share. It has no loop of its own, and needs
 * `run` only while its state is `running`.
 */
import { Printer } from "../../machine/devices/printer.js";
import { Punch } from "../../machine/devices/punch.js";
import type { EndKey } from "../../machine/devices/typewriter.js";
import type { Machine } from "../../machine/machine.js";
import { INSTRUCTIONS_PER_SECOND } from "../../machine/scheduler.js";
import type { Card } from "../../media/cards.js";
import { readSource } from "../../media/deck-text.js";
import { octal } from "../../media/words.js";
import { systemUnits } from "../../options/site.js";
import type { Operator } from "../operator/index.js";
import { clockAnswers, protectBound } from "../stages/autoload.js";
import { operatorFor } from "../stages/machine-room.js";
import { lastLine, TAPE_NOT_READY } from "../stages/shift.js";
import { DEFAULT_DATE, type System } from "../stages/system.js";
import { TapeRack } from "../stages/tape-rack.js";

/**
 * - `prompt`: the typewriter waits for a line.
 * - `idle`: the system waits for cards or for MANUAL INTERRUPT.
 * - `stopped`: by the STOP key.
 * - `halted`: by the program: a halt, or a loop that nothing can end.
 */
export type DeskState = "running" | "prompt" | "idle" | "stopped" | "halted";

export interface DeskListener {
  typed(text: string, byOperator: boolean): void;
  /** `printer` counts the site's printers from 0. */
  printed(text: string, printer: number): void;
  /** Something that the desk did of its own accord, in its own words and not the system's. */
  notice(text: string): void;
}

export const JUMP_KEYS = [1, 2, 3, 4, 5, 6] as const;

/** How long the system has to answer MANUAL INTERRUPT before it is taken for dead. */
const ABORT_PATIENCE = 5 * INSTRUCTIONS_PER_SECOND;
/** A punch keeps no more than about this many cards, so that a job may punch for ever. */
const STACKER_CARDS = 200_000;
/** How much of the typewriter's text is kept for finding its last line. */
const TAIL = 400;

export class Desk {
  readonly operator: Operator;
  readonly machine: Machine;
  readonly rack: TapeRack;
  state: DeskState = "stopped";
  /** From the autoload until the system first rests or prints. */
  starting = false;
  /** Whether the desk answers the questions of the autoload itself. */
  private automatic = false;
  /** Those questions that are yet to come, with their usual answers. */
  private usual = new Map<string, string>();
  /** While a job is being aborted: when the system must have asked for the message, and the cards to feed then. */
  private abort?: { readonly deadline: number; readonly next: readonly Card[] };
  /** The end of what has been typed since the operator last did. */
  private tail = "";
  private readonly printers: readonly Printer[];
  readonly punches: readonly Punch[];

  constructor(
    readonly system: System,
    private readonly listener: DeskListener,
    private readonly edition = system.site.edition,
  ) {
    this.operator = operatorFor(system);
    this.machine = this.operator.machine;
    this.rack = new TapeRack(this.operator.station);
    this.printers = this.operator.station.all(Printer);
    this.punches = this.operator.station.all(Punch);
    this.machine.typewriter.onText = (text, byOperator) => this.read(text, byOperator);
  }

  /** The system waits for the operator, so its packs are in order. */
  get isResting(): boolean {
    return this.state === "idle" || this.state === "prompt";
  }

  /** Whether the keyboard is unlocked. */
  get listening(): boolean {
    return this.machine.typewriter.awaitingInput;
  }

  /** The last line that the computer has typed since the operator did. */
  get question(): string {
    return lastLine(this.tail);
  }

  /** What an operator usually types at the present question of the autoload. */
  get usualAnswer(): string | undefined {
    if (!this.listening || !this.starting) return undefined;
    return protectBound(this.question) === undefined ? this.usual.get(this.question) : "";
  }

  get cardsWaiting(): number {
    return this.reader.remaining;
  }

  /** The address of the next instruction, or of the one that halted, with its routine if that is the system's. */
  get place(): string {
    const { cpu, stoppedAt } = this.machine;
    const address = (this.state === "halted" ? stoppedAt : cpu.p) % cpu.code.length;
    const routine = this.operator.routineAt?.(address, cpu.bank);
    return `${octal(address, 5)}${cpu.bank ? " in bank 1" : ""}${routine ? ` (${routine})` : ""}`;
  }

  private get reader() {
    return this.operator.station.reader(systemUnits(this.system.site).input);
  }

  /** Master clear and autoload. The packs keep what has been written on them; unread cards are taken out. */
  autoload(automatic: boolean): void {
    const { site } = this.system;
    this.reader.empty();
    this.machine.typewriter.clear();
    this.operator.autoloadFromPack(systemUnits(site).library);
    this.usual = new Map(Object.entries({ EDITION: this.edition, ...clockAnswers(site.date ?? DEFAULT_DATE) }));
    this.automatic = automatic;
    this.abort = undefined;
    this.tail = "";
    this.starting = true;
    this.state = "running";
  }

  /** Runs for about that many instructions, or until the state changes. */
  run(instructions: number): void {
    if (this.state !== "running") return;
    const activity = this.operator.runSlice(instructions);
    this.collectPaper();
    this.limitStackers();
    this.state = activity === "running" || activity === "prompt" || activity === "idle" ? activity : "halted";
    if (this.state === "idle") this.starting = false;
    if (this.abort) this.goOnAborting(this.abort);
    else if (this.automatic && this.usualAnswer !== undefined) this.type(this.usualAnswer);
    else if (this.state === "idle") this.threadTapes();
  }

  /** Ends a type-in. Lower case is taken; a character outside the 64 throws `InputError`. */
  type(text: string, key: EndKey = "finish"): void {
    const line = readSource(text).join(" ");
    const { cpu } = this.machine;
    cpu.protectSwitches = protectBound(this.question) ?? cpu.protectSwitches;
    // An answer that is refused is not given twice.
    if (key === "finish" && line === this.usualAnswer) this.usual.delete(this.question);
    this.operator.type(line, key);
    this.wake();
  }

  feed(cards: readonly Card[]): void {
    this.operator.feedCards(cards, this.reader.address);
    this.wake();
  }

  manualInterrupt(): void {
    this.operator.pressManualInterrupt();
    this.wake();
  }

  jumpKey(key: number): boolean {
    return ((this.machine.cpu.jumpKeys >> (key - 1)) & 1) === 1;
  }

  flipJumpKey(key: number): void {
    this.operator.setJumpKey(key, !this.jumpKey(key));
    this.wake();
  }

  stop(): void {
    if (this.state !== "halted") this.state = "stopped";
  }

  step(): void {
    const stop = this.machine.step();
    this.collectPaper();
    this.state = stop === "budget" || stop === "waiting" ? "stopped" : "halted";
  }

  go(): void {
    this.state = "running";
  }

  /** MANUAL INTERRUPT and `TERM,FG`. If the system does not answer, it is autoloaded again. `next` is fed either way. */
  abortJob(next: readonly Card[] = []): void {
    this.abort ??= { deadline: this.machine.now + ABORT_PATIENCE, next };
    this.operator.pressManualInterrupt();
    this.go();
  }

  /** The operator has changed something that a resting system may be waiting for. */
  wake(): void {
    if (this.isResting) this.go();
  }

  private goOnAborting({ deadline, next }: NonNullable<Desk["abort"]>): void {
    if (this.state === "prompt" && this.question === "MI") {
      this.abort = undefined;
      this.type("TERM,FG");
      this.feed(next);
    } else if (this.state === "halted" || this.machine.now > deadline) {
      this.listener.notice("The system does not answer MANUAL INTERRUPT, so it is autoloaded again.");
      this.autoload(true);
      this.feed(next);
    } else if (this.state === "prompt") this.type(this.question.startsWith("A SYS") ? "NO" : "");
    else this.go();
  }

  /** Loads a reel again that a job has unloaded and now waits for. */
  private threadTapes(): void {
    for (const [, place] of this.question.matchAll(TAPE_NOT_READY)) {
      const drive = this.operator.station.tapeDrive(`MT${place}`);
      if (drive.ready) continue;
      this.rack.thread(drive);
      if (drive.ready) this.go();
    }
  }

  private collectPaper(): void {
    for (const [printer, { paper }] of this.printers.entries()) {
      const text = paper.tearOff();
      if (text === "") continue;
      if (text.trim() !== "") this.starting = false;
      this.listener.printed(text, printer);
    }
  }

  private limitStackers(): void {
    for (const { cards } of this.punches) {
      if (cards.length <= STACKER_CARDS) continue;
      cards.splice(0, STACKER_CARDS / 2);
      this.listener.notice(`The punch's stacker is full, and its first ${STACKER_CARDS / 2} cards are thrown away.`);
    }
  }

  private read(text: string, byOperator: boolean): void {
    this.collectPaper();
    // The listener has the text, and a session may be endless.
    this.machine.typewriter.log = "";
    this.tail = byOperator ? "" : (this.tail + text).slice(-TAIL);
    if (!byOperator) this.rack.read(text);
    this.listener.typed(text, byOperator);
  }
}
