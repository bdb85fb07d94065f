/** The host's tapes and files. */
import type { Words } from "../../media/words.js";
import type { Mode, Motion, Transfer, TransferRequest, UnitKind } from "../requests.js";
import { AT_FILE_MARK, AT_LOAD_POINT, DONE, type HostUnit, NOT_ALLOWED, PAST_END } from "./unit.js";

export type HostRecord = { readonly mode: Mode; readonly words: Words } | "fileMark";

/** A tape unit. Reading past the last record is an error with the end status. */
export class HostTape implements HostUnit {
  /** The index of the next record. */
  position = 0;
  readonly records: HostRecord[];

  constructor(records: readonly HostRecord[] = []) {
    this.records = [...records];
  }

  describe(): UnitKind {
    return { kind: "device", type: "MT", device: 604 };
  }

  transfer(request: TransferRequest): Transfer {
    switch (request.op) {
      case "read":
        return this.read(request.length);
      case "write":
        return this.write({ mode: request.mode, words: request.words.slice() });
      case "move":
        return this.move(request.motion);
      default:
        return request.op === "format" ? DONE : NOT_ALLOWED;
    }
  }

  private read(length: number): Transfer {
    const record = this.records[this.position];
    if (record === undefined) return PAST_END;
    this.position++;
    if (record === "fileMark") return AT_FILE_MARK;
    return { ...DONE, binary: record.mode === "binary", words: record.words.slice(0, length) };
  }

  private write(record: HostRecord): Transfer {
    this.records.length = this.position++;
    this.records.push(record);
    return DONE;
  }

  private move(motion: Motion): Transfer {
    switch (motion) {
      case "writeFileMark":
        return this.write("fileMark");
      case "erase":
        return DONE;
      case "backspace":
        if (this.position === 0) return AT_LOAD_POINT;
        if (this.records[--this.position] === "fileMark") return AT_FILE_MARK;
        return this.position === 0 ? AT_LOAD_POINT : DONE;
      case "skipFile":
        while (this.position < this.records.length)
          if (this.records[this.position++] === "fileMark") return AT_FILE_MARK;
        return PAST_END;
      case "skipFileBack":
        while (this.position > 0) if (this.records[--this.position] === "fileMark") return AT_FILE_MARK;
        return AT_LOAD_POINT;
      default:
        this.position = 0;
        return AT_LOAD_POINT;
    }
  }
}

/** An open mass storage file. */
export class HostFile implements HostUnit {
  /** Block n is element n - 1; one never written is missing and reads as zeros. */
  readonly blocks: Words[];
  /** The next block, from 1. */
  private block = 1;
  private readonly blockWords: number;

  constructor(
    readonly blockCharacters: number,
    blocks: readonly Words[] = [],
    private readonly capacity = Number.POSITIVE_INFINITY,
  ) {
    this.blocks = [...blocks];
    this.blockWords = Math.ceil(blockCharacters / 4);
  }

  describe(): UnitKind {
    return { kind: "file", blockCharacters: this.blockCharacters, block: this.block, lastBlock: this.blocks.length };
  }

  transfer(request: TransferRequest): Transfer {
    switch (request.op) {
      case "read":
        return this.read(request.length, request.mode);
      case "write":
        return this.write(request.words);
      case "move":
        return this.move(request.motion);
      case "locate":
        if (request.block < 1) return NOT_ALLOWED;
        this.block = request.block;
        return DONE;
      default:
        return DONE;
    }
  }

  /** How many of `length` words one request moves: it runs on only if a block is whole sectors. */
  private span(length: number): number {
    return this.blockWords % 64 === 0 ? length : Math.min(length, this.blockWords);
  }

  private read(length: number, mode: Mode): Transfer {
    if (this.block > this.blocks.length) return AT_FILE_MARK;
    const words = new Int32Array(this.span(length));
    for (let at = 0; at < words.length; at += this.blockWords) {
      words.set(this.blocks[this.block++ - 1]?.subarray(0, words.length - at) ?? [], at);
    }
    return { ...DONE, binary: mode === "binary", words };
  }

  private write(words: Words): Transfer {
    for (let at = 0; at < this.span(words.length); at += this.blockWords) {
      if (this.block > this.capacity) return PAST_END;
      const block = new Int32Array(this.blockWords);
      block.set(words.subarray(at, at + this.blockWords));
      this.blocks[this.block++ - 1] = block;
    }
    return DONE;
  }

  private move(motion: Motion): Transfer {
    if (motion === "writeFileMark") this.blocks.length = this.block - 1;
    else if (motion === "skipFile") this.block = this.blocks.length + 1;
    else if (motion === "backspace") this.block = Math.max(1, this.block - 1);
    else if (motion !== "erase") this.block = 1;
    return this.block === 1 ? AT_LOAD_POINT : DONE;
  }
}
