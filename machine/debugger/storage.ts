/** `examine` and `deposit`. */
import { CHARACTERS, textToWords, wordsToText } from "../../media/characters.js";
import { octal, toSigned } from "../../media/words.js";
import { disassemble } from "../disassemble.js";
import { encodeInstruction } from "./encode.js";
import { type Register, registersNamed } from "./registers.js";
import type { Session } from "./session.js";
import { type Arguments, evaluate, fieldValue, firstWord, mistake, type Scope, unquoted } from "./syntax.js";

interface Range {
  readonly first: number;
  readonly last: number;
}

/** `200`, `200-207`, `200:207`, `200/10` (a length) or `all`. */
export function parseRange(session: Session, text: string): Range {
  if (text.toUpperCase() === "ALL") return { first: 0, last: session.machine.cpu.memory.length - 1 };
  const [, from, mark, to] = /^([^-:/]*)([-:/]?)(.*)$/s.exec(text) ?? [];
  const first = session.address(from);
  const end = mark === "" ? first : evaluate(to, session.scope);
  const last = mark === "/" ? first + end - 1 : end;
  if (last < first) throw mistake(`the range ${text} is empty`, "write FIRST-LAST or FIRST/LENGTH");
  session.place(last);
  return { first, last };
}

function valueText(value: number, bits: number, switches: string): string {
  if (switches.includes("D")) return `${bits === 24 ? toSigned(value) : value}`;
  if (bits === 24 && /[AC]/.test(switches)) return `"${wordsToText([value])}"`;
  if (bits === 24 && switches.includes("M")) return disassemble(value).text;
  return octal(value, Math.ceil(bits / 3));
}

function coreLines(session: Session, { first, last }: Range, switches: string): string[] {
  const { symbols, machine } = session;
  const { memory } = machine.cpu;
  const lines: string[] = [];
  for (let address = first; address <= last; ) {
    const place = session.place(address);
    const { text, length } = switches.includes("M")
      ? disassemble(memory[place], memory[(place + 1) % memory.length], symbols)
      : { text: valueText(memory[place], 24, switches), length: 1 };
    const name = switches.includes("M") ? symbols?.nameAt(place) : undefined;
    lines.push(`${address.toString(8)}:\t${name ? `${text.padEnd(23)} ; ${name}` : text}`);
    address += length;
  }
  return lines;
}

export function examine(session: Session, { switches, text }: Arguments): void {
  if (text === "") throw mistake("examine needs an address or a register", "write examine 200-207 or examine state");
  const registerLine = ({ name, bits, get }: Register) =>
    `${name}:\t${valueText(get(session.machine), bits, switches)}`;
  const linesOf = (item: string) =>
    registersNamed(item)?.map(registerLine) ?? coreLines(session, parseRange(session, item), switches);
  session.say(text.split(/[\s,]+/).flatMap(linesOf));
}

/** Text in upper case; a character outside the 64 is a mistake. */
export function machineText(text: string): string {
  const upper = text.replace(/[a-z]/g, (letter) => letter.toUpperCase());
  const foreign = [...upper].find((character) => !CHARACTERS.includes(character));
  if (foreign) throw mistake(`${JSON.stringify(foreign)} is not one of the 64 characters`, `they are ${CHARACTERS}`);
  return upper;
}

function wordsOf(value: string, switches: string, scope: Scope): number[] {
  if (/[AC]/.test(switches) || /^["']/.test(value)) {
    const closed = unquoted(value);
    return [...textToWords(machineText(closed === value ? value.replace(/^["']/, "") : closed) || " ")];
  }
  const instruction = encodeInstruction(value, scope);
  if (instruction) return instruction;
  if (/^[A-Z]/i.test(value) && (switches.includes("M") || /[\s,]/.test(value))) {
    throw mistake(`${firstWord(value)[0]} is no instruction`, "docs/instructions.md lists the instructions");
  }
  return [fieldValue(value, 24, scope)];
}

function registerValue({ name, bits }: Register, value: string, switches: string, scope: Scope): number {
  if (bits < 24) return fieldValue(value, bits, scope);
  const words = wordsOf(value, switches, scope);
  if (words.length > 1) throw mistake(`${name} holds one word`, "give a shorter value");
  return words[0];
}

/** Works out every store before it makes one, so that a mistake changes nothing. */
export function deposit(session: Session, { switches, text }: Arguments): void {
  const [targets, value] = firstWord(text);
  if (value === "") throw mistake("deposit needs a place and a value", "write deposit 200 5 or deposit 200 LDA 300,1");
  const { machine } = session;
  const scope = { ...session.scope, decimal: switches.includes("D") };
  const stores: (() => void)[] = [];
  for (const item of targets.split(",")) {
    const registers = registersNamed(item);
    for (const register of registers ?? []) {
      const word = registerValue(register, value, switches, scope);
      stores.push(() => register.set(machine, word));
    }
    if (registers) continue;
    const { first, last } = parseRange(session, item);
    for (let address = first; address <= last; ) {
      for (const word of wordsOf(value, switches, { ...scope, here: address & 0o77777 })) {
        const place = session.place(address++);
        stores.push(() => machine.cpu.memory.set([word], place));
      }
    }
  }
  for (const store of stores) store();
}
