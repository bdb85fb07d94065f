import { printable } from "./printable.js";

/** What is wrong with a user's input, where, and what to do about it. */
export interface Problem {
  readonly severity: "error" | "warning" | "note";
  readonly code: string;
  readonly message: string;
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
  readonly hint?: string;
}

export type Place = Pick<Problem, "file" | "line" | "column">;

/** `file:line:column: severity: message`, with the hint on a line of its own. */
export function formatProblem({ severity, message, file, line, column, hint }: Problem): string {
  const place = [file, line, column].filter((part) => part !== undefined).join(":");
  return printable(`${place ? `${place}: ` : ""}${severity}: ${message}${hint ? `\n  hint: ${hint}` : ""}`);
}

/** Bad usage or bad input: the command exits with 2. */
export class InputError extends Error {
  constructor(readonly problems: readonly Problem[]) {
    super(problems.map(formatProblem).join("\n"));
    this.name = "InputError";
  }
}

export function inputError(code: string, message: string, hint: string, place: Place = {}): InputError {
  return new InputError([{ severity: "error", code, message, hint, ...place }]);
}

/** Well-formed work that failed, such as an aborted job: the command exits with 1. */
export class WorkFailed extends Error {
  override name = "WorkFailed";
}
