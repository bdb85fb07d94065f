/** Checks formats. They are kept as text, which the object-time routine FORMAT interprets. */
import { fail } from "../../compiler/diagnostics.js";
import { counted, quoted } from "./text.js";

/** The room in FORMAT's stack, and the largest number that it reads. */
const DEEPEST_GROUP = 8;
const LARGEST_NUMBER = 9999;

class FormatReader {
  /** What has been read, without the blanks that mean nothing. */
  text = "";
  private at = 0;

  constructor(private readonly columns: string) {}

  get rest(): string {
    return this.columns.slice(this.at).trim();
  }

  private peek(): string {
    while (this.columns[this.at] === " ") this.at++;
    return this.columns[this.at] ?? fail("A RIGHT PARENTHESIS IS MISSING FROM THE FORMAT. CHECK THE COUNTS BEFORE H");
  }

  private take(): string {
    const character = this.peek();
    this.at++;
    this.text += character;
    return character;
  }

  private number(): number | undefined {
    let digits = "";
    while (/\d/.test(this.peek())) digits += this.take();
    if (Number(digits) > LARGEST_NUMBER) fail(`${digits} IS TOO LARGE FOR A FORMAT`);
    return digits === "" ? undefined : Number(digits);
  }

  private width(letter: string): void {
    if (!this.number()) fail(`${letter} IN THE FORMAT NEEDS A WIDTH`);
  }

  private copy(end: number): void {
    this.text += this.columns.slice(this.at, end);
    this.at = end;
  }

  /** Reads from a left parenthesis to its match. */
  group(depth = 0): void {
    if (depth > DEEPEST_GROUP) fail(`THE FORMAT HAS MORE THAN ${DEEPEST_GROUP} LEVELS OF GROUPS`);
    if (this.take() !== "(") fail("A FORMAT STARTS WITH A LEFT PARENTHESIS");
    while (this.peek() !== ")") this.descriptor(depth);
    this.take();
  }

  private descriptor(depth: number): void {
    const sign = "+-".includes(this.peek()) && this.take();
    const count = this.number();
    const letter = this.peek();
    if (sign && letter !== "P") fail("A SIGN IN A FORMAT BELONGS TO A SCALE FACTOR");
    if (count === 0 && letter !== "P") fail(`A COUNT OF 0 STANDS BEFORE ${letter} IN THE FORMAT`);
    if (count === undefined ? "HP".includes(letter) : ",:)T'\"*".includes(letter)) {
      fail(`${letter} IN THE FORMAT ${count === undefined ? "NEEDS A" : "TAKES NO"} NUMBER BEFORE IT`);
    }
    if (letter === "(") this.group(depth + 1);
    else if ("'\"*".includes(letter)) this.copy(quoted(this.columns, this.at).end);
    else this.field(this.take(), count);
  }

  private field(letter: string, count = 1): void {
    if (letter === "H") this.copy(this.at + counted(this.columns, this.at, count).length);
    else if (letter === "A") this.number();
    else if ("ILOT".includes(letter)) this.width(letter);
    else if ("FEGD".includes(letter)) {
      this.width(letter);
      if (this.take() !== "." || this.number() === undefined)
        fail(`${letter} IN THE FORMAT NEEDS THE FORM ${letter}W.D`);
    } else if (!",/:XP".includes(letter)) fail(`${letter} IS NOT A FORMAT CODE`);
  }
}

/** A specification from its left parenthesis on, without the blanks that mean nothing. */
export function checkFormat(columns: string): string {
  const reader = new FormatReader(columns);
  reader.group();
  if (reader.rest !== "") fail(`${reader.rest} FOLLOWS THE END OF THE FORMAT`);
  return reader.text;
}

/** The specification in columns 7 to 72 of a FORMAT statement; undefined for any other statement. */
export function formatOf(columns: string): string | undefined {
  const keyword = /^ *F *O *R *M *A *T *(?=\()/.exec(columns)?.[0];
  if (!keyword) return undefined;
  const specification = columns.slice(keyword.length);
  try {
    return checkFormat(specification);
  } catch (error) {
    // An array may be called FORMAT.
    if (/^\([^=]*\) *=/.test(specification)) return undefined;
    throw error;
  }
}
