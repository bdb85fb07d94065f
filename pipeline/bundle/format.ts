/** What the writer and the reader of bundles share. */
import { createRequire } from "node:module";

export const BLOCK = 512;
export const MAX_UNPACKED_BYTES = 2 * 2 ** 30;

export const isGzip = (start: Uint8Array): boolean => start[0] === 0x1f && start[1] === 0x8b;

/** Loaded on demand, yet at once, so that opening a system need not be asynchronous. */
export const loadTar = (): typeof import("tar") => createRequire(import.meta.url)("tar");
