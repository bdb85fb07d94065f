/** `sysgen release`: the release as files. */
import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { deckText } from "../../media/deck-text.js";
import { inputError } from "../../media/problems.js";
import { Tape } from "../../media/tape.js";
import { readUserFile, writeUserFile } from "../user-files.js";
import { makeRelease, type TapeName } from "./index.js";

const TAPE_FILES: readonly [TapeName, file: string, holds: string][] = [
  ["binary", "binary.tap", "IUP, the interim library, the AUTOLOAD correction deck, the verification jobs"],
  ["cosy", "cosy.tap", "the COSY decks"],
  ["history", "history.tap", "the COSY* update history file"],
  ["source", "source.tap", "the PRELIB source of the final library"],
  ["initUser", "inituser.tap", "INITUSER, binary and COSY"],
];

function makeFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    const message = `cannot make the folder (${(error as NodeJS.ErrnoException).code})`;
    throw inputError("file-write", message, "check the path", { file: folder });
  }
}

/** A file of the same name with other contents is not replaced, and then nothing is written. */
export function writeRelease(folder: string): void {
  const { tapes, installDeck } = makeRelease();
  const files = [
    ...TAPE_FILES.map(([tape, file, holds]) => ({ file, holds, bytes: new Tape([...tapes[tape]]).toBytes() })),
    { file: "install.cards", holds: "IUP and the interim library as cards", bytes: Buffer.from(deckText(installDeck)) },
  ].map((each) => ({ ...each, file: join(folder, each.file) }));
  const taken = files.find(({ file, bytes }) => existsSync(file) && Buffer.compare(readUserFile(file), bytes) !== 0);
  if (taken)
    throw inputError("file-exists", "another file has this name", "remove it, or name another folder", {
      file: taken.file,
    });
  makeFolder(folder);
  for (const { file, holds, bytes } of files) {
    writeUserFile(file, bytes);
    console.log(`${file}\t${holds}`);
  }
}
