/** The resident's numbers that the host needs. COMAC defines them, and a test holds these to it. */

/** Addresses in the resident parameter table. */
export const RPT = {
  aut: 0o100,
  mst: 0o102,
  mstEntries: 0o103,
  systemDevice: 0o105,
  residentEnd: 0o107,
  edition: 0o111,
  date: 0o112,
  accessCode: 0o116,
  modificationCode: 0o117,
  linesPerPage: 0o120,
  userStart: 0o125,
  userEnd: 0o126,
  typed: 0o156,
} as const;
/** The statement follows `RPT.typed`. */
export const STATEMENT_WORDS = 20;

/** The left shift that brings each bit of CIO's status into the sign. */
export const STATUS_SHIFTS = { fileMark: 1, error: 2, binary: 3, end: 4, loadPoint: 5, repeat: 6 } as const;

/** What WHATKIND gives for a file, in place of a hardware type. */
export const FILE_KIND = 0o77;
