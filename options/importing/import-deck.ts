/** From a COSY correction deck, as sites wrote them (handbook III-10), to a site file. */
import { InputError, inputError, type Place, type Problem } from "../../media/problems.js";
import { listed } from "../../media/wording.js";
import { EQUATES, equate, valueText } from "../catalogue.js";
import { editCards } from "../corrections.js";
import { FOREIGN_DECKS } from "../decks.js";
import { type Hardware, optionsToState } from "../derive.js";
import { readSite } from "../read-site.js";
import { withOverrides } from "../reading/overrides.js";
import type { LastCard } from "../reading/own-cards.js";
import { Report } from "../reading/report.js";
import { siteShape } from "../reading/site-shape.js";
import { defaultMst } from "../reading/units.js";
import { defaultSite } from "../samples.js";
import type { OptionValues, SiteComputer } from "../site.js";
import { cardLists, commented, mstLine, unitLine, wordOptionLines, yamlText } from "../write-site.js";
import { cosyCorrections } from "./cosy-cards.js";
import { DeckContents } from "./deck-contents.js";
import { impliedComputer, importedUnits, newOrdinal } from "./imported-hardware.js";

export interface ImportSettings {
  readonly file?: string;
  readonly lastCard?: LastCard;
  /** What no deck says, as a site file would have it. */
  readonly name?: string;
  readonly model?: string;
  readonly memory?: string;
}

/** A line of the site file, and the card that it comes from. */
interface Line {
  readonly text: string;
  readonly at?: Place;
  readonly option?: string;
}

const SYSTEM_UNITS = ["SYSLIB", "SYSTYPE", "SYSINP", "SYSOUT", "SYSPUN"];
const lines = (texts: readonly string[], at?: Place): Line[] => texts.map((text) => ({ text, at }));
const textOf = (all: readonly Line[]): string => all.map(({ text }) => `${text}\n`).join("");

function readGiven({ name, model, memory }: ImportSettings): { name: string; computer: Partial<SiteComputer> } {
  const given = Object.entries({ name, "computer.model": model, "computer.memory": memory }).filter(
    ([, text]) => text !== undefined,
  );
  const report = new Report();
  const tree = withOverrides({ kind: "mapping", entries: [], line: 1, column: 1 }, Object.fromEntries(given));
  const draft = siteShape.read(tree, [], report);
  if (report.errors) throw new InputError(report.problems.map(({ line, column, ...problem }) => problem));
  return { name: draft?.name ?? "imported", computer: draft?.computer ?? {} };
}

/** Turns what a deck holds into the lines of a site file. */
class Importer {
  private readonly given: ReturnType<typeof readGiven>;
  private readonly units: Pick<Hardware, "aut" | "mst">;
  private readonly set: OptionValues;

  constructor(
    private readonly contents: DeckContents,
    private readonly settings: ImportSettings,
    report: Report,
  ) {
    this.given = readGiven(settings);
    const { aut, mst } = defaultSite();
    this.units = contents.aut.length
      ? importedUnits(contents, report)
      : { aut: aut.map(({ label, ...unit }) => unit), mst };
    this.set = Object.fromEntries([...contents.settings].map(([name, { value }]) => [name, value]));
  }

  /** The lines for the first likely computer on which the site is legal, and what is still wrong with them. */
  site(): { lines: Line[]; errors: Problem[] } {
    const implied = impliedComputer(this.set);
    const computers = [implied, ...(implied.memory === "16K" ? [{ ...implied, memory: "32K" as const }] : [])];
    const attempts = computers.map((computer) => this.attempt({ ...computer, ...this.given.computer }));
    return attempts.find(({ errors }) => errors.length === 0) ?? attempts[attempts.length - 1];
  }

  /** An option that the deck leaves alone keeps its release value, unless that breaks a rule. */
  private attempt(computer: SiteComputer): { lines: Line[]; errors: Problem[] } {
    const wanted = this.wantedValues();
    for (;;) {
      const all = [...this.headLines(computer), ...this.optionLines(computer, wanted), ...this.ownLines()];
      const errors = readSite(textOf(all), { lastCard: this.settings.lastCard }).problems.filter(
        ({ severity }) => severity === "error",
      );
      const released = errors
        .flatMap(({ line = 0 }) => all[line - 1]?.option ?? [])
        .filter((name) => name in wanted && !(name in this.set));
      if (released.length === 0) return { lines: all, errors };
      for (const name of released) delete wanted[name];
    }
  }

  private wantedValues(): Record<string, number> {
    const isUniform = ({ decks, release }: (typeof EQUATES)[number]) =>
      decks.every((place) => place.release === release) && decks.some(({ deck }) => !FOREIGN_DECKS.has(deck));
    const released = EQUATES.filter(isUniform).map(({ name, release }) => [name, release]);
    const wanted: Record<string, number> = { ...Object.fromEntries(released), ...this.set };
    if (this.contents.aut.length)
      for (const name of SYSTEM_UNITS) wanted[name] = newOrdinal(this.contents, wanted[name]);
    return wanted;
  }

  private headLines({ model, memory, variant, floatingPoint, bdp }: SiteComputer): Line[] {
    const { aut, mst } = this.units;
    const assumed = (key: keyof SiteComputer) =>
      key in this.given.computer ? undefined : "assumed: a deck does not say";
    const places = this.contents.aut.filter(({ unit }) => unit).map(({ at }) => at);
    const usualMst = JSON.stringify(mst) === JSON.stringify(defaultMst(aut));
    return [
      ...lines([
        "# Imported from a COSY correction deck.",
        `name: ${yamlText(this.given.name)}`,
        "computer:",
        commented(`  model: ${model}`, assumed("model")),
        commented(`  memory: ${memory}`, assumed("memory")),
        `  variant: ${variant}`,
        commented(
          `  floatingPoint: ${floatingPoint}`,
          floatingPoint ? "assumed: FDP is 1, as it may be without the hardware" : undefined,
        ),
        `  bdp: ${bdp}`,
      ]),
      {
        text: commented("aut:", places.length ? undefined : "the default site's: the deck has no AUT cards"),
        at: places[0],
      },
      ...aut.map((unit, index) => ({ text: unitLine(unit), at: places[index] })),
      ...(usualMst ? [] : lines(["mst:", ...mst.map(mstLine)], this.contents.mst[0]?.at)),
    ];
  }

  private optionLines(computer: SiteComputer, wanted: OptionValues): Line[] {
    const needed = optionsToState({ computer, ...this.units }, wanted);
    const line = (name: string): Line => {
      const at = this.contents.settings.get(name)?.at;
      const text = `  ${name}: ${valueText(equate(name), wanted[name])}`;
      return {
        text: commented(text, at ? undefined : "as released; without this line it is derived"),
        at,
        option: name,
      };
    };
    const names = EQUATES.map(({ name }) => name).filter((name) => name in needed);
    const all = [
      ...names.filter((name) => name in this.set).map(line),
      ...lines(wordOptionLines(this.contents)),
      ...names.filter((name) => !(name in this.set)).map(line),
    ];
    return all.length ? [{ text: "options:" }, ...all] : [];
  }

  private ownLines(): Line[] {
    return this.contents.own.flatMap((own, index) =>
      lines(cardLists("corrections", [editCards([own])]).slice(index ? 1 : 0), own.at),
    );
  }
}

function remark(contents: DeckContents, report: Report): void {
  for (const [name, { value, decks, at }] of contents.settings) {
    const others = equate(name).decks.filter(
      ({ deck, release }) => !decks.has(deck) && !FOREIGN_DECKS.has(deck) && release !== value,
    );
    if (others.length === 0) continue;
    const message = `the deck sets ${name} in ${listed([...decks], "and")}, but not in ${listed(others.map(({ deck }) => deck))}`;
    report.note({ code: "import-partial", at, message, hint: "the site file sets it in all of them" });
  }
  for (const { deck, at } of contents.own) {
    const message = `corrections to ${deck} that are not options are kept as the site's own`;
    const hint = "look them over: only the option cards of this release have CDC's numbers";
    report.warning({ code: "import-own", at, message, hint });
  }
  if (contents.aut.length > 0) return;
  const message = "the deck has no AUT cards, so the units are those of the default site";
  report.warning({ code: "import-units", at: [], message, hint: "put the site's own under aut", section: "II-2.3.2A" });
}

/**
 * The site file that a deck describes. A deck that cannot be read is an InputError. One that can, but whose site
 * breaks a rule, gives its file and a warning, since the file is the easier place to put that right.
 */
export function importDeck(
  input: Uint8Array | string,
  settings: ImportSettings = {},
): { text: string; problems: Problem[] } {
  const report = new Report(settings.file);
  const corrections = cosyCorrections(input, report);
  if (corrections.every(({ edits }) => edits.length === 0)) {
    const hint = "a correction is a DELETE/ or INSERT/ card, its new cards, and then the DECK/ card";
    throw inputError("import-empty", "there is no COSY correction in the deck", hint, {
      file: settings.file,
      line: 1,
      column: 1,
    });
  }
  const contents = new DeckContents(corrections, report);
  const importer = report.errors ? undefined : new Importer(contents, settings, report);
  if (!importer || report.errors) throw new InputError(report.problems);
  const site = importer.site();
  remark(contents, report);
  for (const { code, message, hint = "", line = 0 } of site.errors) {
    report.warning({
      code,
      at: site.lines[line - 1]?.at ?? [],
      message: `the site will not pass its check: ${message}`,
      hint,
    });
  }
  return { text: textOf(site.lines), problems: report.problems };
}
