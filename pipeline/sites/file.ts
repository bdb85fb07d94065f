/** Site files on the host. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { formatProblem, InputError, inputError } from "../../media/problems.js";
import { textLines } from "../../media/text.js";
import { quoted } from "../../media/wording.js";
import { readSite, readSiteTree, type SiteReading } from "../../options/read-site.js";
import type { Overrides } from "../../options/reading/overrides.js";
import { Report } from "../../options/reading/report.js";
import { MAX_FILE_BYTES, readTree } from "../../options/reading/tree.js";
import { defaultSite } from "../../options/samples.js";
import type { Site } from "../../options/site.js";
import { type CosyDeck, numberDeck } from "../../products/cosy/deck.js";
import { packagePath } from "../installation.js";
import { readUserFile } from "../user-files.js";
import { assemblyErrors } from "./assembly.js";

/** Room in UTF-16 for all the cards that a resolved site file could hold, with their identification fields. */
const MAX_SOURCE_BYTES = 8 * MAX_FILE_BYTES;

/** A deck in `msos/`. */
function releaseDeck(deck: string): CosyDeck | undefined {
  if (!/^[A-Z0-9.]+$/.test(deck)) return undefined;
  const paths = readdirSync(packagePath("msos")).map((group) => packagePath(`msos/${group}/${deck}.compass`));
  const path = paths.find(existsSync);
  return path === undefined ? undefined : numberDeck(deck, textLines(readFileSync(path)));
}

export const lastReleaseCard = (deck: string): number | undefined => releaseDeck(deck)?.cards.at(-1)?.number;

/** Reads the files that a site names, which are relative to it. */
function besideSite(siteFile: string): (name: string) => { path: string; content: Uint8Array } {
  let bytesLeft = MAX_SOURCE_BYTES;
  return (name) => {
    const path = isAbsolute(name) ? name : join(dirname(siteFile), name);
    let content: Uint8Array;
    try {
      content = readUserFile(path, bytesLeft + 1);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const [{ code, message }] = error.problems;
      throw inputError(
        code,
        `${quoted(name)}: ${message}`,
        "a name is relative to the site file; inline cards follow |2",
      );
    }
    bytesLeft -= content.length;
    if (bytesLeft >= 0) return { path, content };
    bytesLeft = 0;
    throw inputError("file-size", `with ${quoted(name)} the site's files pass the limit of 8 MB`, "name fewer");
  };
}

/** Throws only if the site file itself cannot be read. */
export function checkSiteFile(file: string, overrides?: Overrides): SiteReading {
  const content = readUserFile(file, MAX_FILE_BYTES + 1);
  return readSite(content, {
    file,
    overrides,
    readFile: besideSite(file),
    lastCard: lastReleaseCard,
    assemble: (site, origins) => assemblyErrors(site, origins, releaseDeck),
  });
}

/** Reads the file once, and gives its site with any overrides. Throws if the file is not YAML. */
export function siteVariants(file: string): (overrides: Overrides) => SiteReading {
  const report = new Report(file);
  const tree = readTree(readUserFile(file, MAX_FILE_BYTES + 1), report);
  if (!tree) throw new InputError(report.problems);
  const lastCards = new Map<string, number | undefined>();
  const lastCard = (deck: string) =>
    (lastCards.has(deck) ? lastCards : lastCards.set(deck, lastReleaseCard(deck))).get(deck);
  return (overrides) => readSiteTree(tree, { file, overrides, readFile: besideSite(file), lastCard });
}

/** The site in a file, or else the default one. Warnings go to standard error; errors are thrown, all at once. */
export function loadSite(file?: string): Site {
  if (file === undefined) return defaultSite();
  const { site, problems } = checkSiteFile(file);
  if (!site) throw new InputError(problems);
  for (const problem of problems) console.error(formatProblem(problem));
  return site;
}
