import { readdirSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { readJobDeck } from "../../media/deck-text.js";
import { sampleSite } from "../../options/samples.js";
import { librarySymbols, volumeOf } from "../../pipeline/stages/system.js";
import { verifySystem } from "../../pipeline/stages/verify.js";
import { generate, startSystem } from "../support/generation.js";
import { noShared, readShared, sharedPath } from "../support/shared.js";

const statuses = ({ verification }) => Object.fromEntries(verification.jobs.map(({ name, status }) => [name, status]));

function expectVerified(generation) {
  expect(generation.verification.jobs.filter(({ status }) => status === "failed")).toEqual([]);
  expect(statuses(generation)).toMatchObject({ OCAREM: "passed", ALGOL: "not-installed" });
}

describe.skipIf(noShared)("the handbook's installations", () => {
  it.each(noShared ? [] : readdirSync(sharedPath("cases/sites")))("%s builds and verifies", (file) => {
    const generation = generate(readShared(`cases/sites/${file}`));
    expectVerified(generation);
    expect(statuses(generation)).toMatchObject({ COSY: "passed", COMPASS: "passed", UTILITY: "passed" });
  });
});

it.each(["841", "863-drum", "memory-protect", "extended-core"])("the sample %s builds and verifies", (name) => {
  expectVerified(generate(sampleSite(name)));
});

describe("a site with a 512 and 657s", () => {
  const generation = generate(sampleSite("sample-853"));
  const { system } = generation;

  it("has their image memories loaded by IUP", () => {
    expect(generation.papers().get("console.log")).toMatch(/INIT\s+LUN 04\s+IMAGE 1[\s\S]*INIT\s+LUN 02\s+IMAGE 1/);
  });

  it.each(["CP", "MT"])("fails verification if the last %s is not where the AUT says", (type) => {
    const moved = system.site.aut.findLast((unit) => unit.type === type);
    const aut = system.site.aut.map((unit) => (unit === moved ? { ...unit, channels: [7] } : unit));
    const { ok, jobs, findings } = verifySystem({ ...system, site: { ...system.site, aut } }, []);
    expect(statuses(generation).UNITS).toBe("passed");
    expect([ok, jobs[0].name, jobs[0].status]).toEqual([false, "UNITS", "failed"]);
    expect(findings).toEqual([expect.stringContaining(`${type}:C7`)]);
  });
});

describe("a site with one pack, and no tape, punch or printer that the interim library knows", () => {
  const generation = generate(`
    edition: 7Z
    computer: { model: 3100, memory: 16K, floatingPoint: false }
    aut:
      - { type: PR, device: 580, channel: 0, equipment: 0 }
      - { type: CR, device: 3649, channel: 0, equipment: 1 }
      - { type: TY }
      - { type: DP, device: 853, channel: 7, equipment: 7, unit: 17 }
    options: { REC: 0, FINIS: 0, LINES: 5, JOBTL: 1 }
    products: [COMPASS]
    routines:
      - |2
                 IDENT     GREET
                 ENTRY     GREET
                 EXT       CIO
        GREET    UJP       **
                 RTJ       CIO
                 02        59
                 UJP       *-2
                 00        TEXT
                 00        4
                 UJP       GREET
        TEXT     BCD       4,&OUR OWN ROUTINE
                 END       GREET
`);
  const { system } = generation;
  const run = (deck) => startSystem(system).runJobs(readJobDeck(deck));

  it("verifies what it has, under its own tight limits", () => {
    expectVerified(generation);
    expect(statuses(generation)).toMatchObject({ COSY: "not-installed", COMPASS: "passed", UTILITY: "not-installed" });
  });

  it("keeps nothing of the borrowed units, and no work file", () => {
    const volume = volumeOf(system);
    expect(volume.maps()).toHaveLength(1);
    expect(new Set(volume.files().map(({ owner }) => owner))).toEqual(new Set(["MSOS"]));
    expect(volume.editions().sort()).toEqual(["7Z", "IL"]);
  });

  it("has only the decks that it needs", () => {
    const names = librarySymbols(system).map(({ name }) => name);
    expect(names).toEqual(expect.arrayContaining(["DRIVPR", "DRIVMS", "FDPBOXS", "OPTBOXS"]));
    for (const name of ["DRIVMT", "DRIV3644", "DRIV3436", "ANLSV50", "MESSV50"]) expect(names).not.toContain(name);
    expect(run("$JOB,,,1,50\n$COSY").log).toMatch(/NO STATEMENT OR PRODUCT +COSY/);
  });

  it("has its own routine on the library, and a pause is answered by manual interrupt", () => {
    const { log, aborted } = run("$JOB,,,1,50\n$PAUS,WAIT\n$GREET");
    expect(log).toMatch(/A SYS 047.*\nMI +GO\nOUR OWN ROUTINE/);
    expect(aborted).toBe(false);
  });
});

it("enters more packs, and of more types, than the interim library takes at once", () => {
  const packs = [11, 12, 13, 14].map((unit) => `- { type: DP, device: 853, channel: 2, equipment: 0, unit: ${unit} }`);
  const { system } = generate(`aut:
- { type: DP, device: 854, channel: 2, equipment: 0, unit: 10 }
- { type: TY }
- { type: CR, device: 3248, channel: 1, equipment: 0 }
- { type: PR, device: 501, channel: 1, equipment: 1 }
- { type: DF, device: 813, channel: 3, equipment: 0, unit: 21, deviceNumber: 77 }
${packs.join("\n")}`);
  const labels = volumeOf(system)
    .maps()
    .map(({ label }) => `${label.device}/${label.number}`);
  expect(labels.sort()).toEqual(["813/77", "853/2", "853/3", "853/4", "853/5", "854/1"]);
  expect(volumeOf(system).check()).toEqual([]);
});
