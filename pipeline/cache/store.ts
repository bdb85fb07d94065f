/**
 * Values on disc, each in a file named for the digest of all that it was made from. An entry appears by a rename and
 * carries its own checksum, so builds need no lock, and a cache that is damaged, full or read-only only costs time.
 */
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { deserialize, serialize } from "node:v8";
import { draftIn } from "../folder/drafts.js";

const CHECKSUM_BYTES = 32;
/** Nothing else in the folder is ever removed: the user may have named one that is in use. */
const ENTRY = /^[a-z]+-[0-9a-f]{64}$/;

/** The name is part of the sum, so that one entry cannot pass for another. */
const checksum = (name: string, payload: Uint8Array): Buffer =>
  createHash("sha256").update(name).update(payload).digest();

/** Gives undefined if the work fails. */
function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

export class Store {
  constructor(
    private readonly folder: string,
    private readonly mostBytes: number,
  ) {}

  /** Undefined if the entry is missing or damaged. */
  read<T>(name: string): T | undefined {
    const path = join(this.folder, name);
    return attempt(() => {
      const bytes = readFileSync(path);
      const payload = bytes.subarray(CHECKSUM_BYTES);
      if (!checksum(name, payload).equals(bytes.subarray(0, CHECKSUM_BYTES))) return undefined;
      attempt(() => utimesSync(path, new Date(), new Date()));
      return deserialize(payload);
    });
  }

  write(name: string, value: unknown): void {
    const payload = serialize(value);
    const bytes = Buffer.concat([checksum(name, payload), payload]);
    if (bytes.length > this.mostBytes) return;
    attempt(() => {
      mkdirSync(this.folder, { recursive: true });
      this.trim(this.mostBytes - bytes.length);
      const draft = draftIn(this.folder);
      try {
        writeFileSync(draft, bytes);
        renameSync(draft, join(this.folder, name));
      } finally {
        rmSync(draft, { force: true });
      }
    });
  }

  /** Keeps the entries that were used last, as far as they fit. */
  private trim(room: number): void {
    const entries = readdirSync(this.folder).flatMap((name) => {
      const path = join(this.folder, name);
      const found = ENTRY.test(name) && statSync(path, { throwIfNoEntry: false });
      return found ? [{ path, size: found.size, used: found.mtimeMs }] : [];
    });
    let total = 0;
    for (const { path, size } of entries.sort((a, b) => b.used - a.used)) {
      total += size;
      if (total > room) rmSync(path, { force: true });
    }
  }
}
