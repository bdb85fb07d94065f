/** `attach` and `detach`. A unit that the machine lacks is cabled when a command first names it. */
import { deckText, readDeck } from "../../media/deck-text.js";
import { DEVICES, type HardwareType } from "../../media/hardware.js";
import { Pack } from "../../media/pack.js";
import { inputError } from "../../media/problems.js";
import { Tape } from "../../media/tape.js";
import { MassStorage } from "../devices/mass-storage.js";
import { Printer } from "../devices/printer.js";
import { Punch } from "../devices/punch.js";
import { Reader } from "../devices/reader.js";
import { TapeDrive } from "../devices/tape-drive.js";
import type { Unit } from "../devices/unit.js";
import { parseUnitName, type UnitName, unitName } from "../unit-name.js";
import type { Session, Surroundings } from "./session.js";
import { type Arguments, firstWord, mistake, unquoted } from "./syntax.js";

/** Device, channel, equipment and unit, for what a name leaves out. */
const DEFAULTS: Partial<Record<HardwareType, readonly [number, number, number, number]>> = {
  MT: [604, 0, 0, 0],
  CR: [3447, 1, 0, 0],
  CP: [3446, 1, 1, 0],
  PR: [501, 1, 2, 0],
  DP: [854, 2, 0, 0o10],
  DF: [813, 2, 0, 0o20],
  DR: [863, 3, 0, 0],
};

const UNIT_HINT = "name one as MT1, CR, CP, PR, DP0, DF or DR, or in full as MT:C0E0U01";

export function requireUnitName(text: string): UnitName {
  const name = parseUnitName(text);
  if (!name || name.type === "TY") throw mistake(text ? `${text} is no unit` : "a unit is missing", UNIT_HINT);
  return name;
}

/** Adds a unit to the machine; `device` is its model number, if not the usual one. */
export function cable({ machine: { peripherals } }: Session, name: UnitName, device?: number): Unit {
  const [usual = 0, channel = 0, equipment = 0, unit = 0] = DEFAULTS[name.type] ?? [];
  const models = DEVICES.filter(({ type }) => type === name.type).map((model) => model.device);
  if (device !== undefined && !models.includes(device)) {
    throw mistake(`${name.type} has no model ${device}`, `its models are ${models.join(", ")}`);
  }
  const address = {
    type: name.type,
    device: device ?? usual,
    channels: [name.channel ?? channel],
    equipment: name.equipment ?? equipment,
    unit: name.unit ?? unit,
    ascii: true,
  };
  const neighbours = peripherals.channels[address.channels[0]].controllers.get(address.equipment)?.units ?? [];
  const fits = (other: Unit) => other.hasUnitNumber && other.address.type[0] === name.type[0];
  const obstacle = peripherals.occupant(address) ?? neighbours.find((other) => !fits(other));
  const added = obstacle ? undefined : peripherals.add(address);
  if (added) return added;
  throw mistake(`${unitName(obstacle?.address ?? address)} is in the way of ${unitName(address)}`, UNIT_HINT);
}

function existingUnit(session: Session, text: string): Unit {
  const [unit] = session.machine.peripherals.named(requireUnitName(text));
  if (!unit)
    throw mistake(`the machine has no unit ${text}`, "attach a file to it first; show devices lists the units");
  return unit;
}

/** The unit that `boot` names; by default the first pack that is mounted. */
export function bootUnit(session: Session, text: string): Unit {
  const packs = session.machine.peripherals.units.filter((each) => each instanceof MassStorage && each.pack);
  const unit = text === "" && packs.length > 0 ? packs[0] : existingUnit(session, text);
  if (unit instanceof Printer || unit instanceof Punch)
    throw mistake(`${text} cannot be read`, "boot MT, CR, DP or DR");
  if (!unit.ready) throw mistake(`${unitName(unit.address)} is not ready`, "attach a file to it");
  return unit;
}

/** Returns what writes the file again, if `state` has changed since it was last written. */
function saver<T>(write: () => void, state: () => T): () => void {
  let saved = state();
  return () => {
    if (state() !== saved) write();
    saved = state();
  };
}

interface Request {
  readonly files: Surroundings;
  readonly file: string;
  /** The medium starts blank, in a new file. */
  readonly fresh: boolean;
  readonly readOnly: boolean;
}

function mountTape(drive: TapeDrive, { files, file, fresh, readOnly }: Request): () => void {
  if (fresh) files.writeFile(file, "");
  const tape = Tape.fromBytes(files.readFile(file), file);
  drive.mount(tape, !readOnly);
  return saver(
    () => files.writeFile(file, tape.toBytes()),
    () => tape.writes,
  );
}

function mountPack(drive: MassStorage, { files, file, readOnly }: Request, stored?: Pack): () => void {
  const pack = stored ?? new Pack(drive.address.device);
  const write = () => files.writePack(file, pack);
  if (!stored) write();
  drive.mount(pack);
  return saver(write, () => (readOnly ? 0 : pack.writes));
}

function collectOutput({ files, file }: Request, clear: () => void, text: () => string): () => void {
  files.writeFile(file, "");
  clear();
  return saver(() => files.writeFile(file, text()), text);
}

/** Mounts the file's medium, and returns what saves it. */
function mount(unit: Unit, request: Request, pack?: Pack): (() => void) | undefined {
  if (unit instanceof TapeDrive) return mountTape(unit, request);
  if (unit instanceof MassStorage) return mountPack(unit, request, pack);
  if (unit instanceof Printer)
    return collectOutput(
      request,
      () => unit.paper.tearOff(),
      () => unit.paper.text,
    );
  if (unit instanceof Punch)
    return collectOutput(
      request,
      () => unit.cards.splice(0),
      () => deckText(unit.cards),
    );
  if (unit instanceof Reader) {
    const cards = readDeck(request.files.readFile(request.file), request.file);
    unit.empty();
    unit.feed(cards);
  }
  return undefined;
}

/** `attach [-r] [-n] UNIT FILE`. A tape or pack whose file does not exist starts blank. */
export function attach(session: Session, { switches, text }: Arguments): void {
  const [word, rest] = firstWord(text);
  const name = requireUnitName(word);
  const file = unquoted(rest);
  if (file === "") throw mistake("attach needs a file", "write attach MT0 reel.tap");
  const files = session.surroundings;
  const [existing] = session.machine.peripherals.named(name);
  session.attachments.get(existing)?.save?.();
  const readOnly = switches.includes("R");
  const fresh = !readOnly && (switches.includes("N") || !files.exists(file));
  const isStorage = DEVICES.some(({ type, geometry }) => geometry && type === name.type);
  const pack = isStorage && !fresh ? Pack.fromBytes(files.readFile(file), file) : undefined;
  if (pack && (existing ? existing.address.device !== pack.device : pack.model.type !== name.type)) {
    const message = `this is the pack of an ${pack.device}, which ${word} cannot take`;
    throw inputError("bad-pack", message, `attach it to another unit of type ${pack.model.type}`, { file });
  }
  const unit = existing ?? cable(session, name, pack?.device);
  session.attachments.set(unit, { file, save: mount(unit, { files, file, fresh, readOnly }, pack) });
}

function takeOff({ attachments }: Session, unit: Unit): void {
  attachments.get(unit)?.save?.();
  attachments.delete(unit);
  if (unit instanceof TapeDrive) unit.mount(undefined);
  if (unit instanceof MassStorage) unit.pack = undefined;
  if (unit instanceof Reader) unit.empty();
}

export function detach(session: Session, { text }: Arguments): void {
  const units = text.toLowerCase() === "all" ? [...session.attachments.keys()] : [existingUnit(session, text)];
  for (const unit of units) takeOff(session, unit);
}

/** Brings the files of printers and punches up to date, so that they can be read while the machine is stopped. */
export function savePrintouts({ attachments }: Session): void {
  for (const [unit, attachment] of attachments)
    if (unit instanceof Printer || unit instanceof Punch) attachment.save?.();
}
