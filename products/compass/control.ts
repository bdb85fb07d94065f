/** The operations that choose which cards are assembled: conditions and macros. */
import { Fault } from "./fault.js";
import type { Line } from "./line.js";
import { defineMacro } from "./macros.js";
import { subfields } from "./statement.js";
import type { Operation, Subprogram } from "./subprogram.js";
import { asWritten, checkSymbol } from "./symbols.js";

/** An operation that takes no storage, but whose label names the next word. */
export const labelled =
  (operation: Operation): Operation =>
  (subprogram, line) => {
    if (line.statement.label !== "") subprogram.locate(line);
    operation(subprogram, line);
  };

function operands({ statement }: Line, form: string): string[] {
  const parts = subfields(statement.address);
  if (parts.length === subfields(form).length) return parts;
  throw new Fault(
    "A",
    `${statement.operation} has the wrong number of operands`,
    `write ${statement.operation} ${form}`,
  );
}

function assembleIf(holds: boolean, count: string, subprogram: Subprogram, line: Line): void {
  const cards = subprogram.count(count, line);
  if (!holds) subprogram.skip(subprogram.source.takeCards(cards));
}

const ifZero = (wanted: boolean): Operation =>
  labelled((subprogram, line) => {
    const [expression, count] = operands(line, "expression,cards");
    assembleIf((subprogram.earlyNumber(expression, line) === 0) === wanted, count, subprogram, line);
  });

const ifSame = (wanted: boolean): Operation =>
  labelled((subprogram, line) => {
    const [first, second, count] = operands(line, "text,text,cards");
    assembleIf((asWritten(first) === asWritten(second)) === wanted, count, subprogram, line);
  });

const rangeIfZero = (wanted: boolean): Operation =>
  labelled((subprogram, line) => {
    const [expression, name] = operands(line, "expression,name");
    checkSymbol(name, "A");
    subprogram.openRanges.set(name, line);
    if ((subprogram.earlyNumber(expression, line) === 0) !== wanted) subprogram.skip(subprogram.source.takeRange(name));
  });

/** `reserved` tells the names that a macro may not have. */
export const macroDefinition =
  (reserved: (name: string) => boolean): Operation =>
  (subprogram, line) => {
    const body = subprogram.source.takeDefinition();
    subprogram.skip(body);
    const macro = defineMacro(line.statement, body);
    if (reserved(macro.name)) throw new Fault("L", `${macro.name} is a pseudo-operation`, "rename the macro");
    if (subprogram.macros.has(macro.name)) throw new Fault("D", `the macro ${macro.name} is defined twice`);
    subprogram.macros.set(macro.name, macro);
  };

const fetchMacros: Operation = ({ library, macros }, line) => {
  for (const name of subfields(line.statement.address)) {
    checkSymbol(name, "A");
    const macro = library?.(name);
    if (macro) macros.set(name, macro);
    else line.warn(new Fault("U", `the macro library has no ${name}`));
  }
};

export const CONTROL: Record<string, Operation> = {
  IFZ: ifZero(true),
  IFN: ifZero(false),
  IFT: ifSame(true),
  IFF: ifSame(false),
  IZD: rangeIfZero(true),
  IND: rangeIfZero(false),
  DLT: ({ openRanges }, line) => {
    checkSymbol(line.statement.label, "L");
    openRanges.delete(line.statement.label);
  },
  LIBM: labelled(fetchMacros),
  GLOBAL: labelled((_, line) => {
    if (line.statement.macro === undefined) throw new Fault("S", "GLOBAL is outside a macro");
  }),
  ENDM: () => {
    throw new Fault("S", "ENDM has no MACRO before it");
  },
};
