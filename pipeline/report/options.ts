/** The options that differ from the release, and why. */

import { counted, listed } from "../../media/wording.js";
import { EQUATES, option, RELEASE_COLLATING, RELEASE_PRIVACY, valueText } from "../../options/catalogue.js";
import { optionsToState, resolveOptions } from "../../options/derive.js";
import type { Site } from "../../options/site.js";
import { type Content, type Html, html } from "../html.js";
import { table } from "./words.js";

const STATED = html`<strong>the site file sets it</strong>`;

const named = (name: string): Html => html`<code>${name}</code><small>${option(name).meaning}</small>`;

function equateRows(site: Site): Content[][] {
  const stated = optionsToState(site, site.options, site.products);
  const { derivations } = resolveOptions(site, stated, site.products);
  const changed = EQUATES.filter(({ name, release }) => site.options[name] !== release);
  return [...changed.filter(({ name }) => name in stated), ...changed.filter(({ name }) => !(name in stated))].map(
    (equate) => {
      const { name, release, inert } = equate;
      const why =
        name in stated ? [STATED, inert && html`<small>No effect: ${inert}.</small>`] : derivations.get(name)?.reason;
      return [named(name), valueText(equate, release), valueText(equate, site.options[name]), why];
    },
  );
}

/** The privacy codes themselves are not for a page that may be published. */
const tableRows = ({ privacy, collating }: Site): Content[][] =>
  [`${privacy}` !== `${RELEASE_PRIVACY}` && "MSEC", `${collating}` !== `${RELEASE_COLLATING}` && "COLLATE"].flatMap(
    (name) => (name ? [[named(name), "", "own", STATED]] : []),
  );

export function changedOptions(site: Site): Html {
  const rows = [...tableRows(site), ...equateRows(site)];
  const [decks, routines] = [site.corrections.map(({ deck }) => deck), site.routines.map(({ name }) => name)];
  return html`<p>Besides the AUT and the MST, ${counted(rows.length, "option differs", "options differ")} from the release.
${decks.length > 0 && `The site's own corrections change ${listed(decks, "and")}.`}
${routines.length > 0 && `It adds ${listed(routines, "and")} to the library.`}</p>
${table(["Option", "#Release", "#Here", "Why"], rows)}`;
}
