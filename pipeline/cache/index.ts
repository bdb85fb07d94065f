/** What builds keep for later ones: the release, each site's system as it stands before verification, and its report. */
import { createHash } from "node:crypto";
import { homedir } from "node:os";
import { isAbsolute, join } from "node:path";
import { Pack, type PackImage } from "../../media/pack.js";
import { inputError } from "../../media/problems.js";
import type { Site } from "../../options/site.js";
import type { Manifest } from "../folder/manifest.js";
import { VERSION } from "../installation.js";
import type { Release } from "../release/index.js";
import type { Generated } from "../stages/generation.js";
import { packPlaces } from "../stages/system.js";
import type { Verification } from "../stages/verify.js";
import { toolFingerprint } from "./fingerprint.js";
import { Store } from "./store.js";

const DEFAULT_MEGABYTES = 200;

/** A build's text files and pages, and its manifest. */
export interface Report {
  readonly texts: ReadonlyMap<string, string>;
  readonly manifest: Manifest;
}

type StoredSystem = Omit<Generated, "system"> & { readonly packs: readonly PackImage[] };

/** SYSGEN_CACHE, or else our folder in the user's cache. */
export function cacheFolder({ SYSGEN_CACHE, XDG_CACHE_HOME = "", LOCALAPPDATA } = process.env): string | undefined {
  if (SYSGEN_CACHE) return SYSGEN_CACHE;
  if (isAbsolute(XDG_CACHE_HOME)) return join(XDG_CACHE_HOME, "msos-sysgen");
  if (process.platform === "win32" && LOCALAPPDATA) return join(LOCALAPPDATA, "msos-sysgen", "Cache");
  try {
    const home = homedir();
    return home ? join(home, process.platform === "darwin" ? "Library/Caches" : ".cache", "msos-sysgen") : undefined;
  } catch {
    // A container's user may have no home.
    return undefined;
  }
}

function mostBytes(megabytes = process.env.SYSGEN_CACHE_MB || `${DEFAULT_MEGABYTES}`): number {
  if (/^\d+$/.test(megabytes)) return Number(megabytes) * 2 ** 20;
  throw inputError("cache-size", "SYSGEN_CACHE_MB is not a whole number", `unset it for ${DEFAULT_MEGABYTES} MB`);
}

export class Cache {
  private constructor(
    private readonly store: Store,
    private readonly tool: string,
  ) {}

  /** Undefined if there can be none. */
  static open(): Cache | undefined {
    const [folder, tool] = [cacheFolder(), toolFingerprint()];
    return folder && tool ? new Cache(new Store(folder, mostBytes()), tool) : undefined;
  }

  release(): Release | undefined {
    return this.store.read(this.name("release"));
  }

  keepRelease(release: Release): void {
    this.keep(this.name("release"), release);
  }

  /** A site that has been read holds all its inputs: its date, and the cards of the files that it names. */
  system(site: Site): Generated | undefined {
    const stored = this.store.read<StoredSystem>(this.name("system", site));
    if (!stored) return undefined;
    const packs = packPlaces(site).map((place, i) => ({ ...place, pack: Pack.fromImage(stored.packs[i]) }));
    return { system: { site, packs }, log: stored.log, papers: stored.papers };
  }

  keepSystem({ system, log, papers }: Generated): void {
    const stored: StoredSystem = { packs: system.packs.map(({ pack }) => pack.image()), log, papers };
    this.keep(this.name("system", system.site), stored);
  }

  /** What follows from a system and from the verification that has just been run on it. */
  report(site: Site, verification: Verification): Report | undefined {
    return this.store.read(this.reportName(site, verification));
  }

  keepReport(site: Site, verification: Verification, report: Report): void {
    this.keep(this.reportName(site, verification), report);
  }

  private reportName(site: Site, verification: Verification): string {
    return this.name("report", site, { ...verification, listings: [...verification.listings] });
  }

  /** What was made while somebody edited a deck belongs under neither key. */
  private keep(name: string, value: unknown): void {
    if (toolFingerprint() === this.tool) this.store.write(name, value);
  }

  private name(kind: string, ...made: unknown[]): string {
    const inputs = JSON.stringify([this.tool, VERSION, ...made]);
    return `${kind}-${createHash("sha256").update(inputs).digest("hex")}`;
  }
}
