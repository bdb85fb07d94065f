import fc from "fast-check";
import { beforeAll, describe, expect, it } from "vitest";
import { addressOf, binaryCard, emptyModule, encodeModule, placeModule } from "../../../media/binary.js";
import { textCard } from "../../../media/cards.js";
import { deckText } from "../../../media/deck-text.js";
import { Tape, tapeRecord } from "../../../media/tape.js";
import { octal } from "../../../media/words.js";
import { fillUnit, HostTape } from "../../../products/host/index.js";
import { binaryOf, inColumns, modulesOf } from "../../support/compass.js";
import { noShared, readShared } from "../../support/shared.js";
import { bootSystem } from "../../support/system.js";
import { failures, job, linesOf, program, routine, say, spoken } from "./programs.js";

let system: ReturnType<typeof bootSystem>;
beforeAll(() => {
  system = bootSystem();
});

const decks = (...modules) => deckText(modules.flatMap(encodeModule));
const CALLER = program("CALLER", "EXT SUB; RTJ SUB; RTJ SUB");
const SUB = routine("SUB", say(">SUB"));
const TOP = 0o77777;

it.skipIf(noShared)("runs job 030 of handbook II-6", () => {
  const lines = linesOf(system.run(readShared("cases/decks/checkcom.job")).printer);
  const map = lines.slice(lines.indexOf("SUBP"), lines.indexOf("RUN") + 2);
  expect(map.join(" ").replace(/\d{5} CIO /, "")).toBe(
    "SUBP 77727 CHECKCOM ENTR 77727 TOP LDTA NONE COMM NONE DATA NONE PEXT NONE RUN " +
      "COMPASS HAS BEEN INSTALLED ON THIS LIBRARY.",
  );
});

describe("linking", () => {
  it("takes an entry point before or after its uses", () => {
    for (const source of [CALLER + SUB, SUB + CALLER])
      expect(spoken(job(system, binaryOf(source), "$RUN"))).toEqual(["SUB", "SUB"]);
  });

  it("leaves in core what the host's linker does", () => {
    const symbol = fc.constantFrom("E0", "E1", "E2", "HERE", "COM", "DAT");
    const offset = fc.constantFrom("", "", "+3", "-2");
    const statement = fc.oneof(
      fc.tuple(fc.constantFrom("LDA", "ECHA", "UJP,I"), symbol, offset).map(([op, name, by]) => `${op} ${name}${by}`),
      fc.constantFrom("BSS 3", "OCT 77777777", "BCD 33,TEXT"),
    );
    const body = fc.array(statement, { maxLength: 25, size: "max" });
    fc.assert(
      fc.property(fc.tuple(body, body, body), (bodies) => {
        const sources = bodies.map((statements, i) => {
          const externals = [0, 1, 2].filter((other) => other !== i).map((other) => `EXT E${other}`);
          const areas = `COMMON; BSS ${i}; COM: BSS 2; DATA; BSS ${i}; DAT: 00 E${(i + 1) % 3}; BSS ${4 - i}; PRG`;
          const code = `HERE: NOP; E${i}: NOP; ${statements.join(";")}`;
          return `IDENT S${i}; ENTRY E${i}; ${externals.join(";")}; ${areas}; ${code}; END ${i ? "" : "HERE"};`;
        });
        const modules = modulesOf(sources.join(""));
        const data = TOP - modules[0].length - 5;
        const starts = [data + 5, data - modules[1].length, data - modules[1].length - modules[2].length];
        const bases = starts.map((start) => ({ program: start, data, common: system.addressOf("VARRES") }));
        const expected = new Int32Array(0o100000);
        const resolve = (name) => addressOf(modules[name[1]].entries[0], bases[name[1]]);
        for (const [i, module] of modules.entries()) placeModule(expected, module, bases[i], resolve);
        system.machine.cpu.memory.fill(0o12345670, 0o70000, TOP);
        expect(failures(job(system, decks(...modules)))).toEqual([]);
        expect(system.machine.cpu.memory.slice(starts[2], TOP)).toEqual(expected.slice(starts[2], TOP));
      }),
      { numRuns: 25 },
    );
  });

  it("shares labelled blocks, and maps every area", () => {
    const user = (name, blocks, more) => ({ ...emptyModule(name), length: 8, blocks, ...more });
    const [x, y] = [
      { name: "X", length: 16 },
      { name: "Y", length: 8 },
    ];
    const pointer = { counter: 5, address: 1, words: Int32Array.of(2), relocation: Uint8Array.of(4) };
    const entries = ["Z", "AB", "A", "A1"].map((name, address) => ({ name, counter: 1, address }));
    const first = user("FIRST", [x], { entries, dataLength: 8, commonLength: 3, transfer: { name: "A" } });
    system.station.mountTape("MT:C0E0U00", Tape.ofFiles([encodeModule(first).map((c) => tapeRecord("binary", c))]));
    const second = user("SECOND", [y, x], { runs: [pointer], commonLength: 8 });
    const lines = job(system, "$EQUIP,1=MT", "$LOAD,1,M", decks(second));
    const common = system.addressOf("VARRES");
    expect(lines.slice(lines.indexOf("SUBP"), lines.indexOf("PEXT") + 2)).toEqual([
      ...["SUBP", "77727 SECOND 77767 FIRST"],
      ...["ENTR", "77772 A1 77770 AB 77771 A 77767 Z"],
      ...["LDTA", "77717 Y 77737 X"],
      ...["COMM", `${octal(common, 5)} ${octal(common + 7, 5)}`],
      ...["DATA", "77757 77766"],
      ...["PEXT", "NONE"],
    ]);
    expect(system.machine.cpu.memory[0o77740]).toBe(0o77721);
  });

  it("lets a program have an entry point with a name of the system's", () => {
    const source = program("A", "EXT RPT; RTJ RPT") + routine("RPT", say(">MINE"));
    expect(spoken(job(system, binaryOf(source), "$RUN"))).toEqual(["MINE"]);
  });

  it("loads absolute code, and starts at the last transfer symbol", () => {
    const absolute = `IDENT B; EXT CIO; ORGR 60000B; AT: UJP **; ${say(">ABSOLUTE")}; UJP AT; END AT`;
    const lines = job(system, binaryOf(program("A", say(">FIRST")) + absolute), "$RUN");
    expect([spoken(lines), lines]).toEqual([
      ["ABSOLUTE"],
      expect.arrayContaining([expect.stringMatching(/210.* AT$/)]),
    ]);
  });
});

describe("units", () => {
  const source = inColumns(`${CALLER}${routine("SUB", `${say(">SUB")}; UJP SUB; BCD 900,`)} FINIS`).join("\n");

  it.each([960, 512, 1280, 4000])("loads from a file with blocks of %i characters", (size) => {
    const open = [`$FET,TEST,F${size},${size}`, "$ALLOCATE,5", "$OPEN,7"];
    expect(spoken(job(system, ...open, "$COMPASS,X=7", source, "$LOAD,7", "$RUN"))).toEqual(["SUB", "SUB"]);
  });

  it("loads from a blocked tape", () => {
    const images = modulesOf(CALLER + SUB).flatMap((module) =>
      encodeModule(module).map((card) => ({ kind: "binary", card })),
    );
    const { records } = fillUnit(new HostTape(), images, true);
    system.station.mountTape("MT:C0E0U00", Tape.ofFiles([records.map(({ words }) => tapeRecord("binary", words))]));
    expect(spoken(job(system, "$EQUIP,1=MT", "$LOAD,1", "$RUN"))).toEqual(["SUB", "SUB"]);
  });

  it("rewinds load-and-go, so that the next assembly replaces its decks", () => {
    const step = (text) => ["$COMPASS,X", ...inColumns(`${program("A", say(text))} FINIS`), "$LOAD,56", "$RUN"];
    expect(spoken(job(system, ...step(">ONE"), ...step(">TWO")))).toEqual(["ONE", "TWO"]);
  });

  it("equips the units of an LED card, but not those of the job's own", () => {
    const isTape = (unit) => `ENA ${unit}; RTJ WHATKIND; ASE 1; RTJ ABNORMAL`;
    const [module] = modulesOf(program("A", `EXT WHATKIND,ABNORMAL; ${isTape(3)}; ${isTape(4)}; ${say(">TAPES")}`));
    const tapes = (...units) => decks({ ...module, units: units.map((unit) => ({ type: 1, unit })) });
    const lines = job(system, "$EQUIP,3=MT", tapes(3, 4), "$RUN");
    expect(lines.filter((line) => /213|^>/.test(line))).toEqual(["I SYS 213 LUN 04 = C0E0U01", ">TAPES"]);
    expect(failures(job(system, tapes(1, 2, 3, 4, 5)))).toEqual(["D SYS 214 NO FREE DEVICE FOR UNIT 05 IN A"]);
  });
});

describe("an auxiliary library", () => {
  const members = [
    routine("INNER", say(">INNER")),
    routine("SUB", `EXT INNER; RTJ INNER`),
    routine("SNAPSHOT", say(">NOT THE SYSTEM'S")),
    `IDENT PAIR; ENTRY ONE,TWO; ONE: UJP **; UJP ONE; TWO: HLT; END;`,
  ];
  const open = ["$FET,TEST,AUX,960", "$OPEN,9", "$AUX,9"];
  beforeAll(() => {
    job(system, open[0], "$ALLOCATE,9", open[1], "$PRELIB,S,AUX,9,2", binaryOf(members.join("")), "~79FILE");
  });

  it("is searched before LIB, until it has nothing more to give", () => {
    const main = program("A", "EXT SUB,SNAPSHOT; RTJ SUB; RTJ SNAPSHOT");
    expect(spoken(job(system, ...open, binaryOf(main), "$RUN"))).toEqual(["INNER", "NOT THE SYSTEM'S"]);
  });

  it("gives way to the program's own entry points", () => {
    const main = program("A", "EXT ONE,TWO; RTJ ONE; RTJ TWO") + routine("TWO", say(">OWN"));
    expect(spoken(job(system, ...open, binaryOf(main), "$RUN"))).toEqual(["OWN"]);
  });

  it("has products that a statement can call", () => {
    expect(spoken(job(system, ...open, "$SUB"))).toEqual(["INNER"]);
  });
});

describe("a load fails", () => {
  const cards = encodeModule(modulesOf(program("A", `${say(">RAN")}; BCD 40,`))[0]);
  const [sound] = modulesOf(program("A", say(">RAN")));
  const word = (counter, address, byte = 0) => ({
    runs: [{ counter, address, words: Int32Array.of(0), relocation: Uint8Array.of(byte) }],
  });
  const outside = "207 ADDRESS OUTSIDE THE PROGRAM";
  it.each([
    ["200 UNDEFINED EXTERNAL SUB", binaryOf(CALLER)],
    ["200 UNDEFINED EXTERNAL COMAC", binaryOf(program("A", "EXT COMAC; RTJ COMAC"))],
    ["201 DUPLICATE ENTRY POINT SUB IN SUB", binaryOf(CALLER + SUB + SUB)],
    ["202 CHECKSUM ERROR - CARD 2 IN A ON UNIT 60", deckText(cards.with(1, cards[1].with(20, 7)))],
    ["203 NOT A RELOCATABLE BINARY CARD", deckText(cards.with(1, textCard("          LDA")))],
    ["203 NOT A RELOCATABLE BINARY CARD", deckText(cards.with(1, binaryCard(0o46, 0, [])))],
    ["204 IDC CARD MISSING ON UNIT 60", deckText([...cards, ...cards.slice(1)])],
    ["205 TRA CARD MISSING", deckText(cards.slice(0, -1))],
    ["205 TRA CARD MISSING", deckText([...cards.slice(0, -1), ...cards])],
    ["206 CARDS MISSING OR EXTRA", deckText(cards.toSpliced(2, 1))],
    [outside, decks({ ...sound, ...word(1, sound.length) })],
    [outside, decks({ ...sound, ...word(2, 0), commonLength: 5 })],
    [outside, decks({ ...sound, ...word(1, 0, 4) })],
    [outside, decks({ ...sound, ...word(0, 0o77777) })],
    [outside, decks({ ...sound, externals: [{ name: "X", lastUse: 500 }] })],
    ["208 MEMORY OVERFLOW", decks({ ...sound, ...word(0, 0o100) })],
    ["208 MEMORY OVERFLOW", binaryOf(program("A", "", "BSS 30000"))],
    ["208 MEMORY OVERFLOW", binaryOf(program("A", "", "BSS 15000; COMMON; BSS 15000"))],
    ["209 NO TRANSFER ADDRESS", binaryOf(SUB)],
    [
      "211 (DATA) IS LONGER THAN FIRST DECLARED",
      binaryOf(`${program("A", "", "DATA; BSS 1")} IDENT B; DATA; BSS 2; END`),
    ],
    ["212 CANNOT READ OR WRITE UNIT 61", "$LOAD,61"],
  ])("with %s, and nothing runs (%#)", (message, deck) => {
    const lines = job(system, deck, "$RUN");
    expect([failures(lines), spoken(lines)]).toEqual([[expect.stringContaining(`D SYS ${message}`)], []]);
    expect(spoken(job(system, decks(sound), "$RUN"))).toEqual(["RAN"]);
  });

  it("by exactly the words that are lacking", () => {
    const sized = (words) => job(system, binaryOf(program("A", say(">FITS"), `COMMON; BSS ${words}`)), "$RUN");
    const lacking = Number(/BY (\d+) WORDS/.exec(failures(sized(32000))[0])[1]);
    expect(spoken(sized(32000 - lacking))).toEqual(["FITS"]);
    expect(failures(sized(32001 - lacking))).toEqual([expect.stringContaining("BY 1 WORDS")]);
  });

  it.each(["CIO", "COMAC", "NOSUCH"])("quietly for the statement %s, which is no product", (name) => {
    const lines = job(system, `$${name}`);
    expect([failures(lines), lines.join()]).toEqual([[], expect.stringContaining("NO STATEMENT OR PRODUCT")]);
  });
});

describe("other systems", () => {
  it("has room in 16K for a program of 7,000 words", () => {
    const small = bootSystem({ memory: "16K" });
    expect(spoken(job(small, binaryOf(program("A", say(">BIG"), "BSS 7000")), "$RUN"))).toEqual(["BIG"]);
  });

  it("keeps the common of a priority program beside it, out of batch's way", () => {
    const lines = job(bootSystem(), "$PRIORITY,P3", "$LOAD,54,M", binaryOf(program("A", "LDA C", "COMMON; C: BSS 4")));
    expect(lines[lines.indexOf("COMM") + 1]).toBe("77770 77773");
  });

  it("loads, snaps and dumps under memory protection", () => {
    const guarded = bootSystem({ computer: { variant: "memory-protect" } });
    const deck = binaryOf(program("A", "EXT SUB; NOP; RTJ SUB; STA 100B") + SUB);
    const lines = job(guarded, "$DUMP", deck, "$SNAP,(A)1,0(A),1*", "$RUN").join("\n");
    expect(lines).toMatch(/^SNAP P 77773.*^>SUB$.*^RECOVERY DUMP$/ms);
  });

  it("fills the second bank with extended core", () => {
    const large = bootSystem({ memory: "65K", computer: { variant: "extended-core" } });
    const source = program("A", "EXT SUB; RTJ SUB; ECHA SUB+1", "BSS 31000") + SUB;
    expect(spoken(job(large, binaryOf(source), "$RUN"))).toEqual(["SUB"]);
  });

  it("option LED: 0 passes over LED cards", () => {
    const [module] = modulesOf(program("A", say(">RAN")));
    const deck = decks({ ...module, units: [{ type: 1, unit: 1 }] });
    const lines = (LED) =>
      job(bootSystem({ options: { LED } }), deck, "$RUN").filter((line) => /^(I SYS 213|>)/.test(line));
    expect(lines(1)).toEqual(["I SYS 213 LUN 01 = C0E0U00", ">RAN"]);
    expect(lines(0)).toEqual([">RAN"]);
  });

  it.each(["$OCC,(A)1,0", "$SNAP,(A)1,0,0"])("option OCCSNAP: 0 refuses %s", (statement) => {
    const errors = (OCCSNAP) =>
      failures(job(bootSystem({ options: { OCCSNAP } }), binaryOf(program("A", "NOP")), statement));
    expect([errors(1), errors(0)]).toEqual([[], [expect.stringContaining("230")]]);
  });
});
