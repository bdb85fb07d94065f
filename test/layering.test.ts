/** The rules of docs/architecture.md on who may import what. */
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import ts from "typescript";
import { describe, expect, it } from "vitest";

/** Each may import from itself and from those before it. */
const LAYERS = ["media", "machine", "products", "options", "pipeline"];
const PORTABLE_PACKAGES = ["yaml"];
const NODE_GLOBALS = ["process", "Buffer", "require", "__dirname", "setImmediate"];

const inRoot = (path) => new URL(`../${path}`, import.meta.url);

const sourcesOf = (layer) =>
  readdirSync(inRoot(layer), { recursive: true })
    .filter((path) => path.endsWith(".ts"))
    .map((path) => `${layer}/${path.replaceAll("\\", "/")}`)
    .map((file) => ({ file, text: readFileSync(inRoot(file), "utf8") }));

/** The top folder of each relative import, and the name of each package. */
const importsOf = ({ file, text }) =>
  ts
    .preProcessFile(text)
    .importedFiles.map(({ fileName }) =>
      fileName.startsWith(".") ? posix.join(posix.dirname(file), fileName).split("/")[0] : fileName,
    );

function namesIn({ file, text }) {
  const names = new Set();
  const visit = (node) => {
    if (ts.isIdentifier(node)) names.add(node.text);
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile(file, text, ts.ScriptTarget.Latest));
  return [...names];
}

describe.each(LAYERS.slice(0, -1))("%s", (layer) => {
  const sources = sourcesOf(layer);
  const offences = (find) => sources.flatMap((source) => find(source).map((name) => `${source.file}: ${name}`));

  it("imports only from the layers below it, and packages that run in a browser", () => {
    const allowed = [...LAYERS.slice(0, LAYERS.indexOf(layer) + 1), ...PORTABLE_PACKAGES];
    expect(sources.flatMap(importsOf)).toContain(layer);
    expect(offences((source) => importsOf(source).filter((name) => !allowed.includes(name)))).toEqual([]);
  });

  it("uses none of Node's globals", () => {
    expect(offences((source) => namesIn(source).filter((name) => NODE_GLOBALS.includes(name)))).toEqual([]);
  });
});
