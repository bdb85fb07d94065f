import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { wordsToText } from "../../../media/characters.js";
import { BAD_TRACKS_PER_BLOCK, decodeBadTracks, encodeBadTracks } from "../../../media/ocarem/bad-tracks.js";
import { decodeFileLabel, encodeFileLabel } from "../../../media/ocarem/file-label.js";
import { addFile, formatSystemDevice } from "../../../media/ocarem/format.js";
import { decodeDrs, encodeDrs } from "../../../media/ocarem/library-directory.js";
import { allocateTracks, emptyMap, encodeStorageMap, entryWords } from "../../../media/ocarem/storage-map.js";
import { Volume } from "../../../media/ocarem/volume.js";
import { Pack } from "../../../media/pack.js";
import { InputError } from "../../../media/problems.js";
import { octal } from "../../../media/words.js";

const date = 740117;
const format = (device = 854, maxFiles = 160, maxSegments = 26) =>
  formatSystemDevice(new Pack(device), { number: 2, externalId: "PACK02", maxFiles, maxSegments, date });
const file = (name, more = {}) => ({ owner: "QA", name, edition: "01", blockCharacters: 512, date, ...more });
const mapOf = (device) => emptyMap({ device, number: 2, externalId: "PACK02", classR: false, directory: 0 });

describe("the handbook's figures", () => {
  it("gives the MSD entry of figure III-9-5", () => {
    const map = mapOf(854);
    map.assigned.fill(1, 0, 2030 - 0o1756);
    const words = encodeStorageMap(map);
    expect(wordsToText(words, 0, 4)).toBe("DEV1R0021PACK020");
    expect([1, 4, 5, 6, 7, 8, 9, 91, 92].map((i) => octal(words[i])).join(" ")).toBe(
      "51000002 00000000 00003755 00000000 00001756 77777777 77777777 00000000 00000000",
    );
  });

  it("has the entry lengths of table III-9-4 and the bit order of table III-9-3", () => {
    expect([853, 854, 813, 863, 841].map(entryWords)).toEqual([50, 93, 691, 51, 178]);
    const map = mapOf(854);
    map.assigned[25] = 1;
    expect([...encodeStorageMap(map).subarray(8, 10)]).toEqual([0b11, 0b10]);
  });

  it.each([
    [160, 20, 2],
    [480, 60, 6],
  ])("sizes MFC %i with MSC 26 as III-9.2.3 does", (maxFiles, labels, identifiers) => {
    const volume = format(854, maxFiles);
    expect(volume.files().map(({ name, segments }) => [name, segments[0].tracks])).toEqual([
      ["LABELFILE", labels],
      ["IDFILE", identifiers],
      ["MSDFILE", 22],
    ]);
    expect(volume.limits()).toEqual({ maxFiles, maxSegments: 26 });
  });

  it("lays a label out as table III-9-1 does", () => {
    const volume = format();
    addFile(volume, file("DATA", { tracks: 3, blocks: [Int32Array.of(1)], privacy: [5, 6], protection: 1 }));
    const label = volume.system.read(2 * 16 + 3 * 2, 128);
    const word = (n) => label[n - 1];
    expect(wordsToText(label, 0, 10)).toBe(`QA      ${"DATA".padEnd(30)}01`);
    expect([11, 12, 13, 14, 15, 16, 17, 18, 19].map(word)).toEqual([5, 6, 24, 512, 1, 0, date, 999999, date]);
    expect([20, 21, 22, 23, 51, 52, 53].map(word)).toEqual([0o51010100, 0o01000000, 0, 3, 2, 46, 3]);
    expect(word(50)).toBe((label.reduce((sum, each) => sum + each, 0) - word(50)) % 0o77777777);
  });

  it("puts 41 entries in a block of the DRS and marks the last block", () => {
    const entries = Array.from({ length: 83 }, (_, i) => ({ name: `E${i}`, block: i + 1 }));
    const blocks = encodeDrs(entries);
    expect(blocks.map((block) => [block.length, block[124] !== 0, block[2]])).toEqual([
      [125, false, 1],
      [125, false, 42],
      [125, true, 83],
    ]);
    expect(decodeDrs([...blocks, ...blocks])).toEqual(entries);
  });

  it("holds 1022 bad tracks in a block, as II-11 says", () => {
    const tracks = Array.from({ length: 1023 }, (_, track) => ({ device: 854, number: 7, track }));
    expect(BAD_TRACKS_PER_BLOCK).toBe(1022);
    expect(encodeBadTracks(tracks)).toHaveLength(2);
    expect(decodeBadTracks(encodeBadTracks(tracks))).toEqual(tracks);
  });
});

describe("allocation", () => {
  it("takes only free tracks and as many as asked, or changes nothing", () => {
    const used = fc.array(fc.nat(999), { maxLength: 40 });
    fc.assert(
      fc.property(used, fc.integer({ min: 1, max: 1000 }), fc.integer({ min: 1, max: 9 }), (tracks, wanted, limit) => {
        const map = mapOf(853);
        for (const track of tracks) map.assigned[track] = 1;
        const expected = map.assigned.slice();
        const gaps = expected
          .join("")
          .split("1")
          .map((gap) => gap.length);
        const most = gaps
          .sort((a, b) => b - a)
          .slice(0, limit)
          .reduce((a, b) => a + b);
        const segments = allocateTracks(map, wanted, limit);
        expect(segments?.reduce((sum, segment) => sum + segment.tracks, 0)).toBe(wanted <= most ? wanted : undefined);
        for (const { firstTrack, tracks } of segments ?? [])
          for (let i = 0; i < tracks; i++) expected[firstTrack + i]++;
        expect(map.assigned).toEqual(expected);
      }),
    );
  });

  it.each([853, 854, 841, 813, 863])("reads back on an %i what was written across segments", (device) => {
    const volume = format(device, 20, 4);
    const segments = [200, 100, 300].map((firstTrack) => ({ deviceNumber: 2, firstTrack, tracks: 1 }));
    const label = { ...addFile(volume, file("A", { blockCharacters: 2800 })), segments, blockCount: 4 };
    const blocks = [1, 2, 3, 4].map((n) => Int32Array.from({ length: 700 }, (_, i) => n * 1000 + i));
    for (const [i, block] of blocks.entries()) volume.writeBlock(label, i + 1, block);
    expect(volume.readBlocks(label)).toEqual(blocks);
    expect(decodeFileLabel(encodeFileLabel(label, 4))).toEqual(label);
    expect(volume.check()).toEqual([]);
  });

  it("refuses a second file of a name, and one too large, leaving the pack alone", () => {
    const volume = format(853);
    addFile(volume, file("A"));
    const before = volume.system.extents();
    expect(() => addFile(volume, file("A"))).toThrow("QA,A,01: FILE ALREADY EXISTS");
    expect(() => addFile(volume, file("B", { tracks: 1000 }))).toThrow("NOT ENOUGH FREE TRACKS");
    expect(JSON.stringify(volume.system.extents())).toBe(JSON.stringify(before));
  });
});

describe("damage", () => {
  const poke = (pack, sector, word, change) => {
    const words = pack.read(sector);
    words[word] = change(words[word]);
    pack.write(sector, words);
  };

  it.each([
    [24 * 16, 8, 1 << 5, "854/2: track 5 in use but free in the map"],
    [24 * 16, 12, 0b11, "854/2: track 96-97 assigned in the map but not in use"],
    [24 * 16, 7, 1, "free tracks and its map"],
    [22 * 16, 38, 1 << 18, "IDFILE entry 4 has QA,+,01 where LABELFILE has QA,A,01"],
    [22 * 16, 46, 1, "IDFILE entry 4 has other privacy codes"],
    [2 * 16 + 6, 15, 1, "label 4 (QA,A,01): its checksum is wrong"],
    [0, 7, 1, "the busy flag is set"],
  ])("names the fault at sector %i, word %i", (sector, word, bits, message) => {
    const volume = format();
    addFile(volume, file("A"));
    poke(volume.system, sector, word, (value) => value ^ bits);
    expect(volume.check()[0].message).toContain(message);
  });

  it("names the file when a pack is blank", () => {
    expect(() => new Volume(new Pack(854), [], "x.pack")).toThrow("x.pack: error: track 0 has no device label");
  });

  it("ends with faults or an input error whatever is overwritten, even under a right checksum", () => {
    const sound = format(854, 16).system;
    addFile(new Volume(sound), file("A"));
    const sector = fc.constantFrom(0, 32, 34, 36, 38, 64, 80);
    const word = fc.oneof(fc.nat(0o77777777), fc.nat(3000));
    fc.assert(
      fc.property(fc.array(fc.tuple(sector, fc.nat(55), word), { minLength: 1, maxLength: 3 }), (pokes) => {
        const pack = sound.clone();
        for (const [at, offset, value] of pokes) {
          poke(pack, at, offset, () => value);
          const sum = pack.read(at).reduce((total, each, i) => (i === 49 ? total : total + each), 0);
          if (at >= 32 && at < 64) poke(pack, at, 49, () => sum % 0o77777777);
        }
        try {
          const volume = new Volume(pack);
          volume.check();
          for (const each of volume.files()) volume.readBlocks(each);
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
        }
      }),
      { numRuns: 600 },
    );
  });
});
