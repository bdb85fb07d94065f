/** The one reader of a build's folder or bundle, and the saving of changed packs in a folder. */
import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { CHANNEL_COUNT } from "../machine/channel.js";
import type { Pack } from "../media/pack.js";
import { InputError, inputError } from "../media/problems.js";
import { readSite } from "../options/read-site.js";
import type { Site } from "../options/site.js";
import { readBundle } from "./bundle/read.js";
import { whileLocked } from "./folder/lock.js";
import { FORMAT_VERSION, MANIFEST, type Manifest, manifestOf } from "./folder/manifest.js";
import { readPackFile } from "./folder/pack-file.js";
import { commitFiles, currentPath, folderFailure, readManifest } from "./folder/write.js";
import { packPlaces, SITE_FILE, type System, type SystemPack } from "./stages/system.js";

const REBUILD = "sysgen build makes the folder anew";

export interface OpenedSystem extends System {
  readonly manifest: Manifest;
}

function requireFormat(manifest: Manifest, path: string): Manifest {
  if (manifest.format === FORMAT_VERSION) return manifest;
  const message = `the build has format ${manifest.format}, and this sysgen reads format ${FORMAT_VERSION}`;
  throw inputError("system-format", message, REBUILD, { file: join(path, MANIFEST) });
}

function requireManifest(folder: string): Manifest {
  const found = statSync(folder, { throwIfNoEntry: false });
  const manifest = found?.isDirectory() ? readManifest(folder) : undefined;
  if (manifest) return requireFormat(manifest, folder);
  const what = found ? `it is not a build: it has no ${MANIFEST} of sysgen's` : "there is no such folder or bundle";
  throw inputError("not-a-system", what, "name the folder or bundle that sysgen build made", { file: folder });
}

/** Here the site only describes the machine, so a unit may have been moved to a channel that NOCH leaves out. */
function readMachine(bytes: Uint8Array, file: string): Site {
  const { site, problems } = readSite(bytes, { file });
  const found = site ?? readSite(bytes, { file, overrides: { "options.NOCH": CHANNEL_COUNT } }).site;
  if (!found) throw new InputError(problems);
  return found;
}

/** A build's files by name. Each is undefined if the build lacks it. */
interface Shelf {
  bytes(file: string): Uint8Array | undefined;
  pack(file: string): Pack | undefined;
}

function readSystem(path: string, shelf: Shelf): System {
  const lacking = (file: string): never => {
    throw inputError("system-file", "the build lacks this file", REBUILD, { file: join(path, file) });
  };
  const site = readMachine(shelf.bytes(SITE_FILE) ?? lacking(SITE_FILE), join(path, SITE_FILE));
  const packs = packPlaces(site).map(({ file, unit }): SystemPack => {
    const pack = shelf.pack(file) ?? lacking(file);
    if (pack.device === unit.device) return { file, unit, pack };
    const message = `this is the pack of an ${pack.device}, but ${SITE_FILE} has an ${unit.device} for it`;
    throw inputError("system-pack", message, REBUILD, { file: join(path, file) });
  });
  return { site, packs };
}

function readFolder(folder: string): System {
  const read = <T>(file: string, reader: (path: string) => T): T | undefined => {
    const path = currentPath(folder, file);
    return existsSync(path) ? reader(path) : undefined;
  };
  return readSystem(folder, {
    bytes: (file) => read(file, (path) => readFileSync(path)),
    pack: (file) => read(file, (path) => readPackFile(path, join(folder, file))),
  });
}

/** The folder as it is on disc, whatever the manifest's digests say. A save that comes between is read again. */
function openFolder(folder: string): OpenedSystem {
  for (let failures = 0; ; ) {
    const manifest = requireManifest(folder);
    const unchanged = () => JSON.stringify(readManifest(folder)) === JSON.stringify(manifest);
    try {
      const system = readFolder(folder);
      if (unchanged()) return { ...system, manifest };
    } catch (error) {
      // A committed file may have been moved into its place just as it was to be read, and that happens to it once.
      if (unchanged() && ++failures > 1) throw error;
    }
  }
}

function openBundle(path: string): OpenedSystem {
  const { manifest, files } = readBundle(path);
  requireFormat(manifest, path);
  const shelf: Shelf = { bytes: (file) => files.get(file)?.bytes, pack: (file) => files.get(file)?.pack };
  return { ...readSystem(path, shelf), manifest };
}

function isFile(path: string): boolean {
  return existsSync(path) && !statSync(path).isDirectory();
}

/** Opens a build's folder or its bundle. */
export function openSystem(system: string): OpenedSystem {
  try {
    return isFile(system) ? openBundle(system) : openFolder(system);
  } catch (error) {
    const { code, syscall, path } = error as NodeJS.ErrnoException;
    throw syscall
      ? inputError("system-file", `cannot read it (${code})`, "check the path", { file: path ?? system })
      : error;
  }
}

/**
 * Opens the system for `work`, then saves the packs that it changed, all or none. Other writers wait meanwhile, and then
 * start from what was saved. If `work` throws, nothing is saved.
 */
export async function updateSystem<T>(folder: string, work: (system: OpenedSystem) => T | Promise<T>): Promise<T> {
  if (isFile(folder)) {
    const hint = "unpack it with tar -xzf, and name the folder";
    throw inputError("bundle-save", "a bundle is read-only, so nothing can be saved in it", hint, { file: folder });
  }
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
