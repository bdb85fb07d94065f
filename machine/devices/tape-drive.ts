/** A seven-track tape drive of the 60x or 65x series. Motion is done at once; the controller is then busy for a while. */
import { FILE_MARK, readInMode, type Tape, type TapeEntry, type TapeMode, tapeRecord } from "../../media/tape.js";
import { type Data, dataOf, NO_DATA, reversed } from "../buffer.js";
import { CLEAR, garbled, type Selection, Unit } from "./unit.js";

const STATUS = { writeEnabled: 0o4, fileMark: 0o10, loadPoint: 0o20, endOfTape: 0o40, ended: 0o1000, parity: 0o2000 };
const MODES = new Map<number, TapeMode>([
  [0o01, "binary"],
  [0o02, "bcd"],
]);
/** The status bits for the functions that choose 556, 200 and 800 bpi. */
const DENSITIES = new Map([
  [0o03, 0o100],
  [0o04, 0],
  [0o06, 0o200],
]);
const MOTIONS = { rewind: 0o10, unload: 0o11, backspace: 0o12, forward: 0o13, back: 0o14, mark: 0o15, erase: 0o16 };
/** Functions 50 to 57 set the read clipping level. A weak record reads well only from the level `weak` up. */
const CLIPPING = { first: 0o50, weak: 4 };
const REVERSE = { off: 0o40, on: 0o41 };

/** Frames up to the end-of-tape marker of 2,400 feet at 800 bpi, and in a gap between records. */
const REEL_FRAMES = 2400 * 12 * 800;
const GAP_FRAMES = 600;
/** What a flaw in a gap reads as. */
const NOISE = dataOf(Int32Array.of(0o77007700));

const framesOf = (entry: TapeEntry): number => GAP_FRAMES + (entry === FILE_MARK ? 0 : entry.characters);

export class TapeDrive extends Unit {
  override readonly hasUnitNumber = true;
  /** The reel on the drive. It stays here after an unload, but the drive is then not ready. */
  tape?: Tape;
  /** How many entries of the tape are behind the heads. */
  position = 0;
  protected readonly abnormal = STATUS.fileMark | STATUS.endOfTape | STATUS.parity;
  private threaded = false;
  private ring = false;
  private frames = 0;
  private mode: TapeMode = "binary";
  private density = 0o100;
  private reverse = false;
  private clipping = 0;
  /** The heads are just past a flaw in the gap, so a backspace returns only to before the flaw. */
  private pastNoise = false;

  /** Mounts a reel at its load point, or with none takes the reel off. Without `ring` it cannot be written. */
  mount(tape: Tape | undefined, ring = true): void {
    this.tape = tape;
    this.threaded = tape !== undefined;
    this.ring = ring;
    this.position = this.frames = this.conditions = 0;
    this.pastNoise = false;
    if (this.ready) this.onReady?.();
  }

  protected get loaded(): boolean {
    return this.threaded;
  }

  override get status(): number {
    if (!this.threaded) return this.conditions | this.density;
    const place = (this.position === 0 ? STATUS.loadPoint : 0) | (this.frames > REEL_FRAMES ? STATUS.endOfTape : 0);
    return this.conditions | this.density | place | (this.ring ? STATUS.writeEnabled : 0);
  }

  select(code: number): Selection {
    if (code >= MOTIONS.rewind && code <= MOTIONS.erase) {
      if (!this.accepts(code < MOTIONS.mark)) return "rejected";
      this.conditions = 0;
      this.move(code);
      return "started";
    }
    if ((code & ~7) === CLIPPING.first) {
      this.clipping = code & 7;
      return "set";
    }
    if (code === CLEAR) this.conditions = 0;
    if (code === CLEAR || code === REVERSE.off || code === REVERSE.on) this.reverse = code === REVERSE.on;
    else if (!MODES.has(code) && !DENSITIES.has(code)) return "rejected";
    this.mode = MODES.get(code) ?? this.mode;
    this.density = DENSITIES.get(code) ?? this.density;
    return "set";
  }

  accepts(isInput: boolean): boolean {
    return this.ready && (isInput || this.ring);
  }

  override read(): Data {
    this.pastNoise = !this.pastNoise && this.faults.strikes("noise");
    if (this.pastNoise) {
      this.conditions = STATUS.parity;
      return NOISE;
    }
    const entry = this.pass(this.reverse);
    if (entry === undefined || entry === FILE_MARK) return NO_DATA;
    const record = readInMode(entry, this.mode);
    // A read in the wrong parity fails by itself, and is no occasion for a fault.
    const failed =
      !record.bad && (this.faults.strikes("read") || (this.clipping < CLIPPING.weak && this.faults.strikes("weak")));
    if (failed || record.bad) this.conditions = STATUS.parity;
    const data = failed ? garbled(record) : record;
    return this.reverse ? reversed(data) : data;
  }

  override write(data: Data): void {
    if (data.characters === 0) return;
    const bad = this.faults.strikes("write");
    if (bad) this.conditions = STATUS.parity;
    this.put({ ...tapeRecord(this.mode, (bad ? garbled(data) : data).words, data.characters), bad });
  }

  override ended(): void {
    this.conditions |= STATUS.ended;
  }

  override masterClear(): void {
    super.masterClear();
    this.mode = "binary";
    this.reverse = false;
  }

  private move(code: number): void {
    const overNoise = this.pastNoise && code === MOTIONS.backspace;
    this.pastNoise = false;
    if (overNoise) return;
    if (code === MOTIONS.rewind || code === MOTIONS.unload) {
      this.position = this.frames = 0;
      this.threaded = code === MOTIONS.rewind;
    } else if (code === MOTIONS.backspace) this.pass(!this.reverse);
    else if (code === MOTIONS.mark) {
      this.put(FILE_MARK);
      this.conditions = STATUS.fileMark;
    } else if (code === MOTIONS.erase) this.tape?.write(this.position);
    else while (typeof this.pass(code === MOTIONS.back) === "object");
  }

  /** Moves over one entry. Blank tape reads as a file mark at the end of the tape, and the heads stay where they are. */
  private pass(backward: boolean): TapeEntry | undefined {
    const entry = this.tape?.entries[backward ? this.position - 1 : this.position];
    if (entry === undefined) {
      if (!backward) this.conditions = STATUS.endOfTape | STATUS.fileMark;
      return undefined;
    }
    this.position += backward ? -1 : 1;
    this.frames += backward ? -framesOf(entry) : framesOf(entry);
    if (entry === FILE_MARK) this.conditions = STATUS.fileMark;
    return entry;
  }

  private put(entry: TapeEntry): void {
    this.tape?.write(this.position++, entry);
    this.frames += framesOf(entry);
  }
}
