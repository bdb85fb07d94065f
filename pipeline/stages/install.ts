import { deviceModel, MMTC, TRAIN_CONTROLLER, type UnitAddress } from "../../media/hardware.js";
import { octal } from "../../media/words.js";
import { systemUnits } from "../../options/site.js";
import type { Operator } from "../operator/index.js";
import { INTERIM_EDITION } from "./system.js";
import type { Workshop } from "./workshop.js";

const LIBRARY_LUN = "01";
const TAPE_LUN = "02";
const PRINTER_LUN = "04";

/** Types a statement, and then each parameter as IUP asks for it. */
function statement(operator: Operator, name: string, parameters: Readonly<Record<string, string | number>> = {}): void {
  operator.answer("A IUP 006 READY FOR INPUT", name);
  for (const [request, value] of Object.entries(parameters))
    operator.answer(new RegExp(`^\\s*${request} $`), `${value}`);
}

const device = (lun: string, { type, channels, equipment, unit, device }: UnitAddress) => ({
  LUN: lun,
  HT: type,
  C: channels[0],
  E: equipment,
  UU: octal(unit, 2),
  DT: device,
});

/** Steps 23 and 24: the 501-compatible train on a 512, and the ASCII image on a 657 or 659. */
function loadImageMemories({ operator, units }: Workshop, tape: UnitAddress): void {
  if (deviceModel(units.output.device)?.controller === TRAIN_CONTROLLER) {
    statement(operator, "DEV", device(PRINTER_LUN, units.output));
    statement(operator, "INIT", { LUN: PRINTER_LUN, IMAGE: 1 });
  }
  if (deviceModel(tape.device)?.controller === MMTC) {
    statement(operator, "INIT", { LUN: TAPE_LUN, IMAGE: 1, "SECOND CHANNEL": tape.channels[1] ?? "" });
  }
}

/** Installs the interim library from the binary release tape (handbook II-3.1). */
export function installInterimLibrary(workshop: Workshop): void {
  const { operator, site } = workshop;
  const { library } = systemUnits(site);
  const tape = workshop.mount(0, "binary");
  operator.autoloadFromTape(tape);
  operator.answer("INP = LUN", "TY");
  statement(operator, "DEV", { ...device(LIBRARY_LUN, library), CLR: "N" });
  statement(operator, "DEV", device(TAPE_LUN, tape));
  statement(operator, "INST", {
    LIB: LIBRARY_LUN,
    "DUMP UNIT": TAPE_LUN,
    EDITION: INTERIM_EDITION,
    DN: library.label?.deviceNumber ?? 1,
    MFC: site.mfc,
    MSC: site.msc,
    EXID: library.label?.externalId ?? "",
  });
  loadImageMemories(workshop, tape);
  statement(operator, "END");
  operator.waitForMessage("I IUP 029");
}
