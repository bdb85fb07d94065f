import { formatProblem, InputError } from "../../media/problems.js";
import { counted } from "../../media/wording.js";
import { equate, valueText } from "../../options/catalogue.js";
import type { DerivedValue, SiteReading } from "../../options/read-site.js";
import type { Site } from "../../options/site.js";
import { estimateResident, estimateSpace } from "../../options/space.js";
import { printJson } from "../json.js";
import { checkSiteFile } from "./file.js";

function reading(file: string): SiteReading {
  try {
    return checkSiteFile(file);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { problems: error.problems, derived: [] };
  }
}

function derivedLines(derived: readonly DerivedValue[]): string[] {
  return derived
    .filter(({ name }) => !equate(name).inert)
    .map(({ name, value, reason }) => `  ${name.padEnd(9)}${valueText(equate(name), value).padStart(3)}  ${reason}`);
}

function sizeLines(site: Site): string[] {
  const space = estimateSpace(site);
  const resident = estimateResident(site);
  return [
    `Library device: about ${space?.tracks} of the ${space?.device}'s ${space?.capacity} tracks (handbook III-11)`,
    ...(space?.parts ?? []).map(({ name, tracks }) => `  ${tracks.toFixed(1).padStart(6)}  ${name}`),
    "",
    `Resident: about ${resident.words} words, of at most ${resident.limit}`,
  ];
}

function summary(site: Site, derived: readonly DerivedValue[]): string[] {
  const { model, memory, variant } = site.computer;
  return [
    `${site.name}, edition ${site.edition}: a ${memory} ${model}, ${variant}, with ${counted(site.aut.length, "unit")}`,
    `Products: ${site.products.join(", ") || "none"}`,
    "",
    "Derived options:",
    ...derivedLines(derived),
    "",
    ...sizeLines(site),
    "",
  ];
}

/** `sysgen check`. */
export function check(file: string, { json }: { json?: boolean }): void {
  const { site, problems, derived } = reading(file);
  if (!site) process.exitCode = 2;
  if (json) {
    const placed = problems.map((problem) => ({ ...problem, line: problem.line ?? 1, column: problem.column ?? 1 }));
    const sizes = site && { space: estimateSpace(site), resident: estimateResident(site) };
    printJson({ ok: site !== undefined, problems: placed, derived, ...sizes });
    return;
  }
  if (site) console.log(summary(site, derived).join("\n"));
  for (const problem of problems) console.error(formatProblem(problem));
  const count = (severity: string) =>
    counted(problems.filter((problem) => problem.severity === severity).length, severity);
  (site ? console.log : console.error)(`${file}: ${site ? "ok" : count("error")}, ${count("warning")}`);
}
