/** Packs as sparse files. */
import { closeSync, fstatSync, ftruncateSync, openSync, readSync, writeSync } from "node:fs";
import { deviceOfPackSize, Pack } from "../../media/pack.js";

const BYTES_PER_WORD = 3;
const TRACKS_A_READ = 256;

/** Reads piece by piece, so that an 813 never is in memory whole. `name` is the file in errors. */
export function readPackFile(path: string, name = path): Pack {
  const file = openSync(path, "r");
  try {
    const pack = new Pack(deviceOfPackSize(fstatSync(file).size, name));
    const buffer = new Uint8Array(TRACKS_A_READ * pack.wordsPerTrack * BYTES_PER_WORD);
    for (let offset = 0; offset < pack.byteLength; offset += buffer.length) {
      pack.load({ offset, bytes: buffer.subarray(0, readSync(file, buffer, 0, buffer.length, offset)) });
    }
    return pack;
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
