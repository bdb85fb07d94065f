import { listed } from "../../media/wording.js";
import { Misfit, type Shape, scalar } from "./shapes.js";

const MONTHS = "january february march april may june july august september october november december".split(" ");
const TIME_OF_DAY = /[T ]\s*\d{1,2}:\d\d(:\d\d(\.\d+)?)?\s*([ap]m)?\s*(Z|[+-]\d\d(:?\d\d)?)?$/i;
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+/i;
const ISO_HINT = "write it as yyyy-mm-dd, such as 1974-01-17";

type Fields = readonly [year: string, month: string, day: string];

/** `yyyy-mm-dd`, if there is such a day. A two-digit year from 60 on is in the 1900s. */
function isoDate([yearDigits, month, day]: Fields): string | undefined {
  if (!/^(\d\d|(19|20)\d\d)$/.test(yearDigits) || !/^\d\d?$/.test(month) || !/^\d\d?$/.test(day)) return undefined;
  const digits = Number(yearDigits);
  const year = yearDigits.length === 4 ? digits : digits + (digits < 60 ? 2000 : 1900);
  const date = new Date(Date.UTC(year, Number(month) - 1, Number(day)));
  const exists = date.getUTCMonth() === Number(month) - 1 && date.getUTCDate() === Number(day);
  return exists ? date.toISOString().slice(0, 10) : undefined;
}

function orders([a, b, c]: readonly string[]): Fields[] {
  return [
    [a, b, c],
    [c, a, b],
    [c, b, a],
  ];
}

/** Every way in which the text could be a year, a month and a day. */
function readings(text: string): Fields[] {
  if (/^\d{6}$/.test(text)) return orders(text.match(/../g) ?? []);
  if (/^\d{8}$/.test(text)) {
    const yearLast = orders([text.slice(0, 2), text.slice(2, 4), text.slice(4)]);
    return [[text.slice(0, 4), text.slice(4, 6), text.slice(6)], ...yearLast];
  }
  const parts = text.replace(/(?<=\d)(st|nd|rd|th)\b|\bof\b/gi, "").match(/\d+|\p{L}+/gu) ?? [];
  if (parts.length !== 3) return [];
  const named = parts.findIndex((part) => !/^\d/.test(part));
  if (named < 0) return orders(parts);
  const name = parts[named].toLowerCase();
  const month = `${MONTHS.findIndex((each) => name.length >= 3 && each.startsWith(name)) + 1}`;
  const [first, second] = parts.toSpliced(named, 1);
  return [Number(first) > 31 ? [first, month, second] : [second, month, first]];
}

/** A date typed in any usual way, as `yyyy-mm-dd`. One that could be two different days is refused. */
export const date: Shape<string> = scalar({ type: "string", format: "date" }, "a date such as 1974-01-17", (text) => {
  const day = text.length > 60 ? "" : text.replace(TIME_OF_DAY, "").replace(WEEKDAY, "");
  const dates = [...new Set(readings(day).flatMap((fields) => isoDate(fields) ?? []))];
  if (dates.length === 1) return dates[0];
  if (dates.length === 0) return new Misfit("is not a day from 1900 to 2099", ISO_HINT);
  return new Misfit(`is ambiguous: it could be ${listed(dates)}`, "write the one that you mean as yyyy-mm-dd");
});
