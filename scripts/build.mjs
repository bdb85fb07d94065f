// Bundles the command and the library into dist/. With --types, also writes the library's declarations.
import { execFileSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { buildCommand } from "./build-command.mjs";
import { yamlModule } from "./yaml-module.mjs";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const yaml = {
  name: "yaml",
  setup(bundler) {
    bundler.onLoad({ filter: /\.yaml$/ }, ({ path, suffix }) => {
      const text = readFileSync(path, "utf8");
      return suffix === "?raw" ? { contents: text, loader: "text" } : { contents: yamlModule(text) };
    });
  },
};

rmSync("dist", { recursive: true, force: true });
const forNode = { bundle: true, platform: "node", target: "node20", plugins: [yaml], logLevel: "warning" };
await build({
  ...forNode,
  entryPoints: ["pipeline/index.ts"],
  outdir: "dist",
  outExtension: { ".js": ".mjs" },
  splitting: true,
  format: "esm",
  packages: "external",
});
await buildCommand(forNode);

// What report.html and console.html carry inline. A build only splices these in.
await build({
  entryPoints: ["pipeline/console/browser/console.ts", "pipeline/console/console.css", "pipeline/report/report.css"],
  outdir: "dist/pages",
  entryNames: "[name]",
  bundle: true,
  minify: true,
  format: "iife",
  target: ["chrome111", "firefox115", "safari16.4"],
  plugins: [yaml],
  logLevel: "warning",
});

if (process.argv.includes("--types")) {
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  const flags = ["--declaration", "--emitDeclarationOnly", "--noCheck", "--rootDir", ".", "--outDir", "dist/types"];
  execFileSync(process.execPath, [tsc, ...flags], { stdio: "inherit" });
  writeFileSync("dist/types/package.json", '{ "type": "module" }\n');
}
