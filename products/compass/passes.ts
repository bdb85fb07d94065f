/** The two passes over one subprogram. */
import { CONSTANTS } from "./constants.js";
import { CONTROL, labelled, macroDefinition } from "./control.js";
import { Fault } from "./fault.js";
import { machineOperation } from "./instructions.js";
import type { Line } from "./line.js";
import { LINKAGE } from "./linkage.js";
import { MAX_ERRORS } from "./source.js";
import { isComment, type Statement } from "./statement.js";
import { STORAGE } from "./storage.js";
import type { Operation, Subprogram } from "./subprogram.js";
import { asWritten } from "./symbols.js";
import { variableFields } from "./variable-fields.js";

const nothing = labelled(() => {});

/** The listing acts on these. */
const LISTING: Record<string, Operation> = {
  TITLE: nothing,
  EJECT: nothing,
  LIST: nothing,
  NOLIST: nothing,
  REM: () => {},
  SPACE: labelled((_, { statement }) => {
    if (!/^\d*$/.test(statement.address)) throw new Fault("A", "SPACE takes a decimal number of lines");
  }),
};

export const PSEUDO_OPERATIONS: ReadonlyMap<string, Operation> = new Map(
  Object.entries({
    ...LINKAGE,
    ...STORAGE,
    ...CONSTANTS,
    VFD: variableFields,
    ...CONTROL,
    MACRO: macroDefinition((name) => name === "FINIS" || PSEUDO_OPERATIONS.has(name)),
    ...LISTING,
  }),
);

/** The pseudo-operations, and each form of an instruction that has been met. */
const operations = new Map(PSEUDO_OPERATIONS);

function unknownOperation({ label, operation }: Statement): Fault {
  const [name] = operation.split(",");
  if (PSEUDO_OPERATIONS.has(name)) return new Fault("M", `${operation} has a wrong modifier`);
  const misplaced = label !== "" && (PSEUDO_OPERATIONS.has(label) || /^[A-Z]{3,4}(,|$)/.test(label));
  const hint = misplaced
    ? `columns 1 to 8 are for a label; if ${asWritten(label)} is the operation, start it in column 10`
    : "a macro must be defined, or fetched by LIBM, before its call";
  return new Fault("O", operation === "" ? "the operation is missing" : `${operation} is not an operation`, hint);
}

function perform(subprogram: Subprogram, line: Line): void {
  const { statement } = line;
  const { operation } = statement;
  const macro = subprogram.macros.get(operation);
  if (macro) {
    if (statement.label !== "") subprogram.locate(line);
    subprogram.source.call(macro, statement);
  } else if (operation === "" && statement.macro !== undefined) nothing(subprogram, line);
  else (operations.get(operation) ?? newOperation(subprogram, line))(subprogram, line);
}

/** A card with a bad operation still gets its label and a word, so that other cards are not flagged for it. */
function newOperation(subprogram: Subprogram, line: Line): Operation {
  try {
    const operation = machineOperation(line.statement.operation);
    if (!operation) throw unknownOperation(line.statement);
    operations.set(line.statement.operation, operation);
    return operation;
  } catch (fault) {
    subprogram.locate(line);
    subprogram.advance(4);
    throw fault;
  }
}

function report(subprogram: Subprogram, line: Line, fault: unknown): void {
  if (!(fault instanceof Fault)) throw fault;
  line.warn(fault);
  if (++subprogram.source.errors !== MAX_ERRORS) return;
  line.warn(new Fault("F", `the assembly stops here, after ${MAX_ERRORS} errors`));
}

const isHopeless = ({ source }: Subprogram): boolean => source.errors >= MAX_ERRORS;

function firstPass(subprogram: Subprogram): void {
  const { source } = subprogram;
  while (!subprogram.ended && !isHopeless(subprogram)) {
    const statement = source.next();
    if (!statement) return;
    if (isComment(statement)) {
      if (subprogram.listed) subprogram.addLine(statement);
      continue;
    }
    const { operation } = statement;
    if (operation === "FINIS" || (operation === "IDENT" && subprogram.name !== undefined)) {
      source.back();
      return;
    }
    const line = subprogram.addLine(statement);
    if (subprogram.name === undefined && operation !== "IDENT") {
      subprogram.name = "";
      line.warn(new Fault("S", "the subprogram does not start with IDENT", "put IDENT in column 10, a name in 20"));
    }
    try {
      perform(subprogram, line);
    } catch (fault) {
      report(subprogram, line, fault);
    }
  }
}

/** Reports what should have been closed by now, and closes the subprogram. */
function checkEnd(subprogram: Subprogram): void {
  for (const [name, line] of subprogram.openRanges) line.warn(new Fault("S", `no card ${asWritten(name)} DLT follows`));
  if (subprogram.ended) return;
  const { card } = subprogram.source.last;
  const line = subprogram.addLine({ card, label: "", operation: "END", address: "", macro: undefined });
  line.supplied = true;
  line.warn(new Fault("S", "the subprogram has no END card after this one"));
  try {
    LINKAGE.END(subprogram, line);
  } catch (fault) {
    report(subprogram, line, fault);
  }
}

function secondPass(subprogram: Subprogram): void {
  const { lines } = subprogram;
  for (let i = 0; i < lines.length; i++) {
    try {
      lines[i].generate?.();
    } catch (fault) {
      report(subprogram, lines[i], fault);
      if (isHopeless(subprogram)) return;
    }
  }
}

/** Assembles the subprogram that is next in its source, which must have one. */
export function runPasses(subprogram: Subprogram): void {
  firstPass(subprogram);
  if (isHopeless(subprogram)) return;
  checkEnd(subprogram);
  subprogram.symbols.resolveWaiting();
  secondPass(subprogram);
}
