import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { binaryCard } from "../../../media/binary.js";
import { readDeck } from "../../../media/deck-text.js";
import { fillUnit, Host, HostFile, HostTape, unitImages } from "../../../products/host/index.js";
import { ask, openPrinter, openReader, openWriter, parseStatement } from "../../../products/io/index.js";

const text = fc.stringMatching(/^([ -#%-_][ -_]{0,78})?$/).map((each) => each.trimEnd());
const image = fc.oneof(
  text.map((each) => ({ kind: "text", text: each })),
  text.map((each) => ({ kind: "control", text: each })),
  fc.array(fc.nat(0o77777777), { maxLength: 38 }).map((body) => ({ kind: "binary", card: binaryCard(1, 0, body) })),
  fc.constant({ kind: "fileMark" }),
);

describe("card images", () => {
  it.each([
    ["a tape", () => new HostTape(), false],
    ["a blocked tape", () => new HostTape(), true],
    ["a file of 512 characters", () => new HostFile(512), false],
    ["a file of 960 characters", () => new HostFile(960), false],
    ["a file of 1280 characters", () => new HostFile(1280), false],
  ])("come back from %s as written", (_, unit, blocked) => {
    fc.assert(
      fc.property(fc.array(image, { maxLength: 40, size: "max" }), (images) => {
        expect(unitImages(fillUnit(unit(), images, blocked))).toEqual(images);
      }),
      { numRuns: 30 },
    );
  });

  it("fills a universal block as docs/formats.md says", () => {
    const file = fillUnit(new HostFile(512), [{ kind: "text", text: "ABCDE" }, { kind: "fileMark" }]);
    expect([...file.blocks[0].subarray(0, 7)]).toEqual([2, 24, 2, 0o21222324, 0o25606060, 0o20000000, 0]);
  });

  it("leaves a control card on INP unread unless it is asked for", () => {
    const host = new Host({ input: readDeck("A\n$RUN\n~79EOJ") });
    const plain = host.run(openReader(60));
    expect(host.run(plain.readFile())).toEqual([{ kind: "text", text: "A" }]);
    expect(host.run(plain.readFile())).toEqual([]);
    const all = host.run(openReader(60, { controlCards: true }));
    expect(host.run(all.readFile()).map((card) => card.text)).toEqual(["RUN", "EOJ"]);
  });

  it("names the unit and the fault when a transfer fails", () => {
    const foreign = new HostFile(512, [new Int32Array(128).fill(0o77)]);
    const host = new Host({ units: { 1: new HostFile(512, [], 0), 2: foreign } });
    expect(() => host.run(openReader(7))).toThrow("UNIT 07 IS NOT ASSIGNED");
    expect(() => host.run(host.run(openWriter(1)).fileMark())).toThrow("UNIT 01 IS FULL");
    expect(() => host.run(host.run(openReader(2)).read())).toThrow("UNIT 02 DOES NOT HOLD CARD IMAGES");
  });
});

describe("printer and typewriter", () => {
  it("heads each page and keeps to its length", () => {
    const host = new Host({ linesPerPage: 4 });
    const printer = host.run(openPrinter(61, (page) => [`PAGE ${page}`]));
    for (const [line, carriage] of [["A"], ["B", "0"], ["c"]]) host.run(printer.line(line, carriage));
    expect(host.printer.records).toEqual(["1PAGE 1", " A", "0B", "1PAGE 2", " C"]);
  });

  it("types a prompt and takes the answer", () => {
    const host = new Host({ answers: [" YES "] });
    expect(host.run(ask("READY"))).toBe("YES");
    expect(host.typewriter.text).toMatch(/^\nREADY/);
  });
});

it.each(["COMPASS,I=05,,L", "COMPASS, I = 05, , L  A COMMENT, TOO", "COMPASS(I=05,,L)"])("parses %s", (statement) => {
  const parameters = [{ key: "I", value: "05" }, { key: "" }, { key: "L" }];
  expect(parseStatement(statement)).toEqual({ name: "COMPASS", parameters });
});
