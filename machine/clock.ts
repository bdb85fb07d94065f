/** The real-time clock: register 22 counts milliseconds, and interrupts when it reaches register 32. */
import { WORD_MASK } from "../media/words.js";
import { INSTRUCTIONS_PER_MS, type Scheduler, type Timer } from "./scheduler.js";

const FULL_TURN = WORD_MASK + 1;

export class Clock {
  pending = false;
  /** The reading less the milliseconds since power on, so that no tick needs an event. */
  private offset = 0;
  private alarm = 0;
  private readonly timer: Timer;

  constructor(private readonly scheduler: Scheduler) {
    this.timer = scheduler.timer(() => {
      this.pending = true;
      this.setAlarm(this.alarm);
    });
    this.setAlarm(0);
  }

  get reading(): number {
    return (Math.floor(this.scheduler.now / INSTRUCTIONS_PER_MS) + this.offset) & WORD_MASK;
  }

  set reading(value: number) {
    this.offset = (this.offset + value - this.reading) & WORD_MASK;
    this.setAlarm(this.alarm);
  }

  setAlarm(value: number): void {
    this.alarm = value;
    const ticks = (value - this.reading) & WORD_MASK || FULL_TURN;
    this.timer.start(ticks * INSTRUCTIONS_PER_MS - (this.scheduler.now % INSTRUCTIONS_PER_MS));
  }
}
