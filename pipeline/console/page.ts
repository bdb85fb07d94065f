/** console.html: the markup, the cargo and the script in one file. */
import { constants, deflateSync } from "node:zlib";
import { Html, html, jsonElement, page } from "../html.js";
import type { System } from "../stages/system.js";
import { CARGO_ID, type Cargo, usedTracks } from "./cargo.js";
import { machineRoom } from "./markup.js";
import { type Sample, samplesFor } from "./samples.js";

export interface ConsoleParts {
  /** As scripts/build.mjs bundles them. */
  readonly script: string;
  readonly css: string;
  readonly samples: readonly Sample[];
}

const MOST_BYTES = 2_000_000;

export const isOversized = (page: string): boolean => Buffer.byteLength(page) >= MOST_BYTES;

function cargoOf(system: System, samples: readonly Sample[], level: number): Cargo {
  const { tracks, bytes } = usedTracks(system);
  const contents = deflateSync(Buffer.concat(bytes), { level }).toString("base64");
  // The site's own cards are already on the pack as code.
  // The date goes last, whether the site states it or the build has added it.
  const { date, ...rest } = system.site;
  const site = { ...rest, corrections: [], routines: [], date };
  return { site, tracks, contents, samples: samplesFor(site, samples) };
}

function pageAt(level: number, system: System, { script, css, samples }: ConsoleParts): string {
  const cargo = cargoOf(system, samples, level);
  const body = html`${machineRoom(system, cargo.samples)}
${jsonElement(CARGO_ID, cargo)}
<script>${new Html(script)}</script>`;
  return page(`${system.site.name}: MSOS 5 console`, css, body);
}

/** The packs are deflated quickly, and thoroughly only if the page would otherwise be too large. */
export function consolePage(system: System, parts: ConsoleParts): string {
  const quick = pageAt(constants.Z_BEST_SPEED, system, parts);
  return isOversized(quick) ? pageAt(constants.Z_BEST_COMPRESSION, system, parts) : quick;
}
