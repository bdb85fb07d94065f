import { expect, it } from "vitest";
import { enter, fet, fileSystem, msutil } from "../../support/files.js";

const BAD_TRACK_FET = "$FET, MSOS, SYSTEM-BADTRACK, 8192, 00, 0000, 0000";
const bdtrck = (...statements) => ["$BDTRCK, 60", ...statements, "END"];
const downOn = (system) =>
  [...system.volume.maps()[1].assigned].flatMap((bit, track) => (bit && track > 1 ? [track] : []));

/** With pack 854/7, and the bad track file made as in handbook II-11 and II-11.1. */
function prepared() {
  const system = fileSystem();
  system.job(msutil(enter("854/7")), BAD_TRACK_FET, "$ALLOCATE, 2, 991234, , seg, 854");
  expect(system.job(bdtrck("DOWN,854/7,5"))).toContain("D SYS 897");
  expect(system.job(bdtrck("UPALL"))).toContain("I SYS 864 0 TRACKS ARE DOWN");
  return system;
}

it("keeps tracks that are down out of files, until they are up again", () => {
  const system = prepared();
  expect(system.job(bdtrck("DOWN,854/7,4,5", "DOWN,854/7,9", "UP,854/7,5", "LIST"))).toMatch(
    /865 854\/7 TRACK 4 IS DOWN\n.*865 854\/7 TRACK 9 IS DOWN\n.*864 2 TRACKS/,
  );
  system.job("$RAT,854/7", fet("A"), "$ALLOCATE,2026");
  expect(system.places("A")).toEqual(["7:10+2020", "7:5+4", "7:2+2"]);
  expect(system.job(bdtrck("DOWN,854/7,9,10"))).toContain("D SYS 898 854/7 TRACK 10 BELONGS TO QA,A,00");
  system.job(fet("A"), "$RELEASE,ALL");
  expect([downOn(system), system.volume.check()]).toEqual([[4, 9], []]);
  system.job(bdtrck("UPALL"));
  expect(downOn(system)).toEqual([]);
});

it("is heeded by VFLD, unless that is told N", () => {
  const system = prepared();
  system.job(bdtrck("DOWN,854/7,40"));
  const printed = system.job(msutil("VFLD"), BAD_TRACK_FET, "$OPEN,53", "$OPEN,12,I", msutil("VFLD", "VFLD,,M,,,12"));
  expect(printed.match(/FOUND 0 ERRORS/g)).toHaveLength(3);
  system.job(msutil("VFLD,,M,,,N"));
  expect(downOn(system)).toEqual([]);
  system.job(msutil("VFLD"));
  expect(downOn(system)).toEqual([40]);
});

it("finds a defective track by testing", () => {
  const system = prepared();
  system.job("$RAT,854/7", fet("A"), "$ALLOCATE,2");
  for (const track of [3, 77]) system.station.injectFault(`DP:C2E0U11,bad-track,track=${track}`);
  const printed = system.job(bdtrck("TEST,854/7,0,100"));
  expect(printed).toContain("I SYS 866 854/7 TRACK 3 IS FAULTY AND BELONGS TO QA,A,00");
  expect(system.volume.badTracks()).toEqual([{ device: 854, number: 7, track: 77 }]);
});

it("holds 1022 tracks in the two tracks of the handbook's allocation", () => {
  const system = prepared();
  expect(system.job(bdtrck("DOWN,854/7,2,1023", "DOWN,854/7,2000"))).toMatch(/1022 TRACKS ARE DOWN.*D SYS 899/s);
  expect(system.job(BAD_TRACK_FET, "$EXPAND,2", bdtrck("DOWN,854/7,2000"))).toContain("1023 TRACKS ARE DOWN");
  expect(system.volume.check()).toEqual([]);
});
