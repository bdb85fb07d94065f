import { expect, it, describe as suite } from "vitest";
import { textToWords, wordsToText } from "../../../media/characters.js";
import { Tape } from "../../../media/tape.js";
import { describe, environment, transfer } from "../../../products/requests.js";
import { bootSystem } from "../../support/system.js";

/** Runs `steps` as product 3, whose deck is PLIBEDIT, and returns what they return. */
function underMsos(steps, { statements = "$PLIBEDIT", prepare = () => {}, answers, ...settings } = {}) {
  const results = [];
  function* product() {
    results.push(yield* steps());
    return "done";
  }
  const system = bootSystem({ ...settings, products: { 3: product } });
  prepare(system);
  expect(system.run(`$JOB,,,\n${statements}`, { answers }).typewriter).not.toContain("ABORTED");
  return results[0];
}

suite.each([
  ["a 16K machine", { computer: { model: 3100, memory: "16K", floatingPoint: false } }],
  ["memory protection", { computer: { variant: "memory-protect" } }],
  ["extended core", { computer: { memory: "65K" } }],
])("a product with %s", (_, settings) => {
  it("learns its environment", () => {
    const found = underMsos(environment, {
      ...settings,
      options: { LINECNT: 44, MSEC: ["AAAA", "BBBB"] },
      corrections: "         DELETE/   5\nMSOS.4   EQU       1\nPLIBEDIT DECK/",
      statements: "$PLIBEDIT,U  A COMMENT",
      prepare: ({ operator }) => [1, 4].map((key) => operator.setJumpKey(key)),
    });
    const drive = { device: 854, channel: 2, down: false, classR: false };
    expect(found).toMatchObject({
      statement: "PLIBEDIT,U  A COMMENT",
      typed: false,
      date: "01/17/74",
      time: expect.stringMatching(/^12\/00\/0\d$/),
      edition: "51",
      linesPerPage: 44,
      privacy: [0o21212121, 0o22222222],
      jumpKeys: 0b1001,
      options: Int32Array.of(1),
      drives: [
        { ...drive, connectCode: 0o10, system: true },
        { ...drive, connectCode: 0o11, system: false, deviceNumber: 0, openSegments: 0 },
      ],
    });
  });

  it("moves the longest record through a tape, and sees CIO's status", () => {
    const words = Int32Array.from({ length: 2560 }, (_, i) => i * 6553);
    const read = { op: "read", unit: 1, mode: "bcd", length: 2560 };
    const [kinds, rewound, record, mark, rejected] = underMsos(
      function* () {
        yield* transfer({ op: "write", unit: 1, mode: "binary", words });
        yield* transfer({ op: "move", unit: 1, motion: "writeFileMark" });
        return [
          [yield* describe(1), yield* describe(2), yield* describe(56)],
          yield* transfer({ op: "move", unit: 1, motion: "rewind" }),
          yield* transfer(read),
          yield* transfer(read),
          yield* transfer({ ...read, unit: 2 }),
        ];
      },
      { ...settings, statements: "$EQUIP,01=MT\n$PLIBEDIT", prepare: (s) => s.station.mountTape("MT", new Tape()) },
    );
    expect(kinds).toEqual([
      { kind: "device", type: "MT", device: 604 },
      { kind: "unassigned" },
      { kind: "file", blockCharacters: 960, block: 1, lastBlock: 0 },
    ]);
    expect([rewound.loadPoint, record.binary, mark.fileMark, rejected.rejected]).toEqual([true, true, true, 1]);
    expect(record.words).toEqual(words);
  });
});

suite("the gate", () => {
  it("passes a typed line", () => {
    const { words, equipment } = underMsos(
      function* () {
        yield* transfer({ op: "write", unit: 59, mode: "bcd", words: textToWords("&WHO") });
        return yield* transfer({ op: "read", unit: 58, mode: "bcd", length: 2 });
      },
      { answers: [["WHO", "ADA"]] },
    );
    expect([wordsToText(words).trimEnd(), equipment]).toEqual(["ADA", 3]);
  });

  it("starts a product afresh after it has been aborted midway", () => {
    const starts = [];
    function* product() {
      starts.push(0);
      for (; starts.at(-1) < 20; starts[starts.length - 1]++)
        yield* transfer({ op: "write", unit: 61, mode: "bcd", words: textToWords(" LINE") });
      return "done";
    }
    const system = bootSystem({ products: { 3: product } });
    expect(system.run("$JOB,A,,,10\n$PLIBEDIT").typewriter).toContain("ABORTED");
    expect(system.run("$JOB,,,\n$PLIBEDIT").typewriter).not.toContain("ABORTED");
    expect([starts.length, starts[0] < 20, starts[1]]).toEqual([2, true, 20]);
  });

  it("is missed by a deck on a machine without a host", () => {
    const system = bootSystem();
    system.machine.host = undefined;
    const { printer, typewriter } = system.run("$JOB,,,\n$COSY");
    expect(printer).toMatch(/^THIS PRODUCT NEEDS A HOST, AND HAS NONE$/m);
    expect(typewriter).toContain("JOB ABORTED");
  });
});
