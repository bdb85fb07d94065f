/** A lower 3000 computer: the processor, its clock, the console typewriter and the peripherals. */
import { WORD_MASK } from "../media/words.js";
import { BlockControl } from "./block.js";
import { Clock } from "./clock.js";
import { clearChannels, isDisableInterrupts } from "./control.js";
import { BANK_WORDS, Cpu, type Protection, REGISTERS } from "./cpu.js";
import { Typewriter } from "./devices/typewriter.js";
import type { UnitDescription } from "./devices/unit.js";
import { execute, executeWatching } from "./execute.js";
import { ILLEGAL_WRITE, NO_INTERRUPT, pendingInterrupt, takeInterrupt, trap } from "./interrupts.js";
import { perform } from "./perform.js";
import { Peripherals } from "./peripherals.js";
import { rehearse } from "./rehearsal.js";
import { Scheduler } from "./scheduler.js";

export interface MachineDescription {
  /** Words of core: 16,384, 32,768 (the default), 49,152 or 65,536. */
  readonly memory?: number;
  /** True by default. */
  readonly floatingPoint?: boolean;
  readonly protect?: Protection;
  readonly units?: readonly UnitDescription[];
}

/**
 * Why `run` returned.
 * - `budget`: the time is used up.
 * - `halt`: HLT, UCS or SLS at `stoppedAt`.
 * - `waiting`: a PAUS has timed out waiting for the operator.
 * - `stuck`: a jump to itself with interrupts disabled and the equipment at rest.
 * - `indirect loop`: the indirect words of the instruction at P never end.
 * - `breakpoint`: P is at one, or just after one that an RTJ has entered.
 */
export type Stop = "budget" | "halt" | "waiting" | "stuck" | "indirect loop" | "breakpoint";

/** Serves hosted product `n` for a program in `machine.cpu.code`; true makes the gate skip. */
export type HostGate = (n: number, machine: Machine) => boolean;

/** Short enough to count in small integers, and for the engine to enter its optimized loop afresh. */
const LONGEST_SLICE = 1 << 16;

export class Machine {
  readonly cpu: Cpu;
  readonly scheduler = new Scheduler();
  readonly clock = new Clock(this.scheduler);
  readonly block: BlockControl;
  readonly typewriter: Typewriter;
  readonly peripherals: Peripherals;
  host?: HostGate;
  /** Called before each instruction. It makes the machine much slower. */
  trace?: (machine: Machine) => void;
  /** The MANUAL INTERRUPT key has been pressed, and its interrupt not yet taken. */
  manualInterrupt = false;
  /** The address of the instruction that last ended a run. */
  stoppedAt = 0;
  /** How much of the time has passed in pauses that waited for the operator. */
  waited = 0;
  /** How much of the time has passed within pauses and table searches. */
  private lingered = 0;
  /** For each bank, a mark at each address with a breakpoint. */
  private stops?: readonly Uint8Array[];
  /** EINT has just run, so that one more instruction comes before any interrupt. */
  private justEnabled = false;

  constructor({ memory = BANK_WORDS, floatingPoint = true, protect = "none", units = [] }: MachineDescription = {}) {
    this.cpu = new Cpu(memory, floatingPoint, protect);
    rehearse(this.cpu);
    this.block = new BlockControl(this.cpu, this.scheduler);
    this.typewriter = new Typewriter(this.cpu, this.scheduler);
    this.peripherals = new Peripherals(this.scheduler, this.cpu.registers);
    for (const unit of units) this.peripherals.add(unit);
  }

  /** Emulated time since power on, in instructions. */
  get now(): number {
    return this.scheduler.now;
  }

  /** How many instructions have run. */
  get instructions(): number {
    return this.now - this.lingered;
  }

  get interruptIsDue(): boolean {
    return this.cpu.interruptsEnabled && pendingInterrupt(this) !== NO_INTERRUPT;
  }

  /** A word of the register file. */
  register(number: number): number {
    return number === REGISTERS.clock ? this.clock.reading : this.cpu.registers[number];
  }

  setRegister(number: number, value: number): void {
    this.cpu.registers[number] = value & WORD_MASK;
    if (number === REGISTERS.clock) this.clock.reading = value;
    else if (number === REGISTERS.alarm) this.clock.setAlarm(value);
  }

  /** Replaces the breakpoints. Addresses in the second bank start at 100000. */
  setBreakpoints(addresses: readonly number[]): void {
    const marks = new Uint8Array(2 * BANK_WORDS);
    for (const address of addresses) marks[address] = 1;
    this.stops = addresses.length > 0 ? [marks.subarray(0, BANK_WORDS), marks.subarray(BANK_WORDS)] : undefined;
  }

  /** EINT. */
  enableInterrupts(): void {
    this.justEnabled = !this.cpu.interruptsEnabled;
    this.cpu.interruptsEnabled = true;
  }

  masterClear(): void {
    this.cpu.clear();
    clearChannels(this, 0o7777);
    this.clock.pending = this.manualInterrupt = this.justEnabled = false;
  }

  /** Runs for `budget` instructions of emulated time. A pause or a table search that has begun is finished. */
  run(budget: number): Stop {
    const end = this.now + budget;
    while (this.now < end) {
      const stop = this.runSlice(end, this.stops);
      if (stop) return stop;
    }
    return "budget";
  }

  /** Runs one instruction, whether or not it has a breakpoint. */
  step(): Stop {
    return this.runSlice(this.now + 1, undefined) ?? "budget";
  }

  /** Takes an interrupt if one is due, then runs up to the next event or the next instruction that `execute` leaves. */
  private runSlice(end: number, breakpoints: readonly Uint8Array[] | undefined): Stop | undefined {
    const { cpu, scheduler, justEnabled } = this;
    if (cpu.interruptsEnabled && !justEnabled) {
      const code = pendingInterrupt(this);
      if (code !== NO_INTERRUPT && !isDisableInterrupts(cpu.fetch(cpu.p))) takeInterrupt(this, code);
    }
    const stops = breakpoints?.[cpu.bank];
    if (this.trace && !stops?.[cpu.p & (cpu.code.length - 1)]) this.trace(this);
    const isSingle = (justEnabled && this.interruptIsDue) || this.trace;
    const slice = isSingle ? 1 : Math.min(scheduler.next, end, scheduler.now + LONGEST_SLICE) - scheduler.now;
    const { channels } = this.peripherals;
    const exit = stops ? executeWatching(cpu, channels, stops) : execute(cpu, channels, slice);
    scheduler.advance(cpu.executed);
    this.stoppedAt = cpu.p;
    this.justEnabled = justEnabled && exit === "breakpoint" && cpu.executed === 0;
    if (exit === "breakpoint" || exit === "indirect loop") return exit;
    if (exit === "done") return undefined;
    if (exit === "jump to self") return this.spin(end);
    if (exit === "illegal write") trap(cpu, ILLEGAL_WRITE);
    const start = scheduler.now;
    const stop = exit === "illegal write" ? undefined : perform(this);
    this.lingered += scheduler.now - start;
    scheduler.advance(1);
    return stop;
  }

  /** `UJP *`: nothing can change before the next event. */
  private spin(end: number): Stop | undefined {
    const { scheduler } = this;
    if (!this.cpu.interruptsEnabled && !this.peripherals.active) {
      scheduler.advance(1);
      return "stuck";
    }
    scheduler.advance(this.interruptIsDue ? 1 : Math.min(scheduler.next, end) - scheduler.now);
    return undefined;
  }
}
