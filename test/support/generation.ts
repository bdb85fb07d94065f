import { requireSite } from "../../options/read-site.js";
import { makeRelease } from "../../pipeline/release/index.js";
import { generateSystem } from "../../pipeline/stages/generation.js";
import { readVerificationJobs } from "../../pipeline/verify.js";

let made: ReturnType<typeof makeRelease> | undefined;
/** One for the test file. */
export function release() {
  made ??= makeRelease();
  return made;
}

/** All stages, in memory, for a site file's text or a site. */
export const generate = (site) =>
  generateSystem(typeof site === "string" ? requireSite(site) : site, release(), readVerificationJobs());
