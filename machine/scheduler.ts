/** Emulated time, counted in instructions, and the events that wait for it. */

export const INSTRUCTIONS_PER_MS = 400;
export const INSTRUCTIONS_PER_SECOND = 1000 * INSTRUCTIONS_PER_MS;

/** Something that happens later. Its owner makes it once and starts it as often as needed. */
export class Timer {
  due = Number.POSITIVE_INFINITY;

  constructor(
    private readonly scheduler: Scheduler,
    readonly action: () => void,
  ) {}

  get running(): boolean {
    return this.due !== Number.POSITIVE_INFINITY;
  }

  start(delay: number): void {
    this.due = this.scheduler.now + delay;
    this.scheduler.plan();
  }

  cancel(): void {
    this.start(Number.POSITIVE_INFINITY);
  }
}

export class Scheduler {
  now = 0;
  /** When the next timer is due. */
  next = Number.POSITIVE_INFINITY;
  private earliest?: Timer;
  private readonly timers: Timer[] = [];

  timer(action: () => void): Timer {
    const timer = new Timer(this, action);
    this.timers.push(timer);
    return timer;
  }

  /** Finds the next timer. Of two that are due together, the one made first goes first. */
  plan(): void {
    this.next = Number.POSITIVE_INFINITY;
    for (const timer of this.timers) {
      if (timer.due < this.next) {
        this.next = timer.due;
        this.earliest = timer;
      }
    }
  }

  /** Moves time on, running each timer at its moment. */
  advance(instructions: number): void {
    const end = this.now + instructions;
    while (this.next <= end && this.earliest) {
      const timer = this.earliest;
      this.now = timer.due;
      timer.cancel();
      timer.action();
    }
    this.now = end;
  }
}
