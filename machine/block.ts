/** Block control's search and move (71 and 72). The work is done at once; the unit is then busy for as long as it took. */

import { CHARACTER_MASK } from "../media/words.js";
import { characterAt, inBank, setCharacter } from "./addressing.js";
import { type Cpu, REGISTERS } from "./cpu.js";
import type { Scheduler, Timer } from "./scheduler.js";

const BIT_17 = 0o400000;

const moveLength = (second: number): number => second >> 17 || 128;

export class BlockControl {
  pending = false;
  private interrupts = false;
  private readonly timer: Timer;

  constructor(
    private readonly cpu: Cpu,
    scheduler: Scheduler,
  ) {
    this.timer = scheduler.timer(() => {
      this.pending ||= this.interrupts;
    });
  }

  get busy(): boolean {
    return this.timer.running;
  }

  /** SRCE and SRCN. Register 20 ends at the character found, or equal to register 30. */
  search(first: number, second: number): void {
    const { operands, registers } = this.cpu;
    const end = first & CHARACTER_MASK;
    const wantsEqual = (second & BIT_17) === 0;
    let at = second & CHARACTER_MASK;
    while (at !== end && (characterAt(operands, inBank(operands, at)) === second >> 18) !== wantsEqual) {
      at = (at + 1) & CHARACTER_MASK;
    }
    registers[REGISTERS.searchCurrent] = at;
    registers[REGISTERS.searchLast] = end;
    this.occupy(first, (at - second) & CHARACTER_MASK);
  }

  /** Whether a MOVE stores only within the bounds of memory protection. */
  movesWithinBounds(first: number, second: number): boolean {
    const start = first & CHARACTER_MASK;
    return this.cpu.withinBounds(start >> 2) && this.cpu.withinBounds((start + moveLength(second) - 1) >> 2);
  }

  /** MOVE. Registers 21 and 31 end after the last character read and stored. */
  move(first: number, second: number): void {
    const { operands, registers } = this.cpu;
    const length = moveLength(second);
    for (let i = 0; i < length; i++) {
      setCharacter(operands, inBank(operands, first + i), characterAt(operands, inBank(operands, second + i)));
    }
    registers[REGISTERS.moveSource] = (second + length) & CHARACTER_MASK;
    registers[REGISTERS.moveDestination] = (first + length) & CHARACTER_MASK;
    this.occupy(first, length);
  }

  clear(): void {
    this.timer.cancel();
    this.pending = false;
  }

  private occupy(first: number, characters: number): void {
    this.interrupts = (first & BIT_17) !== 0;
    this.timer.start(2 + (characters >> 2));
  }
}
