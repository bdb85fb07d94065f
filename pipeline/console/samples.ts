/** The sample decks of `msos/samples/`. A deck's own cards say what it is and what it needs. */
import { PRODUCTS, type Site, systemUnits } from "../../options/site.js";

export interface Sample {
  readonly file: string;
  readonly title: string;
  readonly text: string;
}

/** The title is the first sentence of the first comment or CTO card. */
export function sampleOf(file: string, text: string): Sample {
  const comment = /^(?:[C*] +|\$CTO,)(\S.*?)(?:\.(?: .*)?)?$/m.exec(text)?.[1] ?? file;
  const product = PRODUCTS.find((name) => calls(text, name));
  const title = comment[0] + comment.slice(1).toLowerCase();
  return { file, title: product ? `${product}: ${title}` : title, text };
}

const calls = (text: string, product: string): boolean => new RegExp(`^\\$${product}\\b`, "m").test(text);

function canRun(site: Site, { text }: Sample): boolean {
  const tapes = text.match(/\d=MT\b/g)?.length ?? 0;
  return (
    PRODUCTS.every((name) => site.products.includes(name) || !calls(text, name)) &&
    site.aut.filter(({ type, use }) => type === "MT" && use === "up").length >= tapes &&
    (systemUnits(site).punch !== undefined || !/^COPY\w,\d+,62\b/m.test(text))
  );
}

/** Those that the site has the products and units for: programs first, by language. */
export function samplesFor(site: Site, samples: readonly Sample[]): Sample[] {
  const rank = ({ text }: Sample) => ["FORTRAN", "COMPASS"].findIndex((name) => calls(text, `U?${name}`));
  return samples.filter((sample) => canRun(site, sample)).sort((a, b) => rank(b) - rank(a));
}
