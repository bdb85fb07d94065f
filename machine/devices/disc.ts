/** The 853 and 854 pack drives and the 813 disc file on a 3234 controller, and the 841 on a 3553. */
import { deviceModel, type Geometry } from "../../media/hardware.js";
import { MassStorage, type StorageMode } from "./mass-storage.js";
import type { Selection } from "./unit.js";

const MODES = new Map<number, StorageMode>([
  [0o10, "load address"],
  [0o11, "return address"],
  [0o40, "read"],
  [0o41, "write"],
]);
/** The 3553 loads an address at other interlaces with these. */
const INTERLACES = [0o12, 0o14, 0o16];
const RESTORE = 0o01;
/** The seek interrupt on and off, and end-of-record mode: a seek takes no time of its own, and a pack has no records. */
const WITHOUT_EFFECT = [0o26, 0o27, 0o53];

export class Disc extends MassStorage {
  override select(code: number): Selection {
    if (code !== RESTORE) return WITHOUT_EFFECT.includes(code) ? "set" : super.select(code);
    if (!this.ready) return "rejected";
    this.sector = this.conditions = 0;
    return "started";
  }

  protected modeOf(code: number): StorageMode | undefined {
    const interlaced = INTERLACES.includes(code) && deviceModel(this.address.device)?.controller === 3553;
    return interlaced ? "load address" : MODES.get(code);
  }

  /** The cylinder is in bits 23-12; the head and the sector are below it. */
  protected sectorOf(address: number, { tracksPerCylinder, sectorsPerTrack, headStep }: Geometry): number | undefined {
    const head = Math.floor((address & 0o7777) / headStep);
    const sector = address % headStep;
    if (head >= tracksPerCylinder || sector >= sectorsPerTrack) return undefined;
    return ((address >> 12) * tracksPerCylinder + head) * sectorsPerTrack + sector;
  }

  protected addressOf(sector: number, { tracksPerCylinder, sectorsPerTrack, headStep }: Geometry): number {
    const track = Math.floor(sector / sectorsPerTrack);
    const cylinder = Math.floor(track / tracksPerCylinder);
    return (cylinder << 12) + (track % tracksPerCylinder) * headStep + (sector % sectorsPerTrack);
  }
}
