/** Files that the user names on a command line. What goes wrong with them is the user's to mend: exit 2. */
import { readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { inputError } from "../media/problems.js";

const REASONS: Record<string, string | undefined> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "there is no such file or folder",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  ENOSPC: "the disk is full",
};

function refusal(verb: string, file: string, error: unknown): Error {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return inputError(`file-${verb}`, `cannot ${verb} it: ${REASONS[code] ?? message}`, "check the path", { file });
}

export function readUserFile(file: string): Uint8Array {
  try {
    return readFileSync(file);
  } catch (error) {
    throw refusal("read", file, error);
  }
}

/** A plain file appears whole or not at all. A device or a pipe is written to, never replaced. */
export function writeUserFile(file: string, contents: string | Uint8Array): void {
  const draft = `${file}.${process.pid}.tmp`;
  let drafted = false;
  try {
    const inPlace = statSync(file, { throwIfNoEntry: false })?.isFile() === false;
    writeFileSync(inPlace ? file : draft, contents);
    drafted = !inPlace;
    if (drafted) renameSync(draft, file);
  } catch (error) {
    if (drafted || (error as NodeJS.ErrnoException).code === "ENOSPC") rmSync(draft, { force: true });
    throw refusal("write", file, error);
  }
}
