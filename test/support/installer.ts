/** An installer's machine room: the release tapes, a bare machine, and IUP. */
import { readDeck } from "../../media/deck-text.js";
import { Tape } from "../../media/tape.js";
import { Operator, Station } from "../../pipeline/operator/index.js";
import { makeRelease } from "../../pipeline/release/index.js";
import { hostGate } from "../../products/msos/gate.js";
import { unit } from "./machine.js";

export const release = makeRelease();
export const reel = (name) => new Tape([...release.tapes[name]]);

export const TAPE = unit(604, 0, 0, 0);
export const READER = unit(3248, 1, 0);
export const PRINTER = unit(501, 1, 1);
export const PUNCH = unit(3446, 1, 2);
export const DRIVE = unit(854, 2, 0, 0o10);

/** A machine with cleared packs on its drives and the binary release tape on its first tape unit. */
export function room(units = [TAPE, READER, PRINTER, PUNCH, DRIVE], memory = 0o40000) {
  const station = new Station({ memory, floatingPoint: false, units });
  station.machine.host = hostGate();
  for (const each of units) if (each.type.startsWith("D")) station.mountPack(each);
  const tape = units.find(({ type }) => type === "MT");
  if (tape) station.mountTape(tape, reel("binary"), { ring: false });
  return new Operator(station, { patience: 60_000_000 });
}

/** Types each line at the next prompt; one that ends with ↺ is ended by REPEAT. Returns what was typed by both sides. */
export function type(operator, ...lines) {
  const start = operator.log.length;
  for (const line of lines) operator.answer("", line.replace("↺", ""), line.endsWith("↺") ? "repeat" : "finish");
  operator.runUntil("a prompt or a halt", (activity) => activity === "prompt" || activity === "halt");
  return operator.log.slice(start).replaceAll(/ +$/gm, "");
}

/** IUP from the release tape, waiting for typed statements. */
export function startIup(units) {
  const operator = room(units);
  operator.autoloadFromTape();
  type(operator, "TY");
  return operator;
}

/** The card that defines a unit. */
export const dev = (lun, { type, channels, equipment, unit, device }) =>
  `DEV,${lun},${type},${channels[0]},${equipment},${unit.toString(8)},${device}`;

/** Types statements given in their card form, with FINISH for what the card would leave out. */
export function typeStatements(operator, ...statements) {
  const start = operator.log.length;
  for (const statement of statements) {
    type(operator, ...statement.split(","));
    if (/(CLR|EXID|WORD|SECOND CHANNEL) $/.test(operator.log)) type(operator, "");
  }
  return operator.log.slice(start).replaceAll(/ +$/gm, "");
}

/** Has IUP read cards from `READER` as unit 60. Returns its messages other than the echo of each card. */
export function runCards(operator, deck) {
  operator.feedCards(typeof deck === "string" ? readDeck(deck) : deck);
  if (!operator.log.endsWith("INP = LUN ")) type(operator, "INP");
  const known = operator.log.includes("CDT 3248");
  const typed = type(operator, ...(known ? ["60", ""] : ["60", "CR", "1", "0", "0", "3248"]));
  return typed.split("\n").filter((line) => /^[ADI] IUP (?!016)/.test(line));
}

/** A machine whose drive has the interim library on it, as edition IL. */
export function installed(drive = DRIVE, others = []) {
  const operator = startIup([TAPE, READER, PRINTER, PUNCH, drive, ...others]);
  typeStatements(operator, dev(1, drive), dev(2, TAPE), "INST,1,2,IL,77,160,26,SYSTEM");
  return operator;
}

/** After an autoload has been started: asks for an edition of the interim library, and runs it to its first question. */
export function expectInterim(operator, edition = "IL") {
  operator.answer("EDITION", edition);
  return operator.waitForPrompt(/INTERIM SYSTEM[\s\S]*LIB =/);
}
