// What `check` accepts must build and verify. SITES=200 builds that many random sites.
import { describe, expect, it } from "vitest";
import { readJobDeck } from "../../media/deck-text.js";
import { requireSite } from "../../options/read-site.js";
import { estimateResident } from "../../options/space.js";
import { makeRelease } from "../../pipeline/release/index.js";
import { librarySymbols } from "../../pipeline/stages/system.js";
import { readVerificationJobs } from "../../pipeline/verify.js";
import { generateSystem, startSystem } from "../support/generation.js";
import { writer } from "../support/jobs.js";
import { randomSite } from "../support/random-site.js";
import { read, site } from "./sites.js";

const release = makeRelease();
const jobs = readVerificationJobs();

/** Builds and verifies the site, and returns its symbols. */
function proven(text) {
  const resolved = requireSite(text);
  const { verification, system } = generateSystem(resolved, release, jobs);
  expect(verification.jobs.filter(({ status }) => status === "failed")).toEqual([]);
  const symbols = librarySymbols(system);
  const { address, length } = symbols.find(({ name }) => name === "INITIAL");
  const { words } = estimateResident(resolved);
  expect(address + length).toBeLessThanOrEqual(words);
  expect(address + length).toBeGreaterThan(words - 1500);
  return symbols;
}

it.each(Array.from({ length: Number(process.env.SITES ?? 4) }, (_, seed) => seed))(
  "random site %i builds and verifies",
  (seed) => void proven(randomSite(seed)),
);

describe("at the edge of the rules", () => {
  const LARGEST = "CLASSR: 1, DT813: 1, NRATL: 50, ASCII: 1, PR512: 1, T601: 1, T659: 1, MS3553: 1, MIBUFLNG: 20";

  /** The site with the largest FGFDTL that is accepted. */
  function fullest(parts) {
    const withTable = (words) => ({ ...parts, options: `${parts.options}, FGFDTL: ${words}` });
    let words = 0;
    for (let step = 1 << 14; step > 0; step >>= 1) if (read(withTable(words + step)).site) words += step;
    return site(withTable(words));
  }

  it.each([
    { computer: "memory: 16K, floatingPoint: false", options: LARGEST },
    { computer: "memory: 32K, floatingPoint: false", options: `${LARGEST}, PANIC: 1` },
    { computer: "memory: 48K, floatingPoint: false, model: 3200", options: `${LARGEST}, PANIC: 1` },
  ])("the largest resident works with $computer", (parts) => void proven(fullest(parts)));

  it("the smallest tables work on a lone 853, and hold every recovery overlay", () => {
    const aut = [
      "{ type: TY }",
      ...[853, 3248, 501, 604, 3446].map((device, n) => `{ device: ${device}, channel: 0, equipment: ${n} }`),
    ];
    const options =
      "FGFDTL: 33, MFS: 1, SEGCNT: 1, STACKENT: 1, OVLENGTH: 120B, LINES: 1, CARDS: 1, JOBTL: 1, JOBTI: 1, LINECNT: 1, REJLIM: 1";
    const overlays = proven(site({ aut, options, mfc: 40, msc: 1 })).filter(({ record }) => /V50$/.test(record));
    expect(Math.max(...overlays.map(({ length = 0 }) => length))).toBeGreaterThan(0);
    expect(overlays.filter(({ length }) => length > 0o120)).toEqual([]);
  });
});

it("with the longest CLKTIME the operator sees APC's jobs to their end, and they keep their time limit", () => {
  const { system } = generateSystem(requireSite(site({ options: "CLKTIME: 32767" })), release, []);
  const files = ["INPUT", "OUTPUT"].map((name) => `$FET,APC,SYSTEM-${name},512\n$ALLOCATE,5\n`).join("");
  const deck = `$PRIORITY,P2\n${files}$APCV50\n$EOJ\n$JOB,,,1\n${writer(61, " SPOOLED", 100)}\n`;
  const { paper, aborted } = startSystem(system).runJobs(readJobDeck(deck));
  expect([paper.match(/SPOOLED/g).length, aborted]).toEqual([100, false]);
});

it("a site's own routine and correction are in its library", () => {
  const routines = '[{ cards: "\\tIDENT OURS\\n\\tENTRY OURS\\nOURS UJP **\\n\\tUJP OURS\\n\\tEND" }]';
  const corrections = '[{ cards: " INSERT/ 288\\n\\tENTRY MARK\\nMARK BSS 0\\nCIO DECK/" }]';
  const { system } = generateSystem(requireSite(site({ routines, corrections })), release, []);
  expect(librarySymbols(system).map(({ name }) => name)).toContain("MARK");
  expect(startSystem(system).runJobs(readJobDeck("$JOB,,,\n$OURS\n")).aborted).toBeFalsy();
  expect(startSystem(system).runJobs(readJobDeck("$JOB,,,\n$THEIRS\n")).aborted).toBeTruthy();
});
