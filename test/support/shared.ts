import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** A path in the reference folder beside the checkout, which holds the handbook's own decks and sites. */
export const sharedPath = (path = "") => fileURLToPath(new URL(`../../../shared/${path}`, import.meta.url));

/** For `describe.skipIf(noShared)`: conformance tests are skipped without the reference folder. */
export const noShared = !existsSync(sharedPath("cases"));

export const readShared = (path) => readFileSync(sharedPath(path), "utf8");
