/** What a compiler finds wrong with its source. */

/** Thrown to give up the statement in hand. Its message is the cause. */
export class SourceError extends Error {
  override name = "SourceError";
}

export interface Diagnostic {
  /** The card on which the statement starts, counted from 1. */
  readonly line: number;
  readonly cause: string;
}

export function fail(cause: string): never {
  throw new SourceError(cause);
}

export class Diagnostics {
  private readonly found: Diagnostic[] = [];

  report(line: number, cause: string): void {
    this.found.push({ line, cause });
  }

  /** Does `work`, and reports the error that ends it against `line`. */
  attempt(line: number, work: () => void): void {
    try {
      work();
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      this.report(line, error.message);
    }
  }

  /** In the order of their lines. */
  get all(): Diagnostic[] {
    return this.found.toSorted((a, b) => a.line - b.line);
  }
}
