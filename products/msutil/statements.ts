/** The statement loop that MSUTIL and BDTRCK share, and their parameters. */
import { codeAt, textToWords } from "../../media/characters.js";
import { deviceModel } from "../../media/hardware.js";
import { type DeviceLabel, MAX_DEVICE_NUMBER } from "../../media/ocarem/device-label.js";
import { ask, IoFailure, openReader, parseStatement, printLine, typeLine, unitNumber } from "../io/index.js";
import { type Steps, UNITS } from "../requests.js";
import { MESSAGES, StatementFailed } from "./messages.js";

export type PackId = Pick<DeviceLabel, "device" | "number">;

export const samePack = (a: PackId, b: PackId): boolean => a.device === b.device && a.number === b.number;

/** A statement's parameters, counted from 1. A wrong one fails the statement. */
export class Parameters {
  constructor(private readonly values: readonly string[]) {}

  text(position: number): string {
    return this.values[position - 1] ?? "";
  }

  wrong(position: number, wanted: string): StatementFailed {
    return new StatementFailed(MESSAGES.parameter(position, wanted));
  }

  /** One of some words, or its first letter; undefined if it is left out. */
  choice<T extends string>(position: number, ...words: T[]): T | undefined {
    const text = this.text(position);
    const word = words.find((each) => each === text || each[0] === text);
    if (text && !word) throw this.wrong(position, words.join(" OR "));
    return word;
  }

  number(position: number, lowest: number, highest: number, fallback?: number): number {
    const text = this.text(position);
    const value = /^\d+$/.test(text) ? Number(text) : text ? undefined : fallback;
    if (value === undefined || value < lowest || value > highest)
      throw this.wrong(position, `A NUMBER FROM ${lowest} TO ${highest}`);
    return value;
  }

  unit(position: number, fallback?: number): number {
    const unit = unitNumber(this.text(position), fallback);
    if (unit === undefined || unit === UNITS.library) throw this.wrong(position, "A LOGICAL UNIT");
    return unit;
  }

  pack(position: number): PackId {
    const [, device, number] = (/^(\d{3})\/(\d+)$/.exec(this.text(position)) ?? []).map(Number);
    const model = deviceModel(device === 814 ? 813 : device);
    if (!model?.geometry || !(number >= 1 && number <= MAX_DEVICE_NUMBER))
      throw this.wrong(position, "A DEVICE TYPE AND NUMBER, AS 854/2");
    return { device: model.device, number };
  }

  /** Two characters, as on a FET statement: one digit stands for itself after a zero. */
  edition(position: number): string {
    const text = this.text(position);
    if (!/^(\d|..)?$/.test(text)) throw this.wrong(position, "AN EDITION");
    return text === "" ? text : text.padStart(2, "0");
  }

  /** A privacy code; `0000` if it is left out. */
  code(position: number): number {
    const text = this.text(position) || "0000";
    if (text.length > 4 || [...text].some((_, i) => codeAt(text, i) < 0)) throw this.wrong(position, "A PRIVACY CODE");
    return textToWords(text)[0];
  }
}

/** Reports to whoever gives the statements. */
export type Say = (message: string) => Steps;

export interface Statement {
  /** The most parameters that it takes. */
  readonly parameters: number;
  run(parameters: Parameters, say: Say): Steps;
}

const ENDINGS = ["SCOPE", "END", "STOP"];

function* obey(statements: ReadonlyMap<string, Statement>, text: string, say: Say): Steps<"ended" | "obeyed"> {
  const { name, parameters } = parseStatement(text);
  if (ENDINGS.includes(name)) return "ended";
  const statement = statements.get(name);
  if (!statement) throw new StatementFailed(MESSAGES.unknown(name));
  const values = parameters.map(({ key, value }) => (value === undefined ? key : `${key}=${value}`));
  const surplus = values.findIndex((value, i) => value !== "" && i >= statement.parameters);
  if (surplus >= 0) throw new StatementFailed(MESSAGES.parameter(surplus + 1, "LEFT OUT"));
  yield* statement.run(new Parameters(values), say);
  return "obeyed";
}

function failureMessage(error: unknown): string {
  if (error instanceof StatementFailed) return error.message;
  if (error instanceof IoFailure) return MESSAGES.transfer(error.message);
  throw error;
}

/** The operator gets another try after a failure. */
function* fromTypewriter(statements: ReadonlyMap<string, Statement>): Steps<"done"> {
  for (;;) {
    const text = yield* ask(MESSAGES.ready);
    try {
      if (text && (yield* obey(statements, text, typeLine)) === "ended") return "done";
    } catch (error) {
      yield* typeLine(failureMessage(error));
    }
  }
}

/** A failure ends the job, since the next card may count on this one, as a PURGE does on a DUMP. */
function* fromCards(statements: ReadonlyMap<string, Statement>, control: () => number): Steps<"done" | "aborted"> {
  try {
    const reader = yield* openReader(control());
    for (let card = yield* reader.read(); card.kind !== "fileMark"; card = yield* reader.read()) {
      if (card.kind === "binary") throw new StatementFailed(MESSAGES.unknown("ON A BINARY CARD"));
      if (card.text === "") continue;
      yield* printLine(card.text);
      if ((yield* obey(statements, card.text, printLine)) === "ended") break;
    }
    return "done";
  } catch (error) {
    yield* printLine(failureMessage(error));
    yield* typeLine(failureMessage(error));
    return "aborted";
  }
}

/** Obeys the statements of the unit that the call names: by default, from where the call itself came. */
export function obeyAll(
  statements: Readonly<Record<string, Statement>>,
  call: { readonly statement: string; readonly typed: boolean },
): Steps<"done" | "aborted"> {
  const table = new Map(Object.entries(statements));
  const parameters = new Parameters(parseStatement(call.statement).parameters.map(({ key }) => key));
  const fallback = call.typed ? UNITS.fromOperator : UNITS.input;
  return unitNumber(parameters.text(1), fallback) === UNITS.fromOperator
    ? fromTypewriter(table)
    : fromCards(table, () => parameters.unit(1, fallback));
}
