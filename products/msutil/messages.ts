/** The messages of MSUTIL. The numbers 850, 870, 871, 876 and 880 are the handbook's (II-3.1); only 850's text is. */
import { fileErrorText } from "../../media/ocarem/request.js";
import { twoDigits } from "../io/index.js";

export const MESSAGES = {
  loaded: "I SYS 850 MSUTIL LOADED",
  ready: "A SYS 851 READY",
  entered: (pack: string) => `I SYS 852 ${pack} ENTERED`,
  removed: (pack: string) => `I SYS 853 ${pack} REMOVED`,
  purged: (file: string) => `I SYS 854 ${file} PURGED`,
  dumped: (file: string, blocks: number) => `I SYS 855 ${file} DUMPED, ${blocks} BLOCKS`,
  restored: (file: string, blocks: number) => `I SYS 856 ${file} LOADED, ${blocks} BLOCKS`,
  skipped: (file: string, reason: string) => `I SYS 857 ${file} SKIPPED - ${reason}`,
  nothingToPurge: "I SYS 858 NOTHING TO PURGE",
  discrepancy: (text: string) => `I SYS 860 ${text}`,
  corrected: (what: string) => `I SYS 861 ${what} CORRECTED`,
  verified: (errors: number) => `I SYS 862 VFLD FOUND ${errors} ERRORS`,
  flagCleared: "I SYS 863 BUSY FLAG CLEARED",
  verifyDrive: (pack: string, drive: string) => `A SYS 870 ENTER ${pack} ON ${drive} - Y OR N`,
  knownPack: (pack: string) => `A SYS 871 IT IS ${pack}. DESTROY ITS FILES - Y OR N`,
  emptyPack: (pack: string) => `A SYS 871 IT IS ${pack}, WITH NO FILES. RELABEL IT - Y OR N`,
  foreignPack: (pack: string) => `A SYS 876 IT HAS THE UNKNOWN LABEL ${pack}. DESTROY IT - Y OR N`,
  noDrive: (pack: string) => `A SYS 880 NO DRIVE IS FREE FOR ${pack}`,
  unknown: (name: string) => `D SYS 881 UNKNOWN STATEMENT ${name}`,
  parameter: (position: number, wanted: string) => `D SYS 882 PARAMETER ${position} MUST BE ${wanted}`,
  security: "D SYS 883 WRONG SYSTEM SECURITY CODES",
  alreadyEntered: (pack: string) => `D SYS 884 ${pack} IS ALREADY ENTERED`,
  notEntered: (pack: string) => `D SYS 885 ${pack} IS NOT ENTERED`,
  hasFiles: (pack: string, file: string) => `D SYS 886 ${pack} HOLDS ${file}`,
  inUse: (pack: string) => `D SYS 887 ${pack} IS IN USE`,
  noClassR: "D SYS 888 THIS SYSTEM HAS NO CLASS-R OPTION",
  running: (edition: string) => `D SYS 889 EDITION ${edition} IS RUNNING`,
  noFiles: "D SYS 890 NO SUCH FILE",
  refused: (subject: string, code: number) => `D SYS 891 ${subject} - ${fileErrorText(code)}`,
  transfer: (text: string) => `D SYS 892 ${text}`,
  notDump: (unit: number) => `D SYS 893 UNIT ${twoDigits(unit)} DOES NOT HOLD A WHOLE DUMP`,
  notTape: (unit: number) => `D SYS 894 UNIT ${twoDigits(unit)} IS NOT A TAPE`,
  notBadTracks: (unit: number) => `D SYS 895 UNIT ${twoDigits(unit)} IS NOT A BAD TRACK FILE`,
  longBlocks: (file: string) => `D SYS 896 THE BLOCKS OF ${file} ARE TOO LONG`,
} as const;

/** Ends a statement with this message. */
export class StatementFailed extends Error {
  override name = "StatementFailed";
}
