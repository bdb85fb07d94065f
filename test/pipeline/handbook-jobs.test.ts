// Our equivalents of the handbook's COSY, PLIBEDIT and UTILITY jobs, with the release's tapes on the emulated system.
import { describe, expect, it } from "vitest";
import { textToWords } from "../../media/characters.js";
import { deckText, readJobDeck, readSource } from "../../media/deck-text.js";
import { Tape, tapeRecord } from "../../media/tape.js";
import { defaultSite } from "../../options/samples.js";
import { hostTapeOf } from "../../pipeline/cross/units.js";
import { copyOf } from "../../pipeline/stages/machine-room.js";
import { librarySymbols } from "../../pipeline/stages/system.js";
import { compressDeck, numberDeck } from "../../products/cosy/index.js";
import { unitImages } from "../../products/host/index.js";
import { deckName } from "../../products/plibedit/cards.js";
import { generate, release, startSystem } from "../support/generation.js";
import { crossBuild } from "../support/system.js";

const generated = generate(defaultSite()).system;
const reel = (name) => new Tape([...release().tapes[name]]);
const binaryDeck = (name) => deckText(crossBuild().binary(name)).trim();
const cosyReel = (...decks) => Tape.ofFiles([decks.flatMap(compressDeck).map((card) => tapeRecord("binary", card))]);
const imagesOn = (tape) => unitImages(hostTapeOf(tape.entries));
/** The decks and control cards on a tape, between blanks. */
const outline = (tape) =>
  ` ${imagesOn(tape)
    .flatMap((card) => deckName(card) ?? (card.kind === "control" ? card.text : []))
    .join(" ")} `;

/** An autoloaded system. Its `job` takes cards parted by `;`, and reels by logical unit; the job must not be aborted. */
function autoloaded(edition = "IL") {
  const system = copyOf(generated);
  const shift = startSystem(system, { edition });
  function job(cards, reels = {}) {
    for (const [unit, tape] of Object.entries(reels)) shift.rack.forLogicalUnit(Number(unit), { tape, ring: true });
    const { paper, aborted } = shift.runJobs(readJobDeck(`$JOB,,,;${cards}`.replace(/;(\n *)?/g, "\n")));
    expect(aborted && paper.slice(-1500)).toBe(false);
    return paper;
  }
  return { system, job, punched: () => shift.operator.station.punch().cards };
}

/** The corrections that describe the test machine's disc, reader and printer. */
const HARDWARE = `\tDELETE/\t261;RATL\tEQU\t2;\tDELETE/\t283, 289;\tMST\t(01, DT854);\tDELETE/\t295, 320;
  \tAUT\t(U, DP, 0010, C2, MSIO3234, DT854);\tAUT\t(A,TY,0,0,DRIVER05,DT.TYPE);\tAUT\t(A,CR,0000,C1,DRIVER02,DT3248);
  \tAUT\t(A,PR,1000,C1,DRIVER03,DT501);\tDELETE/\t327;SYSPUN\tEQU\t0`;
const workFile = (unit, fet, tracks) => `$FET,${fet};$RELEASE,ALL;$ALLOCATE,${tracks},000001;$OPEN,${unit}`;

describe("generating a system", () => {
  it("II-3.2.1, III-10.1, II-4: from the history file on mass storage to an edition that runs", () => {
    const { system, job } = autoloaded();
    const [cosy1, history] = ["MSOS,COSY1,512,50,0000,0000", "MSOS, COSY*INP, 512, 50, 0000, 0000"];
    job(
      `$EQUIP,11=MT,12=MT;${workFile(1, cosy1, 250)};${workFile(7, history, 30)};
      $COSY;\tCOPY/\tI=11,C=01;\tCOPY/\tI=12,C=07;\tENDCOSY/`,
      { 11: reel("cosy"), 12: reel("history") },
    );
    const source = new Tape();
    const paper = job(
      `$FET,${cosy1};$OPEN,01,I;$FET,${history};$OPEN, 07, I;${workFile(6, "STAR,STAROUT,512", 100)};
      ${workFile(5, "COMP,COMPOUT,512", 400)};${workFile(20, "BINARY,COMPSOUT,960", 100)};$FMT,MS2;$COSY, *, S;
      \tINSERT*\t1;\tDELETE/\t6;FDP\tEQU\t0;CIC\tDECK*\tI=07, H=06;${HARDWARE};CIO\tDECK*\tI=07, H=06;\tEND*;
      $COSY, I=06, S;$COMPASS, I=05, L, R, X=20;$CLOSE,01;$EQUIP, 01=MT, 02=MT;
      $PLIBEDIT;FILE\tMCHECK/\t20;DRIVMT\tDELETE/;DRIV3245\tDELETE/\tDRIV3644;\tDELETE/\tUNIT,20;\tENDEDIT/;~eof;
      $CLOSE,20;$CLOSE,05;$CLOSE,06;$FET,STAR,STAROUT,512;$RELEASE,ALL`,
      { 1: reel("source"), 2: source },
    );
    expect(paper.match(/IDC +\w+(?= +REPLACED)/g)).toEqual(["IDC  CIC", "IDC  CIO"]);
    job("$RAT,854/2;$EQUIP,40=MT;$PRELIB,,,,,N1,I=40", { 40: source });
    expect(librarySymbols(system, "N1").map(({ name }) => name)).not.toContain("DRIVMT");
    expect(startSystem(system, { edition: "N1" }).runJobs(readJobDeck("$JOB")).paper).toContain("ED=N1");
  });

  it("II-4.2, III-7.2.14: the source goes to mass storage with new binary decks", () => {
    const { job } = autoloaded();
    const binaries = `$FET,SYSTEM,BINARIES,960;$ALLOCATE,10;$OPEN,03`;
    job(`$EQUIP,01=MT;${binaries};$COSY;DRIVCR\tDECK/\tI=01,H;\tENDCOSY/;$COMPASS,I=54,X=03`, { 1: reel("cosy") });
    const paper = job(
      `$EQUIP,01=MT;$FET,PRELIB,SOURCE,1280;$ALLOCATE,350;$OPEN,02;$FET,SYSTEM,BINARIES,960;$OPEN,03;
      $PLIBEDIT;FILE\tMCHECK/\t03;\tDELETE/\tUNIT,20;\tENDEDIT/;$CLOSE,02;$FET,PRELIB,SOURCE,1280;$RELEASE,UNUSED;$MODIFY,I`,
      { 1: reel("source") },
    );
    expect(paper).toMatch(/IDC +DRIVCR +REPLACED/);
    expect(job("$FET,PRELIB,SOURCE,1280;$OPEN,40,I;$PRELIB,S,,,,N2,I=40")).toContain("EDITION N2 COMPLETED");
  });

  it("III-10.3: a corrected deck is punched", () => {
    const { job, punched } = autoloaded();
    job(`$EQUIP,01=MT,02=MT;$COSY;${HARDWARE};CIO\tDECK/\tI=01,H=02;\tENDCOSY/;$COMPASS,I=2,L,R,P`, {
      1: reel("cosy"),
    });
    expect(deckName({ kind: "binary", card: punched()[0] })).toBe("CIO");
  });

  it("III-10.4: the COSY deck is in the job, and the output on files", () => {
    const { job } = autoloaded();
    const deck = deckText(compressDeck(crossBuild().sources.decks.get("CIO"))).trim();
    const paper = job(`$FET, COSY, HOLLERITH-FILE, 512;$ALLOCATE, 50, , S, , 854;$OPEN, 01;
      $FET, COMPASS, BINARY-FILE1, 960;$ALLOCATE, 20, , S, , 854;$OPEN, 50;
      $COSY;${HARDWARE};CIO\tDECK/\tH=01;${deck};\tENDCOSY /;$COMPASS, I=01, L, R, X=50;$CLOSE, 50`);
    expect(paper).toMatch(/SYSPUN +EQU +0 +\*\*\*00327/);
  });
});

describe("III-12: the update history file", () => {
  it("is listed through LISTOR", () => {
    const paper = autoloaded().job("$EQUIP,10=MT;$COSY;LISTOR\tDECK/\tI=10,H;\tENDCOSY/;$COSY,*,I=54", {
      10: reel("history"),
    });
    expect(paper).toMatch(/CIC +DECK\* +I=10,L.*\n +INSERT\/ +0 +CIC00001\nCIC +DECK\/ +I=01,H=05 +CIC00002/);
  });

  it("takes the site's changes, and the result corrects the COSY tape", () => {
    const { job } = autoloaded();
    const cards = "\tINSERT/\t0\n\tINSERT/\t2\n* FIRST FIX\n\tINSERT/\t20\n* SECOND FIX\nDRIVCR\tDECK/\tI=01,H=05,R";
    job(
      `$EQUIP,10=MT,06=MT;$COSY,*,S;\tINSERT*\t3;\tINSERT/\t10;* OUR FIX;\tDELETE*\t5;* SECOND FIX REMOVED;
      DRIVCR\tDECK*\tI=10,H=06,L,R;\tEND*`,
      { 10: cosyReel(numberDeck("DRIVCR", readSource(cards))), 6: new Tape() },
    );
    const paper = job("$EQUIP,01=MT,05=MT,06=MT;$COSY,I=06,S;$COMPASS,I=05,L,R,P", { 1: reel("cosy") });
    expect(paper.match(/\* [A-Z ]*FIX.*?(?= {2}.*INSERTED)/g)).toEqual([
      "* FIRST FIX",
      "* OUR FIX",
      "* SECOND FIX REMOVED",
    ]);
  });
});

describe("III-10.2: PLIBEDIT samples", () => {
  const { job } = autoloaded();
  const tapeOf = (...names) =>
    Tape.ofFiles([names.flatMap((name) => crossBuild().binary(name)).map((card) => tapeRecord("binary", card))]);
  function edit(statements, before = "$REWIND,01") {
    const tape = new Tape();
    const reels = { 1: reel("source"), 2: tape, 12: tapeOf("IUP"), 15: tapeOf("IUP", "DRIVPR") };
    const paper = job(`$EQUIP,01=MT,02=MT,12=MT,15=MT;${before};$PLIBEDIT;${statements};\tENDEDIT/`, reels);
    return { paper, tape, outline: outline(tape) };
  }
  const original = outline(reel("source")).replace("ENDSCOPE ", "");

  it("II-4.1: a run without edits lists the source", () => {
    const { paper, outline } = edit("\tCOMMENT/\tLIST ONLY");
    expect([` ${paper.match(/(?<=^ +(IDC|CC) +)\S+/gm).join(" ")} `, outline]).toEqual([original, original]);
  });

  it("1 and 8: decks are replaced, in their place or wherever they are", () => {
    const one = edit(`CIO\tDELETE/;${binaryDeck("CIO")};JOBCTL\tDELETE/;${binaryDeck("JOBCTL")}`);
    const eight = edit(`UNIT\tMCHANGE/\t12;${binaryDeck("EXEC")};${binaryDeck("DRIVCR")};\tCOMMENT/\tBOTH REPLACED`);
    expect([one.outline, eight.outline]).toEqual([original, original]);
    expect(one.paper.match(/\w+(?= +INSERTED)/g)).toEqual(["CIO", "JOBCTL"]);
    expect(eight.paper.match(/IDC +\w+(?= +REPLACED)/g)).toEqual(["IDC  DRIVCR", "IDC  EXEC"]);
  });

  it("2: records go with their control cards", () => {
    const { outline } = edit("\tCOMMENT/\tNO RECOVERY;INITIAL\tSKIP/\t2;ANLSV50\tDELETE/\tMESSV50");
    expect(outline).toBe(original.replace(/(?<=INITIAL ).* MESSV50 /, ""));
  });

  it("3: the macros are replaced", () => {
    const { tape } = edit("COMAC\tMACRO/\tMACRO,COMAC;~79MACRO,COMAC;M\tMACRO;\tENDM;\tEND");
    expect(imagesOn(tape).filter(({ kind }) => kind === "text")).toHaveLength(3);
  });

  it("4 and 5: control cards are deleted, inserted and replaced", () => {
    const { outline } = edit(`\tREPLACE/\tPRELIB,,,,,XX;$PRELIB,,,P,,42;\tDELETE/\tSEPOINT,SETCLV50;
      \tINSERT/\tSEPOINT,PLMEMV50;$SEPOINT,ACCOUNT1;COSY\tLOCATE/;${binaryDeck("IUP")}`);
    const expected = original
      .replace("PRELIB,,,,,XX", "PRELIB,,,P,,42")
      .replace("SEPOINT,SETCLV50 ", "")
      .replace("SEPOINT,PLMEMV50", "SEPOINT,ACCOUNT1 $&")
      .replace(" COSY ", "$&IUP ");
    expect(outline).toBe(expected);
  });

  it("6 and 7: decks come from tapes and files", () => {
    const file = "$FET,XCL,OURS,960;$ALLOCATE,2;$OPEN,10;$COMPASS,X=10;\tIDENT\tOURS;\tEND;\tFINIS";
    const { outline } = edit(
      "DRIVMT\tDELETE/;\tUNIT/\t12;DRIVPR\tDELETE/;DRIVPR\tUNIT/\t15;COSY\tDELETE/;\tFILE/\t10",
      file,
    );
    expect(outline).toBe(original.replace("DRIVMT", "IUP").replace(" COSY ", " OURS "));
  });
});

it("II-5.2.1: an unattended ENTER takes the empty scratch pack, but not one with files", () => {
  const { job } = autoloaded("51");
  const enter = (number) => `$MSUTIL;ENTER, 01, 854/${number}, , , , , PERT;SCOPE`;
  expect(job(`${enter(25)};$RAT, 854/25;$FET, PERT, SCRATCH1, 3840;$ALLOCATE, 300`)).toContain("854/25 ENTERED");
  expect(() => job(enter(26))).toThrow(/to be false/);
  expect(job("$MSUTIL;LIST,,PERT")).toMatch(/SCRATCH1 .* 854\/25 2-301/);
});

describe("the UTILITY manual's samples, and job 034", () => {
  const { job } = autoloaded("51");

  it("copies cards with two file cards to tape", () => {
    const tape = new Tape();
    job("$EQUIP,01=MT;$UTILITY, 60, 61.;COPYS, 60, 1, 2.;ONE;~eof;TWO;THREE;~eof;REWIND, 1.;SCOPE.", { 1: tape });
    expect(imagesOn(tape).map(({ text }) => text)).toEqual(["ONE", undefined, "TWO", "THREE", undefined]);
  });

  it("copies a tape of 25 files and verifies the copy", () => {
    const file = (n) => [
      tapeRecord("bcd", textToWords(`FILE NUMBER ${n}`, 20)),
      tapeRecord("binary", new Int32Array(100 * n).fill(n)),
    ];
    const [from, to] = [Tape.ofFiles(Array.from({ length: 25 }, (_, n) => file(n + 1))), new Tape()];
    const paper = job(
      "$EQUIP,01=MT,02=MT;$UTILITY,60,61.;COPYT, 1, 2, , 25 F.;REWIND, 1, 2.;VERIFY, 1, 2, 61, 25 F.;UNLOAD, 1.;UNLOAD, 2.;SCOPE.",
      { 1: from, 2: to },
    );
    expect(Buffer.compare(to.toBytes(), from.toBytes())).toBe(0);
    expect([paper.match(/RECORDS VERIFIED/g).length, paper.match(/ERROR|ABSENT/)]).toEqual([50, null]);
  });

  it.each(["SKFF,01,05", "FORWSPCE,1,5.", "COPYT,1,,61,5F."])("%s stops where the tape's writing ends", (statement) => {
    const tape = Tape.ofFiles([[tapeRecord("bcd", textToWords("ONLY", 20))]]);
    const paper = job(`$EQUIP,01=MT;$UTILITY,60,61;${statement};END`, { 1: tape });
    expect(paper).toMatch(/I UTIL 109 EOT LU 01\nI UTIL 008 TASK TERMINATED\nEND\nEOJ/);
  });

  it("takes COPY without a period, and ends at the file card", () => {
    const paper = job("$UTILITY,60,61;COPY,60,61,,1; A LINE TO PRINT");
    expect(paper).toMatch(
      /SIZE \d+B\nA LINE TO PRINT\n.*1 BCD RECORDS COPIED\n.*TASK COMPLETED\nD UTIL 005 EOF ON CTL/,
    );
  });
});
