/** Reaching values in core. Compiled code uses B1 alone, and keeps nothing in it from one operand to the next. */
import { type Address, at } from "../../compiler/object-code.js";
import type { Expression, Reference } from "../tree.js";
import type { Unit } from "../unit.js";
import { load, store } from "./values.js";

export const B1 = 1;

/** An address, to which the contents of the word at `indexedBy` are added if there is one. */
export interface Operand {
  readonly address: Address;
  readonly indexedBy?: Address;
}

/** The address of a reference that one instruction can reach. */
function directAddress({ base, dummy, index, displacement }: Reference): Address | undefined {
  if (index || (dummy && displacement !== 0)) return undefined;
  return dummy ? { ...base, indirect: true } : { ...base, offset: base.offset + displacement };
}

/** What the index of a reference is added to. */
const origin = ({ base, dummy, displacement }: Reference): Address =>
  dummy ? { offset: displacement } : { ...base, offset: base.offset + displacement };

/** The operand for a value that is in core and can be reached without the accumulator. */
function readyOperand(unit: Unit, value: Expression): Operand | undefined {
  if (value.kind === "constant") return { address: at(unit.code.literal(value.words)) };
  if (value.kind !== "reference") return undefined;
  const address = directAddress(value);
  if (address) return { address };
  const { index, dummy, base } = value;
  if (!index) return { address: origin(value), indexedBy: base };
  const indexedBy = !dummy && index.kind === "reference" && directAddress(index);
  return indexedBy ? { address: origin(value), indexedBy } : undefined;
}

export const isReady = (unit: Unit, value: Expression): boolean =>
  value.kind === "constant" || readyOperand(unit, value) !== undefined;

function loadIndex(unit: Unit, { index, dummy, base }: Reference): void {
  if (index) load(unit, index);
  if (dummy) unit.code.emit("ADA", base);
}

/** Works out a value into a temporary. */
export function spill(unit: Unit, value: Expression): Reference {
  const temporary = unit.temporary(value.type);
  store(unit, temporary, value);
  return temporary;
}

/** An operand that stays good while other values are worked out. Getting it may use the accumulator. */
export function lastingOperand(unit: Unit, value: Expression): Operand {
  const ready = readyOperand(unit, value);
  if (ready) return ready;
  if (value.kind !== "reference") return { address: spill(unit, value).base };
  const indexedBy = unit.temporaries.take(1);
  loadIndex(unit, value);
  unit.code.emit("STA", indexedBy);
  return { address: origin(value), indexedBy };
}

/** An operand for the very next instruction. */
export function briefOperand(unit: Unit, value: Expression): Operand {
  if (value.kind !== "reference" || isReady(unit, value)) return lastingOperand(unit, value);
  loadIndex(unit, value);
  unit.code.emit("TAI", 0, B1);
  return { address: { ...origin(value), index: B1 } };
}

/** Compiles an instruction on an operand. */
export function operate({ code }: Unit, mnemonic: string, { address, indexedBy }: Operand): void {
  if (indexedBy) code.emit("LDI", indexedBy, B1);
  code.emit(mnemonic, address, indexedBy ? B1 : undefined);
}

/** Puts the address of an operand in B1. */
export function pointTo({ code }: Unit, { address, indexedBy }: Operand): void {
  const { label, offset, index, indirect } = address;
  if (indexedBy) code.emit("LDI", indexedBy, B1);
  if (indirect) code.emit("LDI", { label, offset }, B1);
  else if (!indexedBy && !index) code.emit("ENI", address, B1);
  else if (label || offset !== 0) code.emit("INI", address, B1);
}

/** Calls an object-time routine, with the address of its operand in B1 if it has one. */
export function callRoutine(unit: Unit, entry: string, operand?: Operand): void {
  if (operand) pointTo(unit, operand);
  unit.code.emit("RTJ", unit.code.external(entry));
}
