/** Text that is safe to show: a control character could move a terminal's cursor, and a bidi override reorder a line. */
export const printable = (text: string): string =>
  text.replace(/[^\P{Cc}\t\n]|[\u202a-\u202e\u2066-\u2069]/gu, "\ufffd");
