import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { Pack } from "../../media/pack.js";
import { ownName, whileLocked } from "../../pipeline/folder/lock.js";
import { parseManifest } from "../../pipeline/folder/manifest.js";
import { readPackFile } from "../../pipeline/folder/pack-file.js";
import { currentPath, readManifest, writeBuildFolder } from "../../pipeline/folder/write.js";
import { junitXml } from "../../pipeline/junit.js";
import { scratchFolder } from "../support/cli.js";

const files = (contents) => new Map(Object.entries(contents));
const listing = (folder) => readdirSync(folder, { recursive: true }).sort();

it("replaces an earlier build's files, and keeps the user's", async () => {
  const folder = join(scratchFolder(), "a/b");
  await writeBuildFolder(folder, files({ "jobs/old": "1", both: "1" }));
  writeFileSync(join(folder, "notes"), "mine");
  await writeBuildFolder(folder, files({ "jobs/new": "2", both: "2" }));
  expect(listing(folder)).toEqual(["both", "jobs", "jobs/new", "manifest.json", "notes"]);
  expect(readFileSync(join(folder, "both"), "utf8")).toBe("2");
});

it("leaves nothing when a file cannot be written", async () => {
  const parent = scratchFolder();
  await expect(writeBuildFolder(join(parent, "out"), files({ a: "1", "a/b": "2" }))).rejects.toThrow("cannot write");
  expect(listing(parent)).toEqual([]);
});

it("shows the new files after a kill in the middle of a replacement, and the next writer completes it", async () => {
  const [folder, newer] = [scratchFolder(), scratchFolder()];
  await writeBuildFolder(folder, files({ a: "1", b: "1", gone: "1" }));
  await writeBuildFolder(newer, files({ a: "2", b: "2" }));
  renameSync(join(newer, "a"), join(folder, "a"));
  renameSync(newer, join(folder, ".sysgen-committed"));
  expect(Object.keys(readManifest(folder).files)).toEqual(["a", "b"]);
  expect(["a", "b"].map((name) => readFileSync(currentPath(folder, name), "utf8"))).toEqual(["2", "2"]);
  await writeBuildFolder(folder, files({ c: "3" }));
  expect(listing(folder)).toEqual(["c", "manifest.json"]);
});

it("takes over the lock of a process that has gone, and lets one holder in at a time", async () => {
  const folder = scratchFolder();
  const { pid } = spawnSync(process.execPath, ["-e", "0"]);
  mkdirSync(join(folder, ".sysgen-lock"));
  writeFileSync(join(folder, ".sysgen-lock", ownName().replace(/^\d+/, `${pid}`)), "");
  const events = [];
  const work = async () => {
    events.push("in");
    await new Promise((resolve) => setTimeout(resolve, 20));
    events.push("out");
  };
  await Promise.all([whileLocked(folder, work), whileLocked(folder, work)]);
  expect([events, listing(folder)]).toEqual([["in", "out", "in", "out"], []]);
});

it("writes a pack as a sparse file that reads back", async () => {
  const [folder, pack] = [scratchFolder(), new Pack(841)];
  pack.writeTrack(4059, Int32Array.of(0o12345670));
  await writeBuildFolder(folder, files({ "a.pack": pack }));
  const { size, blocks } = statSync(join(folder, "a.pack"));
  expect([size, blocks * 512 < size / 10]).toEqual([4060 * 2240 * 3, true]);
  expect(readPackFile(join(folder, "a.pack")).readTrack(4059)[0]).toBe(0o12345670);
});

it("does not take a manifest with a path outside its folder for a build's", () => {
  const manifest = (path) => parseManifest(JSON.stringify({ tool: "msos-sysgen", format: 1, files: { [path]: "" } }));
  expect(manifest("jobs/a.job")).toBeDefined();
  for (const path of ["../a", "/a", "jobs/../../a"]) expect(manifest(path)).toBeUndefined();
});

it("keeps a guest's text as text in JUnit", () => {
  const xml = junitXml("a", [{ name: '"<', outcome: "failed", message: "]]> &\x01", output: "\f</x>" }]);
  expect(xml).toContain('name="&quot;&lt;"');
  expect(xml).toContain(">]]&gt; &amp;\ufffd</failure>");
  expect(xml).toContain("<system-out>\n&lt;/x&gt;</system-out>");
});
