import { requireSite } from "../../options/read-site.js";
import { makeRelease } from "../../pipeline/release/index.js";
import { Generation, MACHINE_STAGES } from "../../pipeline/stages/generation.js";
import { beginShift, shiftFor } from "../../pipeline/stages/shift.js";
import { readVerificationJobs } from "../../pipeline/verify.js";

let made: ReturnType<typeof makeRelease> | undefined;
/** One for the test file. */
export function release() {
  made ??= makeRelease();
  return made;
}

/** All stages in one go, in memory. */
export function generateSystem(site, tapes, jobs) {
  const generation = new Generation(site, tapes, jobs);
  for (const stage of MACHINE_STAGES) generation[stage]();
  return generation;
}

/** A generated system, autoloaded and ready for jobs on its own packs. */
export function startSystem(system, { edition } = {}) {
  const shift = shiftFor(system);
  beginShift(shift, system, edition);
  return shift;
}

/** The whole generation, verification included, for a site file's text or a site. */
export const generate = (site) =>
  generateSystem(typeof site === "string" ? requireSite(site) : site, release(), readVerificationJobs());
