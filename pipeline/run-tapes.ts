/** The tape files of a run: `--tape UNIT=FILE`. */
import { statSync } from "node:fs";
import { resolve } from "node:path";
import { TapeDrive } from "../machine/devices/tape-drive.js";
import { unitName } from "../machine/unit-name.js";
import type { Card } from "../media/cards.js";
import { controlText } from "../media/deck-text.js";
import { inputError } from "../media/problems.js";
import { Tape, type TapeEntry } from "../media/tape.js";
import { parseStatement } from "../products/io/index.js";
import type { Shift } from "./stages/shift.js";
import type { Reel } from "./stages/tape-rack.js";
import { readUserFile, writeUserFile } from "./user-files.js";

export interface TapeFile extends Reel {
  readonly unit: string;
  readonly file: string;
  /** What was on it before the run; undefined for a new reel. */
  readonly before?: readonly TapeEntry[];
}

const HINT = "UNIT is a logical unit that the deck equips, a drive's unit number, or an address such as MT:C0E0U01";
const tapeError = (message: string) => inputError("bad-tape-option", `--tape ${message}`, HINT);

/** A file that is missing or empty is a new reel. Any other has no write ring unless `ring` says so. */
export function readTapeFiles(options: readonly string[], ring: boolean): TapeFile[] {
  const tapes = options.map((option): TapeFile => {
    const [, unit, file] = /^([^=]+)=(.+)$/s.exec(option) ?? [];
    if (!file) throw tapeError(`${JSON.stringify(option)} is not UNIT=FILE`);
    if (isNew(file)) return { unit, file, tape: new Tape(), ring: true };
    const tape = Tape.fromBytes(readUserFile(file), file);
    return { unit, file, tape, ring, before: [...tape.entries] };
  });
  const twice = tapes.find((each, i) => each.ring && tapes.some((other, j) => i !== j && sameFile(each, other)));
  if (twice) throw tapeError(`names ${JSON.stringify(twice.file)} twice`);
  return tapes;
}

const sameFile = (a: TapeFile, b: TapeFile): boolean => resolve(a.file) === resolve(b.file);

function isNew(file: string): boolean {
  try {
    const found = statSync(file, { throwIfNoEntry: false });
    return !found || (found.isFile() && found.size === 0);
  } catch {
    return false;
  }
}

/** The logical units that the cards equip with a tape. */
function equippedTapes(cards: readonly Card[]): number[] {
  return cards.flatMap((card) => {
    const { name, parameters } = parseStatement(controlText(card) ?? "");
    return name === "EQUIP"
      ? parameters.filter(({ value }) => value?.startsWith("MT")).map(({ key }) => Number(key))
      : [];
  });
}

/** Numbers are logical units if the decks equip all of them; otherwise they are the drives' unit numbers. */
export function mountTapeFiles(
  { operator: { station }, rack }: Pick<Shift, "operator" | "rack">,
  tapes: readonly TapeFile[],
  cards: readonly Card[],
): void {
  const isNumber = ({ unit }: TapeFile) => /^\d+$/.test(unit);
  const equipped = tapes.length > 0 ? equippedTapes(cards) : [];
  const areLogical = tapes.filter(isNumber).every(({ unit }) => equipped.includes(Number(unit)));
  const drives = station.all(TapeDrive);
  const taken = new Set<number | TapeDrive>();
  for (const reel of tapes) {
    const number = Number(reel.unit);
    const byNumber = areLogical ? number : drives.find(({ address }) => address.unit === number);
    const place = isNumber(reel) ? byNumber : station.tapeDrive(reel.unit);
    if (place === undefined || drives.length === 0) {
      const names = drives.map(({ address }) => unitName(address)).join(", ") || "none";
      throw tapeError(`${reel.unit}: there is no such unit; the machine's tape units are: ${names}`);
    }
    if (taken.has(place)) throw tapeError(`names unit ${reel.unit} twice`);
    taken.add(place);
    if (typeof place === "number") rack.forLogicalUnit(place, reel);
    else rack.mount(place, reel);
  }
}

/** Writes the reels that the jobs have written on. */
export function saveTapeFiles(tapes: readonly TapeFile[]): void {
  for (const { file, tape, before = [] } of tapes) {
    const { entries } = tape;
    if (entries.length !== before.length || entries.some((entry, i) => entry !== before[i])) {
      writeUserFile(file, tape.toBytes());
    }
  }
}
