// Makes the command: dist/command.cjs, its bytecode, and dist/sysgen.js, which starts them (pipeline/launcher.ts).
import { chmodSync, readFileSync, writeFileSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";
import { build } from "esbuild";

/** Every run needs commander and nearly every run yaml, so they are compiled in. The rest load when they are needed. */
const COMPILED_IN = ["commander", "yaml"];
const { dependencies } = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));

/** esbuild leaves other characters in comments and patterns, and one of them would double the source in memory. */
const inAscii = (text) =>
  text.replace(/[\x80-\uffff]/g, (each) => `\\u${each.charCodeAt(0).toString(16).padStart(4, "0")}`);

/** Of every function, where V8 would otherwise compile each only when it is first called. */
function bytecodeOf(source) {
  setFlagsFromString("--no-lazy");
  const script = new Script(source, { filename: "command.cjs" });
  setFlagsFromString("--lazy");
  return script.createCachedData();
}

export async function buildCommand(settings) {
  const { outputFiles } = await build({
    ...settings,
    entryPoints: ["pipeline/sysgen.ts"],
    format: "cjs",
    external: Object.keys(dependencies).filter((name) => !COMPILED_IN.includes(name)),
    define: { "import.meta.url": "moduleUrl" },
    write: false,
  });
  // A script from bytecode cannot import, so the launcher does it.
  const body = outputFiles[0].text.replace(/\bimport\("/g, 'importPackage("');
  const source = inAscii(`(function (require, moduleUrl, importPackage) {${body}})`);
  writeFileSync("dist/command.cjs", source);
  writeFileSync("dist/command.cjs.bytecode", Buffer.concat([Buffer.from(source), bytecodeOf(source)]));
  const licences = COMPILED_IN.map((name) => `${name}\n\n${readFileSync(`node_modules/${name}/LICENSE`, "utf8")}`);
  writeFileSync("dist/command.licences.txt", licences.join("\n\n"));

  await build({ ...settings, entryPoints: ["pipeline/launcher.ts"], outfile: "dist/sysgen.js", format: "cjs" });
  // Node starts a CommonJS file a third sooner than a module. The library's files say by their names what they are.
  writeFileSync("dist/package.json", '{ "type": "commonjs" }\n');
  chmodSync("dist/sysgen.js", 0o755);
}
