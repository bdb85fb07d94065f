/** From a site file to a checked site. */
import { InputError, type Problem } from "../media/problems.js";
import { RELEASE_COLLATING, RELEASE_PRIVACY } from "./catalogue.js";
import { resolveOptions } from "./derive.js";
import { type CardSource, loadCards, type ReadFile } from "./reading/card-sources.js";
import { type Overrides, withOverrides } from "./reading/overrides.js";
import { type CardOrigins, type LastCard, ownCorrections, ownRoutines } from "./reading/own-cards.js";
import { Report } from "./reading/report.js";
import { type Draft, siteShape } from "./reading/site-shape.js";
import { readTree, type Tree } from "./reading/tree.js";
import { labelled, mstOf, UNREADABLE, unitsOf } from "./reading/units.js";
import { ADVICE_RULES } from "./rules/advice.js";
import { COMPUTER_RULES } from "./rules/computer.js";
import { DEPENDENCY_RULES } from "./rules/dependencies.js";
import { ROOM_RULES } from "./rules/room.js";
import type { Case } from "./rules/rule.js";
import { UNIT_RULES } from "./rules/units.js";
import { type OptionValues, PRODUCTS, type Site, type SiteComputer } from "./site.js";
import { recommendedCounts } from "./space.js";

export interface SiteSettings {
  /** The file's name in messages. */
  readonly file?: string;
  readonly readFile?: ReadFile;
  /** Lets the site's own corrections be held to the decks of the release. */
  readonly lastCard?: LastCard;
  /** Assembles the site's own cards, once all else is in order, and gives the errors. */
  readonly assemble?: (site: Site, origins: CardOrigins) => Problem[];
  readonly overrides?: Overrides;
}

export interface DerivedValue {
  readonly name: string;
  readonly value: number;
  readonly reason: string;
}

export interface SiteReading {
  /** Present if no problem is an error. */
  readonly site?: Site;
  readonly problems: readonly Problem[];
  /** The options that the file leaves out and that follow from the rest of it. */
  readonly derived: readonly DerivedValue[];
}

const RULES = [...COMPUTER_RULES, ...UNIT_RULES, ...DEPENDENCY_RULES, ...ROOM_RULES, ...ADVICE_RULES];

function computerOf({ computer = {} }: Draft): SiteComputer {
  const { model = 3300, floatingPoint = true, bdp = "none" } = computer;
  // A memory that could not be read is taken to suit the variant, so that one mistake gives one problem.
  const memory = computer.memory ?? ("memory" in computer && computer.variant === "extended-core" ? "65K" : "32K");
  const variant = computer.variant ?? (memory === "48K" || memory === "65K" ? "extended-core" : "standard");
  return { model, memory, variant, floatingPoint, bdp };
}

function caseOf(draft: Draft, origins: CardOrigins, report: Report, { readFile, lastCard }: SiteSettings): Case {
  const { MSEC, COLLATE, ...numbers } = draft.options ?? {};
  const stated = Object.fromEntries(Object.entries(numbers).filter(([, value]) => value !== undefined)) as OptionValues;
  const computer = computerOf(draft);
  const units = report.has(["aut"]) && !draft.aut ? [UNREADABLE] : unitsOf(draft, report);
  const mst = mstOf(draft, units, report);
  const listed = draft.products && PRODUCTS.filter((product) => draft.products?.includes(product));
  const { options, products, derivations } = resolveOptions({ computer, aut: units, mst }, stated, listed);
  const counts = recommendedCounts(units[options.SYSLIB - 1]?.device);
  const cardsOf = (sources: CardSource[] = []) =>
    sources.flatMap((source) => loadCards(source, report, readFile) ?? []);
  const site: Site = {
    name: draft.name ?? "site",
    edition: draft.edition ?? "51",
    ...(draft.date ? { date: draft.date } : {}),
    computer,
    aut: labelled(units, options.SYSLIB, draft.aut),
    mst,
    options,
    privacy: MSEC ? [MSEC[0], MSEC[1]] : RELEASE_PRIVACY,
    collating: COLLATE ?? RELEASE_COLLATING,
    mfc: draft.mfc ?? counts.mfc,
    msc: draft.msc ?? counts.msc,
    products,
    corrections: ownCorrections(cardsOf(draft.corrections), origins, report, lastCard),
    routines: ownRoutines(cardsOf(draft.routines), origins, report, lastCard),
  };
  return { site, stated, derivations, report };
}

function draftOf(tree: Tree, report: Report, overrides: Overrides = {}): Draft | undefined {
  if (tree.kind === "mapping") return siteShape.read(withOverrides(tree, overrides), [], report);
  const message =
    tree.kind === "empty" ? "the site file is empty" : "this is not a site file: it has no keys such as aut";
  const hint = "sysgen init writes one, and sysgen import makes one from a correction deck";
  return report.error({ code: "not-a-site", at: tree, message, hint });
}

/** As `readSite`, for YAML that has been parsed: a matrix reads one file with many overrides. */
export function readSiteTree(tree: Tree, settings: SiteSettings = {}): SiteReading {
  const report = new Report(settings.file);
  const draft = draftOf(tree, report, settings.overrides);
  if (!draft) return { problems: report.problems, derived: [] };
  const origins: CardOrigins = new Map();
  const examined = caseOf(draft, origins, report, settings);
  for (const rule of RULES) rule(examined);
  if (!report.errors) for (const problem of settings.assemble?.(examined.site, origins) ?? []) report.add(problem);
  const derived = Object.keys(examined.site.options).flatMap((name) => {
    const derivation = name in examined.stated ? undefined : examined.derivations.get(name);
    return derivation ? [{ name, value: derivation.value, reason: derivation.reason }] : [];
  });
  return { site: report.errors ? undefined : examined.site, problems: report.problems, derived };
}

/** Reads a site file and applies every rule. It finds all the problems that it can, and never throws for one. */
export function readSite(input: Uint8Array | string, settings: SiteSettings = {}): SiteReading {
  const report = new Report(settings.file);
  const tree = readTree(input, report);
  return tree ? readSiteTree(tree, settings) : { problems: report.problems, derived: [] };
}

/** The site, or an InputError with all its problems. */
export function requireSite(input: Uint8Array | string, settings?: SiteSettings): Site {
  const { site, problems } = readSite(input, settings);
  if (!site) throw new InputError(problems);
  return site;
}
