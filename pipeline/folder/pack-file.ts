/** Packs as sparse files. */
import { closeSync, fstatSync, ftruncateSync, openSync, readSync, writeSync } from "node:fs";
import { BYTES_PER_WORD, deviceOfPackSize, Pack } from "../../media/pack.js";

const READ_BYTES = 1 << 20;

/** Makes a pack of its file's bytes as they come, so that an 813 never is in memory whole. */
export class PackReceiver {
  readonly pack: Pack;
  private readonly track: Buffer;
  private readonly emptyTrack: Buffer;
  private received = 0;

  /** `name` is the file in errors. */
  constructor(size: number, name: string) {
    this.pack = new Pack(deviceOfPackSize(size, name));
    this.track = Buffer.alloc(this.pack.wordsPerTrack * BYTES_PER_WORD);
    this.emptyTrack = Buffer.alloc(this.track.length);
  }

  take(bytes: Buffer): void {
    const { track } = this;
    for (let at = 0; at < bytes.length; ) {
      const count = bytes.copy(track, this.received % track.length, at);
      at += count;
      this.received += count;
      if (this.received % track.length > 0 || track.equals(this.emptyTrack)) continue;
      this.pack.load({ offset: this.received - track.length, bytes: track });
    }
  }
}

export function readPackFile(path: string, name = path): Pack {
  const file = openSync(path, "r");
  try {
    const receiver = new PackReceiver(fstatSync(file).size, name);
    const buffer = Buffer.allocUnsafe(READ_BYTES);
    for (let count = readSync(file, buffer); count > 0; count = readSync(file, buffer)) {
      receiver.take(buffer.subarray(0, count));
    }
    return receiver.pack;
  } finally {
    closeSync(file);
  }
}

export function writePackFile(path: string, pack: Pack): void {
  const file = openSync(path, "w");
  try {
    ftruncateSync(file, pack.byteLength);
    for (const { offset, bytes } of pack.extents()) {
      for (let done = 0; done < bytes.length; )
        done += writeSync(file, bytes, done, bytes.length - done, offset + done);
    }
  } finally {
    closeSync(file);
  }
}
