/** What console.html carries beside its script: the site, the used tracks of its packs, and the sample decks. */
import { Pack } from "../../media/pack.js";
import type { Site } from "../../options/site.js";
import { packPlaces, type System } from "../stages/system.js";
import type { Sample } from "./samples.js";

export interface Cargo {
  readonly site: Site;
  /** For each pack, the numbers of its used tracks. */
  readonly tracks: readonly (readonly number[])[];
  /** Those tracks end to end, deflated, in base 64. */
  readonly contents: string;
  readonly samples: readonly Sample[];
}

export const CARGO_ID = "cargo";

const trackBytes = (pack: Pack): number => pack.byteLength / pack.geometry.tracks;

/** The cargo's `tracks`, and the bytes of each. */
export function usedTracks({ packs }: System): { tracks: number[][]; bytes: Uint8Array[] } {
  const extents = packs.map(({ pack }) => pack.extents());
  return {
    tracks: extents.map((each, i) => each.map(({ offset }) => offset / trackBytes(packs[i].pack))),
    bytes: extents.flat().map(({ bytes }) => bytes),
  };
}

export async function unload({ site, tracks, contents }: Cargo): Promise<System> {
  const deflated = Uint8Array.from(atob(contents), (character) => character.charCodeAt(0));
  const stream = new Blob([deflated]).stream().pipeThrough(new DecompressionStream("deflate"));
  let rest = new Uint8Array(await new Response(stream).arrayBuffer());
  const packs = packPlaces(site).map((place, i) => {
    const pack = new Pack(place.unit.device);
    const size = trackBytes(pack);
    for (const track of tracks[i]) {
      pack.load({ offset: track * size, bytes: rest.subarray(0, size) });
      rest = rest.subarray(size);
    }
    return { ...place, pack };
  });
  return { site, packs };
}
