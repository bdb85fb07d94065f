import type { Words } from "./words.js";

export function joinWords(parts: readonly ArrayLike<number>[]): Words {
  const words = new Int32Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    words.set(part, at);
    at += part.length;
  }
  return words;
}

/** Views of `length` words each; the last may be shorter. */
export const splitWords = (words: Words, length: number): Words[] =>
  Array.from({ length: Math.ceil(words.length / length) }, (_, i) => words.subarray(i * length, (i + 1) * length));
