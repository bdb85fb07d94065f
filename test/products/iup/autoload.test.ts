import { describe, expect, it } from "vitest";
import { fileCard } from "../../../media/cards.js";
import { deviceModel } from "../../../media/hardware.js";
import { Volume } from "../../../media/ocarem/volume.js";
import { Tape } from "../../../media/tape.js";
import { autoloadCard } from "../../../products/iup/boot-cards.js";
import {
  DRIVE,
  dev,
  expectInterim,
  installed,
  PUNCH,
  READER,
  release,
  room,
  TAPE,
  type,
  typeStatements,
} from "../../support/installer.js";
import { unit, words } from "../../support/machine.js";
import { crossBuild } from "../../support/system.js";

/** The handbook's words (III-1, III-3, II-1.2.1), with its letters for channel, equipment and unit. */
const AUTOLOAD = `00677x50 770ce000 01077x41 74000050 c0000000 77600nnn 01077x45 01000000
  770ce00u 01077x50 771c0010 01077x52 74077x37 c0000000 01077x54 01077x45`;
const discRoutine = (address) => `770ce0uu 01077x60 771c0010 01077x62 76077x76 c0077x75 771c0040 01077x66
  74021000 c0020000 772c0002 01077x72 01020000 ${address}`;
const DRUM_ROUTINE = `770ce000 01077x60 771c0040 01077x62 76077x76 c0077x75 771c0041 01077x66
  74021000 c0020000 772c0002 01077x72 771c0000 00004000 01020000`;
const discCard = (load, address) => `14050000 770ce010 01000001 771c00${load} 01000003 76000027 c0000026 01000005
  771c0040 01000010 771c0053 01000012 74020765 c0020000 01000014 772c0002 01000017 771c0000 01000021 20000001
  44020000 01020000 ${address}`;
const DRUM_CARD = `14050000 770ce000 01000001 771c0040 01000003 76000027 c0000026 01000005 771c0041 01000010
  14000000 14000000 74020765 c0020000 01000014 772c0002 01000017 771c0000 01000021 20000001 44020000 01020000 00004000`;
const CORRECTION = `770ce000 01020000 771c0010 01020002 771c0013 01020004 771c0013 01020006 74000050 c0000000
  01020010 772c0002 01020013 01000000`;

function filledIn(text, { channels: [channel], equipment, unit }, x = 7) {
  const values = { nnn: (1 << channel).toString(8).padStart(3, "0"), uu: unit.toString(8), u: unit, x };
  return words(text.replace(/nnn|uu|[uxce]/g, (letters) => ({ c: channel, e: equipment, ...values })[letters]));
}

function keyIn({ machine }, address, routine) {
  machine.masterClear();
  machine.cpu.memory.set(routine, address % machine.cpu.memory.length);
  machine.cpu.p = address;
}

const cardOf = (code) => Int32Array.from({ length: 40 }, (_, i) => code[i] ?? 0);

describe("the keyed-in routine for tape and cards", () => {
  it.each([0, 3, 7])("loads IUP from the release tape on channel %i", (channel) => {
    const tape = unit(607, channel, 7 - channel, channel);
    const operator = room([tape]);
    keyIn(operator, 0o77740, filledIn(AUTOLOAD, tape));
    operator.setJumpKey(6);
    expect(operator.waitForPrompt()).toBe("\nI IUP 003 INSTALLATION UTILITY PROGRAM LOADED\nINP = LUN ");
  });

  it("installs from cards, on a 3150 whose routine is at 77640", () => {
    const reader = unit(3649, 5, 3);
    const operator = room([reader, DRIVE]);
    operator.feedCards(release.installDeck);
    keyIn(operator, 0o77640, filledIn(AUTOLOAD, reader, 6));
    type(operator, "TY");
    typeStatements(operator, dev(1, DRIVE), dev(2, reader), "INST,1,2,IL,1,480,26", "END");
    expect(operator.station.reader().remaining).toBe(0);
    operator.autoloadFromPack();
    expectInterim(operator);
  });

  it("halts in the loader at a card with a wrong checksum", () => {
    const operator = room([READER]);
    operator.autoloadFromCards(release.installDeck.with(4, release.installDeck[4].with(20, 0o123)));
    operator.runUntilHalt();
    expect([operator.log, operator.machine.stoppedAt < 0o50]).toEqual(["", true]);
  });

  it("says so on a machine without a host", () => {
    const operator = room();
    operator.machine.host = undefined;
    operator.autoloadFromTape();
    operator.runUntilHalt();
    expect(operator.log).toBe("\nIUP NEEDS A HOST, AND HAS NONE");
  });
});

describe.each([
  [unit(853, 2, 0, 0o10), discRoutine("00000020"), discCard(10, "00000020")],
  [unit(854, 7, 7, 0o10), discRoutine("00000020"), discCard(10, "00000020")],
  [unit(841, 4, 3, 0o10), discRoutine("00000100"), discCard(12, "00000100")],
  [unit(863, 5, 1, 0), DRUM_ROUTINE, DRUM_CARD],
])("a library on $0.device", (drive, routine, card) => {
  it("autoloads by the keyed-in routine and by the card, which is the one that AGEN punches", () => {
    const operator = installed(drive);
    typeStatements(operator, dev(3, PUNCH), "AGEN,1,3,2", "END");
    const printed = cardOf(filledIn(card, drive));
    expect(operator.station.punch().cards).toEqual([printed, printed]);

    keyIn(operator, 0o77760, filledIn(routine, drive));
    expectInterim(operator);

    operator.autoloadFromCards([printed]);
    expectInterim(operator);
    expect(new Volume(operator.station.drive().pack).check()).toEqual([]);
  });
});

describe("the autoload record", () => {
  it("asks again for an edition that is not there, and after REPEAT", () => {
    const operator = installed();
    operator.autoloadFromPack();
    expect(type(operator, "51", "ILL", "", "IL↺")).toBe(
      "\nEDITION 51\nNO SUCH EDITION\nEDITION ILL\nNO SUCH EDITION\nEDITION\nNO SUCH EDITION\nEDITION IL\nEDITION",
    );
    expectInterim(operator);
  });

  it.each([
    ["the device label", 0],
    ["LABELFILE", 2],
  ])("halts with a message if %s is wiped", (_, track) => {
    const operator = installed();
    operator.station.drive().pack.writeTrack(track, new Int32Array(1024));
    operator.autoloadFromPack();
    expect(type(operator)).toBe("\nNOT A SYSTEM DEVICE");
  });

  describe("of a pack that has moved to another drive", () => {
    const moved = unit(854, 6, 5, 0o13);
    function movedPack() {
      const operator = room([TAPE, READER, moved]);
      operator.station.mountPack(moved, installed().station.drive().pack);
      return operator;
    }

    it("fails from the keyed-in routine, but not from a card", () => {
      const operator = movedPack();
      operator.autoloadFromPack();
      expect(type(operator)).toBe("\nSYSTEM DEVICE IS UNREADABLE");
      operator.autoloadFromCards([autoloadCard({ model: deviceModel(854), channel: 6, connectCode: 0o5013 })]);
      expectInterim(operator);
    });

    it("is corrected from file 3 of the release tape (handbook II-1.2.1)", () => {
      const operator = movedPack();
      keyIn(operator, 0o20000, filledIn(CORRECTION, TAPE));
      expect(type(operator, "8", "6", "5", "3", "12", "854", "6", "5", "13", "855", "854").split("\n")).toEqual([
        "",
        ...["SYSTEM CHANNEL = 8", "SYSTEM CHANNEL = 6", "EQUIP NO. = 5", "UNIT NO. = 3", "UNIT NO. = 12"],
        ...["DEVICE TYPE= 854", "SYSTEM DEVICE IS UNREADABLE"],
        ...["SYSTEM CHANNEL = 6", "EQUIP NO. = 5", "UNIT NO. = 13", "DEVICE TYPE= 855", "DEVICE TYPE= 854"],
        "AUTOLOAD HAS BEEN CHANGED",
      ]);
      expect(operator.station.drive().pack.toBytes()).toSatisfy((bytes) =>
        Buffer.from(bytes).equals(installed(moved).station.drive().pack.toBytes()),
      );
      const { position } = operator.station.tapeDrive();
      expect(new Tape(release.tapes.binary.slice(0, position)).files()).toHaveLength(3);
      operator.autoloadFromPack();
      expectInterim(operator);
    });
  });

  it.each([unit(841, 3, 1, 0o17), unit(863, 4, 2, 1)])("is written on an $device behind LGEN's loader", (drive) => {
    const operator = installed(drive);
    typeStatements(operator, dev(3, PUNCH), dev(4, READER), "LGEN,4,3,1", "END");
    const { pack } = operator.station.drive();
    const record = pack.readTrack(1);
    pack.writeTrack(1, new Int32Array(record.length));
    operator.autoloadFromCards([...operator.station.punch().cards, ...crossBuild().binary("AUTOLOAD"), fileCard()]);
    type(
      operator,
      `${drive.channels}`,
      `${drive.equipment}`,
      drive.unit.toString(8).padStart(2, "0"),
      `${drive.device}`,
    );
    expect(pack.readTrack(1)).toEqual(record);
  });
});
