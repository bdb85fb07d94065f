import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** A path in the installed package. This module runs from `pipeline/` or `dist/`, both directly below its root. */
export const packagePath = (path: string): string => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** Whether the code that runs is that of `dist/`, and not the source. */
export const IS_BUILT = /\/dist\/[^/]*$/.test(import.meta.url);

export const VERSION: string = JSON.parse(readFileSync(packagePath("package.json"), "utf8")).version;
