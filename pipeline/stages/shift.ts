/** An operator's shift on a running system: feeding jobs, and seeing each to its end. */
import { Printer } from "../../machine/devices/printer.js";
import { INSTRUCTIONS_PER_MS } from "../../machine/scheduler.js";
import type { Activity } from "../../machine/watch.js";
import type { Card } from "../../media/cards.js";
import { type OptionValues, type Site, systemUnits } from "../../options/site.js";
import type { Operator } from "../operator/index.js";
import { autoloadLibrary, type Environment } from "./autoload.js";
import { interimTapes, scratchDriveGroups } from "./interim-units.js";
import { operatorFor, routinesOf } from "./machine-room.js";
import { DEFAULT_DATE, type System } from "./system.js";
import { TapeRack } from "./tape-rack.js";

export interface JobsOutcome {
  /** What was printed: on OUT, then on any other printer. */
  readonly paper: string;
  /** What was typed meanwhile. */
  readonly log: string;
  readonly aborted: boolean;
}

export const JOB_FAILURE = /^(I SYS 401|D SYS \d)/m;
const END_OF_JOB = "I SYS 400";
const APC_STARTED = "I APC 001";
/** The interim AUT has 15 entries: five for the system units, three for drives. */
const MOST_SCRATCH_TAPES = 7;
const BOOT_PATIENCE = 20_000_000;
/** More than JOBCTL's default time limit of 20 minutes, so that the system ends an endless job before we do. */
export const JOB_PATIENCE = 2_000_000_000;
/** How often one job may halt the computer, or ask for something that nobody has an answer to. */
const MOST_TROUBLES = 100;

/** PAUS and a change of train: messages that only wait for the operator. */
const WAITING = /^A SYS 0(47|71)/;
export const TAPE_NOT_READY = /^A SYS 001 READY +MT +(C\dE\dU\d\d)/gm;
/** Only the reader is not ready once all the work is done. */
const STALLED = /^A SYS 001 READY +(?!CR| )/;
const MOUNT_PACK = /^A SYS 070/;

type Answers = readonly (readonly [RegExp, string])[];
/** An unattended operator has no other pack to mount, and abandons failed transfers. */
const SYSTEM_ANSWERS: Answers = [
  [WAITING, ""],
  [MOUNT_PACK, "NO"],
  [/^A SYS 3\d\d/, "A"],
];
/** Unless told otherwise, the operator lets MSUTIL label a pack without files but no other, and ends what waits for more. */
const PRODUCT_ANSWERS: Answers = [
  [/^A SYS 87(0|1 .*WITH NO FILES)/, "Y"],
  [/^A SYS 87\d/, "N"],
  [/^A SYS 851/, "END"],
  [/^A UTIL 007/, "ABANDON"],
];

export const lastLine = (text: string): string => text.slice(text.trimEnd().lastIndexOf("\n") + 1).trim();

export class Shift {
  readonly rack: TapeRack;
  /** Lines for programs that read the typewriter, in order. After them, the operator just presses FINISH. */
  readonly answers: string[] = [];
  /** What the operator is going to type after MANUAL INTERRUPT. */
  private message?: string;
  private troubles = 0;
  /** What the computer has typed since the operator last looked. */
  private unread = "";
  private lengthSeen = 0;

  constructor(
    readonly operator: Operator,
    private readonly units: Pick<Environment, "input" | "output">,
    /** The site's, of which FINIS and CLKTIME change what the operator does. */
    private readonly options: OptionValues = {},
  ) {
    this.rack = new TapeRack(operator.station);
  }

  /** Feeds the cards and runs until the system waits for more. The operator's patience starts afresh with each job. */
  runJobs(cards: readonly Card[]): JobsOutcome {
    const { operator } = this;
    const { typewriter } = operator.machine;
    const [start, listener] = [operator.log.length, typewriter.onText];
    typewriter.onText = (text, byOperator) => {
      listener?.(text, byOperator);
      if (byOperator) return;
      this.rack.read(text);
      this.unread += text;
    };
    try {
      operator.feedCards(cards, this.units.input);
      while (!this.attendOnce());
    } finally {
      typewriter.onText = listener;
    }
    const log = operator.log.slice(start);
    return { paper: this.tearOff(), log, aborted: JOB_FAILURE.test(log) };
  }

  /** The system has stopped: takes the unread cards out of the reader, and gives their number. */
  giveUp(): number {
    this.message = undefined;
    this.unread = "";
    this.troubles = this.lengthSeen = 0;
    return this.operator.station.reader(this.units.input).empty().length;
  }

  /** All that has been printed and not yet taken. */
  tearOff(): string {
    const { station } = this.operator;
    const printers = new Set([station.printer(this.units.output), ...station.all(Printer)]);
    const papers = [...printers].map(({ paper }) => paper.tearOff().replace(/^\n?\f/, ""));
    return papers.flatMap((paper) => (paper === "" || paper.endsWith("\n") ? paper || [] : `${paper}\n`)).join("\f");
  }

  /** Runs to the end of a job, to a halt, or to the end of the work, when it gives true. */
  private attendOnce(): boolean {
    const reader = this.operator.station.reader(this.units.input);
    const cardsBefore = reader.remaining;
    let seen: Activity = "running";
    this.operator.runUntil("the end of the job", (activity) => {
      seen = activity;
      const jobEnded = this.readMessages(activity);
      if (activity === "prompt") this.respond();
      if (activity === "halt") return this.terminateJob();
      return (jobEnded && reader.remaining < cardsBefore) || activity === "idle";
    });
    if ((seen as Activity) !== "idle") return false;
    if (STALLED.test(lastLine(this.operator.log))) throw this.operator.failure("a unit does not become ready", "idle");
    const unread = reader.remaining;
    if (unread > 0) throw this.operator.failure(`the system became idle with ${unread} cards unread`, "idle");
    return true;
  }

  /** Whether a job has ended. */
  private readMessages(activity: Activity): boolean {
    // A message may come in pieces, so its line is read once the next has begun or the typewriter has rested.
    const resting = activity !== "running" || this.unread.length === this.lengthSeen;
    const end = resting ? this.unread.length : this.unread.lastIndexOf("\n") + 1;
    const unread = this.unread.slice(0, end);
    this.unread = this.unread.slice(end);
    this.lengthSeen = this.unread.length;
    if (unread.includes(APC_STARTED)) this.allowForApc();
    // With FINIS 0 a waiting message takes its answer after MANUAL INTERRUPT.
    const line = this.options.FINIS === 0 ? lastLine(unread) : "";
    if (WAITING.test(line) || MOUNT_PACK.test(line)) this.interrupt(MOUNT_PACK.test(line) ? "NO" : "GO");
    for (const [, place] of unread.matchAll(TAPE_NOT_READY))
      this.rack.thread(this.operator.station.tapeDrive(`MT${place}`));
    if (!unread.includes(END_OF_JOB)) return false;
    this.troubles = 0;
    return true;
  }

  /** APC sleeps for CLKTIME with work still to do, so a shorter silence is not the end of the work. */
  private allowForApc(): void {
    const { watch } = this.operator;
    watch.quietTime = Math.max(watch.quietTime, 2 * (this.options.CLKTIME ?? 0) * INSTRUCTIONS_PER_MS);
  }

  private respond(): void {
    const answer = this.answerTo(lastLine(this.operator.prompt));
    if (answer === undefined && ++this.troubles > MOST_TROUBLES)
      throw this.operator.failure("a program keeps reading the typewriter, and no answer is left for it", "prompt");
    this.operator.type(answer ?? "");
  }

  private answerTo(question: string): string | undefined {
    const { message } = this;
    if (question === "MI" && message !== undefined) {
      this.message = undefined;
      return message;
    }
    const from = (table: Answers) => table.find(([pattern]) => pattern.test(question))?.[1];
    return from(SYSTEM_ANSWERS) ?? this.answers.shift() ?? from(PRODUCT_ANSWERS);
  }

  /** A program has halted the computer: the operator ends its job and presses GO. False if that is of no use. */
  private terminateJob(): boolean {
    if (++this.troubles > MOST_TROUBLES || !this.operator.machine.cpu.interruptsEnabled) return false;
    this.interrupt("TERM,FG");
    return true;
  }

  private interrupt(message: string): void {
    this.message = message;
    this.operator.pressManualInterrupt();
  }
}

/** The site's own units, as an interim library that has been left on the pack is told of them. */
function siteEnvironment(site: Site): Environment {
  const tapes = interimTapes(site).slice(0, MOST_SCRATCH_TAPES);
  const [drives] = scratchDriveGroups(site);
  return { ...systemUnits(site), scratch: [...drives, ...tapes] };
}

/** A shift on the site's machine, before the autoload. The system's own packs are mounted. */
export const shiftFor = (system: System): Shift =>
  new Shift(operatorFor(system), systemUnits(system.site), system.site.options);

/** Autoloads an edition, by default the site's. */
export function beginShift({ operator }: Shift, system: System, edition = system.site.edition): void {
  const { site } = system;
  operator.routineAt = routinesOf(system, operator.station, edition);
  operator.patience = BOOT_PATIENCE;
  autoloadLibrary(operator, { edition, date: site.date ?? DEFAULT_DATE, environment: siteEnvironment(site) });
  operator.patience = JOB_PATIENCE;
}
