/** The compiler under MSOS: `FORTRAN,I=lun,L,X,P`, and `UFORTRAN` with S as well. Listings follow handbook II-6. */
import { listCards, listDiagnostics } from "../compiler/listing.js";
import {
  type Parameters,
  parametersOf,
  Refusal,
  readSource,
  STANDARD_PARAMETERS,
  translator,
  unitName,
  writeDecks,
} from "../compiler/translator.js";
import { openPrinter, type Printer } from "../io/index.js";
import { environment, type Product, type Steps, UNITS } from "../requests.js";
import { type CompiledUnit, compile } from "./compile.js";
import { isFinis } from "./syntax/source.js";
import { type Dialect, wordsOf } from "./tree.js";

/** What tells the two products apart. */
interface Variant {
  readonly parameters: Parameters;
  readonly dialect: (given: ReadonlyMap<string, number>) => Dialect;
  readonly title: (date: string, dialect: Dialect) => string;
  readonly resultsTitle: string;
}

const NUMBERS_A_LINE = 16;

function* listResults(printer: Printer, cards: readonly string[], unit: CompiledUnit, title: string): Steps {
  yield* printer.line(`${title} DIAGNOSTIC RESULTS FOR ${unit.name}`, "0");
  yield* listDiagnostics(printer, cards, unit.diagnostics);
  const unused = unit.module ? unit.unusedLabels.map((number) => String(number).padStart(7)) : [];
  if (unused.length > 0) yield* printer.line("NULL STATEMENT NUMBERS", "0");
  for (let i = 0; i < unused.length; i += NUMBERS_A_LINE)
    yield* printer.line(unused.slice(i, i + NUMBERS_A_LINE).join(""));
}

function* run(variant: Variant): Steps<boolean> {
  const { statement, date } = yield* environment();
  const given = parametersOf(statement, variant.parameters);
  const input = given.get("I") ?? UNITS.input;
  const dialect = variant.dialect(given);
  const cards = (yield* readSource(input, isFinis)).filter((card) => !isFinis(card));
  const units = compile(cards, dialect, date);
  if (units.length === 0) throw new Refusal(`THERE IS NO SOURCE PROGRAM ON ${unitName(input)}`);
  const heading = (page: number) => [`${variant.title(date, dialect)}  PAGE ${String(page).padStart(3, "0")}`, ""];
  const printer = yield* openPrinter(given.get("L") ?? UNITS.output, heading);
  for (const unit of units) {
    if (given.has("L")) {
      printer.eject();
      yield* listCards(printer, cards, unit.first, unit.last);
    }
    if (given.has("L") || !unit.module) yield* listResults(printer, cards, unit, variant.resultsTitle);
  }
  yield* printer.close();
  const modules = units.flatMap(({ module }) => module ?? []);
  yield* writeDecks(given, modules);
  return modules.length === units.length;
}

export const fortran: Product = translator("FORTRAN", () =>
  run({
    parameters: STANDARD_PARAMETERS,
    dialect: () => ({ integer: "integer" }),
    title: (date) => `MS FORTRAN (4.3) / MSOS  ${date}`,
    resultsTitle: "FORTRAN",
  }),
);

export const ansiFortran: Product = translator("UFORTRAN", () =>
  run({
    parameters: { ...STANDARD_PARAMETERS, S: 0 },
    dialect: (given) => ({ integer: given.has("S") ? "integer" : "long" }),
    title: (date, dialect) =>
      `ANSI FORTRAN(1.2)/MSOS 5.0  INTEGER WORD SIZE = ${wordsOf(dialect.integer, dialect)}  DATE ${date}`,
    resultsTitle: "USASI FORTRAN",
  }),
);
