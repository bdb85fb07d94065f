/** Running job decks on a system on disc. */
import { Punch } from "../machine/devices/punch.js";
import type { Card } from "../media/cards.js";
import { deckText, readJobDeck, readSource } from "../media/deck-text.js";
import { inputError, WorkFailed } from "../media/problems.js";
import { mountTapeFiles, readTapeFiles, saveTapeFiles, type TapeFile } from "./run-tapes.js";
import { diagnose } from "./stages/diagnosis.js";
import { beginShift, JOB_FAILURE, type Shift, shiftFor } from "./stages/shift.js";
import { editionOf, type System, volumeOf } from "./stages/system.js";
import { openSystem, updateSystem } from "./system-folder.js";
import { readUserFile, writeUserFile } from "./user-files.js";

export interface RunOptions {
  /** Keep what the jobs did to the packs. */
  readonly save?: boolean;
  /** By default the site's. */
  readonly edition?: string;
  /** Each `UNIT=FILE`. */
  readonly tape?: readonly string[];
  /** Lets the jobs write on tape files that exist. */
  readonly ring?: boolean;
  /** The file for the cards that are punched. */
  readonly punch?: string;
  /** Faults of the equipment, such as `MT:C0E0U01,parity,times=2`. They start after the autoload. */
  readonly fault?: readonly string[];
  /** What the operator types when a program asks, in order. */
  readonly answer?: readonly string[];
  /** How many instructions one job may take. */
  readonly budget?: number;
}

export interface RunResult {
  /** No job was aborted, and the system saw them all through. */
  readonly ok: boolean;
  readonly paper: string;
  readonly log: string;
  /** Why it is not ok. */
  readonly message?: string;
}

/** The system stopped, so its packs may be half changed and are not saved. */
class Breakdown extends Error {
  constructor(readonly result: RunResult) {
    super(result.message);
  }
}

export function checkEdition(system: System, edition: string): void {
  if (editionOf(system, edition) || !editionOf(system)) return;
  const hint = `it has ${volumeOf(system).editions().join(", ")}`;
  throw inputError("no-edition", `the system has no edition ${JSON.stringify(edition)}`, hint);
}

/** The first thing that went wrong, in the system's own words. */
function jobFailure(log: string, tapes: readonly TapeFile[]): string {
  const first = log.split("\n").find((line) => JOB_FAILURE.test(line));
  const wasRefused = /TRANSFER REJECT +MT/.test(log) && tapes.some(({ ring }) => !ring);
  const hint = wasRefused ? "\n  hint: a tape file that exists is written only with --ring" : "";
  return `a job failed: ${first?.trim()}${hint}`;
}

const punchedCards = ({ operator }: Shift): Card[] => operator.station.all(Punch).flatMap(({ cards }) => cards);

function runCards(system: System, cards: readonly Card[], options: RunOptions): RunResult {
  const { fault = [], answer = [], punch, budget } = options;
  const edition = options.edition?.toUpperCase();
  if (edition !== undefined) checkEdition(system, edition);
  const tapes = readTapeFiles(options.tape ?? [], options.ring ?? false);
  const shift = shiftFor(system);
  const { operator } = shift;
  if (punch !== undefined) operator.station.punch();
  mountTapeFiles(shift, tapes, cards);
  shift.answers.push(...answer.map((line) => readSource(line, "--answer").join(" ")));
  try {
    beginShift(shift, system, edition);
    for (const text of fault) operator.station.injectFault(text);
    operator.patience = budget ?? operator.patience;
    const { paper, log, aborted } = shift.runJobs(cards);
    saveTapeFiles(tapes);
    if (punch !== undefined) writeUserFile(punch, deckText(punchedCards(shift)));
    return { ok: !aborted, paper, log, message: aborted ? jobFailure(log, tapes) : undefined };
  } catch (error) {
    if (!(error instanceof WorkFailed)) throw error;
    const message = [error.message, ...diagnose(system), ...(options.save ? ["nothing has been saved"] : [])];
    throw new Breakdown({ ok: false, paper: shift.tearOff(), log: operator.log, message: message.join("\n  ") });
  }
}

export function readJobFile(file: string): Card[] {
  const deck = readJobDeck(readUserFile(file), file);
  if (deck.length === 0) throw inputError("empty-deck", "the deck is empty", "a job starts with $JOB", { file });
  return deck;
}

/** Autoloads a build and runs the job decks in these files. Bad input throws `InputError`. */
export async function run(system: string, decks: readonly string[], options: RunOptions = {}): Promise<RunResult> {
  const cards = decks.flatMap(readJobFile);
  try {
    const work = (opened: System) => runCards(opened, cards, options);
    return options.save ? await updateSystem(system, work) : work(openSystem(system));
  } catch (error) {
    if (error instanceof Breakdown) return error.result;
    throw error;
  }
}
