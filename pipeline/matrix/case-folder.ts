/** What a matrix leaves of one case: `site.yaml`, `repeat.txt` for a failure, and the packs and listings in `build/`. */
import { existsSync, rmdirSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Site } from "../../options/site.js";
import { siteText } from "../../options/write-site.js";
import { readManifest, writeFiles } from "../folder/write.js";
import { SITE_FILE } from "../stages/system.js";

const REPEAT_FILE = "repeat.txt";

const shellWord = (text: string): string => (/^[\w./:-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`);

export const buildFolderOf = (folder: string): string => join(folder, "build");

/** Removes what an earlier run left of the case. Files of the user's own stay. */
export function clearCase(folder: string): void {
  if (!existsSync(folder)) return;
  const build = buildFolderOf(folder);
  const manifest = readManifest(build);
  const built = manifest ? [...Object.keys(manifest.files), "manifest.json"].map((file) => join(build, file)) : [];
  for (const path of [...built, join(folder, SITE_FILE), join(folder, REPEAT_FILE)]) rmSync(path, { force: true });
  for (const path of [join(build, "jobs"), join(build, "listings"), build, folder]) {
    try {
      rmdirSync(path);
    } catch {
      // It is not there, or not empty.
    }
  }
}

/** It works from any folder. */
export const repeatCommand = (folder: string): string =>
  ["sysgen", "build", resolve(folder, SITE_FILE), "--out", resolve(buildFolderOf(folder))].map(shellWord).join(" ");

export function keepCase(folder: string, site: Site, command?: string): void {
  const files = new Map([[SITE_FILE, siteText(site)]]);
  writeFiles(folder, command ? files.set(REPEAT_FILE, `${command}\n`) : files);
}
