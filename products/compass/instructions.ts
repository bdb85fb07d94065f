/** Machine instructions, assembled from the instruction table. */
import { INSTRUCTIONS, type Instruction, type Operand } from "../../machine/instructions.js";
import { fieldValue } from "./expressions.js";
import { Fault } from "./fault.js";
import type { Line } from "./line.js";
import { type Literal, poolLiteral, useLiteral } from "./literals.js";
import { subfields } from "./statement.js";
import type { Operation, Subprogram } from "./subprogram.js";
import { asWritten, type Value } from "./symbols.js";

const BY_MNEMONIC = new Map(INSTRUCTIONS.map((instruction) => [instruction.mnemonic, instruction]));
const DECIMAL_MNEMONICS = new Set(
  INSTRUCTIONS.filter(({ code }) => code[0] >= 0o64000000 && code[0] < 0o71000000).map(({ mnemonic }) => mnemonic),
);

/** Two octal digits assemble as a jump does, but the address may be left out and the index may fill all of j. */
function octalOperation(digits: string): Instruction | undefined {
  if (!/^[0-7]{2}$/.test(digits)) return undefined;
  const jump = BY_MNEMONIC.get("UJP") as Instruction;
  const [address, index] = jump.operands;
  const operands = [
    { ...address, optional: true },
    { ...index, bits: 3, max: 7 },
  ];
  return { ...jump, mnemonic: digits, code: [Number.parseInt(digits, 8) << 18], operands };
}

function badModifier(operation: string, name: string, variants: readonly Instruction[]): Fault {
  const forms = variants.flatMap(({ mnemonic, modifiers }) => [mnemonic, ...modifiers.map((m) => `${name},${m.name}`)]);
  const message = operation === name ? `${name} needs a modifier` : `${operation} has a wrong modifier`;
  return new Fault("M", message, `write ${forms.join(" or ")}`);
}

/** The instruction for an operation field, its modifiers set in its code. */
function instructionFor(operation: string): Instruction | undefined {
  const exact = BY_MNEMONIC.get(operation);
  if (exact) return exact;
  const [name, ...wanted] = operation.split(",");
  const instruction = BY_MNEMONIC.get(name) ?? octalOperation(name);
  const variants = INSTRUCTIONS.filter(({ mnemonic }) => mnemonic.startsWith(`${name},`));
  if (!instruction && variants.length === 0) return undefined;
  if (!instruction) throw badModifier(operation, name, variants);
  const code = [...instruction.code];
  // A macro's empty argument leaves an empty modifier.
  for (const each of wanted.filter((text) => text !== "")) {
    const modifier = instruction.modifiers.find((known) => known.name === each);
    if (!modifier) throw badModifier(operation, name, [instruction, ...variants]);
    code[modifier.word] |= 1 << modifier.bit;
  }
  return { ...instruction, code };
}

function numberField({ name, bits, min, max, register }: Operand, number: number, mnemonic: string): number {
  if (register !== undefined) {
    if (number === 0 || number === register) return number === 0 ? 0 : 1;
    throw new Fault("A", `${mnemonic} can be indexed only by B${register}`);
  }
  const ones = (1 << bits) - 1;
  if (Object.is(number, -0)) return ones;
  if (number < min || number > max)
    throw new Fault("A", `${name} of ${mnemonic} must be ${min} to ${max}, not ${number}`);
  return number & ones;
}

/** Whether sign extension gives another number. A large octal number is taken to be a pattern of bits. */
function losesSign(number: number, bits: number, text: string): boolean {
  const half = 1 << (bits - 1);
  return number <= -half || (number >= half && /^\d+$/.test(text));
}

function usage({ mnemonic, operands }: Instruction): string {
  return `write ${mnemonic} ${operands.map(({ name }) => name).join(",")}`;
}

function generate(instruction: Instruction, subprogram: Subprogram, line: Line, address: string, literal?: Literal) {
  const { mnemonic, operands, code } = instruction;
  const texts = operands.length > 0 ? subfields(address) : [];
  if (texts.length > operands.length && texts.slice(operands.length).join("") !== "")
    throw new Fault("A", `${asWritten(line.statement.address)} is too many operands`, usage(instruction));
  for (let offset = 0; offset < code.length; offset++) {
    let word = code[offset];
    let value: Value | undefined;
    let character = false;
    for (let i = 0; i < operands.length; i++) {
      const operand = operands[i];
      const text = i < texts.length ? texts[i] : "";
      if (operand.word !== offset || (text === "" && operand.optional)) continue;
      if (text === "" && line.statement.macro === undefined)
        throw new Fault("A", `${mnemonic} lacks its operand ${operand.name}`, usage(instruction));
      if (operand.kind === "number") {
        word |= numberField(operand, subprogram.evaluator.number(text, line), mnemonic) << operand.shift;
        continue;
      }
      character = operand.kind === "character";
      if (literal && i === 0) {
        value = useLiteral(subprogram, line, literal);
        if (character) value = { ...value, number: value.number * 4 };
      } else value = subprogram.evaluator.evaluate(text, line, character);
      word |= fieldValue(value.number, operand.bits, text);
      if (mnemonic.endsWith(",S") && losesSign(value.number, operand.bits, text))
        line.warn(new Fault("T", `${text} changes its sign in ${mnemonic}`, "load it from a literal"));
    }
    subprogram.code.put(line, offset, word, character ? "character" : "word", value);
  }
}

/** The operation for a mnemonic with its modifiers, or for two octal digits; undefined if it is neither. */
export function machineOperation(operation: string): Operation | undefined {
  const instruction = instructionFor(operation);
  if (!instruction) return undefined;
  const takesLiteral = instruction.operands.length > 0 && instruction.operands[0].kind !== "number";
  const isDecimal = DECIMAL_MNEMONICS.has(instruction.mnemonic);
  return (subprogram, line) => {
    let { address } = line.statement;
    let literal: Literal | undefined;
    subprogram.locate(line);
    if (isDecimal && subprogram.hasBdp) line.warn(new Fault("O", `a computer with a BDP has no ${operation}`));
    if (takesLiteral && address.startsWith("=")) {
      const pooled = poolLiteral(subprogram, address);
      literal = pooled.literal;
      address = `=${pooled.rest}`;
    }
    subprogram.occupy(line, 4 * instruction.code.length, () =>
      generate(instruction, subprogram, line, address, literal),
    );
  };
}
