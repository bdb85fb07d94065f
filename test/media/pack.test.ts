import fc from "fast-check";
import { expect, it } from "vitest";
import { deviceOfPackSize, Pack } from "../../media/pack.js";

it.each([
  [853, 3_072_000],
  [854, 6_236_160],
  [841, 27_283_200],
  [813, 100_663_296],
  [863, 3_145_728],
])("the file of an %i has %i bytes", (device, size) => {
  expect([new Pack(device).byteLength, deviceOfPackSize(size, "p")]).toEqual([size, device]);
});

it("stores a word as three bytes, the high one first", () => {
  const pack = new Pack(853);
  pack.writeTrack(1, Int32Array.of(0x123456, 0xffffff));
  expect([...pack.toBytes().subarray(3071, 3079)]).toEqual([0, 0x12, 0x34, 0x56, 255, 255, 255, 0]);
  expect(pack.extents().map(({ offset }) => offset)).toEqual([3072]);
});

it("behaves as one array of words, through its file and in each clone", () => {
  const writes = fc.array(fc.tuple(fc.nat(60), fc.nat(1500), fc.nat(0xffffff), fc.boolean()), { maxLength: 8 });
  const property = fc.property(writes, (steps) => {
    const copies = [{ pack: new Pack(853), model: new Int32Array(6400) }];
    for (const [sector, length, word, clones] of steps) {
      const { pack, model } = copies[word % copies.length];
      if (clones) copies.push({ pack: pack.clone(), model: model.slice() });
      pack.write(sector, new Int32Array(length).fill(word));
      model.fill(0, sector * 64, (sector + Math.ceil(length / 64)) * 64).fill(word, sector * 64, sector * 64 + length);
    }
    for (const { pack, model } of copies) expect(pack.read(0, 6400).join()).toBe(model.join());
    expect(Pack.fromBytes(copies[0].pack.toBytes(), "p").read(0, 6400).join()).toBe(copies[0].model.join());
  });
  fc.assert(property, { numRuns: 40 });
});

it("refuses a file of another size, and a place beyond the pack", () => {
  expect(() => Pack.fromBytes(new Uint8Array(3_071_999), "a.pack")).toThrow(/^a\.pack: error: 3071999 bytes is not/);
  const pack = new Pack(853);
  expect(() => pack.write(15_999, new Int32Array(65).fill(1))).toThrow(RangeError);
  expect(pack.usedTracks()).toEqual([]);
});
