/** Address expressions: sums of products of numbers, symbols, `*` and `**`. */
import { Fault } from "./fault.js";
import { absolute, asWritten, isAbsolute, type SymbolEntry, type SymbolTable, type Value } from "./symbols.js";

/** The card whose expression it is. */
export interface Context {
  readonly counter: number;
  /** In characters. */
  readonly position: number;
  warn(fault: Fault): void;
}

/** A term before it is brought to the expression's unit. A `number` is taken as it is. */
type Unit = "word" | "character" | "number";

const [OPEN, CLOSE, TIMES, PLUS, MINUS, DIVIDE, NINE] = [..."()*+-/9"].map((each) => each.charCodeAt(0));
const TOKEN = /[A-Za-z0-9.]+/y;

/** The numbers that have been met, since decks repeat a few of them very often. */
const knownNumbers = new Map([
  ["", absolute(0)],
  ["**", absolute(-0)],
]);
const MAX_KNOWN_NUMBERS = 5000;

function numberOf(token: string): Value {
  let number = Number.NaN;
  if (/^\d+$/.test(token)) number = Number(token);
  else if (/^[0-7]+B$/.test(token)) number = Number.parseInt(token, 8);
  if (!Number.isSafeInteger(number))
    throw new Fault("A", `${asWritten(token)} is not a number`, "write decimal digits, or octal digits and B");
  const value = absolute(number);
  if (knownNumbers.size < MAX_KNOWN_NUMBERS) knownNumbers.set(token, value);
  return value;
}

export class Evaluator {
  private text = "";
  private at = 0;
  private unit: Unit = "number";
  private context!: Context;

  constructor(
    private readonly symbols: SymbolTable,
    private readonly crossReference: boolean,
  ) {}

  /** The value in words, or in characters. An empty expression is 0. */
  evaluate(text: string, context: Context, inCharacters = false): Value {
    const known = knownNumbers.get(text) ?? (inCharacters ? undefined : this.loneSymbol(text));
    if (known) return known;
    this.text = text;
    this.at = 0;
    this.context = context;
    const value = this.sum(inCharacters);
    if (this.at < text.length) throw this.malformed();
    return value;
  }

  /** The value of an expression that may not be relocatable. */
  number(text: string, context: Context): number {
    const value = this.evaluate(text, context);
    if (isAbsolute(value)) return value.number;
    throw new Fault("A", `${asWritten(text)} is an address, where a number is needed`);
  }

  /** The short way for the commonest expression. */
  private loneSymbol(text: string): Value | undefined {
    const entry = this.crossReference ? undefined : this.symbols.entries.get(text);
    return entry?.character ? undefined : entry?.value;
  }

  private malformed(): Fault {
    return new Fault("A", `${asWritten(this.text)} is not an expression`, "join numbers and symbols with + - * /");
  }

  private peek(): number {
    return this.at < this.text.length ? this.text.charCodeAt(this.at) : 0;
  }

  private sum(inCharacters: boolean): Value {
    let number = -0;
    const addresses: { sign: number; value: Value }[] = [];
    let code: number;
    do {
      const sign = this.signs();
      const value = this.factors(inCharacters);
      number += sign * value.number;
      if (!isAbsolute(value)) addresses.push({ sign, value });
      code = this.peek();
    } while (code === PLUS || code === MINUS);
    if (addresses.length === 0) return absolute(number);
    if (addresses.length > 1 || addresses[0].sign < 0) return this.cancelled(number, addresses);
    return { number, counter: addresses[0].value.counter, external: addresses[0].value.external };
  }

  /** A sum relative to what is left of its addresses. */
  private cancelled(number: number, addresses: readonly { sign: number; value: Value }[]): Value {
    const weights = new Map<number | string, number>();
    for (const { sign, value } of addresses) {
      const base = value.external ?? value.counter;
      weights.set(base, (weights.get(base) ?? 0) + sign);
    }
    let left: number | string = 0;
    for (const [base, weight] of weights) {
      if (weight === 0) continue;
      if (weight !== 1 || left !== 0) {
        const hint = "all addresses but one must cancel, and that one must be added";
        throw new Fault("A", `${asWritten(this.text)} cannot be relocated`, hint);
      }
      left = base;
    }
    return typeof left === "string"
      ? { number, counter: 0, external: left }
      : { number, counter: left, external: undefined };
  }

  private signs(): number {
    let sign = 1;
    for (let code = this.peek(); code === PLUS || code === MINUS; code = this.peek()) {
      if (code === MINUS) sign = -sign;
      this.at++;
    }
    return sign;
  }

  private factors(inCharacters: boolean): Value {
    let value = this.term(inCharacters);
    let code = this.peek();
    if (code !== TIMES && code !== DIVIDE) return this.converted(value, inCharacters);
    for (; code === TIMES || code === DIVIDE; code = this.peek()) {
      this.at++;
      const factorSign = this.signs();
      value = this.product(value, code, factorSign, this.term(false));
    }
    return value;
  }

  private product(left: Value, operator: number, sign: number, right: Value): Value {
    const fault = (what: string) => new Fault("A", `${asWritten(this.text)} ${what}`);
    if (!isAbsolute(left) || !isAbsolute(right)) throw fault("multiplies or divides an address");
    if (operator === DIVIDE && right.number === 0) throw fault("divides by zero");
    const number = sign * (operator === TIMES ? left.number * right.number : Math.trunc(left.number / right.number));
    if (!Number.isSafeInteger(number)) throw fault("is too large");
    return absolute(number + 0);
  }

  /** Among characters a word symbol stands for its character 0; among words a character address for its word. */
  private converted(value: Value, inCharacters: boolean): Value {
    if (inCharacters && this.unit === "word") return { ...value, number: value.number * 4 };
    if (inCharacters || this.unit !== "character" || isAbsolute(value)) return value;
    if (value.number % 4 !== 0)
      this.context.warn(new Fault("T", `${asWritten(this.text)} loses its character position in a word address`));
    return { ...value, number: Math.floor(value.number / 4) };
  }

  private term(inCharacters: boolean): Value {
    const { text, at: start } = this;
    const code = this.peek();
    this.at++;
    this.unit = "number";
    if (code === TIMES) {
      const { counter, position } = this.context;
      return { number: inCharacters ? position : (position + 3) >> 2, counter, external: undefined };
    }
    if (code === OPEN) {
      const value = this.sum(false);
      if (this.peek() !== CLOSE) throw this.malformed();
      this.at++;
      this.unit = isAbsolute(value) ? "number" : "word";
      return value;
    }
    TOKEN.lastIndex = start;
    if (!TOKEN.test(text)) throw this.malformed();
    this.at = TOKEN.lastIndex;
    const token = text.slice(start, this.at);
    return code <= NINE ? (knownNumbers.get(token) ?? numberOf(token)) : this.symbol(token);
  }

  private symbol(name: string): Value {
    const entry = this.symbols.find(name);
    if (this.crossReference) this.noteReference(entry);
    const value = entry.value ?? this.waitingValue(name, entry);
    this.unit = entry.character ? "character" : "word";
    return value;
  }

  /** Working out a waiting EQU uses this evaluator too. */
  private waitingValue(name: string, entry: SymbolEntry): Value {
    const { text, at, context } = this;
    const value = this.symbols.valueOf(name, entry);
    [this.text, this.at, this.context] = [text, at, context];
    return value;
  }

  private noteReference(entry: SymbolEntry): void {
    entry.references ??= [];
    entry.references.push({ counter: this.context.counter, address: this.context.position >> 2 });
  }
}

/** A number as a field of so many bits, in ones' complement. */
export function fieldValue(number: number, bits: number, text: string): number {
  if (number > 0 && number < 1 << 15 && bits >= 15) return number;
  const ones = 2 ** bits - 1;
  if (Math.abs(number) > ones) throw new Fault("A", `${asWritten(text)} does not fit in ${bits} bits`);
  return number < 0 || Object.is(number, -0) ? ones + number : number;
}
