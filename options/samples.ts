import { inputError } from "../media/problems.js";
import { listed, nearest, quoted } from "../media/wording.js";
import { requireSite } from "./read-site.js";
import disk841 from "./samples/841.yaml?raw";
import drum from "./samples/863-drum.yaml?raw";
import usual from "./samples/default.yaml?raw";
import dualChannel from "./samples/dual-channel.yaml?raw";
import extendedCore from "./samples/extended-core.yaml?raw";
import memoryProtect from "./samples/memory-protect.yaml?raw";
import punchless from "./samples/punchless-16k.yaml?raw";
import sample853 from "./samples/sample-853.yaml?raw";
import sample854 from "./samples/sample-854.yaml?raw";
import type { Site } from "./site.js";

/** The text of each sample site file. */
export const SAMPLES: ReadonlyMap<string, string> = new Map([
  ["default", usual],
  ["sample-853", sample853],
  ["sample-854", sample854],
  ["dual-channel", dualChannel],
  ["punchless-16k", punchless],
  ["841", disk841],
  ["863-drum", drum],
  ["memory-protect", memoryProtect],
  ["extended-core", extendedCore],
]);

export function sampleText(name: string): string {
  const text = SAMPLES.get(name.toLowerCase());
  if (text) return text;
  const names = [...SAMPLES.keys()];
  const meant = nearest(name, names);
  const hint = `${meant ? `did you mean ${meant}? The` : "the"} samples are ${listed(names, "and")}`;
  throw inputError("unknown-sample", `there is no sample ${quoted(name)}`, hint);
}

export const sampleSite = (name: string): Site => requireSite(sampleText(name));

/** The site that is built when none is named. */
export const defaultSite = (): Site => sampleSite("default");
