/** The handbook's procedures, done at the typewriter and the card reader without `sysgen build`. */
import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { Volume } from "../../media/ocarem/volume.js";
import { Tape, tapeRecord } from "../../media/tape.js";
import { packagePath } from "../../pipeline/installation.js";
import { verifySystem } from "../../pipeline/stages/verify.js";
import { readVerificationJobs } from "../../pipeline/verify.js";
import { fillUnit, HostTape } from "../../products/host/index.js";
import { FILE_MARK } from "../../products/io/index.js";
import { readEdition } from "../../products/prelib/stored-edition.js";
import { scratchFolder, sysgen } from "../support/cli.js";
import { DRIVE, dev, installed, reel, startIup, TAPE, typeStatements } from "../support/installer.js";
import { unit } from "../support/machine.js";
import { bootSystem, finalSource, HARDWARE, testSite } from "../support/system.js";

const SPARE_TAPE = unit(604, 0, 0, 1);
const squeezed = (line) => line.trim().replace(/ +/g, " ");

function sourceTape(site) {
  const { records } = fillUnit(new HostTape(), [...finalSource(site), FILE_MARK]);
  return new Tape(records.map((each) => (each === "fileMark" ? "file mark" : tapeRecord(each.mode, each.words))));
}

describe("a new system (handbook II-1.3)", () => {
  it("is installed, generated and verified by the manual's script for sysgen machine", async () => {
    const cwd = scratchFolder();
    await sysgen(["release", "tapes"], { cwd });
    copyFileSync(packagePath("docs/examples/by-hand.job"), join(cwd, "by-hand.job"));
    const script = packagePath("docs/examples/by-hand.machine");
    const { exitCode, stdout } = await sysgen(["machine", script], { cwd, timeout: 120_000 });
    expect(exitCode).toBe(0);
    expect(stdout).not.toMatch(/^D |ABORTED/m);
    const listing = readFileSync(join(cwd, "listing.txt"), "utf8");
    const underFinal = listing
      .slice(listing.indexOf("ED=51"))
      .split(/[\n\f\r]/)
      .map(squeezed);
    const expected = readVerificationJobs().flatMap((job) => job.expected.map(squeezed));
    expect(expected.length).toBeGreaterThan(5);
    expect(expected.filter((line) => !underFinal.includes(line))).toEqual([]);
  });
});

describe("updating a running system (handbook II-1.2)", () => {
  it("makes the interim library from file 4 of the release tape, as INP", () => {
    const system = bootSystem();
    system.station.mountTape(TAPE, reel("binary"), { ring: false });
    system.operator.setJumpKey(6);
    const answers = [
      [/^(PUN|OUT)/, ""],
      [/^INP/, "MTC0E0U00"],
      [/^CFO/, "OPER"],
      [/^OP/, ["UTILITY", "EOJ"]],
      ["UTIL", ["SKFF,60,03.", "SCOPE."]],
    ];
    expect(system.boot({ answers }).operator.log).toMatch(/EDITION IL COMPLETED[\s\S]*END OF THE JOB STACK/);
    const released = readEdition(new Volume(installed().station.drive().pack), "IL");
    expect(readEdition(system.volume, "IL")).toEqual(released);
  });
});

describe("moving to another device type", () => {
  it.each([
    [853, "DP", 10],
    [841, "DP", 10],
    [863, "DR", 0],
  ])("PRELIB as in II-4.3 on an 854, then DUMP and INST, give an %i that verifies", (device, type, number) => {
    const site = testSite({
      hardware: HARDWARE.with(0, { type, device, channel: 3, equipment: 1, unit: number }).toSpliced(5, 1),
      site: { edition: "N1" },
    });
    const old = bootSystem();
    old.station.mountTape(TAPE, sourceTape(site));
    old.run("$JOB,,,\n$RAT,854/1\n$EQUIP,40=MT\n$PRELIB,,,,,52,I=40\n77 88\n$EOJ");

    const [drive] = site.aut;
    const operator = startIup([TAPE, SPARE_TAPE, DRIVE, drive]);
    operator.station.mountPack(DRIVE, old.pack);
    operator.station.mountTape(SPARE_TAPE, new Tape());
    typeStatements(operator, dev(1, DRIVE), dev(2, SPARE_TAPE), dev(3, drive));
    typeStatements(operator, "DUMP,1,2,52", "RWND,2", "INST,3,2,N1,1,480,26", "END");

    const packs = [{ file: "system.pack", unit: drive, pack: operator.station.drive(drive).pack }];
    const { jobs } = verifySystem({ site, packs }, readVerificationJobs());
    expect(jobs.filter(({ status }) => status === "failed")).toEqual([]);
    expect(jobs.filter(({ status }) => status === "passed").length).toBeGreaterThan(3);
  });
});
