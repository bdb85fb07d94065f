/** Saving a session's packs. The build is not locked meanwhile, so a save first checks that nobody else has made one. */
import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Pack } from "../../media/pack.js";
import { InputError, WorkFailed } from "../../media/problems.js";
import { digest } from "../folder/manifest.js";
import { writePackFile } from "../folder/pack-file.js";
import { type OpenedSystem, updateSystem } from "../system-folder.js";

function copyTracks(from: Pack, to: Pack): void {
  for (const track of new Set([...from.usedTracks(), ...to.usedTracks()])) to.writeTrack(track, from.readTrack(track));
}

export class PackKeeper {
  /** By file: what the manifest says as long as no one else saves. */
  private readonly digests: Map<string, string>;
  /** By file: the packs that have been written on, as they were when the system last rested. */
  private readonly atRest = new Map<string, Pack>();

  constructor(
    private readonly folder: string,
    private readonly system: OpenedSystem,
  ) {
    this.digests = new Map(system.packs.map(({ file }) => [file, system.manifest.files[file]]));
  }

  /** In the middle of a job, a directory may be half changed. So only what this has seen is ever saved. */
  noteRest(): void {
    for (const { file, pack } of this.system.packs) if (pack.changed) this.atRest.set(file, pack.clone());
  }

  /** Gives the files that were written. */
  async save(): Promise<string[]> {
    const packs = new Map(this.atRest);
    try {
      await updateSystem(this.folder, (saved) => this.copyInto(saved, packs));
    } catch (error) {
      if (!(error instanceof InputError || error instanceof WorkFailed)) throw error;
      throw new WorkFailed(`${error.message}\n  this session's packs are in ${this.rescue(packs)}`);
    }
    for (const [file, pack] of packs) this.digests.set(file, digest(pack));
    return [...packs.keys()];
  }

  private copyInto({ manifest, packs: saved }: OpenedSystem, packs: ReadonlyMap<string, Pack>): void {
    if ([...this.digests].some(([file, known]) => manifest.files[file] !== known)) {
      throw new WorkFailed(`${this.folder} has been changed since the boot, and is left as it is`);
    }
    for (const { file, pack } of saved) {
      const ours = packs.get(file);
      if (ours) copyTracks(ours, pack);
    }
  }

  private rescue(packs: ReadonlyMap<string, Pack>): string {
    const folder = mkdtempSync(join(tmpdir(), "sysgen-packs-"));
    for (const [file, pack] of packs) writePackFile(join(folder, file), pack);
    return folder;
  }
}
