// Holds the suite to the catalogue: an option is inert, or a test named "option NAME:" sees its effect on a running system.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { execaNode } from "execa";
import { expect, it } from "vitest";
import { CATALOGUE } from "../../options/catalogue.js";
import { FOREIGN_DECKS } from "../../options/decks.js";

const root = fileURLToPath(new URL("../../", import.meta.url));
const inert = CATALOGUE.filter((option) => option.inert);

/** The inert options of the release's own decks. */
const ABSENT_PRODUCTS = ["ALG", "CBL", "UCBL", "UCBLV42"];
const UNEMULATED_HARDWARE = ["BDP", "COLLATE", "MT.CBKSP", "MMTC", "INTRLACE", "MSBIAS"];

/** The options that the runner finds tests for, in the files that start a system. */
async function testedOptions() {
  const files = readdirSync(join(root, "test"), { recursive: true })
    .map((path) => join(root, "test", path))
    .filter((path) => path.endsWith(".test.ts") && path !== fileURLToPath(import.meta.url))
    .filter((path) => /["`]option [A-Z%]/.test(readFileSync(path, "utf8")));
  const listing = ["list", ...files, "--no-isolate", "--maxWorkers=1"];
  const { stdout } = await execaNode(join(root, "node_modules/vitest/vitest.mjs"), listing, { cwd: root });
  return new Set([...stdout.matchAll(/> option ([A-Z0-9.]+):/g)].map(([, name]) => name));
}

it("an option is inert or has a test of its effect, and never both", async () => {
  const active = CATALOGUE.filter((option) => !option.inert).map(({ name }) => name);
  expect([...(await testedOptions())].sort()).toEqual(active.sort());
});

it("at most 35 options are inert, for want of their product or of their hardware's emulation", () => {
  const isForeign = ({ decks }) => decks.every(({ deck }) => FOREIGN_DECKS.has(deck));
  const expected = [...CATALOGUE.filter(isForeign).map(({ name }) => name), ...ABSENT_PRODUCTS, ...UNEMULATED_HARDWARE];
  expect(inert.map(({ name }) => name).sort()).toEqual(expected.sort());
  expect(inert.length).toBeLessThanOrEqual(35);
});
