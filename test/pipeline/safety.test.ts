import { createHash } from "node:crypto";
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { beforeAll, expect, it } from "vitest";
import { digest } from "../../pipeline/folder/manifest.js";
import { currentPath, readManifest } from "../../pipeline/folder/write.js";
import { packagePath } from "../../pipeline/installation.js";
import { volumeOf } from "../../pipeline/stages/system.js";
import { openSystem } from "../../pipeline/system-folder.js";
import { SYSGEN, scratchFolder, sysgen } from "../support/cli.js";

const [older, newer, cache] = [scratchFolder(), scratchFolder(), scratchFolder()];
const env = { SYSGEN_CACHE: cache, SOURCE_DATE_EPOCH: "200000000" };
const killedAt = (step, args) =>
  sysgen(args, { nodeOptions: ["-r", packagePath("test/support/kill-at.cjs")], env: { ...env, KILL_AT: `${step}` } });

beforeAll(() => Promise.all([sysgen(["build", "--out", older]), sysgen(["build", "--out", newer], { env })]));

function copyOf(folder) {
  const copy = scratchFolder();
  cpSync(folder, copy, { recursive: true });
  return copy;
}

/** The digest of the system pack, if every file of the folder is that of its manifest. */
function wholeSystem(folder) {
  const { files } = readManifest(folder);
  for (const [file, sum] of Object.entries(files)) {
    expect(
      createHash("sha256")
        .update(readFileSync(currentPath(folder, file)))
        .digest("hex"),
      file,
    ).toBe(sum);
  }
  expect(digest(openSystem(folder).packs[0].pack)).toBe(files["system.pack"]);
  return files["system.pack"];
}

function allocation(name) {
  const deck = join(scratchFolder(), "a.job");
  writeFileSync(deck, `$JOB,A,B,1\n$FET,ME,${name},512\n$ALLOCATE,2\n`);
  return deck;
}

it("leaves the old build or the new one wherever a build is killed, and the next tidies up", async () => {
  const seen = new Set();
  const folder = copyOf(older);
  for (const step of [1, 2, 4, 5, 6, 8, 20]) {
    expect((await killedAt(step, ["build", "--out", folder])).signal).toBe("SIGKILL");
    seen.add(wholeSystem(folder));
  }
  expect([...seen]).toEqual([wholeSystem(older), wholeSystem(newer)]);
  await sysgen(["build", "--out", folder], { env });
  expect(readdirSync(folder).sort()).toEqual(readdirSync(newer).sort());
});

it("keeps a save whole or not at all wherever it is killed", async () => {
  const counts = new Set();
  for (const step of [4, 5, 8]) {
    const folder = copyOf(older);
    expect((await killedAt(step, ["run", folder, allocation("FIRST"), "--save"])).signal).toBe("SIGKILL");
    wholeSystem(folder);
    expect((await sysgen(["run", folder, allocation("SECOND"), "--save"])).exitCode).toBe(0);
    wholeSystem(folder);
    counts.add(
      volumeOf(openSystem(folder))
        .files()
        .filter(({ owner }) => owner === "ME").length,
    );
  }
  expect([...counts]).toEqual([1, 2]);
});

it("clears away the draft of a cache entry whose writer was killed", async () => {
  const own = { SYSGEN_CACHE: scratchFolder() };
  const preload = ["-r", packagePath("test/support/kill-at.cjs")];
  await sysgen(["build", "--out", scratchFolder()], { nodeOptions: preload, env: { ...own, KILL_AT: "1" } });
  expect(readdirSync(own.SYSGEN_CACHE)).toEqual([expect.stringMatching(/^\.sysgen-draft/)]);
  expect((await sysgen(["build", "--out", scratchFolder()], { env: own })).exitCode).toBe(0);
  expect(readdirSync(own.SYSGEN_CACHE).map((name) => name.split("-")[0])).toEqual(["release", "report", "system"]);
});

it.skipIf(process.platform === "win32")("fails cleanly when there is no room, in the cache or the folder", async () => {
  const [folder, own] = [copyOf(older), scratchFolder()];
  const limited = (args) =>
    execa("sh", ["-c", 'ulimit -f 500; exec "$@"', "sh", process.execPath, SYSGEN, ...args], {
      reject: false,
      env: { ...env, SYSGEN_CACHE: own },
    });
  for (const args of [
    ["build", "--out", folder],
    ["run", folder, allocation("MORE"), "--save"],
  ]) {
    const { exitCode, stderr } = await limited(args);
    expect([exitCode, stderr]).toEqual([1, expect.stringContaining("no room")]);
  }
  expect([wholeSystem(folder), readdirSync(folder).sort()]).toEqual([wholeSystem(older), readdirSync(older).sort()]);
  expect(readdirSync(own)).toEqual([]);
});
