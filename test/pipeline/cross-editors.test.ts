import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { scratchFolder, sysgen } from "../support/cli.js";
import { noShared, sharedPath } from "../support/shared.js";

/** Runs commands in a folder that has these files. */
function folderWith(files) {
  const cwd = scratchFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  return { cwd, run: (line) => sysgen(line.split(" "), { cwd }) };
}

describe("sysgen cosy", () => {
  it("compresses a source file onto a tape, and corrects it from there", async () => {
    const { run } = folderWith({
      source: "one\ntwo\n",
      pack: "mine\tdeck/\ti=1,c=2\n\tendcosy/\n",
      fix: "$job\n$cosy,s\n\tdelete/\t2\nthree\nmine\tdeck/\ti=1,h\n\tendcosy/\n$eoj\n",
    });
    expect((await run("cosy pack -i 1=source -o 2=a.tap")).stdout).toContain("COSY V3.3");
    expect((await run("cosy fix -i 1=a.tap")).stdout).toMatch(/^ONE +MIN00001\nTHREE +\*\*\*00002\n {9}FINIS$/);
  });

  it("reports a bad correction with its line, and writes nothing", async () => {
    const { cwd, run } = folderWith({ fix: "$cosy\n\tdelete/\t9\n\tdelete/\t5\ncic\tdeck/\ti=1,h=2\n" });
    const { exitCode, stderr } = await run("cosy fix -o 2=out");
    expect([exitCode, existsSync(join(cwd, "out"))]).toEqual([2, false]);
    expect(stderr).toContain("fix:3: error: DELETE/ 5 is out of order after DELETE/ 9");
  });

  it.skipIf(noShared)("applies the handbook's dual-channel corrections to CIO, which then assembles", async () => {
    const { cwd, run } = folderWith({ fix: readFileSync(sharedPath("cases/decks/dual-channel.cosy")) });
    await run("cosy fix -o 2=CIO");
    expect(readFileSync(join(cwd, "CIO"), "utf8")).toContain("(U,MT,4003,C2+C3,DRIVER01,DT607,CB,PCL)");
    expect(await run("compass -q CIO")).toMatchObject({ exitCode: 0, stdout: "", stderr: "" });
  });
});

it("sysgen plibedit edits the release's source, and then its own output", async () => {
  const { run } = folderWith({ drop: "drivmt\tdelete/\n\tendedit/\n" });
  expect((await run("plibedit drop -o new.txt")).stdout).toMatch(/IDC {2}DRIVMT +DELETED/);
  const again = await run("plibedit drop -i 1=new.txt");
  expect(again.exitCode).toBe(1);
  expect(again.stderr).toContain("D PLIBEDIT 014");
});
