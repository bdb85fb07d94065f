/** The files on the units of `sysgen iup`. */
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { deckText, readDeck } from "../../media/deck-text.js";
import { Pack } from "../../media/pack.js";
import { inputError } from "../../media/problems.js";
import { Tape } from "../../media/tape.js";
import { readPackFile, writePackFile } from "../folder/pack-file.js";
import type { Station } from "../operator/index.js";
import { readUserFile, replaceUserFile, writeUserFile } from "../user-files.js";
import type { DeclaredUnit } from "./declared-units.js";

/** The file of each unit that has one. `deck` is the file of the statements. */
export function attachedFiles(options: readonly string[], units: readonly DeclaredUnit[], deck: string) {
  const files = new Map<DeclaredUnit, string>();
  for (const option of options) {
    const refusal = (why: string, hint: string) => inputError("iup-attach", `--attach ${option}: ${why}`, hint);
    const [, lun, file] = /^(\d+)=(.+)$/s.exec(option) ?? [];
    if (!file) throw refusal("this is not a unit and a file", "write it as in --attach 1=system.pack");
    const unit = units.find(({ luns, type }) => type !== "TY" && luns.includes(Number(lun)));
    if (!unit) throw refusal("no DEV card defines a unit of that number that takes a file", "check the DEV cards");
    if (files.has(unit) || [deck, ...files.values()].some((other) => resolve(other) === resolve(file)))
      throw refusal("the unit or the file is used twice", "give each unit one file of its own");
    files.set(unit, file);
  }
  return files;
}

function attachPack(station: Station, unit: DeclaredUnit, file: string): () => void {
  const isNew = !existsSync(file);
  if (!isNew) readUserFile(file, 1);
  const pack = isNew ? new Pack(unit.device) : readPackFile(file);
  if (pack.device !== unit.device) {
    const message = `this is the pack of an ${pack.device}, but unit ${unit.luns[0]} is an ${unit.device}`;
    throw inputError("iup-attach", message, "correct the DEV card, or name a new file", { file });
  }
  station.mountPack(unit, pack);
  return () => {
    if (isNew || pack.changed) replaceUserFile(file, (path) => writePackFile(path, pack));
  };
}

/** A tape that exists is mounted without its ring. */
function attachTape(station: Station, unit: DeclaredUnit, file: string): () => void {
  const isNew = !existsSync(file);
  const tape = station.mountTape(unit, isNew ? new Tape() : Tape.fromBytes(readUserFile(file), file), { ring: isNew });
  return () => {
    if (isNew && tape.entries.length > 0) writeUserFile(file, tape.toBytes());
  };
}

/** Puts a file on a unit. Returns what saves it afterwards. */
export function attach(station: Station, unit: DeclaredUnit, file: string): () => void {
  if (unit.type === "CP") return () => writeUserFile(file, deckText(station.punch(unit).cards));
  if (unit.type === "PR") return () => writeUserFile(file, station.printer(unit).paper.text);
  if (unit.type === "MT") return attachTape(station, unit, file);
  if (unit.type !== "CR") return attachPack(station, unit, file);
  station.reader(unit).feed(readDeck(readUserFile(file), file));
  return () => {};
}
