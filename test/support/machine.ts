/** Words from octal text. */
export const words = (text) => Int32Array.from(text.trim().split(/\s+/), (digits) => Number.parseInt(digits, 8));
