/** OCAREM's request block and error codes, as COMAC defines them. */
import { fromSigned, type Words } from "../words.js";
import { storeOf } from "./device-label.js";
import { encodeFileId, encodeIdentifier, type FileId, type Privacy } from "./file-label.js";

export const FILE_FUNCTIONS = {
  allocate: 1,
  open: 2,
  close: 3,
  release: 4,
  expand: 5,
  modify: 6,
  scan: 7,
  endOfJob: 8,
  online: 9,
} as const;

/** Offsets in the block. */
export const REQUEST = {
  function: 0,
  unit: 1,
  id: 2,
  privacy: 12,
  blockCharacters: 14,
  tracks: 15,
  expires: 16,
  flags: 17,
  deviceType: 18,
  deviceNumber: 19,
  protection: 20,
  newId: 21,
  length: 36,
} as const;

export interface FileRequest {
  readonly function: keyof typeof FILE_FUNCTIONS;
  readonly unit?: number;
  readonly file?: FileId;
  readonly privacy?: Privacy;
  readonly blockCharacters?: number;
  /** A release without it is of the whole file; a negative one keeps what has been written. */
  readonly tracks?: number;
  readonly expires?: number;
  readonly contiguous?: boolean;
  readonly inputOnly?: boolean;
  readonly onSystemDevice?: boolean;
  /** A model, such as 854. */
  readonly device?: number;
  readonly deviceNumber?: number;
  readonly protection?: number;
  readonly renamed?: FileId & { readonly privacy: Privacy };
}

export function encodeFileRequest(request: FileRequest): Words {
  const block = new Int32Array(REQUEST.length);
  block[REQUEST.function] = FILE_FUNCTIONS[request.function];
  block[REQUEST.unit] = request.unit ?? 0;
  if (request.file) block.set(encodeFileId(request.file), REQUEST.id);
  block.set(request.privacy ?? [], REQUEST.privacy);
  block[REQUEST.blockCharacters] = request.blockCharacters ?? 0;
  block[REQUEST.tracks] = fromSigned(request.tracks ?? 0);
  block[REQUEST.expires] = request.expires ?? 0;
  block[REQUEST.flags] = (request.contiguous ? 1 : 0) | (request.inputOnly ? 2 : 0) | (request.onSystemDevice ? 4 : 0);
  block[REQUEST.deviceType] = request.device ? storeOf(request.device).code : 0;
  block[REQUEST.deviceNumber] = request.deviceNumber ?? 0;
  block[REQUEST.protection] = fromSigned(request.protection ?? -1);
  if (request.renamed) block.set(encodeIdentifier(request.renamed), REQUEST.newId);
  return block;
}

/** Each of OCAREM's refusals, with its code and the system's words for it. */
export const FILE_ERRORS = {
  noRoom: { code: 1, text: "NO ROOM FOR OCAREM" },
  illegal: { code: 2, text: "ILLEGAL FILE REQUEST" },
  noFile: { code: 3, text: "FILE NOT FOUND" },
  duplicate: { code: 4, text: "FILE ALREADY EXISTS" },
  access: { code: 5, text: "WRONG ACCESS CODE" },
  modification: { code: 6, text: "WRONG MODIFICATION CODE" },
  open: { code: 7, text: "FILE IS OPEN" },
  unitInUse: { code: 8, text: "UNIT ALREADY ASSIGNED" },
  notOpen: { code: 9, text: "UNIT IS NOT AN OPEN FILE" },
  tableFull: { code: 10, text: "FILE TABLE FULL" },
  directoryFull: { code: 11, text: "LABEL DIRECTORY FULL" },
  noSpace: { code: 12, text: "NOT ENOUGH FREE TRACKS" },
  segments: { code: 13, text: "TOO MANY SEGMENTS" },
  tooLarge: { code: 14, text: "MAXIMUM FILE SIZE EXCEEDED" },
  size: { code: 15, text: "ILLEGAL BLOCK SIZE OR TRACK COUNT" },
  offLine: { code: 16, text: "DEVICE NOT ON LINE" },
  notEntered: { code: 17, text: "DEVICE NOT ENTERED" },
  deviceType: { code: 18, text: "DEVICE TYPE NOT IN SYSTEM" },
  systemFile: { code: 19, text: "RESERVED FOR THE SYSTEM" },
  checksum: { code: 20, text: "LABEL DAMAGED" },
  transfer: { code: 21, text: "DIRECTORY I/O ERROR" },
  interrupted: { code: 22, text: "DIRECTORY NEEDS VFLD" },
  notClassR: { code: 23, text: "NOT A CLASS-R PACK" },
  storageFull: { code: 24, text: "MSDFILE FULL" },
} as const;

export const fileErrorText = (code: number): string =>
  Object.values(FILE_ERRORS).find((error) => error.code === code)?.text ?? `OCAREM ERROR ${code}`;
