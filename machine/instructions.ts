/** The instruction set: the one table behind the assembler, the disassembler and the manual. */

/** Where an operand lies in an instruction, and what it may hold. */
export interface Operand {
  /** The reference manual's letter for it. */
  readonly name: string;
  /** An `address` (15 bits) or `character` address (17 bits) may be relocatable or negative; a `number` may not. */
  readonly kind: "address" | "character" | "number";
  /** 0, or 1 for the second word. */
  readonly word: number;
  readonly shift: number;
  readonly bits: number;
  /** The range of a number. One too large for the field is stored as 0. */
  readonly min: number;
  readonly max: number;
  /** It may be left out, and is then 0. */
  readonly optional?: boolean;
  /** The field is one bit, which asks for indexing by this register. */
  readonly register?: number;
}

/** A modifier that may follow the mnemonic, and the bit that it sets. */
export interface Modifier {
  readonly name: string;
  readonly word: number;
  readonly bit: number;
}

export interface Instruction {
  /** With the modifier that chooses a sub-code, as in `AZJ,EQ` and `ENA,S`. */
  readonly mnemonic: string;
  /** Its one or two words, with every operand and modifier zero. */
  readonly code: readonly number[];
  /** In the order in which they are written. */
  readonly operands: readonly Operand[];
  readonly modifiers: readonly Modifier[];
  readonly action: string;
}

const field = (name: string, shift: number, bits: number, more: Partial<Operand> = {}): Operand => ({
  name,
  kind: "number",
  word: 0,
  shift,
  bits,
  min: 0,
  max: (1 << bits) - 1,
  ...more,
});
const address = (name: string, word = 0) => field(name, 0, 15, { kind: "address", word });
const character = (name: string, word = 0) => field(name, 0, 17, { kind: "character", word });
const indexedBy = (register: number) => field(`${register}`, 17, 1, { register, optional: true });
const optional = (operand: Operand): Operand => ({ ...operand, optional: true });

const [m, y, k, r] = [address("m"), address("y"), address("k"), character("r")];
const b = optional(field("b", 15, 2));
const b123 = field("b", 15, 2, { min: 1 });
const [v, x, c] = [field("v", 0, 6), field("x", 0, 12), field("c", 12, 3)];
const interval = field("i", 15, 3, { max: 8 });
const channel = field("ch", 21, 3, { word: 1 });

const INDIRECT: Modifier[] = [{ name: "I", word: 0, bit: 17 }];
const INTERRUPT: Modifier[] = [{ name: "INT", word: 0, bit: 17 }];
const TRANSFER: Modifier[] = [
  { name: "INT", word: 1, bit: 17 },
  { name: "B", word: 1, bit: 19 },
  { name: "N", word: 1, bit: 18 },
];

/** `digits` are the leading octal digits of the word. */
function op(mnemonic: string, digits: string, operands: Operand[], action: string, modifiers: Modifier[] = []) {
  const code = [Number.parseInt(digits.padEnd(8, "0"), 8)];
  if (operands.some((operand) => operand.word === 1)) code.push(0);
  return { mnemonic, code, operands, modifiers, action };
}

const storage = (mnemonic: string, digits: string, action: string) => op(mnemonic, digits, [m, b], action, INDIRECT);

/** Sub-codes 4 to 7 of an operation on A or Q. In `action`, `#` is the register. */
const onAandQ = (name: string, digits: string, action: string) =>
  ["A,S", "Q,S", "A", "Q"].map((variant, j) =>
    op(
      name.replace("#", variant[0]) + variant.slice(1),
      `${digits}${4 + j}`,
      [y],
      action.replaceAll("#", variant[0]) + (j < 2 ? ", y sign-extended" : ""),
    ),
  );

const jumps = (name: string, first: number, other: string) =>
  ["EQ =", "NE ≠", "GE ≥", "LT <"].map((test, j) =>
    op(`${name},${test.slice(0, 2)}`, `03${first + j}`, [m], `Jump if A ${test[3]} ${other}`),
  );

const search = [field("c", 18, 6, { word: 1 }), character("r", 1), character("s")];
const characterBlock = [channel, character("r", 1), character("s")];
const wordBlock = [channel, address("m", 1), address("n")];

/** In the order of their codes. Where two match one word, the more particular is first. */
export const INSTRUCTIONS: readonly Instruction[] = [
  op("HLT", "000", [optional(m)], "Stop; restart at m"),
  ...[1, 2, 3, 4, 5, 6].map((key) => op(`SJ${key}`, `00${key}`, [m], `Jump if SELECT JUMP ${key} is set`)),
  op("RTJ", "007", [m], "Store P+1 in the address of m; go to m+1"),
  storage("UJP", "01", "Jump"),
  op("IJI", "020", [m, b123], "Unless Bb is 0, add 1 to it and jump"),
  op("IJD", "024", [m, b123], "Unless Bb is 0, subtract 1 from it and jump"),
  ...jumps("AZJ", 0, "0"),
  ...jumps("AQJ", 4, "Q"),
  op("ISE", "040", [y, b], "Skip if Bb = y"),
  ...onAandQ("#SE", "04", "Skip if # = y"),
  op("ISG", "050", [y, b], "Skip if Bb ≥ y"),
  ...onAandQ("#SG", "05", "Skip if # ≥ y"),
  op("MEQ", "06", [m, interval], "Search downward by B1; skip if A = Q ∧ (m+B1)"),
  op("MTH", "07", [m, interval], "Search downward by B2; skip if A ≥ Q ∧ (m+B2)"),
  op("SSH", "100", [m], "Rotate (m) left one; skip if it was negative"),
  op("ISI", "100", [y, b123], "If Bb = y clear it and skip; else add 1"),
  op("ISD", "104", [y, b], "If Bb = y clear it and skip; else subtract 1"),
  op("ECHA", "110", [r], "Enter the character address into A"),
  op("ECHA,S", "114", [r], "Enter the character address into A, sign-extended"),
  op("SHA", "120", [k, b], "Rotate A left, or shift it right if k+Bb is negative"),
  op("SHQ", "124", [k, b], "The same on Q"),
  op("SHAQ", "130", [k, b], "The same on AQ"),
  op("SCAQ", "134", [k, b], "Scale AQ; k less the count goes to Bb"),
  op("NOP", "140", [optional(y)], "Nothing"),
  op("ENI", "140", [y, b123], "Enter y into Bb"),
  ...onAandQ("EN#", "14", "Enter y into #"),
  op("INI", "150", [y, b123], "Add y to Bb"),
  ...onAandQ("IN#", "15", "Add y to #"),
  op("XOI", "160", [y, b123], "Exclusive or of y into Bb"),
  ...onAandQ("XO#", "16", "Exclusive or of y into #"),
  op("HOST", "170", [address("n")], "With a host attached, serve hosted product n and skip"),
  op("ANI", "170", [y, b123], "And of y into Bb"),
  ...onAandQ("AN#", "17", "And of y into #"),
  storage("LDA", "20", "Load A"),
  storage("LDQ", "21", "Load Q"),
  op("LACH", "22", [r, indexedBy(1)], "Load a character into a cleared A"),
  op("LQCH", "23", [r, indexedBy(2)], "Load a character into a cleared Q"),
  storage("LCA", "24", "Load A with the complement"),
  storage("LDAQ", "25", "Load AQ from M and M+1"),
  storage("LCAQ", "26", "Load AQ with the complement"),
  storage("LDL", "27", "Load A with Q ∧ (M)"),
  storage("ADA", "30", "Add to A"),
  storage("SBA", "31", "Subtract from A"),
  storage("ADAQ", "32", "Add to AQ"),
  storage("SBAQ", "33", "Subtract from AQ"),
  storage("RAD", "34", "Add A to (M)"),
  storage("SSA", "35", "Or into A"),
  storage("SCA", "36", "Exclusive or into A"),
  storage("LPA", "37", "And into A"),
  storage("STA", "40", "Store A"),
  storage("STQ", "41", "Store Q"),
  op("SACH", "42", [r, indexedBy(2)], "Store the low character of A"),
  op("SQCH", "43", [r, indexedBy(1)], "Store the low character of Q"),
  storage("SWA", "44", "Store the low 15 bits of A"),
  storage("STAQ", "45", "Store AQ in M and M+1"),
  storage("SCHA", "46", "Store the low 17 bits of A"),
  storage("STI", "47", "Store Bb in the low 15 bits; b does not index"),
  storage("MUA", "50", "Multiply A: high half in Q, low half in A"),
  storage("DVA", "51", "Divide AQ: quotient in A, remainder in Q"),
  storage("CPR", "52", "(M) > A: P+1; Q > (M): P+2; else P+3"),
  op("TIA", "5300", [b], "Bb to A"),
  op("TMQ", "5301", [v], "Register v to Q"),
  op("TMA", "5302", [v], "Register v to A"),
  op("TMI", "5303", [v, b123], "Register v to Bb"),
  op("AQA", "5304", [], "Add Q to A"),
  op("AIA", "5304", [b123], "Add Bb, sign-extended, to A"),
  op("TAI", "5340", [b123], "A to Bb"),
  op("TQM", "5341", [v], "Q to register v"),
  op("TAM", "5342", [v], "A to register v"),
  op("TIM", "5343", [v, b], "Bb to register v"),
  op("IAI", "5344", [b123], "Add A to Bb"),
  storage("LDI", "54", "Load Bb from the low 15 bits; b does not index"),
  op("RIS", "550", [], "Take operands from the bank of the instructions"),
  op("ELQ", "551", [], "Lower half of E to Q"),
  op("EUA", "552", [], "Upper half of E to A"),
  op("EAQ", "553", [], "E to AQ"),
  op("ROS", "554", [], "Take operands from the operand bank"),
  op("QEL", "555", [], "Q to the lower half of E"),
  op("AEU", "556", [], "A to the upper half of E"),
  op("AQE", "557", [], "AQ to E"),
  storage("MUAQ", "56", "Multiply AQ into AQE"),
  storage("DVAQ", "57", "Divide AQE: quotient in AQ, remainder in E"),
  storage("FAD", "60", "Floating add to AQ"),
  storage("FSB", "61", "Floating subtract from AQ"),
  storage("FMU", "62", "Floating multiply AQ"),
  storage("FDV", "63", "Floating divide AQ"),
  op("LDE", "64", [r, indexedBy(1)], "Decimal load (traps)"),
  op("STE", "65", [r, indexedBy(2)], "Decimal store (traps)"),
  op("ADE", "66", [r, indexedBy(3)], "Decimal add (traps)"),
  op("SBE", "67", [r, indexedBy(3)], "Decimal subtract (traps)"),
  op("SFE", "700", [k, b], "Decimal shift (traps)"),
  op("EZJ,EQ", "704", [m], "Jump if E is zero (traps)"),
  op("EZJ,LT", "705", [m], "Jump if E is negative (traps)"),
  op("SRCE", "71", search, "Search from r up to s for character c", INTERRUPT),
  { ...op("SRCN", "71", search, "Search for a character other than c", INTERRUPT), code: [0o71000000, 1 << 17] },
  op(
    "MOVE",
    "72",
    [field("l", 17, 7, { word: 1, max: 128 }), ...search.slice(1)],
    "Move l characters from r to s",
    INTERRUPT,
  ),
  op("INPC", "73", characterBlock, "Read characters from r up to s", TRANSFER),
  op("INPW", "74", wordBlock, "Read words from m up to n", TRANSFER),
  op("OUTC", "75", characterBlock, "Write characters from r up to s", TRANSFER),
  op("OUTW", "76", wordBlock, "Write words from m up to n", TRANSFER),
  op("CON", "770", [x, c], "Connect; skip unless rejected"),
  op("SEL", "771", [x, c], "Select a function; skip unless rejected"),
  op("COPY", "772", [c], "Equipment status and interrupt mask to A"),
  op("EXS", "772", [x, c], "Skip unless a masked equipment status bit is set"),
  op("CINS", "773", [c], "Internal status and interrupt mask to A"),
  op("INS", "773", [x, c], "Skip unless a masked internal status bit is set"),
  op("INTS", "774", [x, c], "Skip unless a masked interrupt line is active"),
  op("INCL", "7750", [x], "Clear interrupts"),
  op("IOCL", "7751", [x], "Clear channels"),
  op("SSIM", "7752", [x], "Set bits of the interrupt mask"),
  op("SCIM", "7753", [x], "Clear bits of the interrupt mask"),
  op("PAUS", "7760", [x], "Wait while a masked line is busy; skip once it is free"),
  op("RES", "7762", [optional(x)], "Resume a program in its own state and bank"),
  op("SYS", "7763", [optional(x)], "Call the system from a program"),
  op("SLS", "7770", [], "Stop if SELECT STOP is set"),
  op("SFPF", "7771", [], "Set the exponent fault"),
  op("SBCD", "7772", [], "Set the BCD fault"),
  op("DINT", "7773", [], "Disable interrupts"),
  op("EINT", "7774", [], "Enable interrupts"),
  op("CTI", "7775", [], "Start typewriter input"),
  op("CTO", "7776", [], "Start typewriter output"),
  op("UCS", "7777", [], "Stop"),
];

/** What an operand holds in an instruction's words. */
export const operandOf = (operand: Operand, words: readonly number[]): number =>
  (words[operand.word] >> operand.shift) & ((1 << operand.bits) - 1);

function matches({ code, operands, modifiers }: Instruction, words: readonly number[]): boolean {
  const rest = [...words];
  for (const operand of operands) rest[operand.word] &= ~(((1 << operand.bits) - 1) << operand.shift);
  for (const { word, bit } of modifiers) rest[word] &= ~(1 << bit);
  return code.every((fixed, i) => fixed === rest[i]) && operands.every((each) => operandOf(each, words) >= each.min);
}

/** The instruction that assembles to `word` (and `next`, if it has two words); undefined if there is none. */
export const instructionOf = (word: number, next = 0): Instruction | undefined =>
  INSTRUCTIONS.find((instruction) => instruction.code[0] >> 18 === word >> 18 && matches(instruction, [word, next]));
