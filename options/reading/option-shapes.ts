import { wordsToText } from "../../media/characters.js";
import { listed } from "../../media/wording.js";
import { EQUATES, type Equate, isLegal, legalValues, option, optionName } from "../catalogue.js";
import {
  described,
  type JsonSchema,
  Misfit,
  mapping,
  notANumber,
  numberOf,
  type Shape,
  scalar,
  several,
  truthOf,
} from "./shapes.js";

const OCTAL_TEXT = { type: "string", pattern: "^[0-7]+[Bb]$" };

const isSwitch = ({ values = {}, range }: Equate): boolean =>
  "0" in values && "1" in values && (range?.[1] ?? 1) !== 31;

function equateSchema(equate: Equate): JsonSchema {
  const { values = {}, range, meaning, release, section } = equate;
  const forms = [
    ...Object.entries(values).map(([value, description]) => ({ const: Number(value), description })),
    ...(range ? [{ type: "integer", minimum: range[0], maximum: range[1] }] : []),
    ...(range || equate.octal ? [OCTAL_TEXT] : []),
    ...(isSwitch(equate) ? [{ type: "boolean" }] : []),
  ];
  return { description: `${meaning} Release value ${release}; handbook ${section}.`, anyOf: forms };
}

function equateShape(equate: Equate): Shape<number> {
  const expected = listed(legalValues(equate));
  return scalar(equateSchema(equate), expected, (text) => {
    const truth = truthOf(text);
    const value = truth === 0 || isSwitch(equate) ? (truth ?? numberOf(text)) : numberOf(text);
    if (value === undefined) return notANumber(text, expected, equate.section);
    if (isLegal(equate, value)) return value;
    const meantOctal = equate.octal && isLegal(equate, numberOf(`${text}B`) ?? -1);
    const hint = meantOctal ? `did you mean ${text}B? Without the B a number is decimal` : `write ${expected}`;
    return new Misfit(`is not ${expected}`, hint, equate.section);
  });
}

const privacyCode = scalar({ type: ["string", "integer"] }, "four letters or digits", (text) => {
  if (/^[A-Z0-9]{4}$/i.test(text)) return text.toUpperCase();
  if (/^(0|[0-7]{8})B?$/i.test(text)) return wordsToText([Number.parseInt(text, 8)]);
  return new Misfit("is not a privacy code", "write four letters or digits, or eight octal digits", "II-2.3.36A");
});

const octalWord = scalar({ type: ["string", "integer"] }, "eight octal digits", (text) =>
  /^[0-7]{1,8}B?$/i.test(text) ? Number.parseInt(text, 8) : new Misfit("is not a word", "write eight octal digits"),
);

/** The words of an OCT option, of which there must be `count`. */
function words<T>(name: string, word: Shape<T>, count: number): Shape<T[]> {
  const { meaning, section } = option(name);
  const all = several(word, /\s*,\s*|\s+/);
  return described(meaning, {
    schema: { anyOf: [{ type: "array", items: word.schema, minItems: count, maxItems: count }, { type: "string" }] },
    read(tree, path, report) {
      const errors = report.errors;
      const values = all.read(tree, path, report);
      if (!values || report.errors > errors) return undefined;
      if (values.length === count) return values;
      const message = `${name} takes ${count} values, but has ${values.length}`;
      return report.error({ code: "value", at: tree, message, hint: `sysgen options ${name} explains it`, section });
    },
  });
}

/** The `options` of a site: a number for each EQU option, and the two that are words. */
export const optionsShape = mapping(
  {
    ...(Object.fromEntries(EQUATES.map((equate) => [equate.name, equateShape(equate)])) as object),
    MSEC: words("MSEC", privacyCode, 2),
    COLLATE: words("COLLATE", octalWord, 16),
  },
  {
    fold: optionName,
    unknown: { code: "unknown-option", noun: "option", hint: "sysgen options lists them all" },
    hints: {
      AUT: "list the units under aut, at the top level",
      MST: "list the entries under mst, at the top level",
      MFC: "mfc is a key of the top level",
      MSC: "msc is a key of the top level",
    },
  },
);
