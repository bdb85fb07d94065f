/** Runs the desk in turns short enough to leave the page responsive. Once the machine rests, no timer is left. */
import { INSTRUCTIONS_PER_MS } from "../../../machine/scheduler.js";
import { GLANCE } from "../../../machine/watch.js";
import type { Desk } from "../desk.js";

const TURN_MS = 12;
/** The time between turns at the original speed. */
const SLOW_TURN_MS = 25;
/** A turn also ends after this much output, which is about what a browser lays out in the same time. */
const TURN_CHARACTERS = 6000;

export class Motor {
  originalSpeed = false;
  /** Characters typed and printed in this turn. */
  output = 0;
  private timer?: number;
  private frame?: number;

  constructor(
    private readonly desk: Desk,
    private readonly draw: () => void,
    private readonly fail: (error: unknown) => void,
  ) {}

  /** To be called after anything that may have changed the desk. */
  readonly nudge = (): void => {
    this.frame ??= requestAnimationFrame(() => {
      this.frame = undefined;
      this.draw();
    });
    if (this.desk.state !== "running") return;
    this.timer ??= window.setTimeout(() => this.turn(), this.originalSpeed ? SLOW_TURN_MS : 0);
  };

  private turn(): void {
    const { desk } = this;
    const end = performance.now() + TURN_MS;
    this.timer = undefined;
    this.output = 0;
    try {
      if (this.originalSpeed) desk.run(SLOW_TURN_MS * INSTRUCTIONS_PER_MS);
      else
        while (desk.state === "running" && this.output < TURN_CHARACTERS && performance.now() < end) desk.run(GLANCE);
    } catch (error) {
      desk.stop();
      this.fail(error);
    }
    this.nudge();
  }
}
