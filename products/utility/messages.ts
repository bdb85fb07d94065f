/** The messages of the UTILITY manual, section 3.4. */
import { octal } from "../../media/words.js";
import { twoDigits } from "../io/index.js";
import type { Mode } from "../requests.js";

const MODE_NAMES = { bcd: "BCD", binary: "BIN" };

export const MESSAGES = {
  begin: "I UTIL 000 BEGIN UTILITY",
  parameter: "I UTIL 001 PARAM ERR",
  longName: "I UTIL 002 LONG NAME",
  noPeriod: "I UTIL 003 NO PERIOD",
  unknownName: "I UTIL 004 NAME MISSING",
  endOfControl: "D UTIL 005 EOF ON CTL",
  illegal: (unit: number, undefinedUnit: boolean) =>
    `I UTIL 006 ILLEGAL I/O LU ${twoDigits(unit)}${undefinedUnit ? " UD" : ""}`,
  readError: "A UTIL 007 READ ERROR",
  terminated: "I UTIL 008 TASK TERMINATED",
  repeat: "I UTIL 009 REPEAT",
  density: (name: string) => `I UTIL 010 ${name}`,
  completed: "I UTIL 011 TASK COMPLETED",
  largestRecord: (words: number) => `I UTIL 100 MAX REC SIZE ${octal(words, 5)}B`,
  tooLong: (record: number) => `I UTIL 101 RECORD ${record} TOO LONG`,
  modeError: (record: number) => `I UTIL 102 MODE ERROR RECORD ${record}`,
  contentError: (record: number, word: number) => `I UTIL 103 CONTENT ERROR RECORD ${record} WORD ${octal(word, 1)}`,
  lengthError: (record: number) => `I UTIL 104 LENGTH ERROR RECORD ${record}`,
  markAbsent: (unit: number, record: number) => `I UTIL 105 EOF ABSENT LU ${twoDigits(unit)} RECORD ${record}`,
  verified: (count: number, mode: Mode) => `I UTIL 106 ${count} ${MODE_NAMES[mode]} RECORDS VERIFIED`,
  fileMark: "I UTIL 108 EOF",
  endOfTape: (unit: number) => `I UTIL 109 EOT LU ${twoDigits(unit)}`,
  copied: (count: number, mode: Mode) => `I UTIL 110 ${count} ${MODE_NAMES[mode]} RECORDS COPIED`,
  repeatedWords: (word: number) => `I UTIL 111 THE INTERVENING CELLS CONTAIN ${octal(word)}`,
} as const;

/** Ends a task with these messages. The next statement is then read. */
export class TaskEnded extends Error {
  override name = "TaskEnded";
  readonly messages: readonly string[];

  constructor(...messages: string[]) {
    super(messages.join("\n"));
    this.messages = messages;
  }
}
