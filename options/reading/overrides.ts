import type { Entry, Tree } from "./tree.js";

/** Values to put in place of a site file's own, by paths such as `options.MS.RETRY` or `aut.1.device`. */
export type Overrides = Readonly<Record<string, unknown>>;

const START = { line: 1, column: 1 };

function treeOf(value: unknown, { line, column }: Pick<Tree, "line" | "column">): Tree {
  const at = { line, column };
  if (value === undefined || value === null) return { ...at, kind: "empty" };
  if (Array.isArray(value)) return { ...at, kind: "list", items: value.map((item) => treeOf(item, at)) };
  if (typeof value !== "object") return { ...at, kind: "text", text: String(value) };
  const entry = ([text, item]: [string, unknown]): Entry => ({
    key: { ...at, kind: "text", text },
    value: treeOf(item, at),
  });
  return { ...at, kind: "mapping", entries: Object.entries(value).map(entry) };
}

/** An option's name may hold periods, so all that follows `options.` is one key. */
function keysOf(path: string): string[] {
  const [first, ...rest] = path.split(".");
  return first.toLowerCase() === "options" && rest.length ? [first, rest.join(".")] : [first, ...rest];
}

function replaced(tree: Tree | undefined, [key, ...rest]: readonly string[], value: unknown): Tree {
  if (key === undefined) return treeOf(value, tree ?? START);
  if (tree?.kind === "list" && tree.items[Number(key) - 1]) {
    return { ...tree, items: tree.items.with(Number(key) - 1, replaced(tree.items[Number(key) - 1], rest, value)) };
  }
  const { line, column } = tree ?? START;
  const entries = tree?.kind === "mapping" ? tree.entries : [];
  const old = entries.find((entry) => entry.key.text.toLowerCase() === key.toLowerCase());
  const entry: Entry = {
    key: old?.key ?? { line, column, kind: "text", text: key },
    value: replaced(old?.value, rest, value),
  };
  return { line, column, kind: "mapping", entries: [...entries.filter((other) => other !== old), entry] };
}

export const withOverrides = (tree: Tree, overrides: Overrides): Tree =>
  Object.entries(overrides).reduce((site, [path, value]) => replaced(site, keysOf(path), value), tree);
