import { cpSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import fc from "fast-check";
import { create, extract, Header } from "tar";
import { beforeAll, expect, it } from "vitest";
import { Pack } from "../../media/pack.js";
import { InputError } from "../../media/problems.js";
import { readBundle } from "../../pipeline/bundle/read.js";
import { writeBundle } from "../../pipeline/bundle/write.js";
import { manifestOf } from "../../pipeline/folder/manifest.js";
import { openSystem } from "../../pipeline/system-folder.js";
import { scratchFolder, sysgen } from "../support/cli.js";

const root = scratchFolder();
const [folder, bundle] = [join(root, "out"), join(root, "a.tgz")];
const SAMPLE = "msos/samples/PRIMES.job";

beforeAll(async () => expect((await sysgen(["build", "--out", folder, "--bundle", bundle])).exitCode).toBe(0));

function fileOf(bytes) {
  const file = join(scratchFolder(), "b.tgz");
  writeFileSync(file, bytes);
  return file;
}

/** The build's folder as another program would pack it, after a change. */
function repacked(change = (_copy) => {}) {
  const [cwd, file] = [scratchFolder(), join(scratchFolder(), "b.tgz")];
  cpSync(folder, cwd, { recursive: true });
  change(cwd);
  create({ file, cwd, gzip: true, sync: true }, ["."]);
  return file;
}

/** The bundle with one more header in front. */
function withEntry(fields) {
  const block = Buffer.alloc(512);
  new Header({ type: "File", size: 0, mode: 0o644, ...fields }).encode(block);
  return fileOf(gzipSync(Buffer.concat([block, gunzipSync(readFileSync(bundle))])));
}

it("unpacks to the build's folder", () => {
  const cwd = scratchFolder();
  extract({ file: bundle, cwd, sync: true, maxDecompressionRatio: Infinity });
  const listing = (path) => readdirSync(path, { recursive: true }).sort();
  expect(listing(join(cwd, "default"))).toEqual(listing(folder));
  for (const file of ["system.pack", "manifest.json", "console.html"]) {
    expect(readFileSync(join(cwd, "default", file)).equals(readFileSync(join(folder, file)))).toBe(true);
  }
});

it("has the same bytes under another name, place and time zone", async () => {
  const other = join(scratchFolder(), "new/other.tgz");
  await sysgen(["build", "--out", scratchFolder(), "--bundle", other], { env: { TZ: "Asia/Tokyo" } });
  expect(readFileSync(other).equals(readFileSync(bundle))).toBe(true);
});

it("serves each command as the folder does", async () => {
  for (const [command, ...rest] of [["verify"], ["run", SAMPLE], ["inspect", "--json"]]) {
    const [a, b] = await Promise.all([bundle, folder].map((system) => sysgen([command, system, ...rest])));
    expect([a.exitCode, a.stdout.replaceAll(bundle, folder)]).toEqual([0, b.stdout]);
  }
  expect((await sysgen(["diff", bundle, folder, "--exit-code"])).exitCode).toBe(0);
  expect((await sysgen(["machine", "--system", bundle], { input: "boot\n" })).stdout).toContain("EDITION");
  expect((await sysgen(["boot", bundle], { input: "" })).exitCode).toBe(0);
});

it("refuses to save in a bundle, and to write one over a folder", async () => {
  const saved = await sysgen(["run", bundle, SAMPLE, "--save"]);
  expect([saved.exitCode, saved.stdout, saved.stderr]).toEqual([2, "", expect.stringContaining("read-only")]);
  expect((await sysgen(["build", "--out", scratchFolder(), "--bundle", root])).exitCode).toBe(2);
});

it("writes no bundle over a site file or a file of the build", async () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "site.yaml"), "name: mine");
  for (const name of ["site.yaml", "build/default/system.pack", ""]) {
    const { exitCode, stderr } = await sysgen(["build", "--bundle", name], { cwd });
    expect([exitCode, stderr]).toEqual([2, expect.stringContaining("--bundle NAME.tgz")]);
  }
  expect([readdirSync(cwd), readFileSync(join(cwd, "site.yaml"), "utf8")]).toEqual([["site.yaml"], "name: mine"]);
});

it("opens a build that tar has packed", () => {
  expect(openSystem(repacked()).manifest).toEqual(openSystem(folder).manifest);
});

it("holds a long name, and an empty pack that shrinks a thousandfold", async () => {
  const [file, files] = [fileOf(""), new Map([["empty.pack", new Pack(841)]])];
  await writeBundle(file, "Zürich ".repeat(9), files, manifestOf(files));
  expect(readBundle(file).files.get("empty.pack").pack.device).toBe(841);
});

it.each([
  ["checksum", () => repacked((copy) => writeFileSync(join(copy, "system.pack"), "\x01", { flag: "r+" }))],
  ["lacks console.log", () => repacked((copy) => rmSync(join(copy, "console.log")))],
  ["not in its manifest", () => repacked((copy) => writeFileSync(join(copy, "more"), ""))],
  ["no manifest.json", () => repacked((copy) => rmSync(join(copy, "manifest.json")))],
  ["is a link", () => repacked((copy) => symlinkSync("site.yaml", join(copy, "link")))],
  ["leads outside", () => withEntry({ path: "default/../../x" })],
  ["leads outside", () => withEntry({ path: join(root, "x") })],
  ["sparse form", () => withEntry({ path: "default/x.pack", type: "SparseFile" })],
  ["sparse form", () => withEntry({ path: "default/GNUSparseFile.1/x.pack" })],
  ["is outside", () => withEntry({ path: "other/x" })],
  ["twice", () => withEntry({ path: "default/site.yaml" })],
  ["2 GB", () => withEntry({ path: "default/large", size: 2 ** 31 })],
  ["more after its end", () => fileOf(Buffer.concat([readFileSync(bundle), gzipSync(new Uint8Array(2e7))]))],
  ["neither", () => fileOf("text")],
  ["neither", () => fileOf("")],
])("refuses a bundle: %s", (message, make) => {
  expect(() => openSystem(make())).toThrow(message);
});

it("refuses a bundle that is cut short or has a bit changed", async () => {
  const [file, files] = [fileOf(""), new Map([["console.log", readFileSync(join(folder, "console.log"))]])];
  await writeBundle(file, "a", files, manifestOf(files));
  const sound = readFileSync(file);
  const isRefused = (bytes) => {
    writeFileSync(file, bytes);
    expect(() => readBundle(file)).toThrow(InputError);
  };
  for (let cut = 1; cut <= 12; cut++) isRefused(sound.subarray(0, -cut));
  // A change that unpacks to the same bytes, such as one to gzip's own heading, is no damage.
  const isHarmless = (bytes) => {
    try {
      return gunzipSync(bytes).equals(gunzipSync(sound));
    } catch {
      return false;
    }
  };
  fc.assert(
    fc.property(fc.nat(sound.length - 1), (at) => {
      isRefused(sound.subarray(0, at));
      const changed = sound.with(at, sound[at] ^ 1);
      if (!isHarmless(changed)) isRefused(changed);
    }),
  );
});
