import { expect, it } from "vitest";
import { assemble } from "../../../products/compass/index.js";
import { compass } from "../../support/jobs.js";

it.each([
  ["ENA,S|16383", false],
  ["ENA,S|-16383", false],
  ["ENA,S|77777B", false],
  ["ENA|20000", false],
  ["ECHA,S|20000", false],
  ["ENA,S|16384", true],
  ["INQ,S|-16384", true],
])("%s changes its sign: %s", (card, changes) => {
  const { ok, problems } = assemble(compass("|IDENT|P", `|${card}`, "|END").map((text) => ({ text })));
  expect(ok).toBe(true);
  expect(problems.map(({ message }) => message)).toEqual(changes ? [expect.stringContaining("changes its sign")] : []);
});
