/** Shapes of values. Each both reads a tree, reporting what is wrong with it, and gives its JSON Schema. */

import { listed, quoted, suggestion } from "../../media/wording.js";
import type { Path, Report } from "./report.js";
import type { Tree } from "./tree.js";

export type JsonSchema = Readonly<Record<string, unknown>>;

export interface Shape<T> {
  readonly schema: JsonSchema;
  /** Undefined if the value is wrong, which has then been reported. */
  read(tree: Tree, path: Path, report: Report): T | undefined;
}
export type ValueOf<S> = S extends Shape<infer T> ? T : never;

/** What a piece of text should have been. */
export class Misfit {
  constructor(
    readonly complaint: string,
    readonly hint: string,
    readonly section?: string,
  ) {}
}

/** The key that a value stands under. */
const nameOf = (path: Path): string => path.findLast((key) => typeof key === "string") ?? "the file";

const KINDS = { text: "a single value", list: "a list", mapping: "a mapping", empty: "empty" };

export function wrongKind(tree: Tree, path: Path, report: Report, wanted: string, hint: string): undefined {
  const subject = typeof path.at(-1) === "number" ? `an entry of ${nameOf(path)}` : nameOf(path);
  report.error({
    code: "value-kind",
    at: tree,
    message: `${subject} must be ${wanted}, but is ${KINDS[tree.kind]}`,
    hint,
  });
}

/** A single value. `expected` completes "write …". */
export function scalar<T>(schema: JsonSchema, expected: string, parse: (text: string) => T | Misfit): Shape<T> {
  return {
    schema,
    read(tree, path, report) {
      if (tree.kind !== "text") return wrongKind(tree, path, report, KINDS.text, `write ${expected}`);
      const value = parse(tree.text.trim());
      if (!(value instanceof Misfit)) return value;
      const message = `${nameOf(path)} ${quoted(tree.text)} ${value.complaint}`;
      return report.error({ code: "value", at: tree, message, hint: value.hint, section: value.section });
    },
  };
}

/** Letter case and the signs between words do not tell names apart. */
export const folded = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, "");

interface ChoiceSettings<T> {
  /** Other spellings, folded. */
  readonly also?: Readonly<Record<string, T>>;
  /** Hints for particular wrong values, folded. */
  readonly hints?: Readonly<Record<string, string>>;
  readonly section?: string;
}

export function choice<const T extends string | number>(
  values: readonly T[],
  settings: ChoiceSettings<NoInfer<T>> = {},
): Shape<T> {
  const known = new Map([
    ...values.map((value) => [folded(`${value}`), value] as const),
    ...Object.entries(settings.also ?? {}),
  ]);
  const hints = new Map(Object.entries(settings.hints ?? {}));
  const names = values.filter((value) => typeof value === "string");
  const expected = listed(values);
  return scalar({ enum: values }, expected, (text) => {
    const value = known.get(folded(text));
    if (value !== undefined) return value;
    const hint = hints.get(folded(text)) ?? suggestion(text, names, "choose one of these");
    return new Misfit(`is not ${expected}`, hint, settings.section);
  });
}

const TRUTH = new Map([
  ...["true", "yes", "y", "on"].map((word) => [word, 1] as const),
  ...["false", "no", "n", "off"].map((word) => [word, 0] as const),
]);

/** 1 for yes and its like, 0 for no. */
export const truthOf = (text: string): number | undefined => TRUTH.get(text.toLowerCase());

/** A whole number: decimal, whatever zeros lead it, or octal with a final B. */
export function numberOf(text: string): number | undefined {
  if (/^[+-]?(\d+|[1-9]\d{0,2}([,_]\d{3})+)(\.0)?$/.test(text)) return Number(text.replace(/[,_]/g, "")) + 0;
  const digits = /^(?:([0-7]+)B|0o([0-7]+))$/i.exec(text);
  return digits ? Number.parseInt(digits[1] ?? digits[2], 8) : undefined;
}

export const notANumber = (text: string, expected: string, section?: string): Misfit =>
  new Misfit(
    "is not a whole number",
    /^\d+B$/i.test(text) ? "B means octal, which has no 8 or 9" : `write ${expected}`,
    section,
  );

export function integer(least: number, most: number, section?: string): Shape<number> {
  const expected = `a number from ${least} to ${most}`;
  return scalar({ type: "integer", minimum: least, maximum: most }, expected, (text) => {
    const value = numberOf(text);
    if (value === undefined) return notANumber(text, expected, section);
    return value >= least && value <= most ? value : new Misfit("is out of range", `write ${expected}`, section);
  });
}

export const flag: Shape<boolean> = scalar({ type: "boolean" }, "true or false", (text) => {
  const value = truthOf(text) ?? numberOf(text);
  return value === 0 || value === 1 ? value === 1 : new Misfit("is neither true nor false", "write true or false");
});

/** A list, with undefined for each item that is wrong. Longer than `most`, it is refused. */
export function list<T>(item: Shape<T>, most = 1000, section?: string): Shape<(T | undefined)[]> {
  return {
    schema: { type: "array", items: item.schema, maxItems: most },
    read(tree, path, report) {
      if (tree.kind !== "list")
        return wrongKind(tree, path, report, KINDS.list, "start each entry with a dash and a blank");
      if (tree.items.length > most) {
        const message = `${nameOf(path)} has ${tree.items.length} entries; the limit is ${most}`;
        const hint = `remove ${tree.items.length - most}`;
        return report.error({ code: "too-many", at: tree.items[most], message, hint, section });
      }
      return tree.items.map((each, index) => {
        report.mark([...path, index], each);
        return item.read(each, [...path, index], report);
      });
    },
  };
}

/** A list, or its only item, or several items in one piece of text that `separator` divides. Wrong items are left out. */
export function several<T>(item: Shape<T>, separator?: RegExp): Shape<T[]> {
  const items = list(item);
  const itemsOf = (tree: Tree): Tree[] =>
    tree.kind === "text" && separator
      ? tree.text
          .trim()
          .split(separator)
          .map((text) => ({ ...tree, text }))
      : [tree];
  return {
    schema: { anyOf: [items.schema, item.schema] },
    read(tree, path, report) {
      const whole: Tree = tree.kind === "list" ? tree : { ...tree, kind: "list", items: itemsOf(tree) };
      return items.read(whole, path, report)?.filter((value) => value !== undefined);
    },
  };
}

export const described = <T>(description: string, shape: Shape<T>): Shape<T> => ({
  ...shape,
  schema: { description, ...shape.schema },
});

type Fields = Readonly<Record<string, Shape<unknown>>>;
export type Values<F extends Fields> = { readonly [K in keyof F]?: ValueOf<F[K]> };

interface MappingSettings {
  /** Only the schema says so: the code that takes the values reports what is missing. */
  readonly required?: readonly string[];
  /** The form in which keys are compared. */
  readonly fold?: (key: string) => string;
  readonly unknown?: { readonly code: string; readonly noun: string; readonly hint: string };
  /** Hints for particular keys that do not belong here, folded. */
  readonly hints?: Readonly<Record<string, string>>;
}

function reportUnknown(key: Tree & { text: string }, names: string[], settings: MappingSettings, report: Report): void {
  const { fold = folded, hints = {}, unknown } = settings;
  const joined = /^[\w.]+[:=]/.test(key.text) ? "put a colon and a blank between key and value" : undefined;
  const hint =
    new Map(Object.entries(hints)).get(fold(key.text)) ??
    joined ??
    suggestion(key.text, report.isFull ? [] : names, unknown?.hint ?? `the keys here are ${listed(names, "and")}`);
  const message = `unknown ${unknown?.noun ?? "key"} ${quoted(key.text)}`;
  report.error({ code: unknown?.code ?? "unknown-key", at: key, message, hint });
}

/** Named values. A wrong one is left out, and so is an empty list or mapping written as nothing at all. */
export function mapping<F extends Fields>(fields: F, settings: MappingSettings = {}): Shape<Values<F>> {
  const { fold = folded, required } = settings;
  const names = Object.keys(fields);
  const nameByFold = new Map(names.map((name) => [fold(name), name]));
  const properties = Object.fromEntries(names.map((name) => [name, fields[name].schema]));
  return {
    schema: { type: "object", properties, required, additionalProperties: false },
    read(tree, path, report) {
      if (tree.kind !== "mapping") {
        return wrongKind(tree, path, report, KINDS.mapping, "write `key: value` pairs, with a blank after each colon");
      }
      const values: Record<string, unknown> = {};
      const lines = new Map<string, number>();
      for (const { key, value } of tree.entries) {
        const name = nameByFold.get(fold(key.text));
        if (name === undefined) reportUnknown(key, names, settings, report);
        else if (lines.has(name)) {
          const message = `duplicate key: ${name} is already given on line ${lines.get(name)}`;
          report.error({ code: "duplicate-key", at: key, message, hint: "keep one of the two" });
        } else {
          lines.set(name, key.line);
          if (value.kind === "empty" && mayBeBlank(fields[name])) continue;
          report.mark([...path, name], value.kind === "text" ? value : key);
          values[name] = fields[name].read(
            value.kind === "empty" ? { ...key, kind: "empty" } : value,
            [...path, name],
            report,
          );
        }
      }
      return values as Values<F>;
    },
  };
}

const mayBeBlank = ({ schema }: Shape<unknown>): boolean => Array.isArray(schema.type) && schema.type.includes("null");

/** A list or mapping whose key may stand alone, as it does when all its entries are commented out. */
export const orBlank = <T>(shape: Shape<T>): Shape<T> => ({
  ...shape,
  schema: { ...shape.schema, type: [shape.schema.type ?? ["array", "string", "object"], "null"].flat() },
});
