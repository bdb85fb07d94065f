/** From a site to the text of its site file. */
import { textToWords } from "../media/characters.js";
import { octal } from "../media/words.js";
import { EQUATES, RELEASE_COLLATING, RELEASE_PRIVACY, valueText } from "./catalogue.js";
import { editCards } from "./corrections.js";
import { optionsToState, resolveOptions } from "./derive.js";
import { unitNumbers } from "./reading/units.js";
import type { MstEntry, Site, SiteComputer, SiteUnit } from "./site.js";

const COMMENT_COLUMN = 24;

export const commented = (line: string, comment?: string): string =>
  comment ? `${line.padEnd(COMMENT_COLUMN - 1)} # ${comment}` : line;

/** Text as YAML: quoted unless every reader takes it for the same text without. */
export function yamlText(text: string): string {
  if (/^[A-Za-z][\w-]*$/.test(text) && !/^(y|n|yes|no|on|off|true|false|null)$/i.test(text)) return text;
  return JSON.stringify(text).replace(
    /[\u2028\u2029\ufeff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16)}`,
  );
}

const flow = (fields: Readonly<Record<string, string | number | false | undefined>>): string => {
  const given = Object.entries(fields).filter(([, value]) => value !== undefined && value !== false);
  return `{ ${given.map(([key, value]) => `${key}: ${value}`).join(", ")} }`;
};

const computerLine = (computer: SiteComputer): string =>
  `computer: ${flow({ ...computer, floatingPoint: `${computer.floatingPoint}` })}`;

export function unitLine({ type, device, channels, equipment, unit, features, use, label }: SiteUnit): string {
  const address = {
    device,
    channel: channels.length === 1 ? channels[0] : `[${channels.join(", ")}]`,
    equipment,
    unit: (unit > 0 || unitNumbers(type)[1] > 0) && unit.toString(8),
  };
  return `  - ${flow({
    type,
    ...(type === "TY" ? {} : address),
    features: features.length > 0 && `[${features.join(", ")}]`,
    use: use === "down" && use,
    deviceNumber: label?.deviceNumber,
    externalId: label && yamlText(label.externalId),
  })}`;
}

export const mstLine = ({ aut, use }: MstEntry): string => `  - ${flow({ aut, use })}`;

/** MSEC and COLLATE, where they are not as released. */
export function wordOptionLines({ privacy, collating }: Pick<Site, "privacy" | "collating">): string[] {
  const code = (text: string) => `"${/^[A-Z0-9]{4}$/.test(text) ? text : octal(textToWords(text)[0])}"`;
  return [
    ...(`${privacy}` === `${RELEASE_PRIVACY}` ? [] : [`  MSEC: [${privacy.map(code).join(", ")}]`]),
    ...(`${collating}` === `${RELEASE_COLLATING}`
      ? []
      : [`  COLLATE: [${collating.map((word) => `"${octal(word)}"`).join(", ")}]`]),
  ];
}

/** A list of inline cards. `|2` fixes the indentation, so that a card may start with blanks. */
export function cardLists(key: string, lists: readonly (readonly string[])[]): string[] {
  if (lists.length === 0) return [];
  return [`${key}:`, ...lists.flatMap((cards) => ["  - |2", ...cards.map((card) => (card ? `    ${card}` : ""))])];
}

/** The options that must be stated, and the derived ones that act, each with its reason. */
function optionLines(site: Site): string[] {
  const stated = optionsToState(site, site.options, site.products);
  const { derivations } = resolveOptions(site, stated, site.products);
  return EQUATES.flatMap((option) => {
    const { name, inert } = option;
    const line = `  ${name}: ${valueText(option, site.options[name])}`;
    if (name in stated) return [line];
    return derivations.has(name) && !inert ? [commented(line, derivations.get(name)?.reason)] : [];
  });
}

/** A site file that stands alone and reads back as the same site. Options that it omits are as released, or inert. */
export function siteText(site: Site): string {
  const lines = [
    "# The site with its defaults and derived options written out. An option with a comment is derived.",
    `name: ${yamlText(site.name)}`,
    `edition: "${site.edition}"`,
    ...(site.date ? [`date: ${site.date}`] : []),
    computerLine(site.computer),
    "aut:",
    ...site.aut.map(unitLine),
    "mst:",
    ...site.mst.map(mstLine),
    `mfc: ${site.mfc}`,
    `msc: ${site.msc}`,
    `products: [${site.products.join(", ")}]`,
    "options:",
    ...optionLines(site),
    ...wordOptionLines(site),
    ...cardLists(
      "corrections",
      site.corrections.map((correction) => editCards([correction])),
    ),
    ...cardLists(
      "routines",
      site.routines.map(({ cards }) => cards),
    ),
  ];
  return `${lines.join("\n")}\n`;
}
