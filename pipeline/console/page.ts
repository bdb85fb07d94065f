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

function cargoOf(system: System, samples: readonly Sample[]): Cargo {
  const { tracks, bytes } = usedTracks(system);
  const contents = deflateSync(Buffer.concat(bytes), { level: constants.Z_BEST_SPEED }).toString("base64");
  // The site's own cards are already on the pack as code.
  // The date goes last, whether the site states it or the build has added it.
  const { date, ...rest } = system.site;
  const site = { ...rest, corrections: [], routines: [], date };
  return { site, tracks, contents, samples: samplesFor(site, samples) };
}

export function consolePage(system: System, { script, css, samples }: ConsoleParts): string {
  const cargo = cargoOf(system, samples);
  const body = html`${machineRoom(system, cargo.samples)}
${jsonElement(CARGO_ID, cargo)}
<script>${new Html(script)}</script>`;
  return page(`${system.site.name}: MSOS 5 console`, css, body);
}
