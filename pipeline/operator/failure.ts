import type { Machine } from "../../machine/machine.js";
import type { Activity } from "../../machine/watch.js";
import { WorkFailed } from "../../media/problems.js";
import { octal } from "../../media/words.js";

/** The name of the routine at an address of a bank, such as `CIO+123`. */
export type RoutineNamer = (address: number, bank: number) => string | undefined;

const LINES_SHOWN = 8;

/** The machine did not do what the operator waited for. The message has P and the last typewriter lines. */
export class OperatorFailure extends WorkFailed {
  override name = "OperatorFailure";

  constructor(
    readonly what: string,
    /** What the machine was doing; `running` if patience ran out or a message was wrong. */
    readonly activity: Activity,
    { cpu, stoppedAt, typewriter }: Machine,
    routineAt?: RoutineNamer,
  ) {
    const address = (activity === "halt" ? stoppedAt : cpu.p) % cpu.code.length;
    const routine = routineAt?.(address, cpu.bank);
    const place = `P = ${octal(address, 5)}${cpu.bank ? " in bank 1" : ""}${routine ? ` (${routine})` : ""}`;
    const lines = typewriter.log.split("\n").filter((line) => line.trim() !== "");
    const typed = lines.slice(-LINES_SHOWN).map((line) => `\n    ${line.trimEnd()}`);
    const ending = typed.length > 0 ? `the typewriter's last lines:${typed.join("")}` : "nothing has been typed";
    super(`${what}\n  ${place}\n  ${ending}`);
  }
}
