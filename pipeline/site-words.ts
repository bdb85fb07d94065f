/** A site in a few words, for the headings of the pages and of `sysgen boot`. */
import { TYPE_NAMES } from "../options/reading/units.js";
import type { Site, SiteUnit } from "../options/site.js";

export const computerText = ({ computer: { model, memory } }: Site): string => `CDC ${model} with ${memory} words`;

/** Such as `604 tape unit`. */
export const unitText = ({ type, device }: SiteUnit): string => `${device || "console"} ${TYPE_NAMES[type]}`;
