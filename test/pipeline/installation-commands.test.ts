import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { Volume } from "../../media/ocarem/volume.js";
import { Tape } from "../../media/tape.js";
import { readPackFile } from "../../pipeline/folder/pack-file.js";
import { scratchFolder, sysgen } from "../support/cli.js";
import { expectInterim, release, room } from "../support/installer.js";
import { unit } from "../support/machine.js";

const cwd = scratchFolder();
const at = (name) => join(cwd, name);
const iup = (deck, ...attachments) => {
  writeFileSync(at("deck"), deck);
  return sysgen(["iup", "deck", ...attachments.flatMap((each) => ["--attach", each])], { cwd });
};
const INSTALL = "dev,1,dp,2,0,10,854\ndev,2,mt,0,0,0,604\nskef,2\ninst,1,2,il,1,480,26\n";

beforeAll(async () => {
  expect((await sysgen(["release", "tapes"], { cwd })).exitCode).toBe(0);
});

describe("sysgen release", () => {
  it("writes the tapes that the build uses", () => {
    const tape = Tape.fromBytes(readFileSync(at("tapes/binary.tap")), "binary.tap");
    expect(tape.entries).toHaveLength(release.tapes.binary.length);
    const modes = tape.files().map((records) => [...new Set(records.map(({ mode }) => mode))].sort().join("+"));
    expect(modes.slice(0, 4)).toEqual(["binary", "binary", "binary", "bcd+binary"]);
  });

  it("does not replace another file", async () => {
    writeFileSync(at("cosy.tap"), "mine");
    const { exitCode, stderr } = await sysgen(["release", "."], { cwd });
    expect([exitCode, existsSync(at("binary.tap")), readFileSync(at("cosy.tap"), "utf8")]).toEqual([2, false, "mine"]);
    expect(stderr).toContain("cosy.tap: error: another file has this name");
  });
});

describe("sysgen iup", () => {
  it("installs, dumps, and installs the dump on another device type", async () => {
    const first = await iup(
      `${INSTALL}DEV,3,MT,0,0,1,604\nDEV,4,CP,1,2,0,3446\nDUMP,1,3,IL\nAGEN,1,4,1`,
      ...["1=a.pack", "2=tapes/binary.tap", "3=dump.tap"],
    );
    expect(first.stdout).toMatch(/I IUP 029 .*\n~raw 14050000770200100/);
    expect(statSync(at("a.pack")).size).toBe(2030 * 1024 * 3);

    await iup("DEV,1,DP,3,1,12,841\nDEV,2,MT,0,0,0,607\nINST,1,2,X1,9,560,36\nEND", "1=b.pack", "2=dump.tap");
    const pack = readPackFile(at("b.pack"));
    expect(new Volume(pack).editions()).toEqual(["X1"]);
    const operator = room([unit(841, 3, 1, 0o12)]);
    operator.station.drive().mount(pack);
    operator.autoloadFromPack();
    expectInterim(operator, "X1");
  });

  it("writes nothing if a statement fails", async () => {
    const { exitCode, stderr } = await iup(`${INSTALL}DUMP,1,2,IL`, "1=c.pack", "2=tapes/binary.tap");
    expect([exitCode, existsSync(at("c.pack"))]).toEqual([1, false]);
    expect(stderr).toMatch(/READ = DUMP,1,2,IL\nA IUP 012 UNIT NOT READY FO 02 LUN 02\ndeck: IUP stopped/);
  });

  it.each([
    [["9=x.pack"], "no DEV card defines"],
    [["1=x", "2=x"], "used twice"],
    [["1=tapes/cosy.tap"], "is not the size of a pack"],
    [["2=tapes/install.cards"], "does not start with a record length"],
  ])("refuses %j", async (attachments, message) => {
    const { exitCode, stderr } = await iup(INSTALL, ...attachments);
    expect([exitCode, stderr]).toEqual([2, expect.stringContaining(message)]);
  });
});
