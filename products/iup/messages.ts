/** IUP's messages (handbook III-4.3). */
import { twoDigits } from "../io/transfers.js";

export const MESSAGES = {
  whichInput: "INP = LUN",
  secondChannel: "SECOND CHANNEL",
  illegalStatement: "I IUP 001 ILLEGAL CONTROL STATEMENT",
  parameter: (statement: string) => `I IUP 002 ${statement} CARD PARAMETER ERROR`,
  loaded: "I IUP 003 INSTALLATION UTILITY PROGRAM LOADED",
  sequence: "I IUP 004 CONTROL STATEMENT SEQUENCE ERROR - NO DEVICE CARDS HAVE BEEN PROCESSED",
  ready: "A IUP 006 READY FOR INPUT",
  assigned: "I IUP 007 LOGICAL UNIT ALREADY ASSIGNED",
  noSuchHardware: "I IUP 008 NO DEVICE OF THIS HARDWARE TYPE HAS BEEN EQUIPPED",
  inputTapeEnd: "A IUP 009 END-OF-TAPE ON INPUT UNIT TYPE Y IF NEW TAPE MOUNTED TYPE N FOR IUP TERMINATION",
  unassigned: "I IUP 010 LOGICAL UNIT NUMBER SPECIFIED IN CONTROL STATEMENT IS UNASSIGNED",
  storageReject: (lun: number, code: number) =>
    `D IUP 011 MSIO REJECT FO = ${twoDigits(lun)} LUN = ${twoDigits(lun)} REJECT CODE ${twoDigits(code)}`,
  notReady: (lun: number) => `A IUP 012 UNIT NOT READY FO ${twoDigits(lun)} LUN ${twoDigits(lun)}`,
  outputTapeEnd: "A IUP 013 END-OF-TAPE ON OUTPUT TAPE TYPE Y IF NEW TAPE MOUNTED TYPE N FOR IUP TERMINATION",
  deviceType: (lun: number) => `I IUP 014 ILLEGAL DEVICE TYPE LUN ${twoDigits(lun)}`,
  down: (lun: number) => `D IUP 015 LUN ${twoDigits(lun)} EQUIPMENT DOWN`,
  irrecoverable: (lun: number) => `D IUP 015 LUN ${twoDigits(lun)} IRRECOVERABLE ERROR`,
  statementRead: (card: string) => `I IUP 016 CONTROL STATEMENT READ = ${card}`,
  conflict: "I IUP 017 CONFLICTING HARDWARE TYPE AND DEVICE TYPE OR CONTROLLER DEVICE TYPE",
  duplicateCodes: (a: string, b: string) => `I IUP 019 DUPLICATE MMTC CONVERSION CODES (${a}) AND (${b})`,
  tooManyStores: "I IUP 020 ONLY 4 MASS STORAGE DEVICES CAN BE EQUIPPED",
  selectRejected: (instruction: string) => `A IUP 022 SEL REJECTED - CON ${instruction}`,
  imageRejected: "A IUP 023 IMAGE MEMORY OUTW REJECTED",
  longCode: "I IUP 027 NONSTANDARD IMAGE CODE CONTAINS TOO MANY DIGITS",
  unexpectedFileMark: (lun: number) => `D IUP 028 UNEXPECTED EOF ON LUN ${twoDigits(lun)}`,
  terminated: "I IUP 029 INSTALLATION UTILITY PROGRAM TERMINATED",
  busy: (lun: number) =>
    `A IUP 030 BUSY CHANNEL OR UNIT REJECTED I/O CALL 10000 TIMES FO ${twoDigits(lun)} LUN ${twoDigits(lun)}`,
  dumpFormat: "D IUP 031 DUMP FILE FORMAT ERROR",
  noSpace: "D IUP 032 INSUFFICIENT MASS STORAGE",
  tooManyDevices: "I IUP 033 ATTEMPT TO EQUIP MORE THAN 30 DEVICES",
  cardFormat: "D IUP 034 DATA CARD FORMAT ERROR",
  cardSequence: "D IUP 035 DATA CARD SEQUENCE ERROR",
  cardChecksum: "I IUP 036 DATA CARD CHECKSUM ERROR",
  noEdition: (edition: string, lun: number) => `D IUP 037 NO EDITION ${edition} ON LUN ${twoDigits(lun)}`,
} as const;

/** Ends a statement. Its message is typed, and the operator is asked where input is to come from. */
export class StatementFailed extends Error {
  override name = "StatementFailed";
}

/** The operator has chosen to end IUP. */
export class Terminated extends Error {
  override name = "Terminated";
}
