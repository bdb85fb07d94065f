/** Transfers that either succeed or throw an `IoFailure`. */
import type { Words } from "../../media/words.js";
import { decimal } from "../../media/words.js";
import {
  MAX_RECORD_WORDS,
  type Mode,
  type Motion,
  type Steps,
  type Transfer,
  type TransferRequest,
  transfer,
} from "../requests.js";

/** CIO's reject codes. */
export const REJECTS = { unit: 1, function: 2, buffer: 3, down: 4 } as const;

const FAULTS = {
  unassigned: "IS NOT ASSIGNED",
  illegal: "DOES NOT ALLOW THE OPERATION",
  length: "CANNOT TAKE A RECORD OF THAT LENGTH",
  down: "IS DOWN",
  full: "IS FULL",
  error: "HAS AN IRRECOVERABLE ERROR",
  format: "DOES NOT HOLD CARD IMAGES",
} as const;
export type IoFault = keyof typeof FAULTS;

const FAULT_OF_REJECT: Readonly<Record<number, IoFault>> = {
  [REJECTS.unit]: "unassigned",
  [REJECTS.buffer]: "length",
  [REJECTS.down]: "down",
};

/** A unit's number as messages give it. */
export const twoDigits = (unit: number): string => decimal(unit, 2);

/** I/O that was rejected or failed. A product catches it and reports it; the message is fit to print. */
export class IoFailure extends Error {
  override name = "IoFailure";

  constructor(
    readonly unit: number,
    readonly fault: IoFault,
    readonly writing = false,
  ) {
    super(`UNIT ${twoDigits(unit)} ${FAULTS[fault]}`);
  }
}

export function* checked(request: TransferRequest): Steps<Transfer> {
  const result = yield* transfer(request);
  if (!result.rejected && !result.error) return result;
  const writing = request.op === "write" || (request.op === "move" && request.motion === "writeFileMark");
  const fault = result.rejected ? (FAULT_OF_REJECT[result.rejected] ?? "illegal") : "error";
  throw new IoFailure(request.unit, fault === "error" && result.end && writing ? "full" : fault, writing);
}

export const readRecord = (unit: number, mode: Mode, length = MAX_RECORD_WORDS): Steps<Transfer> =>
  checked({ op: "read", unit, mode, length });

export const writeRecord = (unit: number, mode: Mode, words: Words): Steps<Transfer> =>
  checked({ op: "write", unit, mode, words });

export const move = (unit: number, motion: Motion): Steps<Transfer> => checked({ op: "move", unit, motion });

export const locate = (unit: number, block: number): Steps<Transfer> => checked({ op: "locate", unit, block });
