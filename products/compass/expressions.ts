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

const [OPEN, CLOSE, TIMES, PLUS, MINUS, PERIOD, DIVIDE, ZERO, NINE] = [..."()*+-./09"].map((each) =>
  each.charCodeAt(0),
);
const isDigit = (code: number): boolean => code >= ZERO && code <= NINE;
const inSymbol = (code: number): boolean =>
  (code >= 65 && code <= 90) || isDigit(code) || code === PERIOD || code >= 97;
const ALL_ONES = absolute(-0);

function numberOf(token: string): number {
  let number = Number.NaN;
  if (/^\d+$/.test(token)) number = Number(token);
  else if (/^[0-7]+B$/.test(token)) number = Number.parseInt(token, 8);
  if (Number.isSafeInteger(number)) return number;
  throw new Fault("A", `${asWritten(token)} is not a number`, "write decimal digits, or octal digits and B");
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
    if (text === "") return absolute(0);
    if (text === "**") return ALL_ONES;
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

  private malformed(): Fault {
    return new Fault("A", `${asWritten(this.text)} is not an expression`, "join numbers and symbols with + - * /");
  }

  private peek(): number {
    return this.at < this.text.length ? this.text.charCodeAt(this.at) : 0;
  }

  private sum(inCharacters: boolean): Value {
    const first = this.signedProduct(inCharacters);
    if (first.sign > 0 && this.peek() !== PLUS && this.peek() !== MINUS) return first.value;
    const terms = [first];
    while (this.peek() === PLUS || this.peek() === MINUS) terms.push(this.signedProduct(inCharacters));
    let number = -0;
    const weights = new Map<number | string, number>();
    for (const { sign, value } of terms) {
      number += sign * value.number;
      const base = value.external ?? value.counter;
      if (base !== 0) weights.set(base, (weights.get(base) ?? 0) + sign);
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

  private signedProduct(inCharacters: boolean): { sign: number; value: Value } {
    const sign = this.signs();
    let value = this.term(inCharacters);
    if (this.peek() !== TIMES && this.peek() !== DIVIDE) return { sign, value: this.converted(value, inCharacters) };
    for (let code = this.peek(); code === TIMES || code === DIVIDE; code = this.peek()) {
      this.at++;
      const factorSign = this.signs();
      value = this.product(value, code, factorSign, this.term(false));
    }
    return { sign, value };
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
    if (!inSymbol(code)) throw this.malformed();
    while (inSymbol(this.peek())) this.at++;
    const token = text.slice(start, this.at);
    return isDigit(code) ? absolute(numberOf(token)) : this.symbol(token);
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
  const ones = 2 ** bits - 1;
  if (Math.abs(number) > ones) throw new Fault("A", `${asWritten(text)} does not fit in ${bits} bits`);
  return number < 0 || Object.is(number, -0) ? ones + number : number;
}
