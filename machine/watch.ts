/** Runs a machine in bounded slices, and tells what someone at its console would see. */
import type { Machine, Stop } from "./machine.js";
import { INSTRUCTIONS_PER_MS, INSTRUCTIONS_PER_SECOND } from "./scheduler.js";

/**
 * - `running`: the slice is used up.
 * - `prompt`: the typewriter waits for a line.
 * - `idle`: for the quiet time no equipment has been used, and most glances found the program pausing for the operator.
 * - otherwise the machine has stopped, for that reason.
 */
export type Activity = "running" | "prompt" | "idle" | Exclude<Stop, "budget" | "waiting">;

/** How often the console is looked at. */
export const GLANCE = 50 * INSTRUCTIONS_PER_MS;

export class Watch {
  /** In instructions. Longer than any timer on which a program waits before it goes on with its work. */
  quietTime = INSTRUCTIONS_PER_SECOND;
  /**
   * The start of the present spell without input or output, and how much of it passed in glances with a pause. The
   * pauses themselves may be a small part of that, since a frequent clock interrupt cuts each one short.
   */
  private quiet = { since: 0, pausing: 0, operations: 0 };

  constructor(private readonly machine: Machine) {}

  /** Runs for about `budget` instructions, or until there is something to see. */
  run(budget: number): Activity {
    const { machine } = this;
    const end = machine.now + budget;
    do {
      const { now, waited } = machine;
      const stop = machine.run(Math.min(GLANCE, end - machine.now));
      if (stop !== "budget" && stop !== "waiting") return stop;
      if (machine.typewriter.awaitingInput) return "prompt";
      const paused = machine.waited > waited;
      if (paused) this.quiet.pausing += machine.now - now;
      if (this.hasBeenQuiet() && paused) return "idle";
    } while (machine.now < end);
    return "running";
  }

  /** The operator has done something, so the machine gets another quiet time to respond. */
  stir(): void {
    this.quiet = { since: this.machine.now, pausing: 0, operations: this.operations };
  }

  private get operations(): number {
    return this.machine.peripherals.operations + this.machine.typewriter.operations;
  }

  private hasBeenQuiet(): boolean {
    const { machine, quiet } = this;
    const elapsed = machine.now - quiet.since;
    const undisturbed = this.operations === quiet.operations;
    if (undisturbed && elapsed < this.quietTime) return false;
    this.stir();
    return undisturbed && quiet.pausing >= elapsed / 2;
  }
}
