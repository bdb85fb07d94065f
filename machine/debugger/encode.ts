/** One instruction from its text: the reverse of `disassemble`. */
import { INSTRUCTIONS, type Operand } from "../instructions.js";
import { evaluate, fieldValue, firstWord, mistake, type Scope } from "./syntax.js";

function operandBits(operand: Operand, text: string, scope: Scope): number {
  if (text === "" && operand.optional) return 0;
  if (operand.kind !== "number") return fieldValue(text, operand.bits, scope);
  const value = evaluate(text, scope);
  const [least, most] = operand.register ? [operand.register, operand.register] : [operand.min, operand.max];
  if (value < least || value > most) {
    const range = least === most ? `${least}` : `from ${least} to ${most.toString(8)}`;
    throw mistake(`${text} is out of range`, `this operand must be ${range}`);
  }
  return operand.register ? 1 : value % 2 ** operand.bits;
}

/** The words of an instruction such as `LDA,I 200,1`; undefined if the text does not start with a mnemonic. */
export function encodeInstruction(text: string, scope: Scope): number[] | undefined {
  const [operation, rest] = firstWord(text.toUpperCase().replace(/\s*,\s*/g, ","));
  if (operation === "OCT") return [fieldValue(rest, 24, scope)];
  const instruction =
    INSTRUCTIONS.find(({ mnemonic }) => mnemonic === operation) ??
    INSTRUCTIONS.find(({ mnemonic }) => mnemonic === operation.split(",")[0]);
  if (!instruction) return undefined;
  const { mnemonic, operands, modifiers } = instruction;
  const words = [...instruction.code];
  for (const name of operation.slice(mnemonic.length).split(",").slice(1)) {
    const modifier = modifiers.find((each) => each.name === name);
    if (!modifier) throw mistake(`${mnemonic} has no modifier ${name}`, "docs/instructions.md lists the instructions");
    words[modifier.word] |= 1 << modifier.bit;
  }
  const texts = rest === "" ? [] : rest.split(",");
  if (texts.length > operands.length || operands.slice(texts.length).some((operand) => !operand.optional)) {
    const form = `${mnemonic} ${operands.map((operand) => operand.name).join(",")}`;
    throw mistake(`${mnemonic} has the wrong number of operands`, `write ${form.trim()}`);
  }
  for (const [i, operand] of operands.entries()) {
    words[operand.word] |= operandBits(operand, texts[i] ?? "", scope) << operand.shift;
  }
  return words;
}
