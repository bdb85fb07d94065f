/** What every translator does under MSOS: take its parameters, read source cards, and write binary decks. */
import { encodeModule, type ObjectModule } from "../../media/binary.js";
import {
  IoFailure,
  move,
  openReader,
  openWriter,
  parseStatement,
  printLine,
  twoDigits,
  unitNumber,
} from "../io/index.js";
import { type Product, type Steps, UNITS } from "../requests.js";

/** Why the run cannot go on. */
export class Refusal extends Error {}

/** Each parameter, with the unit that it stands for when it names none; 0 for one that takes no unit. */
export type Parameters = Readonly<Record<string, number>>;

/** G is another name for X. */
export const STANDARD_PARAMETERS: Parameters = {
  I: UNITS.input,
  L: UNITS.output,
  X: UNITS.loadAndGo,
  G: UNITS.loadAndGo,
  P: UNITS.punch,
};

/** The parameters on the control statement, with their units. */
export function parametersOf(statement: string, known: Parameters): Map<string, number> {
  const given = new Map<string, number>();
  const withoutPeriod = statement.replace(/\.( .*)?$/, "");
  for (const { key, value } of parseStatement(withoutPeriod).parameters) {
    if (key === "" && value === undefined) continue;
    if (!Object.hasOwn(known, key)) {
      const names = Object.keys(known);
      throw new Refusal(`${key} IS NOT A PARAMETER. THEY ARE ${names.slice(0, -1).join(", ")} AND ${names.at(-1)}`);
    }
    if (known[key] === 0 && value !== undefined) throw new Refusal(`${key} TAKES NO VALUE`);
    const unit = unitNumber(value, known[key]);
    if (unit === undefined) throw new Refusal(`${key}=${value} IS NOT A UNIT FROM 1 TO 63`);
    given.set(key === "G" ? "X" : key, unit);
  }
  return given;
}

export const unitName = (unit: number): string => (unit === UNITS.input ? "INP" : `UNIT ${twoDigits(unit)}`);

/** The cards up to a file mark, or up to and including the one that `isLast`. */
export function* readSource(unit: number, isLast: (card: string) => boolean): Steps<string[]> {
  const reader = yield* openReader(unit);
  const cards: string[] = [];
  for (let image = yield* reader.read(); image.kind !== "fileMark"; image = yield* reader.read()) {
    if (image.kind === "binary")
      throw new Refusal(`CARD ${cards.length + 1} ON ${unitName(unit)} IS BINARY, NOT SOURCE`);
    const card = image.kind === "control" ? `$${image.text}` : image.text;
    cards.push(card);
    if (isLast(card)) break;
  }
  return cards;
}

/** A tape is left before its file mark, so that the next translator's decks follow on. */
function* writeDecksOn(unit: number, modules: readonly ObjectModule[]): Steps {
  const writer = yield* openWriter(unit);
  for (const module of modules) for (const card of encodeModule(module)) yield* writer.binary(card);
  yield* writer.close();
  if (writer.medium.kind !== "device" || writer.medium.type !== "MT") return;
  yield* move(unit, "writeFileMark");
  yield* move(unit, "backspace");
}

/** Writes the binary decks on the units of X and P. */
export function* writeDecks(parameters: ReadonlyMap<string, number>, modules: readonly ObjectModule[]): Steps {
  for (const unit of new Set([parameters.get("X"), parameters.get("P")])) if (unit) yield* writeDecksOn(unit, modules);
}

/** The product whose work is `run`. The job is aborted if that returns false, is refused, or fails on a unit. */
export const translator = (name: string, run: () => Steps<boolean>): Product =>
  function* () {
    try {
      return (yield* run()) ? "done" : "aborted";
    } catch (error) {
      if (!(error instanceof Refusal || error instanceof IoFailure)) throw error;
      yield* printLine(`${name}: ${error.message}`);
      return "aborted";
    }
  };
