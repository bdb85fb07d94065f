/** The first autoload of the interim library (handbook II-3.1, III-6). */
import type { SiteUnit } from "../../options/site.js";
import type { Operator } from "../operator/index.js";
import { autoloadLibrary, hardwareName } from "./autoload.js";
import { scratchDriveGroups } from "./interim-units.js";
import { JOB_FAILURE } from "./shift.js";
import { INTERIM_EDITION } from "./system.js";
import type { Workshop } from "./workshop.js";

/** Tracks by table II-3-2: on an 841, and on any other device. */
const SCRATCH_FILES = [
  { unit: 54, blockCharacters: 512, large: 50, small: 100 },
  { unit: 55, blockCharacters: 512, large: 125, small: 250 },
  { unit: 56, blockCharacters: 960, large: 75, small: 150 },
];
const OPERATOR_CONTROL = /^OP *$/m;

function reallocateScratchFiles(operator: Operator, device: number): void {
  for (const { unit, blockCharacters, large, small } of SCRATCH_FILES) {
    operator.answer(OPERATOR_CONTROL, `CLOSE,${unit}`);
    operator.answer(OPERATOR_CONTROL, `FET,MSOS,FILE${unit},${blockCharacters},00,0000,0000`);
    operator.answer(OPERATOR_CONTROL, "RELEASE,ALL");
    operator.answer(OPERATOR_CONTROL, `ALLOCATE,${device === 841 ? large : small},991231`);
    operator.answer(OPERATOR_CONTROL, `OPEN,${unit}`);
  }
}

/** Has MSUTIL label the packs and enter them in MSDFILE. */
function enterPacks(operator: Operator, drives: readonly SiteUnit[]): void {
  operator.answer(OPERATOR_CONTROL, "MSUTIL");
  for (const drive of drives) {
    const { deviceNumber, externalId } = drive.label ?? {};
    const place = hardwareName(drive).slice(drive.type.length);
    operator.answer("A SYS 851", `ENTER,,${drive.device}/${deviceNumber},,,${place},,${externalId}`);
    operator.answer("A SYS 870", "Y");
  }
  operator.answer("A SYS 851", "END");
}

/** Defines the environment, gives the scratch files their size and enters the further packs. */
export function prepareInterimLibrary(workshop: Workshop): void {
  const { operator, units, site, date } = workshop;
  const { failures } = operator;
  operator.failures = [...failures, JOB_FAILURE];
  workshop.listed("interim", () => {
    scratchDriveGroups(site).forEach((drives, round) => {
      const environment = { ...units, scratch: [...drives, ...units.tapes] };
      autoloadLibrary(operator, { edition: INTERIM_EDITION, date, environment, operatorControl: true });
      operator.answer(OPERATOR_CONTROL, "JOB,SYSGEN,INTERIM");
      if (round === 0) reallocateScratchFiles(operator, units.library.device);
      if (drives.length > 0) enterPacks(operator, drives);
      operator.answer(OPERATOR_CONTROL, "EOJ");
      operator.runUntilIdle();
    });
    return undefined;
  });
  operator.failures = failures;
}
