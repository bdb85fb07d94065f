/**
 * The protocol of the hosted products. A product is a generator that yields requests and is resumed with the replies.
 * Requests map one to one onto the system's calls (docs/system.md), so the same product runs on the host and under MSOS.
 */
import type { HardwareType } from "../media/hardware.js";
import type { Words } from "../media/words.js";

/** The system's logical units. */
export const UNITS = {
  scratch54: 54,
  scratch55: 55,
  loadAndGo: 56,
  fromOperator: 58,
  toOperator: 59,
  input: 60,
  output: 61,
  punch: 62,
  library: 63,
  storageDirectory: 64,
  identifiers: 65,
  labels: 66,
  absolute: 67,
  libraryDirectory: 68,
} as const;

/** Units 1 to this one are the job's own. */
export const LAST_JOB_UNIT = 53;

/** The unit that is the whole drive of an MST entry (counted from 1), one sector a block. */
export const driveUnit = (mstOrdinal: number): number => 100 + mstOrdinal;

/** The longest record that one request moves. */
export const MAX_RECORD_WORDS = 2560;

export type Mode = "bcd" | "binary";
export type Motion = "rewind" | "unload" | "backspace" | "skipFile" | "skipFileBack" | "writeFileMark" | "erase";

export type TransferRequest =
  /** On INP a control card reads as a file mark and stays unread, unless `controlCards` is set. */
  | {
      readonly op: "read";
      readonly unit: number;
      readonly mode: Mode;
      readonly length: number;
      readonly controlCards?: boolean;
    }
  | { readonly op: "write"; readonly unit: number; readonly mode: Mode; readonly words: Words }
  | { readonly op: "move"; readonly unit: number; readonly motion: Motion }
  /** Blocks count from 1. */
  | { readonly op: "locate"; readonly unit: number; readonly block: number }
  | { readonly op: "format"; readonly unit: number; readonly code: number };

export interface Transfer {
  /** CIO's reject code; 0 if it took the request. */
  readonly rejected: number;
  readonly fileMark: boolean;
  readonly error: boolean;
  /** The record that was read is binary, whatever mode was asked for. */
  readonly binary: boolean;
  /** End of tape, or a block beyond the file's space. */
  readonly end: boolean;
  readonly loadPoint: boolean;
  /** The operator pressed REPEAT, not FINISH. */
  readonly repeat: boolean;
  /** The equipment's own 12 status bits; after typing, the number of characters. */
  readonly equipment: number;
  /** What was read: the product's to keep. */
  readonly words: Words;
}

export type UnitKind =
  | { readonly kind: "unassigned" }
  | { readonly kind: "device"; readonly type: HardwareType; readonly device: number }
  | {
      readonly kind: "file";
      readonly blockCharacters: number;
      /** The next block to be read or written, and the highest written. */
      readonly block: number;
      readonly lastBlock: number;
    };

/** One MST entry. */
export interface Drive {
  readonly device: number;
  /** The number of the pack on it; 0 if it has no label. */
  readonly deviceNumber: number;
  readonly channel: number;
  readonly connectCode: number;
  readonly down: boolean;
  readonly classR: boolean;
  /** The library is on it. */
  readonly system: boolean;
  /** How many segments of open files are on it. */
  readonly openSegments: number;
}

export interface Environment {
  /** The statement that called the product, without column 1 and without trailing blanks. */
  readonly statement: string;
  /** The operator typed the statement. */
  readonly typed: boolean;
  /** `mm/dd/yy` and `hh/mm/ss`. */
  readonly date: string;
  readonly time: string;
  readonly edition: string;
  readonly linesPerPage: number;
  /** The system's access and modification privacy codes (MSEC), a word each. */
  readonly privacy: readonly [number, number];
  readonly drives: readonly Drive[];
  /** SELECT JUMP keys; key n is bit n - 1. */
  readonly jumpKeys: number;
  /** The assembly options of the product's own deck, in the order in which the deck lists them. */
  readonly options: Words;
}

/** OCAREM's answer: its error code, 0 for none, and the request block as it left it. */
export interface FileReply {
  readonly code: number;
  readonly block: Words;
}

export type Request =
  | TransferRequest
  | { readonly op: "describe"; readonly unit: number }
  | { readonly op: "environment" }
  | { readonly op: "ocarem"; readonly block: Words };

export type Reply = Transfer | UnitKind | Environment | FileReply;

/** Steps of a product that end with a `T`. Use them with `yield*`. */
export type Steps<T = void> = Generator<Request, T, Reply>;

/** A product's run; "aborted" ends the job. */
export type Product = () => Steps<"done" | "aborted">;

export function* transfer(request: TransferRequest): Steps<Transfer> {
  return (yield request) as Transfer;
}

export function* describe(unit: number): Steps<UnitKind> {
  return (yield { op: "describe", unit }) as UnitKind;
}

export function* environment(): Steps<Environment> {
  return (yield { op: "environment" }) as Environment;
}

export function* ocarem(block: Words): Steps<FileReply> {
  return (yield { op: "ocarem", block }) as FileReply;
}
