/** Files and folders that are written under a work name, and renamed when they are whole. */
import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { isAbandoned, ownName, WORK_PREFIX } from "./lock.js";

/** A path for a new draft. What killed processes have left in the folder is removed. */
export function draftIn(folder: string): string {
  for (const name of readdirSync(folder)) {
    if (name.startsWith(WORK_PREFIX) && isAbandoned(name)) rmSync(join(folder, name), { recursive: true, force: true });
  }
  return join(folder, `${WORK_PREFIX}draft-${ownName()}`);
}
