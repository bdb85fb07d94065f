/** The library entry of msos-sysgen. */
export { InputError, type Problem, WorkFailed } from "../media/problems.js";
export { CATALOGUE, type Option } from "../options/catalogue.js";
export { correctionDeck } from "../options/corrections.js";
export { importDeck } from "../options/importing/import-deck.js";
export { readSite, requireSite, type SiteReading, type SiteSettings } from "../options/read-site.js";
export { defaultSite, sampleSite } from "../options/samples.js";
export type { Site } from "../options/site.js";
export { siteText } from "../options/write-site.js";
export { type BuildOptions, type BuildResult, build } from "./build.js";
export type { CaseResult, Results as MatrixResults } from "./matrix/results.js";
export { type MatrixOptions, matrix } from "./matrix/run.js";
export { type RunOptions, type RunResult, run } from "./run.js";
export type { JobResult, Verification } from "./stages/verify.js";
export { verify } from "./verify.js";
