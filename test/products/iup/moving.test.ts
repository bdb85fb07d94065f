import { describe, expect, it } from "vitest";
import { Pack } from "../../../media/pack.js";
import { Tape } from "../../../media/tape.js";
import { requireSite } from "../../../options/read-site.js";
import { verifySystem } from "../../../pipeline/stages/verify.js";
import { readVerificationJobs } from "../../../pipeline/verify.js";
import { generateSystem } from "../../support/generation.js";
import { DRIVE, dev, release, startIup, TAPE, typeStatements } from "../../support/installer.js";
import { unit } from "../../support/machine.js";
import { HARDWARE } from "../../support/system.js";

const jobs = readVerificationJobs();
const siteOn = (device) =>
  requireSite(JSON.stringify({ aut: [{ ...HARDWARE[0], device }, ...HARDWARE.slice(1, 5)], options: { DT841: 1 } }));

describe("a final edition that is dumped from an 854", () => {
  const { system } = generateSystem(siteOn(854), release, jobs);
  const DUMP_TAPE = unit(604, 0, 0, 1);
  const tape = new Tape();
  const dumper = startIup([TAPE, DUMP_TAPE, DRIVE]);
  dumper.station.mountPack(DRIVE, system.packs[0].pack);
  dumper.station.mountTape(DUMP_TAPE, tape);
  typeStatements(dumper, dev(1, DRIVE), dev(2, DUMP_TAPE), "DUMP,1,2,51");

  it.each([853, 841])("verifies once it is installed on an %i", (device) => {
    const drive = unit(device, 2, 0, 0o10);
    const installer = startIup([TAPE, DUMP_TAPE, drive]);
    const pack = installer.station.mountPack(drive, new Pack(device));
    installer.station.mountTape(DUMP_TAPE, tape);
    typeStatements(installer, dev(1, drive), dev(2, DUMP_TAPE), "INST,1,2,51,7,160,26,MOVED");
    const site = siteOn(device);
    const { jobs: results } = verifySystem({ site, packs: [{ file: "system.pack", unit: site.aut[0], pack }] }, jobs);
    expect(results.filter(({ status }) => status === "failed")).toEqual([]);
    expect(results.find(({ name }) => name === "FORTRAN").status).toBe("passed");
  });
});
