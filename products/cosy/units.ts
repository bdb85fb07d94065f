import { inputError } from "../../media/problems.js";
import { type CardWriter, move, openReader, openWriter, type Parameter, twoDigits, unitNumber } from "../io/index.js";
import { describe, type Steps, UNITS } from "../requests.js";
import { CosyLibrary } from "./library.js";

/** What the parameters of a DECK/ or COPY/ card ask for. Without `input`, the deck follows the card. */
export interface DeckOptions {
  readonly input?: number;
  readonly hollerith?: number;
  readonly compressed?: number;
  readonly list: boolean;
  readonly revisions: boolean;
}

const DEFAULT_UNITS: Readonly<Record<string, number>> = { I: UNITS.input, H: UNITS.scratch54, C: UNITS.punch };

/** The unit of each parameter given, or 0 for a flag. `allowed` has a letter for each that the card may have. */
export function readParameters(parameters: readonly Parameter[], allowed: string): Map<string, number> {
  const given = new Map<string, number>();
  for (const { key, value } of parameters) {
    const flag = value === undefined ? 0 : undefined;
    const unit = key in DEFAULT_UNITS ? unitNumber(value, DEFAULT_UNITS[key]) : flag;
    if (key.length !== 1 || !allowed.includes(key) || unit === undefined) {
      const message = `${value === undefined ? key : `${key}=${value}`} is not a parameter of this card`;
      throw inputError("cosy-parameter", message, `it takes ${[...allowed].join(", ")}; a unit is 1 to 63`);
    }
    given.set(key, unit);
  }
  return given;
}

export function deckOptions(parameters: readonly Parameter[], allowed: string): DeckOptions {
  const given = readParameters(parameters, allowed);
  return {
    input: given.get("I"),
    hollerith: given.get("H"),
    compressed: given.get("C"),
    list: given.has("L"),
    revisions: given.has("R"),
  };
}

type Use = "control cards" | "input" | "Hollerith output" | "COSY output";

/** The units of one run, each opened when a card first names it. */
export class CosyUnits {
  private readonly uses = new Map<number, Use>();
  private readonly libraries = new Map<number, CosyLibrary>();
  private readonly writers = new Map<number, CardWriter>();

  constructor(controlUnit: number) {
    this.uses.set(controlUnit, "control cards");
  }

  *library(unit: number): Steps<CosyLibrary> {
    this.claim(unit, "input");
    const library = this.libraries.get(unit) ?? new CosyLibrary(yield* openReader(unit));
    this.libraries.set(unit, library);
    return library;
  }

  /** A tape is rewound for Hollerith output, which the next product reads; COSY output may extend a library. */
  *output(unit: number, use: "Hollerith output" | "COSY output"): Steps<CardWriter> {
    if (unit !== UNITS.punch || !this.uses.has(unit)) this.claim(unit, use);
    let writer = this.writers.get(unit);
    if (writer) return writer;
    const medium = yield* describe(unit);
    const isTape = medium.kind === "device" && medium.type === "MT" && unit !== UNITS.punch;
    if (medium.kind === "file" || (isTape && use === "Hollerith output")) yield* move(unit, "rewind");
    writer = yield* openWriter(unit, { blocked: isTape && use === "COSY output" });
    this.writers.set(unit, writer);
    return writer;
  }

  /** Ends each output, Hollerith with `lastCard`, and rewinds every unit but the system's own. */
  *close(lastCard: string): Steps {
    for (const [unit, writer] of this.writers) {
      if (this.uses.get(unit) === "Hollerith output") yield* writer.text(lastCard);
      if (unit > UNITS.loadAndGo) yield* writer.close();
      else yield* writer.closeAndRewind();
    }
    for (const { reader } of this.libraries.values()) if (reader.canRewind) yield* reader.rewind();
  }

  private claim(unit: number, use: Use): void {
    const earlier = this.uses.get(unit) ?? use;
    if (earlier !== use) {
      const message = `unit ${twoDigits(unit)} cannot hold both ${earlier} and ${use}`;
      throw inputError("cosy-parameter", message, "give each its own unit");
    }
    this.uses.set(unit, use);
  }
}
