/**
 * YAML as a tree of text with positions. Nothing is typed by YAML's rules, so `010`, `1E` and `NO` reach their readers
 * as they were written.
 */
import {
  type Document,
  isAlias,
  isMap,
  isScalar,
  isSeq,
  Lexer,
  LineCounter,
  type Node,
  parseDocument,
  type YAMLError,
} from "yaml";
import { decodeText } from "../../media/text.js";
import { quoted } from "../../media/wording.js";
import type { Report } from "./report.js";

interface Position {
  readonly line: number;
  readonly column: number;
}
export type Text = Position & { readonly kind: "text"; readonly text: string; readonly block?: boolean };
export type List = Position & { readonly kind: "list"; readonly items: readonly Tree[] };
export type Mapping = Position & { readonly kind: "mapping"; readonly entries: readonly Entry[] };
export type Tree = Text | List | Mapping | (Position & { readonly kind: "empty" });
export interface Entry {
  readonly key: Text;
  readonly value: Tree;
}

export const MAX_FILE_BYTES = 1 << 20;
/** The size, with aliases written out, that no file within the limit reaches by itself. */
const MAX_WEIGHT = 4 * MAX_FILE_BYTES;
const NODE_WEIGHT = 4;
const MAX_DEPTH = 64;
/** Keys, values and signs. YAML's parser takes some microseconds for each, and far more for a wrong one. */
const MAX_TOKENS = 40_000;
const MAX_SYNTAX_ERRORS = 5;

class Refusal extends Error {
  constructor(
    readonly code: string,
    readonly at: Position,
    message: string,
    readonly hint: string,
  ) {
    super(message);
  }
}

class TreeBuilder {
  private readonly anchors = new Map<string, { tree: Tree; weight: number }>();
  private weight = 0;

  constructor(private readonly positionAt: (offset: number) => Position) {}

  build(node: unknown, around: Position): Tree {
    const { range, anchor } = (node ?? {}) as Partial<Node>;
    const at = range ? this.positionAt(range[0]) : around;
    if (isAlias(node)) return this.alias(node.source, at);
    const before = this.weight;
    this.weight += NODE_WEIGHT;
    if (anchor) this.anchors.delete(anchor);
    const tree = this.content(node, at);
    if (anchor) this.anchors.set(anchor, { tree, weight: this.weight - before });
    return tree;
  }

  private content(node: unknown, at: Position): Tree {
    if (isSeq(node)) return { ...at, kind: "list", items: node.items.map((item) => this.build(item, at)) };
    if (isMap(node)) return { ...at, kind: "mapping", entries: merged(node.items.map((pair) => this.entry(pair, at))) };
    if (!isScalar(node)) return { ...at, kind: "empty" };
    const text = node.source ?? String(node.value ?? "");
    if (node.type === "PLAIN" && /^(|~|null)$/i.test(text)) return { ...at, kind: "empty" };
    this.weight += text.length;
    return { ...at, kind: "text", text, block: node.type === "BLOCK_LITERAL" };
  }

  private entry(pair: { key: unknown; value: unknown }, around: Position): Entry {
    const key = this.build(pair.key, around);
    if (key.kind !== "text") throw new Refusal("yaml", key, "a key must be a name", "write `name: value`");
    return { key, value: this.build(pair.value, key) };
  }

  private alias(name: string, at: Position): Tree {
    const anchored = this.anchors.get(name);
    if (!anchored) {
      const message = `the alias ${quoted(name)} has no finished anchor before it`;
      throw new Refusal("yaml-alias", at, message, "put &name on an earlier value, or quote text that starts with *");
    }
    this.weight += anchored.weight;
    if (this.weight <= MAX_WEIGHT) return anchored.tree;
    throw new Refusal("yaml-alias", at, "the aliases expand past the limit of 1 MB", "write the values out");
  }
}

/** The entries with each `<<: *anchor` replaced by those of the anchor's that the mapping lacks. */
function merged(entries: readonly Entry[]): readonly Entry[] {
  const sources = ({ key, value }: Entry) => (key.text !== "<<" ? [] : value.kind === "list" ? value.items : [value]);
  const merges = (entry: Entry) => entry.key.text === "<<" && sources(entry).every(({ kind }) => kind === "mapping");
  if (!entries.some(merges)) return entries;
  const result = entries.filter((entry) => !merges(entry));
  const seen = new Set(result.map(({ key }) => key.text.toLowerCase()));
  for (const source of entries.filter(merges).flatMap(sources)) {
    for (const entry of (source as Mapping).entries) {
      if (!seen.has(entry.key.text.toLowerCase())) result.push(entry);
      seen.add(entry.key.text.toLowerCase());
    }
  }
  return result;
}

const SYNTAX: Partial<Record<YAMLError["code"], [message: string, hint: string]>> = {
  TAB_AS_INDENT: ["the line is indented with a tab", "YAML indents with spaces: replace the tab by two"],
  MULTIPLE_DOCS: ["the file holds more than one YAML document", "remove this --- line, or split the file"],
  RESOURCE_EXHAUSTION: ["values nest too deeply", "flatten them"],
  BLOCK_AS_IMPLICIT_KEY: [
    "a key stands where a value should",
    "line the keys of one level up in one column, and quote text that has a colon",
  ],
};

function reportSyntax(document: Document, positionAt: (offset: number) => Position, report: Report): void {
  const tabs = document.errors.filter(({ code }) => code === "TAB_AS_INDENT");
  const lines = new Set<number>();
  for (const error of tabs.length ? tabs : document.errors) {
    const at = positionAt(error.pos[0]);
    if (lines.has(at.line)) continue;
    if (lines.add(at.line).size > MAX_SYNTAX_ERRORS) return;
    const [message, hint] = SYNTAX[error.code] ?? [
      `this is not YAML: ${error.message.slice(0, 100).replace(/\p{Cc}/gu, "?")}`,
      "look for wrong indentation, a missing blank after a colon, or an unclosed bracket or quote",
    ];
    report.error({ code: "yaml", at, message, hint });
  }
}

/** Refuses, from the tokens alone, what the parser would spend seconds or its whole stack on. */
function refuseRunaway(text: string): void {
  let depth = 0;
  let tokens = 0;
  let line = 1;
  let column = 1;
  let openers = 0;
  for (const token of new Lexer().lex(text)) {
    if (token === "[" || token === "{") depth++;
    else if (token === "]" || token === "}") depth--;
    else if (token === "-" || token === "?" || (token === ":" && depth === 0)) openers++;
    if (depth + openers > MAX_DEPTH) {
      throw new Refusal(
        "file-size",
        { line, column },
        `values nest deeper than the limit of ${MAX_DEPTH}`,
        "flatten them",
      );
    }
    if (token[0] > " " && token[0] !== "#" && ++tokens > MAX_TOKENS) {
      const message = "the file has more than the limit of 40,000 keys, values and signs";
      throw new Refusal("file-size", { line, column }, message, "is this the right file?");
    }
    const lastBreak = token.lastIndexOf("\n");
    if (lastBreak < 0) column += token < " " ? 0 : token.length;
    else [line, column, openers] = [line + token.split("\n").length - 1, token.length - lastBreak, 0];
  }
}

const byteLength = (input: Uint8Array | string): number =>
  typeof input === "string" && input.length <= MAX_FILE_BYTES ? new TextEncoder().encode(input).length : input.length;

/** The text without a Markdown fence around it, or a last line that opens an empty document. Lines keep their numbers. */
function unwrapped(text: string): string {
  const body = text.replace(/^(\s*)```[a-z]*/i, "$1").trimEnd();
  if (body.endsWith("\n```") || body.endsWith("\n---")) return body.slice(0, -3);
  return text;
}

function parse(input: Uint8Array | string, report: Report): Tree | undefined {
  const start = { line: 1, column: 1 };
  if (byteLength(input) > MAX_FILE_BYTES) {
    throw new Refusal("file-size", start, "the file is larger than the limit of 1 MB", "is this the right file?");
  }
  const text = unwrapped(decodeText(input));
  if (text.includes("\0")) throw new Refusal("yaml", start, "the file is not text", "is this the right file?");
  refuseRunaway(text);
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { schema: "failsafe", uniqueKeys: false, prettyErrors: false, lineCounter });
  const positionAt = (offset: number): Position => {
    const { line, col } = lineCounter.linePos(offset);
    return { line, column: col };
  };
  if (document.errors.length === 0) return new TreeBuilder(positionAt).build(document.contents, start);
  const odd = text.search(/\u00a0/);
  if (odd >= 0) throw new Refusal("yaml", positionAt(odd), "this blank is a no-break space", "type an ordinary one");
  reportSyntax(document, positionAt, report);
}

/** The tree of a YAML file in any ordinary encoding; undefined, with the reason reported, if there is none. */
export function readTree(input: Uint8Array | string, report: Report): Tree | undefined {
  try {
    return parse(input, report);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return report.error({ code: error.code, at: error.at, message: error.message, hint: error.hint });
  }
}
