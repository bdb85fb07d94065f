/** The one reader of a build's folder, and the saving of changed packs in it. */
import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { CHANNEL_COUNT } from "../machine/channel.js";
import { InputError, inputError } from "../media/problems.js";
import { readSite } from "../options/read-site.js";
import type { Site } from "../options/site.js";
import { whileLocked } from "./folder/lock.js";
import { FORMAT_VERSION, MANIFEST, type Manifest, manifestOf } from "./folder/manifest.js";
import { readPackFile } from "./folder/pack-file.js";
import { commitFiles, currentPath, folderFailure, readManifest } from "./folder/write.js";
import { packPlaces, SITE_FILE, type System, type SystemPack } from "./stages/system.js";

const REBUILD = "sysgen build makes the folder anew";

export interface OpenedSystem extends System {
  readonly manifest: Manifest;
}

function requireManifest(folder: string): Manifest {
  const found = statSync(folder, { throwIfNoEntry: false });
  const manifest = found?.isDirectory() ? readManifest(folder) : undefined;
  if (!manifest) {
    const what = found ? `it is not a build: it has no ${MANIFEST} of sysgen's` : "there is no such folder";
    throw inputError("not-a-system", what, "name the folder that sysgen build made", { file: folder });
  }
  if (manifest.format === FORMAT_VERSION) return manifest;
  const message = `the build has format ${manifest.format}, and this sysgen reads format ${FORMAT_VERSION}`;
  throw inputError("system-format", message, REBUILD, { file: join(folder, MANIFEST) });
}

/** Here the site only describes the machine, so a unit may have been moved to a channel that NOCH leaves out. */
function readMachine(path: string, file: string): Site {
  const bytes = readFileSync(path);
  const { site, problems } = readSite(bytes, { file });
  const found = site ?? readSite(bytes, { file, overrides: { "options.NOCH": CHANNEL_COUNT } }).site;
  if (!found) throw new InputError(problems);
  return found;
}

function readFolder(folder: string): System {
  const read = <T>(file: string, reader: (path: string, name: string) => T): T => {
    const [path, name] = [currentPath(folder, file), join(folder, file)];
    if (!existsSync(path)) throw inputError("system-file", "the build lacks this file", REBUILD, { file: name });
    return reader(path, name);
  };
  const site = read(SITE_FILE, readMachine);
  const packs = packPlaces(site).map(({ file, unit }): SystemPack => {
    const pack = read(file, readPackFile);
    if (pack.device === unit.device) return { file, unit, pack };
    const message = `this is the pack of an ${pack.device}, but ${SITE_FILE} has an ${unit.device} for it`;
    throw inputError("system-pack", message, REBUILD, { file: join(folder, file) });
  });
  return { site, packs };
}

/** The system as it is on disc, whatever the manifest's digests say. A save that comes between is read again. */
export function openSystem(folder: string): OpenedSystem {
  try {
    for (;;) {
      const manifest = requireManifest(folder);
      const unchanged = () => JSON.stringify(readManifest(folder)) === JSON.stringify(manifest);
      try {
        const system = readFolder(folder);
        if (unchanged()) return { ...system, manifest };
      } catch (error) {
        if (unchanged()) throw error;
      }
    }
  } catch (error) {
    const { code, syscall, path } = error as NodeJS.ErrnoException;
    throw syscall
      ? inputError("system-file", `cannot read it (${code})`, "check the path", { file: path ?? folder })
      : error;
  }
}

/**
 * Opens the system for `work`, then saves the packs that it changed, all or none. Other writers wait meanwhile, and then
 * start from what was saved. If `work` throws, nothing is saved.
 */
export async function updateSystem<T>(folder: string, work: (system: OpenedSystem) => T | Promise<T>): Promise<T> {
  requireManifest(folder);
  try {
    return await whileLocked(folder, async () => {
      const system = openSystem(folder);
      const result = await work(system);
      const files = new Map(system.packs.filter(({ pack }) => pack.changed).map(({ file, pack }) => [file, pack]));
      if (files.size > 0) commitFiles(folder, files, manifestOf(files, system.manifest));
      return result;
    });
  } catch (error) {
    throw folderFailure(folder, error);
  }
}
