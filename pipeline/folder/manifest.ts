/** A build's `manifest.json`: what made the folder, and the SHA-256 of each file in it. */

import { createHash } from "node:crypto";
import { Pack } from "../../media/pack.js";
import { VERSION } from "../installation.js";
import { jsonText } from "../json.js";

export const MANIFEST = "manifest.json";
export const FORMAT_VERSION = 1;
const TOOL = "msos-sysgen";

export interface Manifest {
  readonly format: number;
  readonly tool: string;
  readonly version: string;
  /** By path in the folder, with `/` between its parts. */
  readonly files: Readonly<Record<string, string>>;
}

export type Contents = string | Uint8Array | Pack;
/** A folder's files by path. */
export type Files = ReadonlyMap<string, Contents>;

const ZEROS = new Uint8Array(1 << 16);

/** A file's bytes in order, with a pack's holes filled in. */
export function* piecesOf(contents: Contents): Generator<Uint8Array> {
  if (!(contents instanceof Pack)) return yield typeof contents === "string" ? Buffer.from(contents) : contents;
  let at = 0;
  for (const { offset, bytes } of [...contents.extents(), { offset: contents.byteLength, bytes: new Uint8Array(0) }]) {
    for (; at < offset; at += ZEROS.length) yield ZEROS.subarray(0, offset - at);
    yield bytes;
    at = offset + bytes.length;
  }
}

export function digest(contents: Contents): string {
  const hash = createHash("sha256");
  for (const piece of piecesOf(contents)) hash.update(piece);
  return hash.digest("hex");
}

/** The manifest of these files, and of those of `earlier` that they do not replace. */
export function manifestOf(files: Files, earlier?: Manifest): Manifest {
  const digests = { ...earlier?.files, ...Object.fromEntries([...files].map(([path, each]) => [path, digest(each)])) };
  const sorted = Object.entries(digests).sort(([a], [b]) => (a < b ? -1 : 1));
  return {
    format: FORMAT_VERSION,
    tool: TOOL,
    version: earlier?.version ?? VERSION,
    files: Object.fromEntries(sorted),
  };
}

export const manifestText = (manifest: Manifest): string => jsonText(manifest);

/** Whether a path from a manifest stays inside its folder. */
const isPlainPath = (path: string): boolean => /^\w[\w.-]*(\/\w[\w.-]*)*$/.test(path);

/** Undefined if the text is not one of our manifests. */
export function parseManifest(text: string): Manifest | undefined {
  try {
    const manifest = JSON.parse(text);
    const isOurs = manifest.tool === TOOL && Number.isInteger(manifest.format);
    return isOurs && Object.keys(manifest.files).every(isPlainPath) ? manifest : undefined;
  } catch {
    return undefined;
  }
}
