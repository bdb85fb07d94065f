/** The statement that calls a product, such as `COMPASS,I=02,L,X`. */

export interface Parameter {
  /** What stands before `=`, or all of it. Empty for a parameter that is left out. */
  readonly key: string;
  readonly value?: string;
}

/** Splits at commas, and drops the blanks around the parts. */
export function parseParameters(text: string): Parameter[] {
  return text.split(",").map((part) => {
    const equals = part.indexOf("=");
    return equals < 0
      ? { key: part.trim() }
      : { key: part.slice(0, equals).trim(), value: part.slice(equals + 1).trim() };
  });
}

/** The text up to its comment, which starts at the first blank that is not next to a comma or an equals sign. */
export const withoutComment = (text: string): string =>
  text
    .trim()
    .split(/ +/)
    .reduce((kept, word, index) => {
      const joined = index === 0 || (!kept.endsWith(" ") && (/[,=]$/.test(kept) || /^[,=]/.test(word)));
      return joined ? kept + word : `${kept} `;
    }, "")
    .trimEnd();

/** The name and parameters of a statement without its column 1. `NAME(a,b)` reads as `NAME,a,b`. */
export function parseStatement(statement: string): { name: string; parameters: Parameter[] } {
  const text = statement.replace(/^ *([^ ,(]+)\(([^)]*)\).*$/, "$1,$2");
  const [first, ...parameters] = parseParameters(withoutComment(text));
  return { name: first.key, parameters };
}

/** The logical unit, 1 to 63, that `text` names; `fallback` if there is no text; else undefined. */
export function unitNumber(text: string | undefined, fallback?: number): number | undefined {
  if (!text) return fallback;
  const unit = /^\d+$/.test(text) ? Number(text) : 0;
  return unit >= 1 && unit <= 63 ? unit : undefined;
}
