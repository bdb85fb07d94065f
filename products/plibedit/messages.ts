/** The messages of handbook III-7.3. Number 003 is ours. */
import { type IoFailure, type Printer, REJECTS, twoDigits } from "../io/index.js";
import type { Steps, UnitKind } from "../requests.js";

export const MESSAGES = {
  begin: (date: string) => `I PLIBEDIT 001 PLIBEDIT BEGIN...DATE=${date}...PAGE 01`,
  continued: (page: number) => `I PLIBEDIT 002 PLIBEDIT CONTINUED...PAGE ${twoDigits(page)}`,
  wrongSystem: "D PLIBEDIT 003 ASSEMBLED FOR MSOS 4-RUN ABORTED",
  printerTrouble: "A PLIBEDIT 004 INFORM USER OF I/O TROUBLE ON LUN 61",
  writeError: (unit: string) => `D PLIBEDIT 005 IRRECOVERABLE WRITE ERROR LUN ${unit}`,
  readError: (unit: string) => `D PLIBEDIT 006 IRRECOVERABLE READ ERROR LUN ${unit}`,
  cardChecksum: (type: string, address: string) =>
    `I PLIBEDIT 007 CARD CHECKSUM ERROR W.C. = ${type}, A.F. = ${address}.`,
  deckChecksum: "I PLIBEDIT 008 CHECKSUM ERROR IN ABOVE DECK",
  yField: "D PLIBEDIT 009 Y-FIELD ERROR-RUN ABORTED",
  jobCard: "I PLIBEDIT 010 FORGOTTEN JOB CARD-IGNORED",
  blankCard: "I PLIBEDIT 011 FORGOTTEN BLANK CARD-IGNORED",
  unidentifiable: "D PLIBEDIT 012 UNIDENTIFIABLE CARD-RUN ABORTED",
  fileCard: "I PLIBEDIT 013 FORGOTTEN EOF CARD-IGNORED",
  notFound: "D PLIBEDIT 014 REQUESTED C.C/DECK NAME CANNOT BE FOUND-RUN ABORTED.",
  tableOverflow: "D PLIBEDIT 015 MCHANGE TABLE OVERFLOW-RUN ABORTED",
  unassigned: (unit: string) => `D PLIBEDIT 016 UNIDENTIFIED UNIT ${unit}`,
  blockSize: (unit: string) => `D PLIBEDIT 017 ILLEGAL BLOCK SIZE FOR UNIT ${unit}`,
  tapeFormat: (blocked: boolean) => `I PLIBEDIT 018 OUTPUT TAPE IN ${blocked ? "" : "UN"}BLOCKED FORMAT`,
  controlCard: "D PLIBEDIT 019 PLIBEDIT CONTROL CARD ERROR",
  reject: (unit: string) => `D PLIBEDIT 020 IRRECOVERABLE REJ. ON LUN ${unit}`,
  fileReject: (code: string, unit: string) => `D PLIBEDIT 021 IRRECOVERABLE MSREJ. ${code} ON FO. ${unit}`,
  recordSize: (unit: string) => `D PLIBEDIT 022 ILLEGAL RECORD SIZE ON PICK FILE ORDINAL ${unit}`,
  sequence: "I PLIBEDIT 023 CARD SEQUENCE ERROR",
  completed: "I PLIBEDIT 099 PLIBEDIT COMPLETED",
} as const;

/** Ends the run with one of the D messages. */
export class EditAborted extends Error {
  override name = "EditAborted";
}

/** Message 021 gives CIO's reject code, or this one for a file that is full. */
const FILE_FULL = 5;
const REJECT_CODES = { illegal: REJECTS.function, length: REJECTS.buffer, down: REJECTS.down, full: FILE_FULL };

export function failureMessage({ unit, fault, writing }: IoFailure, medium: UnitKind): string {
  const number = twoDigits(unit);
  if (fault === "unassigned") return MESSAGES.unassigned(number);
  if (fault === "format") return MESSAGES.recordSize(number);
  if (fault !== "error" && medium.kind === "file") return MESSAGES.fileReject(twoDigits(REJECT_CODES[fault]), number);
  if (fault === "error" || fault === "full") return (writing ? MESSAGES.writeError : MESSAGES.readError)(number);
  return MESSAGES.reject(number);
}

export function* printFatal(printer: Printer, message: string): Steps {
  const stars = "*".repeat(message.length);
  for (const line of [stars, message, stars]) yield* printer.line(line);
}
