import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { execaNode } from "execa";
import { afterAll } from "vitest";

const folders = [];
afterAll(() => {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
});

/** A new empty folder, removed after the test file. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "sysgen-test-"));
  folders.push(folder);
  return folder;
}

export const SYSGEN = fileURLToPath(new URL("../../dist/sysgen.js", import.meta.url));
const cache = scratchFolder();

/** Runs the built command with a cache of this test file's own; resolves whatever the exit status. */
export const sysgen = (args, options = {}) =>
  execaNode(SYSGEN, args, { reject: false, nodeOptions: [], ...options, env: { SYSGEN_CACHE: cache, ...options.env } });
