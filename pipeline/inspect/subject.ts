/** Opens what `inspect` and `diff` are given: a system, a pack or a tape. */
import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { DEVICES } from "../../media/hardware.js";
import { Volume } from "../../media/ocarem/volume.js";
import { Pack } from "../../media/pack.js";
import { InputError, inputError } from "../../media/problems.js";
import { Tape } from "../../media/tape.js";
import type { Site } from "../../options/site.js";
import { isGzip } from "../bundle/format.js";
import { readPackFile } from "../folder/pack-file.js";
import { readUserFile } from "../user-files.js";
import { describePack, describeVolume, type PackReport } from "./packs.js";

/** Far more than a reel holds. */
const LARGEST_TAPE = 256 * 2 ** 20;

export interface PackSubject {
  readonly kind: "packs";
  /** The file of the first pack, for errors. */
  readonly source: string;
  /** The library device's pack first. */
  readonly packs: readonly Pack[];
  readonly site?: Site;
}

export type Subject = PackSubject | { readonly kind: "tape"; readonly source: string; readonly tape: Tape };

async function openBuild(path: string): Promise<Subject> {
  const { site, packs } = await (await import("../system-folder.js")).openSystem(path);
  return { kind: "packs", source: join(path, packs[0].file), packs: packs.map(({ pack }) => pack), site };
}

const isPackSize = (size: number): boolean =>
  DEVICES.some(({ device, geometry }) => geometry && new Pack(device).byteLength === size);

/** Of a file that is taken for a tape only because it is nothing else. */
function guessTape(bytes: Uint8Array, file: string): Tape {
  try {
    return Tape.fromBytes(bytes, file);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const message = `it is not a build, a bundle, a pack or a sound tape (${error.problems[0].message})`;
    throw inputError("not-inspectable", message, "name what sysgen build made, or a SIMH .tap image", { file });
  }
}

/** By the file's name where that tells, else by its first bytes and its size. */
export async function openSubject(path: string): Promise<Subject> {
  if (existsSync(path) && statSync(path).isDirectory()) return openBuild(path);
  const start = readUserFile(path, 2);
  const { size } = statSync(path);
  const extension = /\.(pack|tap)$/i.exec(path)?.[1].toLowerCase();
  if (extension ? extension === "pack" : isPackSize(size))
    return { kind: "packs", source: path, packs: [readPackFile(path)] };
  if (!extension && isGzip(start)) return openBuild(path);
  if (size > LARGEST_TAPE || (size === 0 && !extension))
    throw inputError("not-inspectable", `${size} bytes is neither a pack nor a tape`, "check the path", { file: path });
  const bytes = readUserFile(path, size);
  return { kind: "tape", source: path, tape: extension ? Tape.fromBytes(bytes, path) : guessTape(bytes, path) };
}

export const volumeOfSubject = ({ packs: [first, ...others], source }: PackSubject): Volume =>
  new Volume(first, others, source);

/** A build's first pack has to be a system device. */
export const describeSubject = (subject: PackSubject): PackReport =>
  subject.site ? describeVolume(volumeOfSubject(subject)) : describePack(subject.packs[0], subject.source);
