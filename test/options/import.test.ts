import { describe, expect, it } from "vitest";
import { correctionDeck } from "../../options/corrections.js";
import { importDeck } from "../../options/importing/import-deck.js";
import { requireSite } from "../../options/read-site.js";
import { SAMPLES, sampleSite } from "../../options/samples.js";
import { randomSite } from "../support/random-site.js";
import { read } from "./sites.js";

const imported = (deck, settings) => requireSite(importDeck(deck, settings).text);
const TABLES = `         DELETE/   261
RATL     EQU       1
         DELETE/   283,287
         MST       (01,DT854)
         DELETE/   295,320
         AUT       (U,DP,0010,C2,MSIO3234,DT854)
         AUT       (A,TY,0,0,DRIVER05,DT.TYPE)
         AUT       (A,CR,0000,C1,DRIVER02,DT3248)
         AUT       (A,PR,1000,C1,DRIVER03,DT501)
`;
const CIO = `${TABLES}CIO      DECK/     I=01,H=02\n`;

function problemsOf(deck) {
  try {
    return importDeck(deck).problems.map(({ severity, code, line }) => `${severity} ${code} ${line}`);
  } catch (error) {
    return error.problems.map(({ severity, code, line }) => `${severity} ${code} ${line}`);
  }
}

describe("site, corrections, import", () => {
  const roundTrip = (site) => {
    const deck = correctionDeck(site);
    const { text, problems } = importDeck(deck.join("\n"));
    const back = requireSite(text);
    expect(correctionDeck(back)).toEqual(deck);
    expect(back.aut.map(({ label, ...unit }) => unit)).toEqual(site.aut.map(({ label, ...unit }) => unit));
    expect([back.mst, back.computer.variant, back.privacy]).toEqual([site.mst, site.computer.variant, site.privacy]);
    return { back, problems };
  };

  it.each([...SAMPLES.keys()])("gives the system of sample %s", (name) => {
    const site = sampleSite(name);
    const { back, problems } = roundTrip(site);
    expect([back.options, back.computer.memory, back.products, problems]).toEqual([
      site.options,
      site.computer.memory,
      site.products,
      [],
    ]);
  });

  it("gives the system of any random site", () => {
    for (let seed = 0; seed < 150; seed++) roundTrip(requireSite(randomSite(seed)));
  });

  it("keeps the collating sequence and the site's own corrections", () => {
    const { site } = read({
      computer: "bdp: enhanced",
      options: `COLLATE: [${Array.from({ length: 16 }, (_, n) => (n * 0o1010101).toString(8))}], MSEC: ["00000077", AB12]`,
      corrections: '[{ cards: " INSERT/ 260\\n* OURS\\n DELETE/ 288,289\\nCIO DECK/" }]',
    });
    expect(roundTrip(site).back).toMatchObject({ collating: site.collating, corrections: site.corrections });
  });
});

describe("a deck as sites wrote them", () => {
  const plain = imported(CIO);
  it.each([
    ["inside its job", `$JOB,1,A\n$EQUIP,01=MT,02=MT\n$COSY\n${CIO}         ENDCOSY/\n$COMPASS,I=2,L\n77\n88\n$EOJ\n`],
    ["beside other products' input", `$COSY\n${CIO}$PLIBEDIT\nCIO      DELETE/\n         ENDEDIT/\n~eof\n`],
    ["under COSY,*", `$COSY, *, S\n  INSERT* 1\n${TABLES}CIO  DECK* I=07, H=06\n  END*\n$COSY, I=06, S\n`],
    ["with a COSY deck after it", `${CIO}~raw 0105 7777\n         ENDCOSY/\n`],
    ["in lower case with tabs and CRLF", CIO.toLowerCase().replace(/ +/g, "\t").replaceAll("\n", "\r\n")],
    ["with the printer's blanks", CIO.replaceAll(",", ", ").replace("DT.TYPE", "DT. TYPE").replace(/ +/g, " ")],
    [
      "with comments and sequence numbers",
      CIO.replace(/.+/g, (card) => `${`${card.padEnd(39)} OURS`.padEnd(72)}COR00010`),
    ],
    ["deleting 283 to 289", CIO.replace("283,287", "283,289")],
    ["with short unit numbers", CIO.replace("0010", "0").replace("0000", "0")],
  ])("is read %s", (_, deck) => expect(imported(deck)).toEqual(plain));

  it("leaves as released what it does not set, where the hardware allows", () => {
    expect(plain.options).toMatchObject({ NOCH: 8, NRATL: 9, T659: 1, SYSPUN: 0, NRCP: 0, LINECNT: 58 });
  });

  it("gives the computer that its options imply, unless that is named", () => {
    const deck = ` DELETE/ 3\nMP EQU 32\n DELETE/ 6\nFDP EQU 0\nCIC DECK/\n${CIO}`;
    expect(imported(deck).computer).toMatchObject({ model: 3200, variant: "memory-protect", floatingPoint: false });
    expect(imported(deck, { model: "3100", name: "lab" })).toMatchObject({ name: "lab", computer: { model: 3100 } });
    expect(imported(` DELETE/ 21\nSXTK EQU 1\nMSSORT DECK/\n${CIO}`).computer.memory).toBe("16K");
  });

  it("keeps what is no option, even from a correction that also sets one", () => {
    const site = imported(
      ` DELETE/ 7,9\nTIMELMT EQU 1\nLINECNT EQU 74B\nJOBTI EQU 2000\nOURS EQU 5\n DELETE/ 17,19\nNOCH EQU 8\nEXEC DECK/\n${CIO}`,
    );
    expect(site.options).toMatchObject({ LINECNT: 60, JOBTI: 2000 });
    expect(site.corrections).toEqual([
      {
        deck: "EXEC",
        edits: [
          { kind: "insert", first: 9, last: 9, cards: ["OURS EQU 5"] },
          { kind: "delete", first: 18, last: 19, cards: [] },
        ],
      },
    ]);
  });

  it("loses a unit that has no driver, with a warning, and moves the ordinals", () => {
    const deck = CIO.replace("(01,", "(02,")
      .replace(/ +AUT/, " AUT (U,PL,7000,C0,DRIVER11,DT3293)\n$&")
      .replace("CIO ", " DELETE/ 323,326\nSYSLIB EQU 2\nSYSTYPE EQU 3\nSYSINP EQU 4\nSYSOUT EQU 5\n$&");
    expect(imported(deck)).toEqual(plain);
    expect(problemsOf(deck)).toEqual(["warning import-driver 6"]);
  });

  it.each([
    ["error deck-size undefined", "*\n".repeat(200_001)],
    ["error too-many 52", ` DELETE/ 295,320\n${" AUT (A,TY,0,0,DRIVER05,DT.TYPE)\n".repeat(51)}CIO DECK/`],
    ["error import-empty 1", "$JOB\n$EOJ\n"],
    ["error cosy-no-deck 1", TABLES],
    ["error cosy-stray-card 1", "MP EQU 1\nCIC DECK/"],
    ["error import-lost 1", " DELETE/ 3,4\nMP EQU 1\nCIC DECK/"],
    ["error import-card 2", " DELETE/ 100\nMP EQU 1\nCIC DECK/"],
    ["error import-value 2", " DELETE/ 8\nLINECNT EQU X+1\nEXEC DECK/"],
    ["error import-conflict 5", " DELETE/ 17\nREJLIM EQU 5\nCIC DECK/\n DELETE/ 270\nREJLIM EQU 6\nCIO DECK/"],
    ["error import-words 1", " DELETE/ 378\nMSEC OCT 1\nCIO DECK/"],
    ["error import-table 2", " INSERT/ 320\n AUT (U,MT,1,C0,DRIVER01,DT604)\nCIO DECK/"],
    ["error import-macro 8", CIO.replace("DRIVER02", "DRIVER03")],
    ["error import-macro 8", CIO.replace("A,CR", "A,PR")],
    ["error import-macro 9", CIO.replace("DT501)", "DT501,")],
    ["error mst-device 4", CIO.replace("(01,DT854)", "(01,DT853)")],
    ["warning same-equipment 9", CIO.replace("1000", "0000")],
    ["warning value 11", `${CIO} DELETE/ 11\nMIBUFLNG EQU 99\nCIC DECK/`.replace(/^ +DELETE\/ +261\n.*\n/, "\n")],
    ["warning import-units 1", " DELETE/ 8\nLINECNT EQU 60\nEXEC DECK/"],
    ["note import-partial 12", `${CIO} DELETE/ 17\nREJLIM EQU 5\nCIC DECK/`],
  ])("gives %s", (problem, deck) => expect(problemsOf(deck)).toEqual([problem]));
});
