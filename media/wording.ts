/** Pieces of messages. */

const MAX_QUOTED = 40;

/** A user's text in quotes: shortened, and with nothing in it that a terminal would obey. */
export function quoted(text: string): string {
  const shown = text.length > MAX_QUOTED ? `${text.slice(0, MAX_QUOTED)}…` : text;
  return `"${shown.replace(/[\p{Cc}\p{Cf}]/gu, (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`)}"`;
}

/** `a, b or c`. */
export function listed(items: readonly (string | number)[], word = "or"): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${word} ${items.at(-1)}`;
}

export const counted = (count: number, one: string, many = `${one}s`): string => `${count} ${count === 1 ? one : many}`;

/** Insertions, deletions, changes and swaps of neighbours between two words. */
function distance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
      }
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}

/** The name that was probably meant, if one is close enough. */
export function nearest(typed: string, names: readonly string[]): string | undefined {
  if (typed.length > MAX_QUOTED) return undefined;
  const word = typed.toUpperCase();
  let best: string | undefined;
  let least = Math.floor(word.length / 3) + 1;
  for (const name of names) {
    const steps = distance(word, name.toUpperCase());
    if (steps < least) [best, least] = [name, steps];
  }
  const starts = (name: string) => word.startsWith(name.toUpperCase()) || name.toUpperCase().startsWith(word);
  return best ?? names.find((name) => Math.min(name.length, word.length) >= 3 && starts(name));
}

/** "did you mean …?" if a name is close, else `otherwise`. */
export function suggestion(typed: string, names: readonly string[], otherwise: string): string {
  const name = nearest(typed, names);
  return name ? `did you mean ${name}?` : otherwise;
}
