/** Running job decks on a system on disc. */
import { Punch } from "../machine/devices/punch.js";
import type { Card } from "../media/cards.js";
import { controlText, deckText, readJobDeck, readSource } from "../media/deck-text.js";
import { inputError } from "../media/problems.js";
import { mountTapeFiles, readTapeFiles, saveTapeFiles, type TapeFile } from "./run-tapes.js";
import { diagnose } from "./stages/diagnosis.js";
import { beginShift, JOB_FAILURE, type Shift, shiftFor } from "./stages/shift.js";
import { runStack } from "./stages/stack.js";
import { editionOf, type System, volumeOf } from "./stages/system.js";
import { complaintsIn } from "./stages/workshop.js";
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

function failureHint(log: string, cards: readonly Card[], tapes: readonly TapeFile[]): string | undefined {
  if (/TRANSFER REJECT +MT/.test(log) && tapes.some(({ ring }) => !ring)) {
    return "a tape file that exists is written only with --ring";
  }
  if (!/CTL CD ERROR/.test(log) || controlText(cards[0]) !== undefined) return undefined;
  return "a program needs a job around it: $JOB and $FORTRAN,L,X (or $COMPASS,L,X) before it, $LOAD,56 and $RUN after it";
}

/** The first thing that went wrong in the system's own words, and what only the listing says. */
function jobFailure(log: string, paper: string, hint?: string): string {
  const first = log.split("\n").find((line) => JOB_FAILURE.test(line));
  const causes = complaintsIn(paper).filter((line) => !log.includes(line));
  return [`a job failed: ${first?.trim()}`, ...causes, ...(hint ? [`hint: ${hint}`] : [])].join("\n  ");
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
  let faults = fault;
  const { paper, log, aborted, stops } = runStack(shift, cards, () => {
    beginShift(shift, system, edition);
    for (const text of faults) operator.station.injectFault(text);
    faults = [];
    operator.patience = budget ?? operator.patience;
  });
  if (punch !== undefined) writeUserFile(punch, deckText(punchedCards(shift)));
  if (stops.length > 0) {
    const unsaved = options.save || tapes.some(({ ring }) => ring) ? ["nothing has been saved"] : [];
    const message = [stops.join("\n"), ...diagnose(system), ...unsaved].join("\n  ");
    throw new Breakdown({ ok: false, paper, log: operator.log, message });
  }
  saveTapeFiles(tapes);
  return {
    ok: !aborted,
    paper,
    log,
    message: aborted ? jobFailure(log, paper, failureHint(log, cards, tapes)) : undefined,
  };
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
