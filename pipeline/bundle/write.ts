/** A build as a `.tgz`. Its bytes depend only on the files: no time, owner or host is recorded. */
import { createWriteStream, mkdirSync, renameSync, rmSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { Pack } from "../../media/pack.js";
import { inputError } from "../../media/problems.js";
import { draftIn } from "../folder/drafts.js";
import { type Files, MANIFEST, type Manifest, manifestText, piecesOf } from "../folder/manifest.js";
import { folderFailure } from "../folder/write.js";
import { BLOCK, loadTar, MAX_UNPACKED_BYTES } from "./format.js";

const GZIP_SYSTEM = { at: 9, unknown: 0xff };

const sizeOf = (contents: string | Uint8Array | Pack): number =>
  contents instanceof Pack ? contents.byteLength : Buffer.byteLength(contents);

function* tarBlocks(top: string, files: Files): Generator<Uint8Array> {
  const { Header, Pax } = loadTar();
  for (const [file, contents] of files) {
    const [path, size] = [`${top}/${file}`, sizeOf(contents)];
    const header = new Header({ path, size, type: "File", mode: 0o644, uid: 0, gid: 0, mtime: new Date(0) });
    const block = Buffer.alloc(BLOCK);
    const needsLongName = header.encode(block);
    if (needsLongName) yield new Pax({ path }).encode();
    yield block;
    yield* piecesOf(contents);
    yield new Uint8Array(-size & (BLOCK - 1));
  }
  yield new Uint8Array(2 * BLOCK);
}

/** Blanks the byte in which zlib names the operating system. */
async function* ofNoSystem(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let isFirst = true;
  for await (const chunk of chunks) {
    if (isFirst) chunk[GZIP_SYSTEM.at] = GZIP_SYSTEM.unknown;
    isFirst = false;
    yield chunk;
  }
}

/** The files go in the folder `top`, the manifest first. The bundle appears whole or not at all. */
export async function writeBundle(file: string, top: string, files: Files, manifest: Manifest): Promise<void> {
  const sorted: Files = new Map([
    [MANIFEST, manifestText(manifest)],
    ...[...files].sort(([a], [b]) => (a < b ? -1 : 1)),
  ]);
  if ([...sorted.values()].reduce((sum, each) => sum + sizeOf(each) + BLOCK, 0) > MAX_UNPACKED_BYTES) {
    throw inputError("bundle-size", "the bundle would unpack past the limit of 2 GB", "use the folder", { file });
  }
  const writeTo = (path: string) => pipeline(tarBlocks(top, sorted), createGzip(), ofNoSystem, createWriteStream(path));
  let draft: string | undefined;
  try {
    // A device or a pipe is written to, never replaced.
    if (statSync(file, { throwIfNoEntry: false })?.isFile() === false) return await writeTo(file);
    mkdirSync(dirname(file), { recursive: true });
    draft = draftIn(dirname(file));
    await writeTo(draft);
    renameSync(draft, file);
  } catch (error) {
    if (draft) rmSync(draft, { force: true });
    throw folderFailure(file, error);
  }
}
