/** HTML from templates in which every value is text, unless it is itself `Html`. */
import { printable } from "../media/printable.js";

export class Html {
  /** `text` is taken for markup, so it must not come from a site, a deck or the guest. */
  constructor(readonly text: string) {}
}

export type Content = Html | string | number | false | undefined | readonly Content[];

const ENTITIES: Readonly<Record<string, string>> = { "&": "amp", "<": "lt", ">": "gt", '"': "quot", "'": "apos" };

function markup(content: Content): string {
  if (content instanceof Html) return content.text;
  if (content === false || content === undefined) return "";
  if (typeof content === "object") return content.map(markup).join("");
  return printable(`${content}`).replace(/[&<>"']/g, (character) => `&${ENTITIES[character]};`);
}

/** A tag for templates. A value may stand between tags, or in an attribute that has quotes. */
export const html = (parts: TemplateStringsArray, ...values: Content[]): Html =>
  new Html(parts.map((part, i) => part + markup(values[i])).join(""));

/** Data for the page's script. With no `<` in it, nothing can end the element. */
export const jsonElement = (id: string, value: unknown): Html =>
  html`<script type="application/json" id="${id}">${new Html(JSON.stringify(value).replaceAll("<", "\\u003c"))}</script>`;

/** A whole page that asks for no other file, not even an icon. */
export const page = (title: string, css: string, body: Html): string =>
  html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<link rel="icon" href="data:,">
<style>${new Html(css)}</style>
</head>
<body>
${body}
</body>
</html>
`.text;
