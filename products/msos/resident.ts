/** The resident's numbers that the host needs. COMAC defines them, and a test holds these to it. */
import { deviceOfCode } from "../../media/hardware.js";
import { ADDRESS_MASK, type Words } from "../../media/words.js";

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

export const AUT_ENTRY_WORDS = 4;
export const MST_ENTRY_WORDS = 2;

/** The model whose device type code is at the left of an AUT or MST word; 0 if there is none. */
export const deviceIn = (word: number): number => deviceOfCode(word >> 18)?.device ?? 0;

/** The fields of an MST entry. `aut` is the drive's AUT ordinal. */
export const mstFields = ([unit, pack]: Words) => ({
  aut: unit >> 18,
  device: deviceIn(pack),
  deviceNumber: pack & 0o777777,
  down: (unit & (1 << 17)) !== 0,
  classR: (unit & (1 << 16)) !== 0,
  openSegments: unit & ADDRESS_MASK,
});
