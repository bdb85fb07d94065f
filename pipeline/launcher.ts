#!/usr/bin/env node
/**
 * dist/sysgen.js. It starts the command from bytecode that scripts/build.mjs has compiled, which takes a fifth of the
 * time that loading its modules would. Another version of Node ignores the bytecode, and compiles the source.
 */
import { createRequire } from "node:module";

// Importing these would also load all that they export lazily.
const require = createRequire(import.meta.url);
const { readFileSync } = require("node:fs") as typeof import("node:fs");
const { Script } = require("node:vm") as typeof import("node:vm");

const filename = require.resolve("./command.cjs");
const source = readFileSync(filename);

/** The file starts with the source that it was compiled from, since V8 compares only the length. */
function bytecode(): Buffer | undefined {
  try {
    const bytes = readFileSync(`${filename}.bytecode`);
    return source.equals(bytes.subarray(0, source.length)) ? bytes.subarray(source.length) : undefined;
  } catch {
    return undefined;
  }
}

const command = new Script(source.toString(), { filename, cachedData: bytecode() }).runInThisContext();
command(require, import.meta.url, (name: string) => import(name));
