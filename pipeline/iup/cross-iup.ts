/** `sysgen iup`: autoloads IUP on a machine that has just the units of the deck's DEV cards. */
import { fileCard, textCard } from "../../media/cards.js";
import { deckText, readDeck } from "../../media/deck-text.js";
import { inputError, WorkFailed } from "../../media/problems.js";
import { MESSAGES } from "../../products/iup/messages.js";
import { hostGate } from "../../products/msos/gate.js";
import { Operator, Station } from "../operator/index.js";
import { CrossBuild } from "../release/cross-build.js";
import { readSources } from "../release/sources.js";
import { readUserFile } from "../user-files.js";
import { attach, attachedFiles } from "./attachments.js";
import { type DeclaredUnit, declaredUnits, spareReader } from "./declared-units.js";

const LUNS = Array.from({ length: 63 }, (_, i) => i + 1);

/** Gives IUP the reader as its input, and runs it to its end. Returns the typewriter's lines from then on. */
function operate(operator: Operator, reader: DeclaredUnit, lun: number): { lines: string[]; ended: boolean } {
  const { channels, equipment, unit, device } = reader;
  for (const reply of [lun, "CR", channels[0], equipment, unit.toString(8), device]) operator.answer("", `${reply}`);
  const start = operator.log.length;
  operator.runUntil("the end of IUP", (activity) => {
    if (activity !== "prompt" || !operator.prompt.endsWith(`${MESSAGES.secondChannel} `))
      return activity === "halt" || activity === "prompt";
    operator.type("");
    return false;
  });
  const lines = operator.log.slice(start).trim().split(/ *\n/);
  return { lines: lines.filter((line) => line !== MESSAGES.whichInput), ended: lines.at(-1) === MESSAGES.terminated };
}

/** No file is written unless every statement succeeds. */
export function crossIup(file: string, attachments: readonly string[]): void {
  const cards = readDeck(readUserFile(file), file);
  const units = declaredUnits(cards, file);
  const files = attachedFiles(attachments, units, file);
  const reader = units.find((unit) => unit.type === "CR" && !files.has(unit)) ?? spareReader(units);
  const lun = LUNS.findLast((each) => !units.some(({ luns }) => luns.includes(each)));
  if (!reader || !lun) throw inputError("iup-unit", "the deck defines too many units", "IUP takes 30", { file });
  const station = new Station({ units: [...new Set([...units, reader])] });
  station.machine.host = hostGate();
  const saves = [...files].map(([unit, path]) => attach(station, unit, path));
  const operator = new Operator(station, { patience: 2_000_000_000 });
  operator.autoloadFromCards([...new CrossBuild(readSources()).bootDeck("IUP"), fileCard()], reader);
  operator.feedCards([...cards, textCard("END")], reader);
  const { lines, ended } = operate(operator, reader, lun);
  if (!ended)
    throw new WorkFailed([...lines, `${file}: IUP stopped at that statement; no file was written`].join("\n"));
  for (const save of saves) save();
  console.log(lines.join("\n"));
  for (const unit of units.filter((each) => !files.has(each))) {
    if (unit.type === "PR") process.stdout.write(station.printer(unit).paper.text);
    if (unit.type === "CP") process.stdout.write(deckText(station.punch(unit).cards));
  }
}
