/** What discs and drums share: an address register, and transfers that run on across tracks and cylinders. */
import type { Geometry } from "../../media/hardware.js";
import { Pack } from "../../media/pack.js";
import { type Data, dataOf, NO_DATA } from "../buffer.js";
import { CLEAR, garbled, type Selection, Unit } from "./unit.js";

const STATUS = { addressError: 0o4, dataError: 0o10, defectiveTrack: 0o20 };
const NOWHERE = -1;

/** What the next transfer does. */
export type StorageMode = "load address" | "return address" | "read" | "write";

export abstract class MassStorage extends Unit {
  override readonly hasUnitNumber = true;
  pack?: Pack;
  protected readonly abnormal = STATUS.addressError | STATUS.dataError | STATUS.defectiveTrack;
  /** The address register, as a sector of the whole pack. */
  protected sector = 0;
  private mode?: StorageMode;

  /** The mode that a function code selects. */
  protected abstract modeOf(code: number): StorageMode | undefined;
  /** The sector that an address word names, if there is one; and the reverse. */
  protected abstract sectorOf(address: number, geometry: Geometry): number | undefined;
  protected abstract addressOf(sector: number, geometry: Geometry): number;

  /** Mounts a pack, by default a cleared one. */
  mount(pack = new Pack(this.address.device)): Pack {
    if (pack.device !== this.address.device) {
      throw new RangeError(`a pack of an ${pack.device} does not fit an ${this.address.device}`);
    }
    this.pack = pack;
    if (this.ready) this.onReady?.();
    return pack;
  }

  protected get loaded(): boolean {
    return this.pack !== undefined;
  }

  select(code: number): Selection {
    if (code === CLEAR) this.masterClear();
    else if (this.modeOf(code)) this.mode = this.modeOf(code);
    else return "rejected";
    return "set";
  }

  accepts(isInput: boolean): boolean {
    return (
      this.ready && this.mode !== undefined && isInput === (this.mode === "read" || this.mode === "return address")
    );
  }

  override read(wanted: number): Data {
    const { pack, sector } = this;
    if (!pack) return NO_DATA;
    if (this.mode === "return address")
      return dataOf(Int32Array.of(this.addressOf(Math.max(sector, 0), pack.geometry)));
    const length = this.pass(pack, (wanted + 3) >> 2, "read");
    if (length === 0) return NO_DATA;
    const data = dataOf(pack.read(sector, length));
    return this.conditions & STATUS.dataError ? garbled(data) : data;
  }

  override write(data: Data): void {
    const { pack, sector } = this;
    if (!pack || data.characters === 0) return;
    if (this.mode === "load address") {
      const named = this.sectorOf(data.words[0], pack.geometry) ?? pack.sectors;
      this.sector = named < pack.sectors ? named : NOWHERE;
      if (this.sector === NOWHERE) this.conditions = STATUS.addressError;
      return;
    }
    const length = this.pass(pack, data.words.length, "write");
    if (length === 0) return;
    pack.write(sector, (this.conditions & STATUS.dataError ? garbled(data) : data).words.subarray(0, length));
  }

  override masterClear(): void {
    super.masterClear();
    this.mode = undefined;
  }

  /** Moves the address over a transfer and sets its status. Returns how many words pass before an error stops it. */
  private pass(pack: Pack, words: number, occasion: "read" | "write"): number {
    const { wordsPerSector, sectorsPerTrack } = pack.geometry;
    const start = this.sector;
    const wanted = start + Math.ceil(words / wordsPerSector);
    let end = start === NOWHERE ? start : Math.min(wanted, pack.sectors);
    if (end < wanted) this.conditions = STATUS.addressError;
    if (end === start) return 0;
    const firstTrack = Math.floor(start / sectorsPerTrack);
    for (let track = firstTrack; track * sectorsPerTrack < end; track++) {
      if (!this.faults.strikes("bad-track", track)) continue;
      this.conditions = STATUS.defectiveTrack;
      end = Math.max(start, track * sectorsPerTrack);
    }
    const lastTrack = Math.floor((end - 1) / sectorsPerTrack);
    if (end > start && this.faults.strikes(occasion, firstTrack, lastTrack)) this.conditions |= STATUS.dataError;
    this.sector = end;
    return Math.min(words, (end - start) * wordsPerSector);
  }
}
