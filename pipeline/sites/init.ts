import { statSync } from "node:fs";
import { inputError } from "../../media/problems.js";
import { SAMPLES, sampleText } from "../../options/samples.js";
import { writeUserFile } from "../user-files.js";

function listSamples(): void {
  for (const [name, text] of SAMPLES) {
    const summary =
      name === "default"
        ? "A 32K 3300 with floating point, with every key explained."
        : text.slice(2, text.indexOf("\n"));
    console.log(`${name.padEnd(16)}${summary}`);
  }
}

function holdsSomething(file: string): boolean {
  try {
    const entry = statSync(file);
    return entry.isFile() && entry.size > 0;
  } catch {
    return false;
  }
}

/** `sysgen init`. */
export function init(file: string, { sample, list, force }: { sample: string; list?: boolean; force?: boolean }): void {
  if (list) {
    listSamples();
    return;
  }
  const text = sampleText(sample);
  if (file === "-") {
    process.stdout.write(text);
    return;
  }
  if (!force && holdsSomething(file)) {
    throw inputError("file-exists", "the file exists", "name another, or add --force to replace it", { file });
  }
  writeUserFile(file, text);
  console.error(`Wrote ${file}. Edit it, then give it to sysgen check and sysgen build.`);
}
