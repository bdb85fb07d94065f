/** Autoloading a library, and the questions that follow (handbook II-3.1, III-6.1). */
import { unitName } from "../../machine/unit-name.js";
import type { UnitAddress } from "../../media/hardware.js";
import type { Operator } from "../operator/index.js";

/** What the operator tells the interim library about the machine. */
export interface Environment {
  readonly library: UnitAddress;
  readonly input: UnitAddress;
  readonly output: UnitAddress;
  readonly punch?: UnitAddress;
  readonly scratch: readonly UnitAddress[];
}

export interface Autoload {
  readonly edition: string;
  /** `yyyy-mm-dd`. */
  readonly date: string;
  /** All but `library` matter only to an interim library. */
  readonly environment: Environment;
  /** Ends at the prompt OP, if the system asks for CFO. */
  readonly operatorControl?: boolean;
}

const START_OF_DAY = "080000";
const PROTECT_REQUEST = /SET PROTECT SWITCHES TO (\d+)/;

/** `hhCcEeUuu`, as the interim dialogue and EQUIP take it. */
export const hardwareName = (unit: UnitAddress): string => unitName(unit).replace(":", "");

function defineUnit(operator: Operator, role: string, unit: UnitAddress | undefined): void {
  operator.answer(role, unit ? hardwareName(unit) : "");
  if (unit) operator.answer("DT", `${unit.device}`);
}

function defineEnvironment(operator: Operator, { library, input, output, punch, scratch }: Environment): void {
  defineUnit(operator, "LIB", library);
  defineUnit(operator, "INP", input);
  defineUnit(operator, "OUT", output);
  defineUnit(operator, "PUN", punch);
  for (const unit of [...scratch, undefined]) defineUnit(operator, "SCR", unit);
  // A permanent interim library would remember borrowed units.
  operator.answer("PERMANENT LIBRARY", "NO");
}

/** What the operator answers to DATE and TIME. `date` is `yyyy-mm-dd`. */
export function clockAnswers(date: string): { DATE: string; TIME: string } {
  const [year, month, day] = date.split("-");
  return { DATE: month + day + year.slice(2), TIME: START_OF_DAY };
}

/** The setting of the protect switches that a line of INITIAL asks for, if it does. */
export function protectBound(question: string): number | undefined {
  const digits = PROTECT_REQUEST.exec(question)?.[1];
  return digits === undefined ? undefined : Number.parseInt(digits, 8);
}

/** Autoloads an edition and answers its questions, until it waits for cards or for the operator's statements. */
export function autoloadLibrary(operator: Operator, { edition, date, environment, operatorControl }: Autoload): void {
  const answers: Readonly<Record<string, string | undefined>> = {
    ...clockAnswers(date),
    PUN: "",
    OUT: "",
    INP: "",
    CFO: operatorControl ? "OPER" : "",
  };
  const asked = new Set<string>();
  operator.autoloadFromPack(environment.library);
  operator.answer("EDITION", edition);
  operator.runUntil(`edition ${edition} to start`, (activity) => {
    if (activity !== "prompt") return activity === "idle";
    const question = operator.prompt.trim().split("\n").at(-1) ?? "";
    const bound = protectBound(question);
    if (question === "OP" && operatorControl) return true;
    if (question === "EDITION") throw operator.failure(`AUTOLOAD cannot load edition ${edition}`, activity);
    if (operator.prompt.includes("DEFINE ENVIRONMENT")) defineEnvironment(operator, environment);
    else if (bound !== undefined) {
      operator.machine.cpu.protectSwitches = bound;
      operator.type("");
    } else if (question in answers && !asked.has(question)) operator.type(answers[question] ?? "");
    asked.add(question);
    return false;
  });
}
