/** IDENT, END, ENTRY and EXT: a subprogram's bounds, and the symbols that it shares with others. */
import { COUNTERS, END_OF_CHAIN, type Location } from "../../media/binary.js";
import { fieldValue } from "./expressions.js";
import { Fault } from "./fault.js";
import type { Line } from "./line.js";
import { placeLiterals } from "./literals.js";
import { subfields } from "./statement.js";
import type { Operation, Subprogram } from "./subprogram.js";
import { asWritten, checkSymbol } from "./symbols.js";

function checkShared(name: string): void {
  checkSymbol(name, "A");
  if (name !== asWritten(name))
    throw new Fault("A", `${asWritten(name)} is local to its macro`, "put a GLOBAL card in the macro");
}

function namesOn({ statement }: Line): string[] {
  const names = subfields(statement.address).filter((name) => name !== "" || statement.macro === undefined);
  names.forEach(checkShared);
  return names;
}

/** Where a symbol is; undefined if it is external. */
function locationOf({ symbols }: Subprogram, name: string): Location | undefined {
  const entry = symbols.find(name);
  const { number, counter, external } = symbols.valueOf(name, entry);
  if (external !== undefined) return undefined;
  if (entry.character && number % 4 !== 0) throw new Fault("A", `${name} is not at the start of a word`);
  return { counter, address: fieldValue(entry.character ? number / 4 : number, 15, name) };
}

const ident: Operation = (subprogram, line) => {
  subprogram.name = line.statement.address;
  checkShared(subprogram.name);
};

const end: Operation = (subprogram, line) => {
  const name = line.statement.address;
  subprogram.ended = true;
  subprogram.moveTo(COUNTERS.program);
  if (line.statement.label !== "") subprogram.locate(line);
  line.generate = () => {
    if (name === "") return;
    checkShared(name);
    const location = locationOf(subprogram, name);
    if (!location && !subprogram.code.externals.has(name))
      throw new Fault("A", `${name} cannot be the transfer symbol`);
    subprogram.transfer = location ? { name, location } : { name };
  };
  // The pool is listed before END.
  subprogram.lines.pop();
  try {
    placeLiterals(subprogram, line);
  } finally {
    subprogram.lines.push(line);
  }
};

const entry: Operation = (subprogram, line) => {
  const names = namesOn(line);
  line.generate = () => {
    for (const name of names) {
      if (!subprogram.symbols.entries.has(name)) throw new Fault("U", `the entry point ${name} is undefined`);
      const location = locationOf(subprogram, name);
      if (!location) throw new Fault("D", `${name} is both an entry point and external`);
      subprogram.entries.set(name, { name, ...location });
    }
  };
};

const external: Operation = ({ symbols, code }, line) => {
  for (const name of namesOn(line)) {
    if (code.externals.has(name)) continue;
    symbols.define(name, { number: 0, counter: 0, external: name }, false, false);
    code.externals.set(name, END_OF_CHAIN);
  }
};

export const LINKAGE: Record<string, Operation> = { IDENT: ident, END: end, ENTRY: entry, EXT: external };
