/** `sysgen cosy`: COSY on host files. */
import { InputError } from "../../media/problems.js";
import { compressDeck, runCosy } from "../../products/cosy/index.js";
import { fillUnit, Host, HostTape, type HostUnit } from "../../products/host/index.js";
import { type CardImage, FILE_MARK } from "../../products/io/index.js";
import { UNITS } from "../../products/requests.js";
import { readSources } from "../release/sources.js";
import { writeUserFile } from "../user-files.js";
import { filesByUnit, readProductInput, readUnitFile, unitText, writeUnitFile } from "./units.js";

export interface CosyOptions {
  readonly input?: readonly string[];
  readonly output?: readonly string[];
  readonly listing?: string;
}

function releaseDecks(): HostTape {
  const cards = [...readSources().decks.values()].flatMap(compressDeck);
  return fillUnit(new HostTape(), [...cards.map((card): CardImage => ({ kind: "binary", card })), FILE_MARK], true);
}

/** A unit that no option names: read, it is the release's COSY tape; written, it goes to standard output. */
class SpareUnit implements HostUnit {
  tape = new HostTape();
  written = false;

  readonly describe: HostUnit["describe"] = () => this.tape.describe();

  readonly transfer: HostUnit["transfer"] = (request) => {
    if (request.op === "read" && this.tape.records.length === 0) this.tape = releaseDecks();
    this.written ||= request.op === "write";
    return this.tape.transfer(request);
  };
}

export function crossCosy(file: string, options: CosyOptions): void {
  const { statement, cards, skipped } = readProductInput(file, "COSY");
  const host = new Host({ statement, input: cards });
  const numbers = [...Array.from({ length: UNITS.loadAndGo }, (_, i) => i + 1), UNITS.punch];
  const spares = new Map(numbers.map((unit) => [unit, new SpareUnit()]));
  const outputs = filesByUnit("--output", options.output);
  for (const [unit, spare] of spares) host.units.set(unit, spare);
  for (const [unit, path] of filesByUnit("--input", options.input)) host.units.set(unit, readUnitFile(path));

  const problems = host.run(runCosy());
  if (options.listing !== undefined) writeUserFile(options.listing, host.printer.text);
  if (problems.length > 0) {
    throw new InputError(problems.map((each) => ({ ...each, file, line: each.line && each.line + skipped })));
  }
  const written = [...spares].filter(([, spare]) => spare.written);
  for (const [unit, { tape }] of written) {
    const path = outputs.get(unit);
    if (path === undefined) process.stdout.write(unitText(tape));
    else writeUnitFile(path, tape);
  }
  for (const [unit, path] of outputs) {
    if (!spares.get(unit)?.written) console.error(`${path}: warning: nothing was written on unit ${unit}`);
  }
  if (options.listing === undefined && written.every(([unit]) => outputs.has(unit)))
    process.stdout.write(host.printer.text);
}
