/** The digest of the tool itself. It takes whole folders, so that no list of inputs has to be kept up. */
import { createHash, type Hash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { IS_BUILT, packagePath } from "../installation.js";

const CODE = IS_BUILT ? ["dist"] : ["machine", "media", "options", "pipeline", "products"];
/** Declarations do not run, and the bytecode is only used if it is that of the source beside it. */
const DERIVED = ["dist/types", "dist/command.cjs.bytecode"];

function addFolder(hash: Hash, root: string, folder: string): void {
  const entries = readdirSync(`${root}${folder}`, { withFileTypes: true });
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const path = `${folder}/${entry.name}`;
    if (DERIVED.includes(path)) continue;
    if (entry.isDirectory()) addFolder(hash, root, path);
    else {
      const bytes = readFileSync(`${root}${path}`);
      hash.update(`${path}\0${bytes.length}\0`).update(bytes);
    }
  }
}

/** Of the code that is running and of every file in `msos/`. Undefined if one cannot be read. */
export function toolFingerprint(): string | undefined {
  const hash = createHash("sha256");
  try {
    for (const folder of [...CODE, "msos"]) addFolder(hash, packagePath(""), folder);
    return hash.digest("hex");
  } catch {
    return undefined;
  }
}
