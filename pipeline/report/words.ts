/** Pieces that the report's sections share. */
import { type Content, type Html, html } from "../html.js";

/** With commas, whatever the locale. */
export const figure = (number: number): string => `${number}`.replace(/\B(?=(\d{3})+$)/g, ",");

/** A heading that starts with `#` is that of a column of numbers. */
export function table(headings: readonly string[], rows: readonly (readonly Content[])[]): Html {
  const kind = (i: number) => headings[i].startsWith("#") && html` class="number"`;
  const head = headings.map((heading, i) => html`<th${kind(i)}>${heading.replace("#", "")}</th>`);
  const body = rows.map((row) => html`<tr>${row.map((cell, i) => html`<td${kind(i)}>${cell}</td>`)}</tr>\n`);
  return html`<div class="scroll"><table><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table></div>`;
}

const COLOURS = 10;

/** The nth colour of the maps, as a class. */
export const colour = (n: number): string => `c${n % COLOURS}`;

export const swatch = (kind: string, name: string): Html => html`<i class="swatch ${kind}"></i>${name}`;
