import { copyFileSync, cpSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { beforeAll, describe, expect, it } from "vitest";
import { textToWords } from "../../media/characters.js";
import { Pack } from "../../media/pack.js";
import { InputError } from "../../media/problems.js";
import { Tape, tapeRecord } from "../../media/tape.js";
import { readPackFile, writePackFile } from "../../pipeline/folder/pack-file.js";
import { tapeFileText } from "../../pipeline/inspect/contents.js";
import { describePack } from "../../pipeline/inspect/packs.js";
import { describeTape } from "../../pipeline/inspect/tape.js";
import { packLines, tapeLines } from "../../pipeline/inspect/text.js";
import { scratchFolder, sysgen } from "../support/cli.js";
import { poke } from "../support/files.js";
import { HARDWARE } from "../support/system.js";

const folder = scratchFolder();
const path = (name) => join(folder, name);
const [first, second] = [path("first"), path("second")];
const json = async (...args) => JSON.parse((await sysgen([...args, "--json"])).stdout);
const systemPack = () => readPackFile(join(first, "system.pack"));

async function build(out, site) {
  writeFileSync(`${out}.yaml`, JSON.stringify({ name: "site", products: ["COSY", "COMPASS", "UTILITY"], ...site }));
  expect((await sysgen(["build", `${out}.yaml`, "--out", out])).exitCode).toBe(0);
}

beforeAll(async () => {
  await build(first, { aut: HARDWARE });
  const moved = HARDWARE.map((unit) => (unit.type === "PR" ? { ...unit, channel: [1, 3], equipment: 5 } : unit));
  await build(second, { aut: moved, options: { LINECNT: 50 }, products: ["COSY", "COMPASS"] });
}, 120_000);

describe("sysgen inspect", () => {
  it("decodes a system's files, AUT and MST", async () => {
    const report = await json("inspect", second);
    expect(report).toMatchObject({ ok: true, faults: [], label: { device: 854 } });
    expect(report.files[0]).toMatchObject({ owner: "MSOS", name: "LABELFILE", edition: "00", tracks: 60 });
    const { aut, mst, library, records } = report.editions.find(({ edition }) => edition === "51");
    expect(aut).toHaveLength(HARDWARE.length);
    expect(aut[3]).toMatchObject({ type: "PR", device: 501, channels: [1, 3], equipment: 5, driver: "DRIVER03" });
    expect(aut[5]).toMatchObject({ type: "DP", unit: "11", assigned: false });
    expect(mst.map((entry) => entry.aut)).toEqual([1, 6]);
    expect(library.flatMap(({ entries }) => entries)).toEqual(expect.arrayContaining(["COMPASS", "MSUTIL"]));
    expect(records[0].subprograms[0]).toMatchObject({ name: "CIC", address: 0 });
    const used = report.files.reduce((sum, { tracks }) => sum + tracks, 0);
    expect(report.devices.reduce((sum, { freeTracks }) => sum + freeTracks, 0)).toBe(2 * 2028 - used);
  });

  it("prints the same for a pack alone, and sectors in octal and BCD", async () => {
    const pack = join(first, "system.pack");
    const { stdout } = await sysgen(["inspect", pack, "--map", "--library"]);
    expect(stdout).toMatch(/^ +2-61 +MSOS,LABELFILE,00$/m);
    expect(stdout).toMatch(/^ +MISC1 +MISC1 +\d{5} +\d+$/m);
    expect((await sysgen(["inspect", pack, "--sector", "0"])).stdout).toMatch(/^00000 {2}24256501 51000001 .*\|DEV1/m);
    expect((await sysgen(["inspect", pack, "--track", "2B"])).stdout).toContain("|MSOS    LABELFILE");
    expect(await json("inspect", join(first, "854-2.pack"))).toMatchObject({ kind: "pack", files: [] });
  });

  it("copies out as text a file that a job wrote", async () => {
    cpSync(first, path("saved"), { recursive: true });
    const cards = ["DECK1    DECK/     H=01", "FIRST LINE", "  SECOND (LINE)", "         END"];
    const job = ["$JOB,,,", "$FET,QA,NOTES,512", "$ALLOCATE,2", "$OPEN,1", "$COSY", ...cards, "         ENDCOSY/"];
    writeFileSync(path("notes.job"), job.join("\n"));
    expect((await sysgen(["run", path("saved"), path("notes.job"), "--save"])).exitCode).toBe(0);
    expect((await sysgen(["inspect", path("saved"), "--file", "notes"])).stdout).toMatch(
      /^FIRST LINE.*\n {2}SECOND \(LINE\)/,
    );
  });

  it("lists a tape's files and records, and copies one out", async () => {
    const line = (text) => tapeRecord("bcd", textToWords(text, 20));
    const tape = Tape.ofFiles([[line("HELLO"), line(" AGAIN")], [tapeRecord("binary", Int32Array.of(1, 2, 3))]]);
    writeFileSync(path("reel.tap"), tape.toBytes());
    expect((await json("inspect", path("reel.tap"))).files).toMatchObject([
      { records: 2, runs: [{ count: 2, mode: "bcd", characters: 80 }], firstLine: "HELLO" },
      { records: 1, runs: [{ count: 1, mode: "binary", characters: 12 }] },
    ]);
    expect((await sysgen(["inspect", path("reel.tap"), "--file", "1"])).stdout).toBe("HELLO\n AGAIN");
    expect((await sysgen(["inspect", path("reel.tap"), "--file", "2", "--octal"])).stdout).toContain(
      "00000001 00000002",
    );
  });

  it("exits with 1 and names the fault when the map is wrong", async () => {
    const pack = systemPack();
    poke(pack, 68 * 16, 8, (word) => word ^ 0o40);
    writePackFile(path("wrong.pack"), pack);
    const { exitCode, stderr } = await sysgen(["inspect", path("wrong.pack")]);
    expect([exitCode, stderr]).toEqual([
      1,
      expect.stringContaining("wrong.pack: error: 854/1: track 5 in use but free"),
    ]);
  });

  it("exits with 2 and names file and fault for what it cannot read", async () => {
    copyFileSync(join(first, "system.pack"), path("short.pack"));
    truncateSync(path("short.pack"), 100_000);
    const foreign = new Pack(853);
    foreign.write(0, Int32Array.of(1, 2, 3));
    writePackFile(path("foreign.pack"), foreign);
    writeFileSync(path("letter.txt"), "Dear reader, this is no tape.\n");
    for (const [args, message] of [
      [[path("short.pack")], "short.pack: error: 100000 bytes is not the size of a pack"],
      [[path("foreign.pack")], "foreign.pack: error: it has the size of an 853 pack, but track 0 has no device label"],
      [[path("letter.txt")], "letter.txt: error: it is not a build, a bundle, a pack or a sound tape (record 1,"],
      [[path("absent")], "absent: error: cannot read it"],
      [[first, "--file", "LIBFILE"], "2 files are called LIBFILE"],
      [[first, "--sector", "32480"], "there is no sector 32480"],
    ]) {
      const { exitCode, stderr } = await sysgen(["inspect", ...args]);
      expect([exitCode, stderr]).toEqual([2, expect.stringContaining(message)]);
    }
  });

  it("describes a pack, or gives an input error, whatever has been overwritten", () => {
    const sound = systemPack();
    const sectors = describePack(sound, "pack")
      .files.filter(({ blockCount }) => blockCount > 0)
      .map(({ segments: [{ firstTrack, tracks }] }) =>
        fc.integer({ min: 16 * firstTrack, max: 16 * (firstTrack + tracks) - 1 }),
      );
    const pokes = fc.array(fc.tuple(fc.oneof(...sectors), fc.nat(63), fc.nat(0o77777777)), {
      minLength: 20,
      maxLength: 200,
    });
    fc.assert(
      fc.property(pokes, (list) => {
        const pack = sound.clone();
        for (const [sector, word, value] of list) poke(pack, sector, word, () => value);
        try {
          expect(packLines(describePack(pack, "pack"), { library: true, map: true }).length).toBeGreaterThan(1);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
        }
      }),
      { numRuns: 40 },
    );
  });

  it("describes a tape of any records", () => {
    const word = fc.oneof(fc.nat(0o77777777), fc.nat(400), fc.constant(0o41050000));
    const record = fc.tuple(
      fc.constantFrom("bcd", "binary"),
      fc.array(word, { minLength: 1, maxLength: 90, size: "max" }),
    );
    fc.assert(
      fc.property(fc.array(record, { minLength: 1 }), (list) => {
        const records = list.map(([mode, words]) => tapeRecord(mode, Int32Array.from(words)));
        const report = describeTape(Tape.ofFiles([records]));
        expect(report.files[0].runs.reduce((sum, { count }) => sum + count, 0)).toBe(records.length);
        expect([...tapeLines(report), ...tapeFileText(records)].join("")).toMatch(/^[ -~]*$/);
      }),
    );
  });
});

describe("sysgen diff", () => {
  it("tells the options, hardware, decks and sizes that differ", async () => {
    const { same, differences } = await json("diff", first, second);
    expect(same).toBe(false);
    expect(differences).toEqual(
      expect.arrayContaining([
        { section: "options", name: "LINECNT", a: expect.any(Number), b: 50 },
        { section: "hardware", name: "AUT 4", a: "PR 501 C1E1U00", b: "PR 501 C1+3E5U00" },
        { section: "decks", name: "MSOSUTIL (LIBFILE)", a: expect.any(String), b: null },
        expect.objectContaining({ section: "sizes", name: "resident" }),
      ]),
    );
    expect(differences.filter(({ section }) => section === "hardware")).toHaveLength(1);
  });

  it("warns of a side without an autoload record, and refuses a path through a file", async () => {
    const pack = systemPack();
    pack.writeTrack(1, new Int32Array(pack.wordsPerTrack));
    writePackFile(path("faulty.pack"), pack);
    expect((await sysgen(["diff", first, path("faulty.pack")])).stderr).toMatch(/^\S*faulty.pack: warning: [^\n]*$/);
    const { exitCode, stderr } = await sysgen(["diff", first, path("faulty.pack/x")]);
    expect([exitCode, stderr]).toEqual([2, expect.stringContaining("no such file")]);
  });

  it("finds none between a system and its own pack, and with --exit-code fails only if there are some", async () => {
    expect(await sysgen(["diff", first, join(first, "system.pack"), "--exit-code"])).toMatchObject({
      exitCode: 0,
      stdout: "No differences.",
    });
    expect((await sysgen(["diff", first, second, "--exit-code"])).exitCode).toBe(1);
  });
});
