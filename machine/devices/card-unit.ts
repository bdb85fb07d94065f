/** What the card reader and the punch share: binary or BCD, in the 026 code or, as an option, in ASCII's. */
import { CHARACTERS, PUNCHES } from "../../media/characters.js";
import { CLEAR, type Selection, Unit } from "./unit.js";

/** The characters that the 029 keypunch punches differently. */
const ASCII_DIFFERENCES: Record<string, number> = {
  "=": 0o0012,
  '"': 0o0006,
  "@": 0o0042,
  "%": 0o1042,
  "[": 0o4202,
  "+": 0o4012,
  "<": 0o4042,
  ")": 0o2022,
  "\\": 0o1202,
  "^": 0o2006,
  ";": 0o2012,
  "!": 0o4006,
  "'": 0o0022,
  "?": 0o1006,
  ">": 0o1012,
  "]": 0o2202,
  "(": 0o4022,
  "#": 0o0102,
  "&": 0o4000,
};

export interface CardCode {
  /** The holes of each character, and the character of each pattern of holes or -1. */
  readonly punches: readonly number[];
  readonly characters: Int8Array;
}

function cardCode(punches: readonly number[]): CardCode {
  const characters = new Int8Array(0o10000).fill(-1);
  for (const [character, holes] of punches.entries()) characters[holes] = character;
  return { punches, characters };
}

const HOLLERITH = cardCode(PUNCHES);
const ASCII = cardCode(PUNCHES.map((holes, code) => ASCII_DIFFERENCES[CHARACTERS[code]] ?? holes));

const FUNCTIONS = { binary: 0o01, bcd: 0o02, asciiOn: 0o06, asciiOff: 0o07 };
export const COMPARE_ERROR = 0o2000;

export abstract class CardUnit extends Unit {
  protected binary = false;
  protected code = HOLLERITH;

  select(code: number): Selection {
    if (code === FUNCTIONS.binary || code === FUNCTIONS.bcd) this.binary = code === FUNCTIONS.binary;
    else if (code === CLEAR) this.masterClear();
    else if (this.address.ascii && code === FUNCTIONS.asciiOn) this.code = ASCII;
    else if (this.address.ascii && code === FUNCTIONS.asciiOff) this.code = HOLLERITH;
    else return "rejected";
    return "set";
  }

  override masterClear(): void {
    super.masterClear();
    this.binary = false;
    this.code = HOLLERITH;
  }
}
