/** Runs a machine in bounded slices, and tells what someone at its console would see. */
import type { Machine, Stop } from "./machine.js";
import { INSTRUCTIONS_PER_MS, INSTRUCTIONS_PER_SECOND } from "./scheduler.js";

/**
 * - `running`: the slice is used up.
 * - `prompt`: the typewriter waits for a line.
 * - `idle`: for an emulated second no equipment has been used, and the program has mostly paused for the operator.
 * - otherwise the machine has stopped, for that reason.
 */
export type Activity = "running" | "prompt" | "idle" | Exclude<Stop, "budget" | "waiting">;

/** How often the console is looked at. */
export const GLANCE = 50 * INSTRUCTIONS_PER_MS;

export class Watch {
  /** The start of the present spell without input or output. */
  private quiet = { since: 0, waited: 0, operations: 0 };

  constructor(private readonly machine: Machine) {}

  /** Runs for about `budget` instructions, or until there is something to see. */
  run(budget: number): Activity {
    const { machine } = this;
    const end = machine.now + budget;
    do {
      const { waited } = machine;
      const stop = machine.run(Math.min(GLANCE, end - machine.now));
      if (stop !== "budget" && stop !== "waiting") return stop;
      if (machine.typewriter.awaitingInput) return "prompt";
      if (this.hasBeenQuiet() && machine.waited > waited) return "idle";
    } while (machine.now < end);
    return "running";
  }

  /** The operator has done something, so the machine gets another second to respond. */
  stir(): void {
    this.quiet = { since: this.machine.now, waited: this.machine.waited, operations: this.operations };
  }

  private get operations(): number {
    return this.machine.peripherals.operations + this.machine.typewriter.operations;
  }

  private hasBeenQuiet(): boolean {
    const { machine, quiet } = this;
    const elapsed = machine.now - quiet.since;
    const undisturbed = this.operations === quiet.operations;
    if (undisturbed && elapsed < INSTRUCTIONS_PER_SECOND) return false;
    this.stir();
    return undisturbed && machine.waited - quiet.waited >= elapsed / 2;
  }
}
