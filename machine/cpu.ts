/** The state of the processor and its core. */
import { ADDRESS_MASK, type Words } from "../media/words.js";
import { type Loop, loopOf } from "./loop.js";

export const BANK_WORDS = 0o100000;

/** Bits of the internal status that belong to the processor. They stay set until INS senses them. */
export const FAULTS = { illegalWrite: 0o40, exponent: 0o400, overflow: 0o1000, divide: 0o2000, bcd: 0o4000 } as const;

/** Bits of the interrupt mask above those of the eight channels. */
export const MASK = { clock: 0o400, exponent: 0o1000, arithmetic: 0o2000, block: 0o4000 } as const;

/** Places in the register file. The channel's number is added to the first two. */
export const REGISTERS = {
  channelCurrent: 0o00,
  channelLast: 0o10,
  searchCurrent: 0o20,
  moveSource: 0o21,
  clock: 0o22,
  typewriterCurrent: 0o23,
  searchLast: 0o30,
  moveDestination: 0o31,
  alarm: 0o32,
  typewriterLast: 0o33,
  resumeBank: 0o34,
  operandBank: 0o35,
  lowerBound: 0o36,
  upperBound: 0o37,
  /** The first that a protected program may write. */
  firstFree: 0o40,
} as const;

/** Where the lower bound of memory protection comes from, if the machine has any. */
export type Protection = "none" | "switches" | "programmable";

/** The faults that the bits of an interrupt mask stand for. */
export const faultsOfMask = (mask: number): number =>
  (mask & MASK.exponent ? FAULTS.exponent | FAULTS.bcd : 0) |
  (mask & MASK.arithmetic ? FAULTS.overflow | FAULTS.divide : 0);

export class Cpu {
  a = 0;
  q = 0;
  p = 0;
  /** B1 to B3. Element 0 stays zero. With a buffer of its own, it does not move in the engine's heap. */
  readonly b = new Int32Array(new ArrayBuffer(16));
  eUpper = 0;
  eLower = 0;
  /** The register file. The clock's register is kept by `Clock`. */
  readonly registers = new Int32Array(64);
  faults = 0;
  interruptMask = 0;
  interruptsEnabled = false;

  /** Room for the most core that there can be. */
  readonly core: Words = new Int32Array(2 * BANK_WORDS);
  /** The core that is installed; `banks` are its one or two parts. */
  memory: Words = this.core;
  banks: readonly Words[] = [];
  /** The bank of the instructions, 0 or 1. */
  bank = 0;
  /** ROS is in force. */
  relocated = false;

  /** SELECT JUMP keys; key n is bit n - 1. */
  jumpKeys = 0;
  selectStop = false;
  protectSwitches = 0;

  /** How many instructions the last call of `execute` ran. */
  executed = 0;
  /** The effective address of the instruction at which `loop` last ended. */
  address = 0;
  readonly loop: Loop;

  constructor(
    words: number,
    public hasFloatingPoint: boolean,
    public protection: Protection,
  ) {
    this.installCore(words);
    this.loop = loopOf(this);
  }

  /** Changes the size of core, keeping what fits. */
  installCore(words: number): void {
    if (![1, 2, 3, 4].includes(words / 0o40000)) throw new RangeError(`no machine has ${words} words of core`);
    this.core.fill(0, words);
    this.memory = this.core.subarray(0, words);
    this.bank = 0;
    const first = this.memory.subarray(0, BANK_WORDS);
    this.banks = words > BANK_WORDS ? [first, this.memory.subarray(BANK_WORDS)] : [first];
  }

  /** The bank that instructions and indirect words come from. Its length is a power of two. */
  get code(): Words {
    return this.banks[this.bank];
  }

  /** The bank that operands are in. */
  get operands(): Words {
    return this.banks[this.operandBank];
  }

  get operandBank(): number {
    return this.relocated ? this.bankIn(REGISTERS.operandBank) : this.bank;
  }

  get hasOverflowed(): boolean {
    return (this.faults & FAULTS.overflow) !== 0;
  }

  bankIn(register: number): number {
    return this.registers[register] & (this.banks.length - 1);
  }

  /** The word at an address of the instruction bank. */
  fetch(address: number): number {
    const { code } = this;
    return code[address & (code.length - 1)];
  }

  get isProtecting(): boolean {
    return this.protection !== "none" && this.registers[REGISTERS.upperBound] !== 0;
  }

  /** The first and last address at which a bounded instruction may store; all of core if none is bounded. */
  get lowerBound(): number {
    if (!this.isProtecting || this.bank !== 0) return 0;
    return (
      (this.protection === "switches" ? this.protectSwitches : this.registers[REGISTERS.lowerBound]) & ADDRESS_MASK
    );
  }

  get upperBound(): number {
    return this.isProtecting && this.bank === 0 ? this.registers[REGISTERS.upperBound] & ADDRESS_MASK : ADDRESS_MASK;
  }

  withinBounds(address: number): boolean {
    const installed = address & (this.code.length - 1);
    return installed >= this.lowerBound && installed <= this.upperBound;
  }

  /** Whether the instruction at `from` may not store at `address`. */
  forbidsStore(from: number, address: number): boolean {
    return !this.withinBounds(address) && this.withinBounds(from);
  }

  /** The instruction at P belongs to a program that memory protection restricts. */
  get isRestricted(): boolean {
    return this.isProtecting && this.withinBounds(this.p);
  }

  /** Goes on at P + `words`. */
  advance(words: number): void {
    this.p = (this.p + words) & ADDRESS_MASK;
  }

  /** Master clear. Core, the switches and the register file below the bank registers keep their contents. */
  clear(): void {
    this.a = this.q = this.p = this.eUpper = this.eLower = 0;
    this.b.fill(0);
    this.faults = this.interruptMask = this.bank = 0;
    this.interruptsEnabled = this.relocated = false;
    this.registers.fill(0, REGISTERS.resumeBank, REGISTERS.firstFree);
  }
}
