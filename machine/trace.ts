/** A record of the instructions that a machine runs. */
import { octal } from "../media/words.js";
import { BANK_WORDS } from "./cpu.js";
import { disassemble } from "./disassemble.js";
import type { Machine } from "./machine.js";
import type { Symbols } from "./symbols.js";

/** A step is the address, the instruction's two words, A, Q, B1, B2 and B3. */
const STEP_WORDS = 8;

function capture({ cpu }: Machine, steps: Int32Array, at: number): void {
  steps[at] = cpu.bank * BANK_WORDS + cpu.p;
  steps[at + 1] = cpu.fetch(cpu.p);
  steps[at + 2] = cpu.fetch(cpu.p + 1);
  steps[at + 3] = cpu.a;
  steps[at + 4] = cpu.q;
  for (let register = 1; register <= 3; register++) steps[at + 4 + register] = cpu.b[register];
}

function stepText([address, word, next, a, q, ...b]: Int32Array, symbols?: Symbols): string {
  const name = symbols ? ` ${(symbols.nameAt(address) ?? "").padEnd(13)}` : "";
  const instruction = disassemble(word, next, symbols).text.padEnd(22);
  const index = b.map((value) => octal(value, 5)).join(" ");
  return `${octal(address, 5)}${name} ${octal(word)} ${instruction} A=${octal(a)} Q=${octal(q)} B=${index}`;
}

/** The instruction at P, with the registers as they are before it runs. */
export function traceLine(machine: Machine, symbols?: Symbols): string {
  const step = new Int32Array(STEP_WORDS);
  capture(machine, step, 0);
  return stepText(step, symbols);
}

/** The last instructions run. Set `machine.trace = history.record`. */
export class History {
  private readonly steps: Int32Array;
  private count = 0;

  constructor(readonly size: number) {
    this.steps = new Int32Array(size * STEP_WORDS);
  }

  readonly record = (machine: Machine): void => capture(machine, this.steps, (this.count++ % this.size) * STEP_WORDS);

  /** The last `wanted` steps, oldest first. */
  lines(wanted = this.size, symbols?: Symbols): string[] {
    const length = Math.min(wanted, this.size, this.count);
    return Array.from({ length }, (_, i) => {
      const at = ((this.count - length + i) % this.size) * STEP_WORDS;
      return stepText(this.steps.subarray(at, at + STEP_WORDS), symbols);
    });
  }
}
