import {
  appendFileSync,
  cpSync,
  existsSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { execaNode } from "execa";
import fc from "fast-check";
import { beforeAll, describe, expect, it } from "vitest";
import { cacheFolder } from "../../pipeline/cache/index.js";
import { Store } from "../../pipeline/cache/store.js";
import { packagePath } from "../../pipeline/installation.js";
import { SYSGEN, scratchFolder } from "../support/cli.js";

const entry = (digit) => `system-${digit.repeat(64)}`;

describe("the store", () => {
  it("misses an entry that has any byte changed, or is cut short", () => {
    const folder = scratchFolder();
    const [store, path] = [new Store(folder, 1e6), join(folder, entry("a"))];
    const value = new Map([["track", Int32Array.of(1, 2, 3)]]);
    store.write(entry("a"), value);
    expect(store.read(entry("a"))).toEqual(value);
    const sound = readFileSync(path);
    fc.assert(
      fc.property(fc.nat(sound.length - 1), fc.boolean(), (at, cut) => {
        writeFileSync(path, cut ? sound.subarray(0, at) : sound.with(at, sound[at] ^ 1));
        return store.read(entry("a")) === undefined;
      }),
    );
    writeFileSync(join(folder, entry("b")), sound);
    expect(store.read(entry("b"))).toBeUndefined();
  });

  it("drops the entries that were used longest ago, and nobody else's files", () => {
    const folder = scratchFolder();
    const store = new Store(folder, 3500);
    writeFileSync(join(folder, "notes"), "x".repeat(9000));
    for (const digit of "123") {
      store.write(entry(digit), new Uint8Array(1000));
      utimesSync(join(folder, entry(digit)), Number(digit), Number(digit));
    }
    store.read(entry("1"));
    store.write(entry("4"), new Uint8Array(1000));
    store.write(entry("5"), new Uint8Array(4000));
    expect(readdirSync(folder).sort()).toEqual(["notes", ...[..."134"].map(entry)]);
  });

  it("is where the environment says", () => {
    expect(cacheFolder({ SYSGEN_CACHE: "here", XDG_CACHE_HOME: "/x" })).toBe("here");
    expect(cacheFolder({ XDG_CACHE_HOME: "/x" })).toBe(join("/x", "msos-sysgen"));
  });
});

describe("a build", () => {
  const cache = scratchFolder();
  const ALL = ["release", "initialize", "install", "interim", "assemble", "edit", "generate"];
  let uncached = "";

  async function build({ args = [], folder = cache, command = SYSGEN, env = {} } = {}) {
    const out = scratchFolder();
    const options = { nodeOptions: [], env: { SYSGEN_CACHE: folder, ...env } };
    const { stages } = JSON.parse(
      (await execaNode(command, ["build", "--out", out, "--json", ...args], options)).stdout,
    );
    const cached = stages.filter((stage) => stage.cached).map(({ name }) => name);
    return { cached, manifest: readFileSync(join(out, "manifest.json"), "utf8") };
  }

  beforeAll(async () => {
    const folder = join(scratchFolder(), "unused");
    uncached = (await build({ args: ["--no-cache"], folder })).manifest;
    expect(existsSync(folder)).toBe(false);
  });

  it("is the same from an empty cache that two fill at once, and from the full one", async () => {
    for (const { manifest } of await Promise.all([build(), build()])) expect(manifest).toBe(uncached);
    expect(await build()).toEqual({ cached: ALL, manifest: uncached });
  });

  it("takes only the release for another date", async () => {
    const { cached, manifest } = await build({ env: { SOURCE_DATE_EPOCH: "200000000" } });
    expect([cached, manifest === uncached]).toEqual([["release"], false]);
  });

  it("rebuilds damaged entries", async () => {
    for (const name of readdirSync(cache)) appendFileSync(join(cache, name), "x");
    expect(await build()).toEqual({ cached: [], manifest: uncached });
    expect((await build()).cached).toEqual(ALL);
  });

  it("does without a cache that cannot be written", async () => {
    expect(await build({ folder: join(packagePath("package.json"), "cache") })).toEqual({
      cached: [],
      manifest: uncached,
    });
  });

  it("knows the tool by the contents of its code and decks, not by its place", async () => {
    const copy = scratchFolder();
    for (const part of ["dist", "msos", "package.json"])
      cpSync(packagePath(part), join(copy, part), { recursive: true });
    symlinkSync(packagePath("node_modules"), join(copy, "node_modules"));
    const command = join(copy, "dist/sysgen.js");
    expect((await build({ command })).cached).toEqual(ALL);
    appendFileSync(join(copy, "msos/resident/CIO.compass"), "* CHANGED\n");
    expect((await build({ command })).cached).toEqual([]);
    // The length stays, so that only a comparison of the source can tell that the bytecode is stale.
    const code = join(copy, "dist/command.cjs");
    writeFileSync(code, readFileSync(code, "utf8").replace("Clear the packs", "Empty the packs"));
    const { stderr } = await execaNode(command, ["build", "--out", scratchFolder()], { env: { SYSGEN_CACHE: cache } });
    expect(stderr).toMatch(/Empty the packs\n/);
  });
});
