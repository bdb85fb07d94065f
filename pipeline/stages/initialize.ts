import { Pack } from "../../media/pack.js";
import type { Site } from "../../options/site.js";
import { packPlaces, type System } from "./system.js";

/** A cleared pack for each mass storage unit (handbook III-2). An emulated pack has its addresses from the start. */
export const initializePacks = (site: Site): System => ({
  site,
  packs: packPlaces(site).map((place) => ({ ...place, pack: new Pack(place.unit.device) })),
});
