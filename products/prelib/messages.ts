/** PRELIB's messages. The handbook lists none, so numbers and texts are ours. */
import { WorkFailed } from "../../media/problems.js";
import { decimal } from "../../media/words.js";

const FAULTS = {
  parameter: [1, "ILLEGAL PARAMETER"],
  editionExists: [2, "EDITION ALREADY EXISTS"],
  noEdition: [3, "NO SUCH EDITION"],
  illegalCard: [4, "ILLEGAL CARD"],
  misplaced: [5, "CARD OUT OF PLACE"],
  truncated: [6, "SOURCE ENDS TOO SOON"],
  deck: [7, "BAD BINARY DECK"],
  notFound: [8, "NOT ON THE OLD LIBRARY, OR OUT OF ORDER"],
  undefinedSymbol: [10, "UNDEFINED SYMBOL"],
  duplicateSymbol: [11, "DUPLICATE ENTRY POINT"],
  residentSize: [12, "RESIDENT TOO LARGE"],
  recordSize: [13, "RECORD DOES NOT FIT"],
  directoryFull: [14, "RDT FULL"],
  absoluteSize: [15, "ABSFILE TOO LARGE"],
  duplicateRecord: [16, "DUPLICATE RECORD"],
  noMap: [17, "OLD EDITION IS DAMAGED"],
  file: [20, "FILE REQUEST REFUSED"],
  transfer: [21, "I/O FAILURE"],
  auxiliaryFile: [22, "AUX FILE MUST BE OPEN WITH 960-CHARACTER BLOCKS"],
  auxiliaryDirectory: [23, "AUX DRS FULL"],
} as const;

/** Ends a run. It has a message for each of its `details`. */
export class PrelibFailure extends WorkFailed {
  readonly lines: readonly string[];

  constructor(
    readonly fault: keyof typeof FAULTS,
    ...details: readonly string[]
  ) {
    const [number, text] = FAULTS[fault];
    const lines = details.map((detail) => `D PRELIB ${decimal(number, 3)} ${text} - ${detail}`);
    super(lines.join("\n"));
    this.lines = lines;
  }
}

export const completed = (what: string): string => `I PRELIB 099 ${what} COMPLETED`;
