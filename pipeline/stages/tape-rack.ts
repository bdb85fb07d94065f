import { TapeDrive } from "../../machine/devices/tape-drive.js";
import { Tape } from "../../media/tape.js";
import type { Station } from "../operator/index.js";

/** A reel, and whether it has its write ring. */
export interface Reel {
  readonly tape: Tape;
  readonly ring: boolean;
}

/** What JOBCTL types when a job equips a tape unit. */
const EQUIPPED = /^I SYS 040 LUN (\d+) = (MTC\dE\dU\d\d)/;

/** The reels beside the tape units. Each is mounted when JOBCTL says which drive its logical unit has got. */
export class TapeRack {
  private readonly waiting = new Map<number, Reel>();
  /** What each drive was last given, so that it can be threaded again after an unload. */
  private readonly mounted = new Map<TapeDrive, Reel>();
  private line = "";

  constructor(private readonly station: Station) {}

  forLogicalUnit(unit: number, reel: Reel): void {
    this.waiting.set(unit, reel);
  }

  mount(drive: TapeDrive, reel: Reel): void {
    for (const other of this.station.all(TapeDrive)) {
      if (other !== drive && other.tape === reel.tape) this.mount(other, scratchReel());
    }
    this.mounted.set(drive, reel);
    drive.mount(reel.tape, reel.ring);
  }

  /** Loads the drive's reel again if a job has unloaded it. */
  thread(drive: TapeDrive): void {
    if (!drive.ready && !drive.stalled) drive.mount(drive.tape, this.mounted.get(drive)?.ring);
  }

  /** Takes each piece of text that the computer types. */
  readonly read = (text: string): void => {
    const lines = (this.line + text).split("\n");
    this.line = lines.at(-1) ?? "";
    for (const line of lines) {
      const [, unit, name] = EQUIPPED.exec(line) ?? [];
      if (!name) continue;
      this.equipped(Number(unit), this.station.tapeDrive(name));
      if (line === this.line) this.line = "";
    }
  };

  private equipped(unit: number, drive: TapeDrive): void {
    const present = this.mounted.get(drive);
    const belongsElsewhere = present !== undefined && [...this.waiting.values()].includes(present);
    const reel = this.waiting.get(unit) ?? (belongsElsewhere ? scratchReel() : present);
    if (reel !== present && reel) this.mount(drive, reel);
    else this.thread(drive);
  }
}

const scratchReel = (): Reel => ({ tape: new Tape(), ring: true });
