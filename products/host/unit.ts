import { REJECTS } from "../io/transfers.js";
import type { Transfer, TransferRequest, UnitKind } from "../requests.js";

/** A logical unit in the host's memory. It behaves as CIO makes the real one behave (docs/system.md). */
export interface HostUnit {
  describe(): UnitKind;
  transfer(request: TransferRequest): Transfer;
}

export const DONE: Transfer = {
  rejected: 0,
  fileMark: false,
  error: false,
  binary: false,
  end: false,
  loadPoint: false,
  repeat: false,
  equipment: 0,
  words: new Int32Array(0),
};
export const AT_FILE_MARK: Transfer = { ...DONE, fileMark: true };
export const AT_LOAD_POINT: Transfer = { ...DONE, loadPoint: true };
export const PAST_END: Transfer = { ...DONE, end: true, error: true };
export const NOT_ALLOWED: Transfer = { ...DONE, rejected: REJECTS.function };
