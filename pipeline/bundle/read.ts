/** Opens a bundle in memory. Nothing is unpacked onto the disc, and of a pack only the used tracks are kept. */
import { createHash } from "node:crypto";
import { closeSync, openSync, readSync } from "node:fs";
import { posix } from "node:path";
import type { ReadEntry } from "tar";
import type { Pack } from "../../media/pack.js";
import { type InputError, inputError } from "../../media/problems.js";
import { quoted } from "../../media/wording.js";
import { MAX_FILE_BYTES } from "../../options/reading/tree.js";
import { MANIFEST, type Manifest, parseManifest } from "../folder/manifest.js";
import { PackReceiver } from "../folder/pack-file.js";
import { SITE_FILE } from "../stages/system.js";
import { BLOCK, isGzip, loadTar, MAX_UNPACKED_BYTES } from "./format.js";

/** So many compressed bytes unpack to 4 MB at most. */
const CHUNK_BYTES = 4096;
/** The padding after an archive's end and gzip's trailer take no more chunks than this. */
const CHUNKS_AFTER_END = 2;
const MAX_ENTRIES = 10_000;

export interface BundledFile {
  readonly digest: string;
  /** Only of the manifest and the site file. */
  readonly bytes?: Uint8Array;
  readonly pack?: Pack;
}

export interface Bundle {
  readonly manifest: Manifest;
  /** By path in the build's folder. Each has the digest that the manifest gives. */
  readonly files: ReadonlyMap<string, BundledFile>;
}

const refusal = (file: string, code: string, message: string): InputError =>
  inputError(`bundle-${code}`, message, "fetch it again, or make it anew with sysgen build --bundle", { file });
const damage = (file: string, what: string): InputError => refusal(file, "damaged", `the bundle is damaged: ${what}`);

class Unpacker {
  readonly files = new Map<string, BundledFile>();
  /** The first thing that was wrong. It is not thrown through tar's streams. */
  failure?: unknown;
  private bytes = 0;
  private entries = 0;

  constructor(private readonly file: string) {}

  guarded<T>(work: (value: T) => void): (value: T) => void {
    return (value) => {
      try {
        if (!this.failure) work(value);
      } catch (error) {
        this.failure = error;
      }
    };
  }

  count(size: number): void {
    this.bytes += BLOCK + size;
    if (this.bytes > MAX_UNPACKED_BYTES) throw refusal(this.file, "size", "it unpacks past the limit of 2 GB");
    if (++this.entries > MAX_ENTRIES) throw refusal(this.file, "size", "it has more than the limit of 10,000 files");
  }

  take(entry: ReadEntry): void {
    const name = quoted(entry.path);
    this.count(entry.size);
    if (/^([/\\]|[a-z]:[/\\])/i.test(entry.path) || entry.path.split(/[/\\]/).includes("..")) {
      throw refusal(this.file, "path", `the path ${name} leads outside the bundle's folder`);
    }
    if (entry.type === "SparseFile" || entry.path.includes("GNUSparseFile.")) {
      const hint = "unpack it with tar -xzf and name the folder, or pack it without --sparse";
      throw inputError("bundle-sparse", `${name} is stored in GNU tar's sparse form`, hint, { file: this.file });
    }
    if (entry.type === "Directory") entry.resume();
    else if (entry.type === "File" || entry.type === "OldFile") this.receive(posix.normalize(entry.path), entry);
    else throw refusal(this.file, "path", `${name} is a link or a device, which may lead outside the bundle's folder`);
  }

  private receive(path: string, entry: ReadEntry): void {
    if (this.files.has(path)) throw damage(this.file, `it holds ${quoted(path)} twice`);
    const hash = createHash("sha256");
    const isKept = [MANIFEST, SITE_FILE].includes(posix.basename(path)) && entry.size <= MAX_FILE_BYTES;
    const kept: Buffer[] = [];
    const receiver = path.endsWith(".pack") ? new PackReceiver(entry.size, `${this.file}: ${quoted(path)}`) : undefined;
    entry.on("end", () => {
      const bytes = isKept ? Buffer.concat(kept) : undefined;
      this.files.set(path, { digest: hash.digest("hex"), bytes, pack: receiver?.pack });
    });
    entry.on("data", (chunk: Buffer) => {
      hash.update(chunk);
      receiver?.take(chunk);
      if (isKept) kept.push(chunk);
    });
  }
}

function* chunksOf(file: string): Generator<Buffer> {
  const descriptor = openSync(file, "r");
  try {
    for (;;) {
      const chunk = Buffer.alloc(CHUNK_BYTES);
      const length = readSync(descriptor, chunk);
      if (length === 0) return;
      yield chunk.subarray(0, length);
    }
  } finally {
    closeSync(descriptor);
  }
}

/** The archive's files by their paths in it. */
function unpack(file: string): Map<string, BundledFile> {
  const unpacker = new Unpacker(file);
  const fail = unpacker.guarded((what: string) => {
    throw damage(file, what);
  });
  const take = unpacker.guarded((entry: ReadEntry) => unpacker.take(entry));
  // An empty pack shrinks by more than the ratio that tar allows by default. The limit here is on the size.
  const parser = new (loadTar().Parser)({ strict: true, maxDecompressionRatio: Infinity, onReadEntry: take });
  let chunksLeft = Infinity;
  parser.on("ignoredEntry", take);
  parser.on(
    "meta",
    unpacker.guarded((text: string) => unpacker.count(text.length)),
  );
  parser.on("error", (error: Error) => fail(error.message.replace(/^(zlib|TAR_\w+): /, "")));
  parser.on("eof", () => {
    chunksLeft = CHUNKS_AFTER_END;
  });
  let isFirst = true;
  for (const chunk of chunksOf(file)) {
    if (isFirst && !isGzip(chunk)) break;
    isFirst = false;
    if (chunksLeft-- === 0) fail("there is more after its end");
    else parser.write(chunk);
    if (unpacker.failure) throw unpacker.failure;
  }
  if (isFirst) throw refusal(file, "kind", "it is neither a build's folder nor a bundle");
  parser.end();
  if (chunksLeft === Infinity) fail("it is cut short");
  if (unpacker.failure) throw unpacker.failure;
  return unpacker.files;
}

/** The build may be at the top of the archive, or in one folder. */
export function readBundle(file: string): Bundle {
  const archive = unpack(file);
  const manifestPath = [...archive.keys()].find((path) => path.replace(/^[^/]*\//, "") === MANIFEST);
  const manifest = parseManifest(new TextDecoder().decode(archive.get(manifestPath ?? "")?.bytes));
  if (!manifestPath || !manifest) throw refusal(file, "kind", `it is not a bundle: it has no ${MANIFEST} of sysgen's`);
  archive.delete(manifestPath);
  const top = manifestPath.slice(0, -MANIFEST.length);
  const files = new Map<string, BundledFile>();
  for (const [path, found] of archive) {
    if (!path.startsWith(top)) throw refusal(file, "path", `${quoted(path)} is outside the bundle's folder`);
    const name = path.slice(top.length);
    if (!Object.hasOwn(manifest.files, name)) throw damage(file, `${quoted(name)} is not in its manifest`);
    if (manifest.files[name] !== found.digest) throw damage(file, `${name} does not have the checksum in its manifest`);
    files.set(name, found);
  }
  const missing = Object.keys(manifest.files).find((name) => !files.has(name));
  if (missing) throw damage(file, `it lacks ${missing}`);
  return { manifest, files };
}
