/** The work of `sysgen inspect` and `sysgen diff`. */

import { checkLabels } from "../../media/ocarem/check.js";
import { type FileLabel, fileName } from "../../media/ocarem/file-label.js";
import { readStretches } from "../../media/ocarem/file-space.js";
import { blockWords } from "../../media/ocarem/sizes.js";
import { readClassR, readDeviceLabel } from "../../media/ocarem/volume.js";
import { printable } from "../../media/printable.js";
import { inputError, WorkFailed } from "../../media/problems.js";
import type { Tape } from "../../media/tape.js";
import type { Words } from "../../media/words.js";
import { printJson } from "../json.js";
import { dumpLines, fileText, tapeFileText } from "./contents.js";
import { differences, type Side } from "./difference.js";
import { describeSubject, openSubject, type PackSubject, type Subject, volumeOfSubject } from "./subject.js";
import { describeTape } from "./tape.js";
import { differenceLines, packLines, tapeLines } from "./text.js";

export interface InspectOptions {
  readonly json?: boolean;
  readonly library?: boolean;
  readonly map?: boolean;
  readonly sector?: string;
  readonly track?: string;
  readonly file?: string;
  readonly octal?: boolean;
}

const usage = (message: string, hint: string, file: string) => inputError("inspect-usage", message, hint, { file });

/** Paths and site names are shown too, so control characters are kept from the terminal. */
function print(lines: readonly string[]): void {
  process.stdout.write(lines.map((line) => `${printable(line.replace(/\p{Cc}/gu, "?"))}\n`).join(""));
}

/** The numbers of `5` or `5-9`, decimal or with a B octal. */
function numbersOf(text: string, what: string, lowest: number, highest: number, source: string): number[] {
  const value = (part: string) =>
    /^\d+$/.test(part) ? Number(part) : /^[0-7]+B$/i.test(part) ? Number.parseInt(part, 8) : Number.NaN;
  const [first, last = first, ...more] = text.split("-").map(value);
  if (!(first >= lowest && last >= first && last <= highest) || more.length > 0)
    throw usage(`there is no ${what} ${text}`, `give a number or a range within ${lowest}-${highest}`, source);
  return Array.from({ length: last - first + 1 }, (_, i) => first + i);
}

function printSectors({ packs: [pack], source }: PackSubject, { sector, track = "" }: InspectOptions): void {
  const { sectorsPerTrack, tracks } = pack.geometry;
  const ofTrack = (number: number) => Array.from({ length: sectorsPerTrack }, (_, i) => number * sectorsPerTrack + i);
  const sectors =
    sector === undefined
      ? numbersOf(track, "track", 0, tracks - 1, source).flatMap(ofTrack)
      : numbersOf(sector, "sector", 0, pack.sectors - 1, source);
  for (const each of sectors) {
    const place = `track ${Math.floor(each / sectorsPerTrack)}, sector ${each % sectorsPerTrack} of it`;
    print([`Sector ${each} (${place})`, ...dumpLines(pack.read(each))]);
  }
}

/** `name`, `owner,name` or `owner,name,edition`. */
function chooseFile(files: readonly FileLabel[], text: string, source: string): FileLabel {
  const parts = text
    .toUpperCase()
    .split(",")
    .map((part) => part.trim());
  const [owner, name, edition] = parts.length === 1 ? [undefined, ...parts] : parts;
  const found = files.filter(
    (file) => file.name === name && (!owner || file.owner === owner) && (!edition || file.edition === edition),
  );
  if (found.length === 1) return found[0];
  throw found.length === 0
    ? usage(`there is no file ${JSON.stringify(text)}`, "without --file, inspect lists the files", source)
    : usage(`${found.length} files are called ${name}`, `name one of ${found.map(fileName).join("  ")}`, source);
}

function readNamedFile(subject: PackSubject, name: string): { file: FileLabel; blocks: Words[] } {
  const [pack] = subject.packs;
  if (!readDeviceLabel(pack)?.classR) {
    const volume = volumeOfSubject(subject);
    const file = chooseFile(volume.files(), name, subject.source);
    return { file, blocks: volume.readBlocks(file) };
  }
  const ownFiles = checkLabels(readClassR(pack).labels).files.filter(({ device }) => device === pack.device);
  const file = chooseFile(ownFiles, name, subject.source);
  const block = (_: unknown, i: number) => readStretches(file, i + 1, blockWords(file.blockCharacters), () => pack);
  return { file, blocks: Array.from({ length: file.blockCount }, block) };
}

function printPackFile(subject: PackSubject, name: string, inOctal?: boolean): void {
  const { file, blocks } = readNamedFile(subject, name);
  print(inOctal ? blocks.flatMap((block, i) => [`Block ${i + 1}`, ...dumpLines(block)]) : fileText(file, blocks));
}

function printTapeFiles(tape: Tape, source: string, numbers: string, inOctal?: boolean): void {
  const files = tape.files();
  for (const [i, number] of numbersOf(numbers, "file", 1, files.length, source).entries()) {
    const records = files[number - 1];
    const dump = () =>
      records.flatMap(({ mode, characters, bad, words }, record) => [
        `File ${number}, record ${record + 1}: ${characters} characters, ${mode}${bad ? ", parity error" : ""}`,
        ...dumpLines(words),
      ]);
    print(inOctal ? dump() : [...(i > 0 ? ["~eof"] : []), ...tapeFileText(records)]);
  }
}

function printReport(subject: Subject, options: InspectOptions): void {
  const report = subject.kind === "tape" ? describeTape(subject.tape) : describeSubject(subject);
  if (options.json) printJson(report);
  else print(report.kind === "tape" ? tapeLines(report) : packLines(report, options));
  const [first, ...others] = report.faults;
  const more = others.length > 0 ? ` (and ${others.length} more)` : "";
  if (first) throw new WorkFailed(`${subject.source}: error: ${first}${more}`);
}

export async function inspect(path: string, options: InspectOptions): Promise<void> {
  const { sector, track, file, octal } = options;
  if (octal && file === undefined)
    throw usage("--octal needs --file", "--sector and --track are always in octal", path);
  const subject = await openSubject(path);
  if (sector !== undefined || track !== undefined) {
    if (subject.kind === "tape") throw usage("a tape has no sectors", "--file 1 --octal shows its records", path);
    printSectors(subject, options);
  } else if (file === undefined) printReport(subject, options);
  else if (subject.kind === "tape") printTapeFiles(subject.tape, path, file, octal);
  else printPackFile(subject, file, octal);
}

async function openSide(path: string): Promise<Side> {
  const subject = await openSubject(path);
  if (subject.kind === "tape") throw usage("this is a tape", "diff compares two systems, or two packs", path);
  const report = describeSubject(subject);
  // What cannot be read would pass for a deck or a file that is not there.
  if (!report.ok) console.error(printable(`${path}: warning: it has faults, which sysgen inspect lists`));
  return { report, site: subject.site };
}

export async function diff(a: string, b: string, options: { json?: boolean; exitCode?: boolean }): Promise<void> {
  const found = differences(await openSide(a), await openSide(b));
  if (options.json) printJson({ same: found.length === 0, differences: found });
  else print(differenceLines(found, a, b));
  if (options.exitCode && found.length > 0) process.exitCode = 1;
}
