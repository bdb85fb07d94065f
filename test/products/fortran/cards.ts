/** Cards from statements, one a line. A line may start with its number; a long one is continued. */
export const cardsOf = (text) =>
  text
    .trim()
    .split("\n")
    .flatMap((line) => {
      const [, label = "", statement] = /^\s*(?:(\d+) )?(.*)$/.exec(line);
      return statement.match(/.{1,66}/g).map((part, i) => (i === 0 ? label.padEnd(6) : "     +") + part);
    });
