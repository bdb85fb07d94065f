/** What a controller needs of each of its units. */
import type { UnitAddress } from "../../media/hardware.js";
import { type Data, NO_DATA } from "../buffer.js";
import { UnitFaults } from "../faults.js";

/** A unit of a machine. */
export interface UnitDescription extends UnitAddress {
  /** A reader or punch has the option for the ASCII card code. */
  readonly ascii?: boolean;
}

/** A function sets a mode at once, or starts a motion that keeps the equipment busy. */
export type Selection = "set" | "started" | "rejected";

export const CLEAR = 0o05;

export abstract class Unit {
  readonly faults = new UnitFaults();
  /** The status bits that tell how the last operation went. */
  conditions = 0;
  /** A fault keeps it from being ready. */
  stalled = false;
  onReady?: () => void;
  /** Whether it shares its controller. One that does not shows the pending interrupts in its status. */
  readonly hasUnitNumber: boolean = false;
  /** The first of the six functions that turn the ready, end and error interrupts on and off. */
  readonly interruptFunctions: number = 0o20;
  /** The conditions that count as an abnormal end. */
  protected abstract readonly abnormal: number;

  constructor(readonly address: UnitDescription) {}

  /** It has its cards, paper, reel or pack. */
  protected abstract get loaded(): boolean;

  get ready(): boolean {
    return this.loaded && !this.stalled;
  }

  /** The status bits other than ready, busy and the interrupts. */
  get status(): number {
    return this.conditions;
  }

  get endedAbnormally(): boolean {
    return (this.conditions & this.abnormal) !== 0;
  }

  abstract select(code: number): Selection;

  /** Whether it can start a transfer in this direction now. */
  abstract accepts(isInput: boolean): boolean;

  /** The next record; mass storage, which has none, gives as many characters as are wanted. */
  read(_wanted: number): Data {
    return NO_DATA;
  }

  write(_data: Data): void {}

  /** An operation has ended. */
  ended(): void {}

  masterClear(): void {
    this.conditions = 0;
  }

  /** The operator has made it ready. */
  resume(): void {
    this.stalled = false;
    if (this.ready) this.onReady?.();
  }
}

/** The data with one bit wrong, so that a program that ignores a parity error is found out. */
export function garbled({ words, characters }: Data): Data {
  return { words: words.map((word, i) => (i === 0 ? word ^ 0o1000000 : word)), characters };
}
