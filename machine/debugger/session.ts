/** What the debugger's commands work on, and what they need from the program that runs them. */
import type { Pack } from "../../media/pack.js";
import { ADDRESS_MASK } from "../../media/words.js";
import { BANK_WORDS } from "../cpu.js";
import type { Unit } from "../devices/unit.js";
import type { Machine } from "../machine.js";
import type { Symbols } from "../symbols.js";
import type { History } from "../trace.js";
import { evaluate, mistake, type Scope } from "./syntax.js";

export interface Surroundings {
  print(text: string): void;
  exists(file: string): boolean;
  readFile(file: string): Uint8Array;
  writeFile(file: string, contents: string | Uint8Array): void;
  writePack(file: string, pack: Pack): void;
  /** Asks the user for a line for the typewriter, whose present line is `prompt`; undefined if nobody supplies one. */
  readTyping?(prompt: string): Promise<string | undefined>;
  /** Called now and then during a run; true stops it. */
  isInterrupted?(): Promise<boolean>;
}

/** A unit's file. `save` writes it, if there is anything new to write. */
export interface Attachment {
  readonly file: string;
  readonly save?: () => void;
}

/** Where nobody can press Ctrl-C, an endless program must still end. */
const UNATTENDED_BUDGET = 2_000_000_000;

export class Session {
  readonly breakpoints = new Set<number>();
  readonly attachments = new Map<Unit, Attachment>();
  /** Lines that wait for the typewriter to ask. */
  readonly typing: { readonly text: string; readonly repeat: boolean }[] = [];
  history?: History;
  /** How many instructions one `go` may take. */
  budget: number;
  tracing = false;
  finished = false;
  private atLineStart = true;

  constructor(
    readonly machine: Machine,
    readonly surroundings: Surroundings,
    readonly symbols?: Symbols,
  ) {
    this.budget = surroundings.isInterrupted ? Number.POSITIVE_INFINITY : UNATTENDED_BUDGET;
    machine.typewriter.onText = (text) => this.echo(text);
  }

  /** P, counting the second bank from 100000. */
  get here(): number {
    const { cpu } = this.machine;
    return cpu.bank * BANK_WORDS + (cpu.p % cpu.code.length);
  }

  get scope(): Scope {
    return { symbols: this.symbols, here: this.here };
  }

  /** Prints the typewriter's text as it comes. */
  echo(text: string): void {
    if (text === "") return;
    this.surroundings.print(text);
    this.atLineStart = text.endsWith("\n");
  }

  /** Asks the user for the line that the typewriter waits for. */
  async readTyping(): Promise<string | undefined> {
    const { surroundings, machine } = this;
    if (!surroundings.readTyping) return undefined;
    const { log } = machine.typewriter;
    const line = await surroundings.readTyping(log.slice(log.lastIndexOf("\n") + 1));
    this.atLineStart = line !== undefined;
    return line;
  }

  /** Ends a type-in with a line that the user's terminal has already shown. */
  typeSilently(text: string): void {
    const { typewriter } = this.machine;
    const { onText } = typewriter;
    typewriter.onText = undefined;
    typewriter.enter(text);
    typewriter.onText = onText;
  }

  /** Prints lines of the debugger's own. */
  say(lines: string | readonly string[]): void {
    const text = [lines].flat().map((line) => `${line}\n`);
    this.echo((this.atLineStart ? "" : "\n") + text.join(""));
  }

  /** The place in `cpu.memory` of an address. As on the machine, one of the first bank loses high bits that core lacks. */
  place(address: number): number {
    const { memory, banks } = this.machine.cpu;
    if (address >= 0 && address <= ADDRESS_MASK) return address % banks[0].length;
    if (address > ADDRESS_MASK && address < memory.length) return address;
    throw mistake(`address ${address.toString(8)} is outside core`, `core ends at ${(memory.length - 1).toString(8)}`);
  }

  /** The address that an expression names. */
  address(expression: string): number {
    const address = evaluate(expression, this.scope);
    this.place(address);
    return address;
  }
}
