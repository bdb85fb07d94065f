import type { Place, Problem } from "../../media/problems.js";

/** Where a value is in a site, by the keys' proper spellings: `["aut", 2, "unit"]`. */
export type Path = readonly (string | number)[];

export interface Finding {
  readonly code: string;
  readonly at: Path | Place;
  readonly message: string;
  readonly hint: string;
  /** The part of the handbook that makes the rule. */
  readonly section?: string;
}

const MAX_PROBLEMS = 200;
const isPath = (at: Path | Place): at is Path => Array.isArray(at);

/** Gathers a file's problems, and remembers where each value was written so that a rule can point at it. */
export class Report {
  private readonly found: Problem[] = [];
  private readonly places = new Map<string, Place>();
  private leftOut = 0;
  errors = 0;

  constructor(readonly file?: string) {}

  mark(path: Path, { line, column }: Place): void {
    this.places.set(path.join("/"), { line, column });
  }

  has(path: Path): boolean {
    return this.places.has(path.join("/"));
  }

  /** The place of the value, or of the nearest thing around it that the file has. */
  placeOf(path: Path): Place {
    return this.places.get(path.join("/")) ?? (path.length ? this.placeOf(path.slice(0, -1)) : { line: 1, column: 1 });
  }

  /** Whether further problems are only counted, so that their hints are not worth working out. */
  get isFull(): boolean {
    return this.found.length >= MAX_PROBLEMS;
  }

  error(finding: Finding): undefined {
    this.record("error", finding);
  }

  warning(finding: Finding): void {
    this.record("warning", finding);
  }

  note(finding: Finding): void {
    this.record("note", finding);
  }

  add(problem: Problem): void {
    const isError = problem.severity === "error";
    if (isError) this.errors++;
    if (this.found.length < MAX_PROBLEMS || (isError && this.errors === 1)) this.found.push(problem);
    else this.leftOut++;
  }

  /** In the order of the file; those of other files come last. */
  get problems(): Problem[] {
    const other = (problem: Problem) => Number(problem.file !== this.file);
    const sorted = this.found.toSorted(
      (a, b) =>
        other(a) - other(b) || (other(a) ? 0 : (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0)),
    );
    if (this.leftOut === 0) return sorted;
    const message = `${this.leftOut} more problems are not shown`;
    const hint = "put these right and check again";
    return [...sorted, { severity: "note", code: "more", message, file: this.file, line: 1, column: 1, hint }];
  }

  private record(severity: Problem["severity"], { code, at, message, hint, section }: Finding): void {
    const { file = this.file, line, column } = isPath(at) ? this.placeOf(at) : at;
    const text = section ? `${message} (handbook ${section})` : message;
    this.add({ severity, code, message: text, file, line, column, hint });
  }
}
