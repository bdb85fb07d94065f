/** Every assembly option of the handbook: the one table behind checks, corrections, import, schema and docs. */
import absent from "./catalogue/absent.yaml";
import computer from "./catalogue/computer.yaml";
import jobs from "./catalogue/jobs.yaml";
import priority from "./catalogue/priority.yaml";
import products from "./catalogue/products.yaml";
import recovery from "./catalogue/recovery.yaml";
import saint from "./catalogue/saint.yaml";
import storage from "./catalogue/storage.yaml";
import units from "./catalogue/units.yaml";
import type { Product } from "./site.js";

/** Where an option stands in one deck: `card` to `lastCard`, which differ only for a table. */
export interface OptionCard {
  readonly deck: string;
  readonly card: number;
  readonly lastCard: number;
  readonly release: number | string;
}

interface OptionFacts {
  readonly section: string;
  readonly meaning: string;
  /** The dependency in words, beyond `needs`. */
  readonly dependency?: string;
  /** Why the option changes nothing in this release. */
  readonly inert?: string;
}

interface EquateFacts extends OptionFacts {
  readonly release: number;
  /** What single values mean. These are legal, and so is all of `range`. */
  readonly values?: Readonly<Record<string, string>>;
  readonly range?: readonly [least: number, most: number];
  /** The handbook writes it in octal. */
  readonly octal?: boolean;
  /** Unless the option has its `idle` value (by default 0), one of these must be nonzero. */
  readonly needs?: readonly string[];
  readonly idle?: number;
  /** The product that is installed when the option is nonzero. */
  readonly product?: Product;
}

interface TableFacts extends OptionFacts {
  readonly release: number | string;
  /** What the site file gives for it, in words. */
  readonly accepts: string;
}

interface Placed {
  readonly name: string;
  readonly topic: string;
  readonly decks: readonly OptionCard[];
}

/** An option that is one number on an EQU card. */
export type Equate = EquateFacts & Placed & { readonly form: "EQU" | "EQU,C" };
/** AUT, MST, MSEC and COLLATE. */
export type Table = TableFacts & Placed & { readonly form: "OCT" | "macro" };
export type Option = Equate | Table;

type Entry = (EquateFacts | TableFacts) & {
  readonly form?: Option["form"];
  readonly decks: Readonly<Record<string, number | [number, number]>>;
  /** The release value in the decks where it is not `release`. */
  readonly releaseIn?: Readonly<Record<string, number>>;
};
interface Topic {
  readonly topic: string;
  readonly options: Readonly<Record<string, Entry>>;
}

function optionOf(name: string, topic: string, { decks, releaseIn, form = "EQU", ...facts }: Entry): Option {
  const cards = Object.entries(decks).map(([deck, at]) => {
    const [card, lastCard] = typeof at === "number" ? [at, at] : at;
    return { deck, card, lastCard, release: releaseIn?.[deck] ?? facts.release };
  });
  return { name, topic, form, ...facts, decks: cards } as Option;
}

const TOPICS = [computer, units, storage, jobs, priority, recovery, products, absent, saint] as Topic[];

export const CATALOGUE: readonly Option[] = TOPICS.flatMap(({ topic, options }) =>
  Object.entries(options).map(([name, entry]) => optionOf(name, topic, entry)),
);

export const isEquate = (option: Option): option is Equate => option.form.startsWith("EQU");
export const EQUATES: readonly Equate[] = CATALOGUE.filter(isEquate);

const BY_NAME = new Map(CATALOGUE.map((option) => [option.name, option]));

/** Spellings that the handbook prints beside the real ones. */
const MISPRINTS: Readonly<Record<string, string>> = {
  OVLLENGTH: "OVLENGTH",
  ZROSUPC: "ZROSUPOC",
  INTERLACE: "INTRLACE",
  TPOVSIZ: "TPOVSIZE",
};

/** An option's name as the catalogue has it: in upper case, with no blanks, and the handbook's misprints put right. */
export function optionName(typed: string): string {
  const name = typed.toUpperCase().replaceAll(" ", "");
  return MISPRINTS[name] ?? name;
}

export const findOption = (typed: string): Option | undefined => BY_NAME.get(optionName(typed));

/** The option of a name that our own code spells. */
export function option(name: string): Option {
  const found = BY_NAME.get(name);
  if (!found) throw new RangeError(`the catalogue has no option ${name}`);
  return found;
}

export function equate(name: string): Equate {
  const found = option(name);
  if (!isEquate(found)) throw new RangeError(`${name} is no EQU option`);
  return found;
}

export const isLegal = ({ values, range }: Equate, value: number): boolean =>
  values?.[value] !== undefined || (range !== undefined && value >= range[0] && value <= range[1]);

/** A value as COMPASS and the site file take it. */
export const valueText = ({ octal }: Equate, value: number): string =>
  octal && value > 7 ? `${value.toString(8)}B` : `${value}`;

/** The legal values, each a number or a range. */
export function legalValues(option: Equate): string[] {
  const { values = {}, range } = option;
  const singles = Object.keys(values)
    .map(Number)
    .filter((value) => !range || value < range[0] || value > range[1]);
  const texts = singles.map((value) => valueText(option, value));
  return range ? [...texts, `${range[0]} to ${range[1]}`] : texts;
}

export const RELEASE_COLLATING: readonly number[] = String(option("COLLATE").release)
  .split(",")
  .map((word) => Number.parseInt(word, 8));
export const RELEASE_PRIVACY = ["0000", "0000"] as const;

const BY_DECK = new Map<string, (OptionCard & { readonly option: Option })[]>();
for (const each of CATALOGUE) {
  for (const place of each.decks)
    BY_DECK.set(place.deck, [...(BY_DECK.get(place.deck) ?? []), { ...place, option: each }]);
}

/** The options that have a card from `first` to `last` of the deck, in the order of their cards. */
export const optionsBetween = (deck: string, first: number, last: number) =>
  (BY_DECK.get(deck) ?? [])
    .filter(({ card, lastCard }) => last >= card && first <= lastCard)
    .sort((a, b) => a.card - b.card);
