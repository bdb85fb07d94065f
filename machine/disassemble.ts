/** Instructions as text, in COMPASS's form but with every number in octal. */
import { octal } from "../media/words.js";
import { type Instruction, instructionOf, type Operand, operandOf } from "./instructions.js";
import type { Symbols } from "./symbols.js";

/** The operands that are places in core, and so may have names. */
const isPlace = ({ kind, name }: Operand, { mnemonic }: Instruction): boolean =>
  kind === "address" && (name === "m" || (name === "n" && mnemonic !== "HOST"));

function operandText(operand: Operand, instruction: Instruction, words: number[], symbols?: Symbols): string {
  const value = operandOf(operand, words);
  if (operand.register) return value ? `${operand.register}` : "";
  if (operand.kind !== "number") {
    const name = isPlace(operand, instruction) ? symbols?.nameAt(value) : undefined;
    return name ?? octal(value, 1);
  }
  if (value === 0 && operand.max === 1 << operand.bits) return octal(operand.max, 1);
  return value === 0 && operand.optional ? "" : octal(value, 1);
}

/** The text of the instruction that starts with `word`, and how many words it has. A word that is none is `OCT`. */
export function disassemble(word: number, next = 0, symbols?: Symbols): { text: string; length: number } {
  const instruction = instructionOf(word, next);
  if (!instruction) return { text: `OCT ${octal(word)}`, length: 1 };
  const words = [word, next];
  const modifiers = instruction.modifiers.filter((each) => (words[each.word] >> each.bit) & 1);
  const operation = [instruction.mnemonic, ...modifiers.map(({ name }) => name)].join(",");
  const operands = instruction.operands.map((operand) => operandText(operand, instruction, words, symbols));
  return { text: `${operation} ${operands.filter(Boolean).join(",")}`.trimEnd(), length: instruction.code.length };
}
