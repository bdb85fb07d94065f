/** The library entry of msos-sysgen. */
export { InputError, type Problem, WorkFailed } from "../media/problems.js";
