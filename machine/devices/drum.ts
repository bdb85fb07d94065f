/** The 863 drum on a 3436 controller. Its address counts 12-bit bytes, and must be the start of a sector. */
import type { Geometry } from "../../media/hardware.js";
import { MassStorage, type StorageMode } from "./mass-storage.js";

const MODES = new Map<number, StorageMode>([
  [0o40, "load address"],
  [0o41, "read"],
  [0o42, "write"],
]);

export class Drum extends MassStorage {
  protected modeOf(code: number): StorageMode | undefined {
    return MODES.get(code);
  }

  protected sectorOf(address: number, { wordsPerSector }: Geometry): number | undefined {
    const sector = address / (2 * wordsPerSector);
    return Number.isInteger(sector) ? sector : undefined;
  }

  protected addressOf(sector: number, { wordsPerSector }: Geometry): number {
    return sector * 2 * wordsPerSector;
  }
}
