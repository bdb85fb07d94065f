import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { fileCard, textCard } from "../../../media/cards.js";
import { textToWords, wordsToText } from "../../../media/characters.js";
import { readDeck } from "../../../media/deck-text.js";
import { fileTracks, systemFile } from "../../../media/ocarem/file-label.js";
import { Volume } from "../../../media/ocarem/volume.js";
import { Tape, tapeRecord } from "../../../media/tape.js";
import { readEdition } from "../../../products/prelib/stored-edition.js";
import {
  DRIVE,
  dev,
  expectInterim,
  installed,
  PRINTER,
  PUNCH,
  READER,
  release,
  runCards,
  startIup,
  TAPE,
  type,
  typeStatements,
} from "../../support/installer.js";
import { unit } from "../../support/machine.js";

const SCRATCH_TAPE = unit(604, 0, 0, 1);
const READY = "A IUP 006 READY FOR INPUT";
const DEVICES = [dev(1, DRIVE), dev(2, TAPE), dev(3, PUNCH), dev(4, PRINTER)].join("\n");
const DUMP_CARDS = release.installDeck.slice(release.installDeck.findIndex((card) => card[0] === 0o00060000) + 1);
const volumeOn = (operator, where) => new Volume(operator.station.drive(where).pack);

describe("at the typewriter", () => {
  it("holds the dialogue of handbook II-3.1", () => {
    const [tape, printer] = [unit(657, 0, 0, 0), unit(512, 0, 2)];
    const operator = startIup([tape, unit(853, 2, 0, 0o10), unit(3446, 0, 1), printer]);
    const typed = typeStatements(
      operator,
      ...["DEV,01,DP,2,0,10,853,N", "DEV,02,MT,0,0,00,657", "DEV,03,CP,0,1,00,3446", "DEV,04,PR,0,2,00,512"],
      ...["INST,01,02,IL,12,480,26,PACK12", "INIT,04,1", "INIT,02,1", "END"],
    );
    expect(typed.replaceAll("\n", " ").split(`${READY} `)).toEqual([
      "DEV LUN 01 HT DP C 2 E 0 UU 10 DT 853 CLR N ",
      "DEV LUN 02 HT MT C 0 E 0 UU 00 DT 657 ",
      "DEV LUN 03 HT CP C 0 E 1 UU 00 CDT 3446 ",
      "DEV LUN 04 HT PR C 0 E 2 UU 00 DT 512 ",
      "INST LIB 01 DUMP UNIT 02 EDITION IL DN 12 MFC 480 MSC 26 EXID PACK12 ",
      "INIT LUN 04 IMAGE 1 ",
      "INIT LUN 02 IMAGE 1 SECOND CHANNEL ",
      "END I IUP 029 INSTALLATION UTILITY PROGRAM TERMINATED",
    ]);
    const volume = volumeOn(operator);
    expect(volume.label).toMatchObject({ device: 853, number: 12, externalId: "PACK12" });
    expect(volume.limits()).toEqual({ maxFiles: 480, maxSegments: 26 });
    expect(volume.files().map(({ name, edition }) => `${name} ${edition}`)).toEqual([
      ...["LABELFILE 00", "IDFILE 00", "MSDFILE 00", "RESFILE IL", "ABSFILE IL", "LIBFILE IL", "LIBDIRFILE IL"],
      ...["L-MSIO 00", "FILE54 00", "FILE55 00", "FILE56 00"],
    ]);
    const workFiles = volume.files().slice(7);
    expect(workFiles.map((file) => `${file.blockCharacters}/${fileTracks(file)}`)).toEqual([
      "1280/15",
      "512/1",
      "512/1",
      "960/1",
    ]);
  });

  it("repeats a request after REPEAT, or the one before if nothing was typed", () => {
    const operator = startIup();
    expect(type(operator, "DEV", "1", "MX↺", "MT", "↺", "↺", "↺", "DEV", "2", "MT", "↺", "CP").split("\n")).toEqual([
      ...["DEV", "LUN 1", "HT MX", "HT MT", "C", "HT", "LUN"],
      ...[`${READY} DEV`, "LUN 2", "HT MT", "C", "HT CP", "C"],
    ]);
  });

  it("asks again for a bad parameter", () => {
    const operator = startIup();
    typeStatements(operator, dev(1, TAPE));
    expect(type(operator, "DEV", "64", "1", "2", "PR", "1", "1", "0", "604", "501").split("\n").slice(1)).toEqual([
      ...["LUN 64", "I IUP 002 DEV CARD PARAMETER ERROR", "LUN 1", "I IUP 007 LOGICAL UNIT ALREADY ASSIGNED", "LUN 2"],
      ...["HT PR", "C 1", "E 1", "UU 0", "DT 604"],
      ...["I IUP 017 CONFLICTING HARDWARE TYPE AND DEVICE TYPE OR CONTROLLER DEVICE TYPE", "DT 501", READY],
    ]);
  });
});

describe("from cards and tape", () => {
  const many = (count, card) => Array.from({ length: count }, (_, i) => card(i)).join("\n");

  it.each([
    ["LIST", "I IUP 001"],
    ["RWND,2,2", "I IUP 002 RWND"],
    ["INST,1,2,IL,262144,480,26", "I IUP 002 INST"],
    ["INST,1,2,IL,1,480,64", "I IUP 002 INST"],
    ["INST,1,2,I,1,480,26", "I IUP 002 INST"],
    ["DEV,4,TY", "I IUP 007"],
    ["RWND,9", "I IUP 010"],
    ["INSP,1,4,32481,0,1", "D IUP 011"],
    ["CHNG,1,32480,63,1,2", "D IUP 011"],
    ["SKEF,3", "I IUP 014 ILLEGAL DEVICE TYPE LUN 03"],
    ["INIT,4,1", "I IUP 014 ILLEGAL DEVICE TYPE LUN 04"],
    ["DEV,9,MT,6,0,0,604\nRWND,9", "D IUP 015 LUN 09 EQUIPMENT DOWN"],
    ["DEV,9,DP,2,0,11,863", "I IUP 017"],
    [many(4, (i) => `DEV,${10 + i},DP,2,0,${11 + i},854`), "I IUP 020"],
    ["~eof", "D IUP 028 UNEXPECTED EOF ON LUN 60"],
    ["RWND,2\nINST,1,2,IL,1,480,26", "D IUP 031"],
    ["INST,1,2,IL,1,16000,26", "D IUP 032"],
    [many(26, (i) => `DEV,${10 + i},TY`), "I IUP 033"],
    ["DUMP,1,3,IL", "D IUP 037 NO EDITION IL ON LUN 01"],
  ])("%j gives %s, writes nothing and asks for input", (cards, message) => {
    const operator = startIup();
    const messages = runCards(operator, `${DEVICES}\n${cards}`);
    expect(messages.map((line) => line.slice(0, message.length))).toEqual([message]);
    expect(operator.log.endsWith("\nINP = LUN ")).toBe(true);
    expect(operator.station.drive().pack.changed).toBe(false);
  });

  it("wants a DEV statement first, and an earlier unit for a short INP", () => {
    expect(runCards(startIup(), "RWND,2")[0]).toMatch(/^I IUP 004/);
    expect(runCards(startIup(), "INP,7,MT")[0]).toMatch(/^I IUP 008/);
  });

  it("ignores blanks and the mark of a control card, echoes each card, and goes on with a tape", () => {
    const operator = startIup([TAPE, SCRATCH_TAPE, READER]);
    const records = [" S K E F , 2", "END"].map((text) => tapeRecord("bcd", textToWords(text, 20)));
    operator.station.mountTape(SCRATCH_TAPE, new Tape(records));
    runCards(operator, `$${dev(2, TAPE)}\n\n~79 RWND, 2\n${dev(5, SCRATCH_TAPE)}\nINP,6,MT`);
    expect(operator.log).toContain("\nI IUP 016 CONTROL STATEMENT READ = S K E F , 2\n");
    expect(operator.log).toMatch(/I IUP 029 [A-Z ]+$/);
    expect(operator.station.tapeDrive(TAPE).position).toBe(release.tapes.binary.indexOf("file mark") + 1);
  });

  it("survives any cards", () => {
    const operator = startIup();
    runCards(operator, `${DEVICES}\nLIST`);
    const name = fc.constantFrom(..."DEV INP INSP CHNG INIT SKEF RWND AGEN LGEN DUMP INST X".split(" "));
    const parameter = fc.constantFrom(..."0 1 2 3 4 7 10 63 854 MT DP S IL -1 99999999999 & ".split(" "));
    fc.assert(
      fc.property(name, fc.array(parameter, { maxLength: 6 }), (statement, parameters) => {
        operator.station.reader().empty();
        runCards(operator, `${[statement, ...parameters].join(",")}\nLIST`);
        expect(operator.log).toMatch(/[ADI] IUP \d+ [^\n]+\nINP = LUN $/);
      }),
    );
  });
});

describe("mass storage", () => {
  it.each([DRIVE, unit(841, 2, 0, 0o10), unit(863, 2, 0, 0), unit(813, 2, 0, 0o20)])(
    "CHNG and INSP cross a sector of an $device",
    (drive) => {
      const operator = startIup([TAPE, READER, PRINTER, drive]);
      const { pack } = operator.station.drive();
      const last = pack.geometry.wordsPerSector - 1;
      pack.write(4999, Int32Array.of(5));
      typeStatements(operator, dev(1, drive), dev(4, PRINTER), `CHNG,1,5000,${last},77,12345670`);
      expect([...pack.read(4999, last + 3)].filter(Boolean)).toEqual([5, 0o77, 0o12345670]);
      typeStatements(operator, `INSP,1,4,5000,${last},3`);
      const index = String(last).padStart(3, "0");
      expect(operator.paper()).toBe(`SECTOR 5000\n${index}  00000077\nSECTOR 5001\n000  12345670 00000000\n`);
    },
  );

  it("INSP lists whole sectors on the typewriter and on tape", () => {
    const operator = installed(DRIVE, [SCRATCH_TAPE]);
    const tape = operator.station.mountTape(SCRATCH_TAPE, new Tape());
    const typed = typeStatements(operator, "DEV,5,TY", dev(6, SCRATCH_TAPE), "INSP,1,5,1,S,1", "INSP,1,6,1,S,2");
    expect(typed).toContain("\nSECTOR 1\n000  24256501 51000115 ");
    expect(typed.match(/^\d{3} {2}/gm)).toHaveLength(16);
    expect(tape.entries.map(({ words }) => wordsToText(words).slice(0, 9).trim())).toEqual(
      ["SECTOR 1", "SECTOR 2"].flatMap((title) => [title, ...Array(8).fill(expect.stringMatching(/^0\d\d/))]),
    );
  });

  it("DEV clears a device if asked", () => {
    const operator = installed();
    typeStatements(operator, `${dev(7, DRIVE)},Y`);
    expect(operator.station.drive().pack.usedTracks()).toEqual([]);
  });
});

describe("INIT", () => {
  const [printer, mmtc] = [unit(512, 1, 1), unit(659, 3, 0, 0)];
  const start = () => startIup([TAPE, READER, printer, mmtc]);
  const codeCards = (codes) =>
    Array.from({ length: codes.length / 16 }, (_, i) => codes.slice(16 * i, 16 * i + 16).join(", ")).join("\n");

  it("loads a train of the site's own, which then prints only its characters", () => {
    const operator = start();
    const digits = Array.from({ length: 288 }, (_, i) => i % 8);
    const deck = `${dev(4, printer)}\nINIT,4,X,60\n${codeCards(digits)}\nEND`;
    expect(runCards(operator, deck)).toEqual([expect.stringMatching(/^I IUP 029/)]);
    operator.station.printer().write({ words: textToWords("A1 9B7"), characters: 6 });
    expect(operator.paper()).toBe(" 1   7\n");
  });

  it("checks the codes", () => {
    const codes = Array.from({ length: 64 }, (_, i) => (0o300 + i).toString(8));
    const messages = (list) => runCards(start(), `${dev(5, mmtc)}\nINIT,5,2,60\n${codeCards(list)}`);
    expect(messages(codes.with(9, "302"))).toEqual(["I IUP 019 DUPLICATE MMTC CONVERSION CODES (02) AND (11)"]);
    expect(messages(codes.with(9, "00311"))[0]).toMatch(/^I IUP 027/);
    expect(messages(codes)).toEqual([]);
  });

  it.each([
    ["reject-select", "A IUP 022 SEL REJECTED - CON 77110012"],
    ["reject-transfer", "A IUP 023 IMAGE MEMORY OUTW REJECTED"],
  ])("reports %s", (fault, message) => {
    const operator = start();
    operator.station.injectFault(`PR,${fault},times=10000`);
    expect(runCards(operator, `${dev(4, printer)}\nINIT,4,2\nEND`)).toEqual([message]);
    expect(type(operator, "R")).toContain("I IUP 029");
  });
});

describe("DUMP and INST", () => {
  it("carry a library from an 854 by tape to an 841, and by cards to an 863", () => {
    const [big, drum] = [unit(841, 3, 0, 0o10), unit(863, 4, 0, 0)];
    const operator = installed(DRIVE, [big, drum, SCRATCH_TAPE]);
    operator.station.mountTape(SCRATCH_TAPE, new Tape());
    typeStatements(operator, dev(3, PUNCH), dev(5, big), dev(6, drum), dev(7, SCRATCH_TAPE), dev(8, READER));
    typeStatements(operator, "DUMP,1,7,IL", "RWND,7", "INST,5,7,B1,2,560,36", "DUMP,5,3,B1");
    operator.feedCards(operator.station.punch().cards);
    typeStatements(operator, "INST,6,8,C1,3,100,5", "END");
    expect(operator.log).not.toMatch(/[DI] IUP 0(?!03|29)/);

    const original = readEdition(volumeOn(operator, DRIVE), "IL");
    for (const [where, edition, overlayTracks] of [
      [big, "B1", 7],
      [drum, "C1", 16],
    ]) {
      const volume = volumeOn(operator, where);
      expect(readEdition(volume, edition)).toEqual(original);
      expect([volume.check(), fileTracks(volume.find(systemFile("L-MSIO")))]).toEqual([[], overlayTracks]);
      operator.autoloadFromPack(where);
      expectInterim(operator, edition);
    }
  });

  it("DUMP gives back the release's own dump", () => {
    const operator = installed();
    typeStatements(operator, dev(3, PUNCH), "DUMP,1,3,IL");
    const { cards } = operator.station.punch();
    expect(cards).toHaveLength(DUMP_CARDS.length);
    expect(cards.findIndex((card, i) => `${card}` !== `${DUMP_CARDS[i]}`)).toBe(-1);
  });

  it.each([
    ["D IUP 028", (cards) => [...cards.slice(0, 9), fileCard()]],
    ["D IUP 031", (cards) => cards.toSpliced(-1, 0, cards[1])],
    ["D IUP 034", (cards) => cards.with(9, textCard("A STRAY CARD"))],
    ["D IUP 035", (cards) => cards.toSpliced(9, 1)],
    ["I IUP 036", (cards) => cards.with(9, cards[9].with(20, cards[9][20] ^ 1))],
  ])("INST gives %s for a spoilt deck, and leaves the pack alone", (message, spoil) => {
    const operator = startIup();
    const deck = [...readDeck(`${DEVICES}\nINST,1,60,IL,1,480,26`), ...spoil(DUMP_CARDS)];
    expect(runCards(operator, deck).map((line) => line.slice(0, 9))).toEqual([message]);
    expect(operator.station.drive().pack.changed).toBe(false);
  });
});

describe("failing hardware", () => {
  const INSTALL = `${DEVICES}\nINST,1,2,IL,1,160,26\nEND`;
  const ENDED = "I IUP 029 INSTALLATION UTILITY PROGRAM TERMINATED";
  const withFault = (fault) => {
    const operator = startIup();
    operator.station.injectFault(fault);
    return operator;
  };

  it.each(["MT,parity,after=3,times=2", "MT,noise,after=3,times=1", "DP,parity,after=5,times=2"])(
    "recovers from %s",
    (fault) => {
      const operator = withFault(fault);
      expect(runCards(operator, INSTALL)).toEqual([ENDED]);
      expect(readEdition(volumeOn(operator), "IL")).toEqual(readEdition(volumeOn(installed()), "IL"));
    },
  );

  it("gives up on a lasting error, and leaves no label on a half-written pack", () => {
    const operator = installed();
    operator.station.injectFault("DP,parity,after=5,times=99");
    expect(runCards(operator, "RWND,2\nSKEF,2\nINST,1,2,IL,1,160,26")).toEqual([
      "D IUP 015 LUN 01 IRRECOVERABLE ERROR",
    ]);
    expect(operator.station.drive().pack.read(0)[0]).toBe(0);
  });

  it("lets the operator retry or abandon", () => {
    const operator = withFault("DP,reject-connect,times=20000");
    expect(runCards(operator, INSTALL)).toEqual([expect.stringMatching(/^A IUP 030 .* FO 01 LUN 01$/)]);
    expect(type(operator, "X", "R", "R")).toContain(ENDED);

    const empty = startIup();
    expect(runCards(empty, DEVICES)).toEqual(["A IUP 012 UNIT NOT READY FO 60 LUN 60"]);
    expect(type(empty, "A")).toBe("A\nINP = LUN");
  });

  it("goes on with a second reel", () => {
    const operator = startIup();
    const drive = operator.station.tapeDrive();
    const rest = drive.tape.entries.splice(drive.position + 3);
    expect(runCards(operator, INSTALL)[0]).toMatch(/^A IUP 009/);
    drive.mount(new Tape(rest));
    expect(type(operator, "Y")).toContain(ENDED);
    expect(volumeOn(operator).editions()).toEqual(["IL"]);
  });

  it("ends at the end of an output tape if the operator has no other", () => {
    const operator = installed(DRIVE, [SCRATCH_TAPE]);
    const nearlyFull = new Tape([tapeRecord("binary", new Int32Array(1), 2400 * 12 * 800 - 9000), "file mark"]);
    operator.station.mountTape(SCRATCH_TAPE, nearlyFull);
    expect(runCards(operator, `${dev(7, SCRATCH_TAPE)}\nSKEF,7\nDUMP,1,7,IL`)[0]).toMatch(/^A IUP 013/);
    expect(type(operator, "N")).toContain(ENDED);
  });
});
