/** Files that the user names on a command line. What goes wrong with them is the user's to mend: exit 2. */
import {
  closeSync,
  mkdirSync,
  openSync,
  readFileSync,
  readSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname } from "node:path";
import { inputError } from "../media/problems.js";

const REASONS: Record<string, string | undefined> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "there is no such file or folder",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  ENOSPC: "the disk is full",
};

export function refusal(verb: string, file: string, error: unknown): Error {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return inputError(`file-${verb}`, `cannot ${verb} it: ${REASONS[code] ?? message}`, "check the path", { file });
}

function readStart(file: string, most: number): Uint8Array {
  const descriptor = openSync(file, "r");
  try {
    const bytes = new Uint8Array(most);
    let length = 0;
    for (let count = -1; count !== 0 && length < most; length += count) {
      count = readSync(descriptor, bytes, length, most - length, null);
    }
    return bytes.subarray(0, length);
  } finally {
    closeSync(descriptor);
  }
}

/** With `most`, no more bytes than that are read, however long the file is. */
export function readUserFile(file: string, most?: number): Uint8Array {
  try {
    return most === undefined ? readFileSync(file) : readStart(file, most);
  } catch (error) {
    throw refusal("read", file, error);
  }
}

/** A plain file appears whole or not at all. A device or a pipe is written to, never replaced. */
export function replaceUserFile(file: string, write: (path: string) => void): void {
  const draft = `${file}.${process.pid}.tmp`;
  let drafted = false;
  try {
    const inPlace = statSync(file, { throwIfNoEntry: false })?.isFile() === false;
    write(inPlace ? file : draft);
    drafted = !inPlace;
    if (drafted) renameSync(draft, file);
  } catch (error) {
    if (drafted || (error as NodeJS.ErrnoException).code === "ENOSPC") rmSync(draft, { force: true });
    throw refusal("write", file, error);
  }
}

export function writeUserFile(file: string, contents: string | Uint8Array): void {
  replaceUserFile(file, (path) => writeFileSync(path, contents));
}

/** Also makes the file's folder, which a CI job's fresh checkout lacks. */
export function writeReportFile(file: string, text: string): void {
  replaceUserFile(file, (path) => {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  });
}
