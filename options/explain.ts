/** The catalogue for people and for programs. */

import { listed } from "../media/wording.js";
import { CATALOGUE, isEquate, legalValues, type Option, type OptionCard, valueText } from "./catalogue.js";
import { FOREIGN_DECKS } from "./decks.js";

const TOPICS = [...new Set(CATALOGUE.map(({ topic }) => topic))];
const optionsOn = (topic: string): Option[] => CATALOGUE.filter((option) => option.topic === topic);

function releaseText(option: Option): string {
  if (isEquate(option)) return valueText(option, option.release);
  return option.name === "COLLATE" ? "table" : `${option.release}`;
}

function cardText(option: Option, { deck, card, lastCard, release }: OptionCard): string {
  const cards = card === lastCard ? `${card}` : `${card}-${lastCard}`;
  return `${deck} ${cards}${release === option.release ? "" : ` (released as ${release})`}`;
}

/** The legal values, then what single ones mean. */
function valueLines(option: Option): string[] {
  if (!isEquate(option)) return [option.accepts];
  const meanings = Object.entries(option.values ?? {}).map(
    ([value, text]) => `${valueText(option, Number(value))}: ${text}`,
  );
  return option.range ? [listed(legalValues(option)), ...meanings] : meanings;
}

function dependencyText(option: Option): string {
  const needs = isEquate(option) && option.needs ? [`Needs ${listed(option.needs)} to be other than 0.`] : [];
  return [...needs, ...(option.dependency ? [option.dependency] : [])].join(" ");
}

/** An entry of `sysgen options --json`. */
export function optionEntry(option: Option): object {
  const { name, release, inert, meaning, section, topic, form } = option;
  const decks = option.decks.map((place) => ({ ...place, inRelease: !FOREIGN_DECKS.has(place.deck) }));
  const values = isEquate(option) ? { values: option.values, range: option.range } : { accepts: option.accepts };
  return {
    name,
    release,
    decks,
    inert,
    meaning,
    form,
    ...values,
    dependency: dependencyText(option) || undefined,
    section,
    topic,
  };
}

export function explanation(option: Option): string[] {
  const field = (label: string, lines: readonly string[]) =>
    lines.filter(Boolean).map((line, index) => `  ${(index ? "" : label).padEnd(12)}${line}`);
  const decks = option.decks.map(
    (place) => cardText(option, place) + (FOREIGN_DECKS.has(place.deck) ? ", not in this release" : ""),
  );
  return [
    `${option.name} (handbook ${option.section})`,
    `  ${option.meaning}`,
    "",
    ...field("Values", valueLines(option)),
    ...field("Release", [isEquate(option) ? releaseText(option) : `${option.release}`]),
    ...field("Depends", [dependencyText(option)]),
    ...field("No effect", [option.inert ?? ""]),
    ...field("Cards", decks),
  ];
}

export function optionList(): string[] {
  const line = (option: Option) =>
    `  ${option.name.padEnd(9)}${releaseText(option).padStart(6)} ${option.inert ? "*" : " "} ${option.meaning}`;
  return [
    ...TOPICS.flatMap((topic) => [topic, ...optionsOn(topic).map(line), ""]),
    "The number is the release value. * has no effect in this release. sysgen options NAME explains one.",
  ];
}

function tableRow(option: Option): string {
  const notes = [option.meaning, dependencyText(option), option.inert ? `**No effect:** ${option.inert}.` : ""];
  const cards = option.decks.map((place) => cardText(option, place)).join(", ");
  const cells = [
    `\`${option.name}\``,
    notes.filter(Boolean).join(" "),
    valueLines(option).join("<br>"),
    releaseText(option),
    cards,
    option.section,
  ];
  return `| ${cells.join(" | ")} |`;
}

/** docs/options.md. */
export function optionsPage(): string[] {
  const inert = CATALOGUE.filter((option) => option.inert).length;
  return [
    "# Assembly options",
    "",
    "<!-- Written by `sysgen options --markdown` from options/catalogue/. -->",
    "",
    `The handbook has ${CATALOGUE.length} options. A [site file](site-file.md) sets them under \`options\`, and derives those that`,
    `follow from its hardware. ${inert} belong to products or hardware that this release lacks: they are accepted, with a warning.`,
    "A number with a `B` is octal. Cards are COSY sequence numbers.",
    ...TOPICS.flatMap((topic) => [
      "",
      `## ${topic}`,
      "",
      "| Option | Meaning | Values | Release | Cards | Handbook |",
      "|---|---|---|---|---|---|",
      ...optionsOn(topic).map(tableRow),
    ]),
  ];
}
