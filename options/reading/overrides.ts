import type { Entry, Tree } from "./tree.js";

/** Values to put in place of a site file's own, by paths such as `options.MS.RETRY` or `aut.1.device`. */
export type Overrides = Readonly<Record<string, unknown>>;

const START = { line: 1, column: 1 };

function treeOf(value: unknown, { line, column }: Pick<Tree, "line" | "column">): Tree {
  if (typeof value !== "object" && value !== undefined) return { line, column, kind: "text", text: String(value) };
  const at = { line, column };
  if (value === undefined || value === null) return { ...at, kind: "empty" };
  if (Array.isArray(value)) return { ...at, kind: "list", items: value.map((item) => treeOf(item, at)) };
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

interface Change {
  readonly keys: readonly string[];
  readonly value: unknown;
}

/** The changes by their first key, whatever its letter case, each without that key. */
function byFirstKey(changes: readonly Change[]): Map<string, { text: string; inner: Change[] }> {
  const groups = new Map<string, { text: string; inner: Change[] }>();
  for (const { keys, value } of changes) {
    const group = groups.get(keys[0].toLowerCase()) ?? { text: keys[0], inner: [] };
    groups.set(keys[0].toLowerCase(), group);
    group.inner.push({ keys: keys.slice(1), value });
  }
  return groups;
}

/** A change to the whole comes before those to its parts. */
function replaced(original: Tree | undefined, changes: readonly Change[]): Tree {
  const whole = changes.findLast(({ keys }) => keys.length === 0);
  const tree = whole ? treeOf(whole.value, original ?? START) : original;
  const groups = byFirstKey(changes.filter(({ keys }) => keys.length > 0));
  if (tree && groups.size === 0) return tree;
  if (tree?.kind === "list" && [...groups.keys()].every((key) => tree.items[Number(key) - 1])) {
    return { ...tree, items: tree.items.map((item, i) => replaced(item, groups.get(`${i + 1}`)?.inner ?? [])) };
  }
  const { line, column } = tree ?? START;
  const entries = (tree?.kind === "mapping" ? tree.entries : []).map(({ key, value }): Entry => {
    const inner = groups.get(key.text.toLowerCase())?.inner ?? [];
    groups.delete(key.text.toLowerCase());
    return { key, value: replaced(value, inner) };
  });
  for (const { text, inner } of groups.values()) {
    entries.push({ key: { line, column, kind: "text", text }, value: replaced(undefined, inner) });
  }
  return { line, column, kind: "mapping", entries };
}

export const withOverrides = (tree: Tree, overrides: Overrides): Tree =>
  replaced(
    tree,
    Object.entries(overrides).map(([path, value]) => ({ keys: keysOf(path), value })),
  );
