/** UTILITY's statements: `name,parameters.` with blanks anywhere. */
import { unitNumber } from "../io/index.js";
import { LAST_JOB_UNIT, UNITS } from "../requests.js";
import { MESSAGES, TaskEnded } from "./messages.js";

export interface UtilityStatement {
  readonly name: string;
  readonly parameters: readonly string[];
  readonly hasPeriod: boolean;
}

/** How much to copy or verify. */
export interface Extent {
  readonly count: number;
  readonly of: "records" | "files";
}

export function splitStatement(text: string): UtilityStatement {
  const [body, comment] = text.slice(0, 72).replaceAll(" ", "").split(".");
  const [name, ...parameters] = body.split(",");
  return { name, parameters, hasPeriod: comment !== undefined };
}

export const parameterError = (): TaskEnded => new TaskEnded(MESSAGES.parameter);

/** One of the job's own units, or INP, OUT or PUN. */
export function dataUnit(text: string | undefined): number {
  const unit = unitNumber(text) ?? 0;
  if (unit >= 1 && (unit <= LAST_JOB_UNIT || (unit >= UNITS.input && unit <= UNITS.punch))) return unit;
  throw parameterError();
}

/** A unit that may be left out or given as 0. */
export const optionalUnit = (text = ""): number | undefined => (/^0*$/.test(text) ? undefined : dataUnit(text));

export function count(text = ""): number {
  if (!/^\d{1,7}$/.test(text) || Number(text) === 0) throw parameterError();
  return Number(text);
}

export const extent = (text = ""): Extent =>
  text.endsWith("F") ? { count: count(text.slice(0, -1)), of: "files" } : { count: count(text), of: "records" };
