import { describe, expect, it } from "vitest";
import { FILE_ERRORS } from "../../../media/ocarem/request.js";
import { copier, failures, job, linesOf, writer } from "../../support/jobs.js";
import { noShared, readShared } from "../../support/shared.js";
import { bootSystem, crossBuild, HARDWARE } from "../../support/system.js";

const system = bootSystem();
const label = (name, on = system) => on.volume.files().find((file) => file.name === name);

/** Runs a job that must not fail, and gives its lines. */
function pass(...cards) {
  const { printer } = system.run(job(...cards));
  expect(failures(printer)).toEqual([]);
  return linesOf(printer);
}

const ENTER = "$MSUTIL\nENTER,,854/2,,,,,SECOND\nEND";
const YES = { answers: [["A SYS 87", "Y"]] };

describe("the file statements", () => {
  it("put the FET and ALLOCATE into the label", () => {
    const name = "A NAME OF THIRTY CHARACTERS+-*";
    pass(`$FET, OWNER-88, ${name}, 131071, 5, AC, MODI`, "$ALLOCATE, 50, 991234, S, NOSEG, 854  COMMENT");
    expect(label(name)).toMatchObject({ owner: "OWNER-88", edition: "05", blockCharacters: 131071, expires: 991234 });
    expect(label(name).segments).toMatchObject([{ tracks: 50 }]);
  });

  it("keep what is written, from job to job", () => {
    pass("$FET,ME,KEPT,80", "$ALLOCATE,1", "$OPEN,1", writer(1, "WRITTEN", 2));
    const lines = pass(
      "$FET,ME,KEPT,80,00,0000,0000",
      "$OPEN,53,I",
      "$EQUIP,2=53",
      copier(2),
      "$REWIND,53",
      copier(53),
    );
    expect(lines.filter((line) => line.startsWith("WRITTEN"))).toHaveLength(4);
  });

  it("expand and release", () => {
    const tracks = () => label("SIZED")?.segments.reduce((sum, segment) => sum + segment.tracks, 0);
    const tracksAfter = (...cards) => pass("$FET,ME,SIZED,256", ...cards) && tracks();
    expect(tracksAfter("$ALLOCATE,5,000001", "$EXPAND,4")).toBe(9);
    expect(tracksAfter("$RELEASE,2")).toBe(7);
    expect(tracksAfter("$OPEN,1", writer(1, "X", 17), "$CLOSE,1", "$RELEASE,UNUSED")).toBe(2);
    expect(tracksAfter("$RELEASE,ALL.")).toBeUndefined();
    expect(pass("$FET,ME,SIZED,256", "$RELEASE,ALL")).toContain("I SYS 043 THERE WAS NO SUCH FILE TO RELEASE");
  });

  it("modify, and the FET follows", () => {
    pass("$FET,ME,OLD,512", "$ALLOCATE,1", "$MODIFY,,800101,YOU,NEW,B1,KEY", "$MODIFY,I");
    expect(label("OLD")).toBeUndefined();
    expect(label("NEW")).toMatchObject({ owner: "YOU", edition: "B1", expires: 800101, protection: 1 });
    pass("$FET,YOU,NEW,512,B1,KEY", "$MODIFY,O");
    expect(label("NEW").protection).toBe(0);
  });

  it.each([
    ["$FET,ME,F", "029 CTL CD ERROR - PARAMETER MISSING"],
    ["$FET,ME,F,131072", "029 CTL CD ERROR - BAD PARAMETER 131072"],
    ["$FET,NINECHARS,F,512", "029 CTL CD ERROR - BAD PARAMETER NINECHARS"],
    ["$FET,ME,F,512,A", "029 CTL CD ERROR - BAD PARAMETER A"],
    ["$FET,ME,F,512,00,SECRET", "029 CTL CD ERROR - BAD PARAMETER SECRET"],
    ["$ALLOCATE,0", "029 CTL CD ERROR - BAD PARAMETER 0"],
    ["$ALLOCATE,1,,,,855", "029 CTL CD ERROR - BAD PARAMETER 855"],
    ["$OPEN,60", "029 CTL CD ERROR - BAD PARAMETER 60"],
    ["$RELEASE", "029 CTL CD ERROR - PARAMETER MISSING"],
    ["$RELEASE,ALLOT", "029 CTL CD ERROR - BAD PARAMETER ALLOT"],
    ["$RAT,854", "029 CTL CD ERROR - BAD PARAMETER 854"],
    ["$FET,ME,ABSENT,512\n$OPEN,1", "103 FILE NOT FOUND"],
    ["$ALLOCATE,1", "104 FILE ALREADY EXISTS"],
    ["$FET,ME,GUARDED,512\n$OPEN,1", "105 WRONG ACCESS CODE"],
    ["$FET,ME,GUARDED,512,,A\n$RELEASE,ALL", "106 WRONG MODIFICATION CODE"],
    ["$OPEN,1\n$RELEASE,ALL", "107 FILE IS OPEN"],
    ["$OPEN,54", "108 UNIT ALREADY ASSIGNED"],
    ["$EXPAND,2000", "112 NOT ENOUGH FREE TRACKS"],
    ["$RAT,854/99", "116 DEVICE NOT ON LINE"],
  ])("refuse %j", (cards, message) => {
    const fet = "$FET,ME,GUARDED,512,,A,M";
    if (!label("GUARDED")) pass(fet, "$ALLOCATE,1");
    expect(failures(system.run(job(fet, cards)).printer)).toEqual([`D SYS ${message}`]);
    expect(system.volume.check()).toEqual([]);
  });

  it("have a text for each of OCAREM's refusals, in order", () => {
    const cards = crossBuild()
      .sources.decks.get("JOBCTL23")
      .cards.map(({ text }) => text);
    const texts = cards
      .slice(cards.findIndex((text) => text.startsWith("REFUSALS")))
      .join("\n")
      .match(/(?<=,).*(?=\$)/g);
    expect(texts).toEqual(Object.values(FILE_ERRORS).map(({ text }) => text));
  });

  it("allocate on the packs of the job's RAT only", () => {
    const two = bootSystem();
    const allocate = (name) => `$FET,ME,${name},512\n$ALLOCATE,1`;
    two.run(
      job(ENTER, "$RAT, 854/2, 854/2", allocate("A"), "$RAT", allocate("B"), "$RAT,854/2") + job(allocate("C")),
      YES,
    );
    expect(["A", "B", "C"].map((name) => label(name, two).segments[0].deviceNumber)).toEqual([2, 1, 1]);
  });
});

describe("the scratch files", () => {
  const fet = (unit) => `$FET, MSOS, FILE${unit}, ${unit === 56 ? 960 : 512}, 00, 0000, 0000`;

  it("are empty for the next job", () => {
    expect(pass(writer(54, "SECRET"), "$REWIND,54", copier(54))).toContain("SECRET");
    expect(pass(copier(54))).not.toContain("SECRET");
  });

  it("come back after a job that put its own in their place", () => {
    pass("$CLOSE,54,55", "$FET,ME,MINE,512", "$ALLOCATE,1", "$OPEN,54", writer(54, "MINE"));
    pass(writer(54, "THEIRS"), writer(55, "THEIRS"));
    expect(pass("$FET,ME,MINE,512", "$OPEN,1", copier(1)).slice(-3, -1)).toEqual(["MINE", "EOJ"]);
  });

  it("can be released and allocated again as in II-7.1", () => {
    const two = bootSystem();
    const renew = (unit, tracks) => [`$CLOSE, ${unit}`, fet(unit), "$RELEASE, ALL", `$ALLOCATE, ${tracks}`];
    const first = job(
      "$RAT, 854/2",
      ...renew(54, 100),
      ...renew(56, 100),
      "$CLOSE, 55",
      fet(55),
      "$ALLOCATE, 64, 999999",
    );
    const second = job("$RAT, 854/1", ...renew(54, "100, 991230"), ...renew(56, "130, 991230"));
    const { printer } = two.run(job(ENTER) + first + second + job(writer(55, "X")), YES);
    expect(failures(printer)).toEqual([]);
    expect(printer).toContain("I SYS 045");
    expect([54, 55, 56].map((unit) => label(`FILE${unit}`, two).segments)).toMatchObject([
      [{ deviceNumber: 1, tracks: 100 }],
      [{ deviceNumber: 2, tracks: 64 }],
      [{ deviceNumber: 1, tracks: 130 }],
    ]);
  });

  it.skipIf(noShared)("follow the three jobs of II-7.1 as printed", () => {
    const handbook = readShared("manuals/msos5-installation-handbook.txt");
    const section = handbook.slice(
      handbook.lastIndexOf("7.1 ALLOCATION OF FILES"),
      handbook.lastIndexOf("7.2 UTILIZATION"),
    );
    const cards = linesOf(section.replaceAll("\\$", "$")).filter((line) => line.startsWith("$"));
    const hardware = [{ ...HARDWARE[0], deviceNumber: 8541 }, ...HARDWARE.slice(1)];
    const two = bootSystem({ hardware });
    const { printer } = two.run(job(ENTER) + cards.join("\n").replace("xxx", "1500").replace("†", ""), YES);
    expect(failures(printer)).toEqual([]);
    expect(printer.match(/SYS 400/g)).toHaveLength(4);
    expect([54, 55, 56].map((unit) => label(`FILE${unit}`, two).segments[0].tracks)).toEqual([1, 64, 1]);
    expect(label("TEMPORARY", two)).toBeUndefined();
  });

  it("may be missing, over an autoload too", () => {
    const bare = bootSystem();
    const released = bare.run(job("$CLOSE,54,55,56", ...[54, 55, 56].flatMap((unit) => [fet(unit), "$RELEASE,ALL"])));
    expect(released.typewriter).toContain("I SYS 046 NO SCRATCH FILE FOR UNIT 56");
    const { printer } = bare.boot().run(job("$CLOSE,54", fet(54), "$ALLOCATE,1") + job(writer(54, "X")));
    expect(failures(printer)).toEqual([]);
    expect(printer).toContain("I SYS 044 NO FILE WAS OPEN ON UNIT 54");
  });
});

it("option CLASSR: RRAT and RONL are statements, and a class-R pack takes files", () => {
  expect(failures(system.run(job("$RONL,854/7")).printer)[0]).toContain("NO STATEMENT OR PRODUCT RONL");
  const classR = bootSystem({ options: { CLASSR: 1 } });
  const { printer } = classR.run(
    job("$MSUTIL\nENTER,,854/7,R,,,,SHARED\nEND", "$RONL,854/7", "$RRAT,854/7", "$FET,ME,R,512", "$ALLOCATE,1") +
      job("$RAT,854/7") +
      job("$RRAT,854/1") +
      job("$RONL,854/8"),
    { answers: [...YES.answers, ["A SYS 070 MOUNT THE PACK OF RONL,854/8", [""]]] },
  );
  expect(label("R", classR).segments[0].deviceNumber).toBe(7);
  expect(failures(printer)).toEqual([
    "D SYS 073 A CLASS-R PACK NEEDS RRAT",
    "D SYS 123 NOT A CLASS-R PACK",
    "D SYS 116 DEVICE NOT ON LINE",
  ]);
});

it("reports a file that cannot be closed at the end of its job, and runs the next job", () => {
  const own = bootSystem();
  const spoilLabel = () => {
    const number = own.volume.files().findIndex(({ name }) => name === "SPOILT");
    const labels = label("LABELFILE", own);
    own.volume.writeBlock(
      labels,
      number + 1,
      own.volume.readBlock(labels, number + 1).map((word, at) => (at === 15 ? word + 1 : word)),
    );
    return "";
  };
  const jobs = job("$FET,ME,SPOILT,80", "$ALLOCATE,1", "$OPEN,1", writer(1, "LOST"), "$PAUS") + job("$CTO,NEXT");
  const { printer } = own.run(jobs, { answers: [["A SYS 047", spoilLabel]] });
  expect(printer).toMatch(/I SYS 050 A FILE WAS NOT CLOSED, SEE SYS 120[\s\S]*CTO,NEXT/);
});
