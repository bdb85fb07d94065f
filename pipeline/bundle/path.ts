/** Where a bundle may be written. */
import { existsSync, statSync } from "node:fs";
import { resolve, sep } from "node:path";
import { inputError } from "../../media/problems.js";
import { readUserFile } from "../user-files.js";
import { isGzip } from "./format.js";

function objectionTo(bundle: string, out: string): string | undefined {
  const found = existsSync(bundle) ? statSync(bundle) : undefined;
  if (bundle === "" || resolve(bundle) === resolve(out) || found?.isDirectory()) {
    return "a bundle is a file, not a folder";
  }
  if (/\.(tgz|tar\.gz)$/i.test(bundle)) return undefined;
  if (resolve(bundle).startsWith(resolve(out) + sep)) return "the bundle could replace a file of the build";
  const isOtherFile = found?.isFile() && found.size > 0 && !isGzip(readUserFile(bundle, 2));
  return isOtherFile ? "it is not an earlier bundle, so it is not replaced" : undefined;
}

/** A slip such as `sysgen build --bundle site.yaml` must not cost the user a file. */
export function checkBundlePath(bundle: string, out: string): void {
  const objection = objectionTo(bundle, out);
  if (objection) throw inputError("bundle-name", objection, "write --bundle NAME.tgz", { file: bundle });
}
