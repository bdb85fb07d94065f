#!/usr/bin/env node
/**
 * dist/sysgen.js, built as CommonJS. It starts the command from bytecode that scripts/build.mjs has compiled, which is
 * quicker than loading its modules. Another version of Node ignores the bytecode, and compiles the source.
 */
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { Script } from "node:vm";

const filename = `${__dirname}/command.cjs`;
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
command(require, pathToFileURL(__filename).href, (name: string) => import(name));
