/** The listing's error letters, and the code of each in a diagnostic. */
export const ERROR_LETTERS = {
  A: "address",
  C: "common",
  D: "duplicate",
  F: "limit",
  L: "location",
  M: "modifier",
  O: "operation",
  S: "structure",
  T: "truncation",
  U: "undefined",
} as const;

/** What is wrong with a card. Thrown to give the card up; it is no `Error`, since nobody wants its stack. */
export class Fault {
  constructor(
    readonly letter: keyof typeof ERROR_LETTERS,
    readonly message: string,
    readonly hint?: string,
  ) {}

  /** A truncation is only a warning. */
  get isError(): boolean {
    return this.letter !== "T";
  }
}
