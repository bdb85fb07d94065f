/**
 * Writing a build's folder whole or not at all. A new folder is drafted beside its place and renamed. In one that
 * exists, the files are drafted in a subfolder; renaming that commits them, and they are then moved into place. Readers
 * look among committed files first, and the next writer completes the move, so a kill at any moment leaves the old
 * system or the new.
 */
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { Pack } from "../../media/pack.js";
import { inputError, WorkFailed } from "../../media/problems.js";
import { draftIn } from "./drafts.js";
import { WORK_PREFIX, whileLocked } from "./lock.js";
import { type Files, MANIFEST, type Manifest, manifestOf, manifestText, parseManifest } from "./manifest.js";
import { writePackFile } from "./pack-file.js";

const COMMITTED = `${WORK_PREFIX}committed`;

/** Where a file of the folder is at present. */
export function currentPath(folder: string, file: string): string {
  const committed = join(folder, COMMITTED, file);
  return existsSync(committed) ? committed : join(folder, file);
}

function manifestAt(path: string): Manifest | undefined {
  return statSync(path, { throwIfNoEntry: false })?.isFile() ? parseManifest(readFileSync(path, "utf8")) : undefined;
}

export const readManifest = (folder: string): Manifest | undefined => manifestAt(currentPath(folder, MANIFEST));

/** Writes the files into a folder, with no regard for what is there. */
export function writeFiles(folder: string, files: Files): void {
  for (const [file, contents] of files) {
    const path = join(folder, file);
    mkdirSync(dirname(path), { recursive: true });
    if (contents instanceof Pack) writePackFile(path, contents);
    else writeFileSync(path, contents);
  }
}

/** Drafts the files and their manifest in `parent`, and renames the draft to `target`. */
function draftAs(target: string, parent: string, files: Files, manifest: Manifest): void {
  const draft = draftIn(parent);
  try {
    writeFiles(draft, new Map([...files, [MANIFEST, manifestText(manifest)]]));
    renameSync(draft, target);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}

/** Moves committed files into place, the manifest last, and removes those that only the old manifest has. */
function completeCommit(folder: string): void {
  const committed = join(folder, COMMITTED);
  const files = manifestAt(join(committed, MANIFEST))?.files;
  if (files) {
    const oldFiles = Object.keys(manifestAt(join(folder, MANIFEST))?.files ?? {});
    for (const file of oldFiles) if (!Object.hasOwn(files, file)) rmSync(join(folder, file), { force: true });
    for (const file of [...Object.keys(files), MANIFEST]) {
      if (!existsSync(join(committed, file))) continue;
      mkdirSync(dirname(join(folder, file)), { recursive: true });
      renameSync(join(committed, file), join(folder, file));
    }
  }
  rmSync(committed, { recursive: true, force: true });
}

/** Replaces files of a folder that the caller has locked. */
export function commitFiles(folder: string, files: Files, manifest: Manifest): void {
  completeCommit(folder);
  draftAs(join(folder, COMMITTED), folder, files, manifest);
  completeCommit(folder);
}

/** Turns the system's complaint about a folder into ours. A full disc is a failure, all else bad usage. */
export function folderFailure(folder: string, error: unknown): unknown {
  const { code, syscall } = error as NodeJS.ErrnoException;
  if (!syscall) return error;
  if (code === "ENOSPC" || code === "EDQUOT" || code === "EFBIG") {
    return new WorkFailed(`${folder}: error: there is no room to write it; what was there is unchanged`);
  }
  return inputError("folder", `cannot write there (${code})`, "check the path and its permissions", { file: folder });
}

/** Throws unless a build may go there: the folder is missing, empty or an earlier build. */
export function checkReplaceable(folder: string): void {
  if (folder === "") throw inputError("not-replaceable", "the folder's name is empty", "name one with --out");
  try {
    const found = statSync(folder, { throwIfNoEntry: false });
    const isEmpty = () => readdirSync(folder).every((name) => name.startsWith(WORK_PREFIX));
    if (!found || (found.isDirectory() && (isEmpty() || readManifest(folder)))) return;
    const what = found.isDirectory() ? "the folder is neither empty nor an earlier build" : "it is not a folder";
    throw inputError("not-replaceable", what, "name another with --out", { file: folder });
  } catch (error) {
    throw folderFailure(folder, error);
  }
}

/** Makes the folder a build with these files. Files that the user has put in an earlier build stay. */
export async function writeBuildFolder(folder: string, files: Files, manifest = manifestOf(files)): Promise<void> {
  try {
    if (!existsSync(folder)) {
      const parent = dirname(resolve(folder));
      mkdirSync(parent, { recursive: true });
      try {
        return draftAs(resolve(folder), parent, files, manifest);
      } catch (error) {
        // Another build may have made the folder meanwhile.
        if (!existsSync(folder)) throw error;
      }
    }
    checkReplaceable(folder);
    await whileLocked(folder, () => commitFiles(folder, files, manifest));
  } catch (error) {
    throw folderFailure(folder, error);
  }
}
