/** The console typewriter. It has no channel: CTO and CTI work on the characters from register 23 up to register 33. */
import { CHARACTERS, codeAt } from "../../media/characters.js";
import type { Words } from "../../media/words.js";
import { CHARACTER_MASK } from "../../media/words.js";
import { characterAt, inBank, setCharacter } from "../addressing.js";
import { OPERATION_TIME } from "../controller.js";
import { type Cpu, REGISTERS } from "../cpu.js";
import { INSTRUCTIONS_PER_MS, type Scheduler, type Timer } from "../scheduler.js";

export type EndKey = "finish" | "repeat";

/** Its lines, as PAUS senses them. */
export const TYPEWRITER_LINES = { busy: 0o400, finish: 0o1000, repeat: 0o2000 } as const;

const CARRIAGE_RETURN = 0o77;
/** How long FINISH or REPEAT stays down once a PAUS has sensed it. */
const KEY_TIME = 100 * INSTRUCTIONS_PER_MS;

export class Typewriter {
  /** All that has been typed, by the computer and by the operator. */
  log = "";
  /** Gets each piece of text as it is added to the log. */
  onText?: (text: string, byOperator: boolean) => void;
  /** How many type-outs and type-ins have begun. */
  operations = 0;
  /** The bank that a type-in is waiting to fill. */
  private input?: Words;
  private key?: EndKey;
  /** The end key has returned the carriage, so that a return at the start of the next type-out does nothing. */
  private returned = false;
  private readonly output: Timer;
  private readonly keyRelease: Timer;

  constructor(
    private readonly cpu: Cpu,
    scheduler: Scheduler,
  ) {
    this.output = scheduler.timer(() => {
      cpu.registers[REGISTERS.typewriterCurrent] = cpu.registers[REGISTERS.typewriterLast];
    });
    this.keyRelease = scheduler.timer(() => {
      this.key = undefined;
    });
  }

  get awaitingInput(): boolean {
    return this.input !== undefined;
  }

  get busy(): boolean {
    return this.awaitingInput || this.output.running;
  }

  /** How many characters lie between the two registers. */
  get room(): number {
    const { registers } = this.cpu;
    return (registers[REGISTERS.typewriterLast] - registers[REGISTERS.typewriterCurrent]) & CHARACTER_MASK;
  }

  /** Those of the lines in `mask` that are busy. */
  sense(mask: number): number {
    const { busy, finish, repeat } = TYPEWRITER_LINES;
    const pressed = this.key ? TYPEWRITER_LINES[this.key] : 0;
    if (mask & pressed && !this.keyRelease.running) this.keyRelease.start(KEY_TIME);
    return mask & ((this.busy ? busy : 0) | ((finish | repeat) & ~pressed));
  }

  /** CTO. Like CTI, it does nothing while the typewriter is busy. */
  startOutput(): void {
    if (this.busy) return;
    const { operands, registers } = this.cpu;
    let text = "";
    for (let i = 0, length = this.room; i < length; i++) {
      const code = characterAt(operands, inBank(operands, registers[REGISTERS.typewriterCurrent] + i));
      if (code !== CARRIAGE_RETURN) text += CHARACTERS[code];
      else if (!this.returned) text += "\n";
      this.returned = false;
    }
    this.operations++;
    this.output.start(OPERATION_TIME);
    this.record(text, false);
  }

  /** CTI. */
  startInput(): void {
    if (this.busy) return;
    this.operations++;
    this.input = this.cpu.operands;
    this.key = undefined;
    this.keyRelease.cancel();
  }

  /** Ends a type-in with a line of the 64 characters, of which as many as fit are taken. */
  enter(text: string, key: EndKey = "finish"): void {
    const { input } = this;
    if (!input) throw new Error("the typewriter is not waiting for input");
    const codes = Array.from(text.slice(0, this.room), (character) => codeAt(character, 0));
    if (codes.includes(-1)) throw new RangeError(`"${text}" has a character outside the 64`);
    const { registers } = this.cpu;
    const start = registers[REGISTERS.typewriterCurrent];
    for (const [i, code] of codes.entries()) setCharacter(input, inBank(input, start + i), code);
    registers[REGISTERS.typewriterCurrent] = (start + codes.length) & CHARACTER_MASK;
    this.input = undefined;
    this.key = key;
    this.returned = true;
    this.record(`${text.slice(0, codes.length)}\n`, true);
  }

  clear(): void {
    this.input = this.key = undefined;
    this.output.cancel();
    this.keyRelease.cancel();
  }

  private record(text: string, byOperator: boolean): void {
    this.log += text;
    this.onText?.(text, byOperator);
  }
}
