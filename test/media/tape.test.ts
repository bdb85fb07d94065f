import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, it } from "vitest";
import { textToWords } from "../../media/characters.js";
import { InputError } from "../../media/problems.js";
import { FILE_MARK, Tape, tapeRecord } from "../../media/tape.js";
import { scratchFolder } from "../support/cli.js";

const records = fc
  .tuple(fc.constantFrom("binary", "bcd"), fc.array(fc.nat(63), { minLength: 1, maxLength: 30 }), fc.boolean())
  .map(([mode, codes, bad]) => {
    const words = new Int32Array(Math.ceil(codes.length / 4));
    for (const [i, code] of codes.entries()) words[i >> 2] |= code << (18 - 6 * (i % 4));
    return { ...tapeRecord(mode, words, codes.length), bad };
  });
const tapes = fc.array(fc.oneof(records, fc.constant(FILE_MARK))).map((entries) => new Tape(entries));
const SAMPLE = Tape.ofFiles([[tapeRecord("bcd", textToWords("A0 "), 3)], [tapeRecord("binary", textToWords("A0 1"))]]);

it("writes frames with their parity, between their lengths", () => {
  const coded = [3, 0, 0, 0, 0o161, 0o12, 0o120, 0, 3, 0, 0, 0];
  const binary = [4, 0, 0, 0, 0o121, 0o100, 0o160, 0o1, 4, 0, 0, 0];
  expect([...SAMPLE.toBytes()]).toEqual([...coded, 0, 0, 0, 0, ...binary, 0, 0, 0, 0]);
});

it("reads back what it wrote", () => {
  fc.assert(
    fc.property(tapes, (tape) => void expect(Tape.fromBytes(tape.toBytes(), "t").entries).toEqual(tape.entries)),
  );
});

it.each([
  [(bytes) => bytes.subarray(0, 18), /record 3, at byte 16, ends inside its length/],
  [(bytes) => bytes.subarray(0, 9), /record 1, at byte 0, has 3 frames, but the file ends/],
  [(bytes) => bytes.with(8, 4), /different lengths/],
  [(bytes) => bytes.with(4, 0xc1), /more than seven bits/],
  [() => new TextEncoder().encode("not a tape at all"), /does not start with a record length/],
])("names the file and the fault (%#)", (damage, message) => {
  const read = () => Tape.fromBytes(damage(SAMPLE.toBytes()), "reel.tap");
  expect(read).toThrow(message);
  expect(read).toThrow(/^reel\.tap: error/);
});

it("takes a frame of the wrong parity for a bad record, and stops at the end of the medium", () => {
  const bytes = Uint8Array.of(...SAMPLE.toBytes().with(5, 0o13), 255, 255, 255, 255, 1);
  expect(
    Tape.fromBytes(bytes, "t")
      .files()
      .map(([record]) => record.bad),
  ).toEqual([true, false]);
});

it("gives a tape or an input error for any damage", () => {
  const property = fc.property(tapes, fc.nat(), fc.nat(255), fc.nat(3), (tape, place, byte, cut) => {
    const bytes = tape.toBytes().slice(0, -cut || undefined);
    bytes[place % bytes.length] = byte;
    try {
      expect(Tape.fromBytes(bytes, "t").toBytes().length).toBeLessThanOrEqual(bytes.length);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
  });
  fc.assert(property, { numRuns: 500 });
});

it.skipIf(spawnSync("mtdump").error)("is read by SIMH's mtdump", () => {
  const file = join(scratchFolder(), "reel.tap");
  writeFileSync(file, SAMPLE.toBytes());
  const { stdout } = spawnSync("mtdump", [file], { encoding: "utf8" });
  expect(stdout.match(/length = \d+|end of tape file \d/g)).toEqual([
    "length = 3",
    "end of tape file 1",
    "length = 4",
    "end of tape file 2",
  ]);
});
