/** How two systems differ. */
import { packName } from "../../media/ocarem/device-label.js";
import { fileName } from "../../media/ocarem/file-label.js";
import type { Site } from "../../options/site.js";
import type { EditionReport } from "./edition.js";
import type { PackReport } from "./packs.js";
import type { AutEntry } from "./resident.js";

/** A system device, with its site if it is part of a build. */
export interface Side {
  readonly report: PackReport;
  readonly site?: Site;
}

export const SECTIONS = ["site", "options", "hardware", "decks", "sizes", "files"] as const;
export type Section = (typeof SECTIONS)[number];

/** `null` is absent. Where only the contents differ, `a` and `b` are equal and `note` says so. */
export interface Difference {
  readonly section: Section;
  readonly name: string;
  readonly a: string | number | null;
  readonly b: string | number | null;
  readonly note?: string;
}

/** A name, what to show for it, and what else must agree. */
type Fact = readonly [name: string, value: string | number, contents?: string];

/** The edition that a build generated; on a lone pack, the newest. */
const editionOf = ({ report, site }: Side): EditionReport | undefined =>
  report.editions.find(({ edition }) => edition === site?.edition) ?? report.editions.at(-1);

const siteFacts = (site: Site): Fact[] => [
  ["name", site.name],
  ["edition", site.edition],
  ["date", site.date ?? "default"],
  ["products", site.products.join(", ")],
  ["mfc", site.mfc],
  ["msc", site.msc],
  ...site.corrections.map(({ deck, edits }): Fact => [`corrections to ${deck}`, edits.length, JSON.stringify(edits)]),
];

const optionFacts = (site: Site): Fact[] => [
  ...Object.entries(site.options),
  ["MSEC", "set", site.privacy.join()],
  ["collating table", "set", site.collating.join()],
];

/** `DP 854 C2E0U10`, with what else is special about the unit. */
export function unitText({ type, device, channels, equipment, unit, features, down }: AutEntry): string {
  const place = channels.length > 0 ? `C${channels.join("+")}E${equipment}U${unit}` : "";
  return [type, device || "", place, ...features, down ? "down" : ""].filter((part) => part !== "").join(" ");
}

const hardwareFacts = (edition?: EditionReport, site?: Site): Fact[] => [
  ...Object.entries(site?.computer ?? {}).map(([name, value]): Fact => [name, String(value)]),
  ...(edition?.aut ?? []).map((entry): Fact => [`AUT ${entry.ordinal}`, unitText(entry)]),
  ...(edition?.mst ?? []).map(({ ordinal, aut, down }): Fact => [`MST ${ordinal}`, `AUT ${aut}${down ? " down" : ""}`]),
];

/** Absolute code changes whenever anything before it moves, so of that only the lengths are compared. */
const deckFacts = (edition?: EditionReport): Fact[] => [
  ...(edition?.records ?? []).flatMap(({ subprograms }) =>
    subprograms.map(({ name, words }): Fact => [name, `${words} words`]),
  ),
  ...(edition?.library ?? []).map(
    ({ name, kind, words, cards, digest }): Fact => [
      `${name} (LIBFILE)`,
      kind === "macros" ? `${cards} cards` : `${words} words`,
      digest,
    ],
  ),
];

const sizeFacts = (report: PackReport, edition?: EditionReport): Fact[] => [
  ["resident", `${edition?.residentWords ?? 0} words`, edition?.records.map(({ digest }) => digest).join()],
  ...report.devices.map((device): Fact => [`free on ${packName(device)}`, `${device.freeTracks} tracks`]),
];

const fileFacts = ({ files }: PackReport): Fact[] =>
  files.map((file) => [fileName(file), `${file.tracks} tracks, ${file.blockCount} blocks`]);

function factsOf(side: Side, withSite: boolean): Record<Section, Fact[]> {
  const site = withSite ? side.site : undefined;
  const edition = editionOf(side);
  return {
    site: site ? siteFacts(site) : [],
    options: site ? optionFacts(site) : [],
    hardware: hardwareFacts(edition, site),
    decks: deckFacts(edition),
    sizes: sizeFacts(side.report, edition),
    files: fileFacts(side.report),
  };
}

function compare(section: Section, first: readonly Fact[], second: readonly Fact[]): Difference[] {
  const [left, right] = [first, second].map((facts) => new Map(facts.map((fact) => [fact[0], fact])));
  return [...new Set([...left.keys(), ...right.keys()])].flatMap((name): Difference[] => {
    const [a, b] = [left.get(name), right.get(name)];
    const difference = { section, name, a: a?.[1] ?? null, b: b?.[1] ?? null };
    if (difference.a !== difference.b) return [difference];
    return a?.[2] === b?.[2] ? [] : [{ ...difference, note: "contents differ" }];
  });
}

/** Site and options are compared only if both sides have a site. */
export function differences(a: Side, b: Side): Difference[] {
  const [left, right] = [a, b].map((side) => factsOf(side, a.site !== undefined && b.site !== undefined));
  return SECTIONS.flatMap((section) => compare(section, left[section], right[section]));
}
