/** Opens what `inspect` and `diff` are given: a system, a pack or a tape. */
import { statSync } from "node:fs";
import { join } from "node:path";
import { DEVICES } from "../../media/hardware.js";
import { Volume } from "../../media/ocarem/volume.js";
import { Pack } from "../../media/pack.js";
import { inputError } from "../../media/problems.js";
import { Tape } from "../../media/tape.js";
import type { Site } from "../../options/site.js";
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

/** By the file's name where that tells, else by its first bytes and its size. */
export async function openSubject(path: string): Promise<Subject> {
  const isFolder = statSync(path, { throwIfNoEntry: false })?.isDirectory();
  if (isFolder) return openBuild(path);
  const [first, second] = readUserFile(path, 2);
  const { size } = statSync(path);
  const extension = /\.(pack|tap)$/i.exec(path)?.[1].toLowerCase();
  if (extension ? extension === "pack" : isPackSize(size))
    return { kind: "packs", source: path, packs: [readPackFile(path)] };
  if (!extension && first === 0x1f && second === 0x8b) return openBuild(path);
  if (size > LARGEST_TAPE || (size === 0 && !extension))
    throw inputError("not-inspectable", `${size} bytes is neither a pack nor a tape`, "check the path", { file: path });
  return { kind: "tape", source: path, tape: Tape.fromBytes(readUserFile(path, size), path) };
}

export const volumeOfSubject = ({ packs: [first, ...others], source }: PackSubject): Volume =>
  new Volume(first, others, source);

/** A build's first pack has to be a system device. */
export const describeSubject = (subject: PackSubject): PackReport =>
  subject.site ? describeVolume(volumeOfSubject(subject)) : describePack(subject.packs[0], subject.source);
