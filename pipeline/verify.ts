/** Verifying a system on disc. */
import { readdirSync, readFileSync } from "node:fs";
import { textLines } from "../media/text.js";
import { packagePath } from "./installation.js";
import { type Verification, type VerificationJob, verifySystem } from "./stages/verify.js";
import { openSystem } from "./system-folder.js";

/** Each `msos/verify/NAME.job` with its `NAME.expected`, in the order of their sequence numbers. */
export function readVerificationJobs(): VerificationJob[] {
  const read = (file: string) => readFileSync(packagePath(`msos/verify/${file}`), "utf8");
  const names = readdirSync(packagePath("msos/verify")).flatMap((file) => /^(.*)\.job$/.exec(file)?.[1] ?? []);
  return names
    .map((name) => ({ name, text: read(`${name}.job`), expected: textLines(read(`${name}.expected`)) }))
    .sort((a, b) => (a.text < b.text ? -1 : 1));
}

/** Autoloads a build and runs the verification jobs. Nothing in the build changes. */
export const verify = (system: string): Verification => verifySystem(openSystem(system), readVerificationJobs());
