/** The sample jobs, each against its result by another route. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { systemWith } from "./support.js";

function printedBy(name) {
  const job = readFileSync(join(import.meta.dirname, "../../../msos/samples", `${name}.job`), "utf8");
  return systemWith().run(job).printer.split(/^RUN$/m)[1].split(/^EOJ$/m)[0];
}

it("PLOT puts a star where the curve is", () => {
  const rows = printedBy("PLOT").match(/^ +\d+\.\d\d .*\*.*$/gm);
  const curve = Array.from({ length: 51 }, (_, n) => Math.exp(-0.05 * n) * Math.cos(0.4 * n));
  expect(rows.map((row) => row.indexOf("*"))).toEqual(curve.map((y) => 53 + Math.round(35 * y)));
});

it("CALENDAR puts each day of 1974 under its weekday", () => {
  const quarters = printedBy("CALENDAR")
    .split(/^ +SU MO.*\n/m)
    .slice(1);
  for (let n = 1; n <= 365; n++) {
    const date = new Date(Date.UTC(1974, 0, n));
    const [month, day, weekday] = [date.getUTCMonth(), date.getUTCDate(), date.getUTCDay()];
    const row = quarters[Math.floor(month / 3)].split("\n")[Math.ceil((day - weekday - 1) / 7)];
    const column = 25 * (month % 3) + 5 + 3 * weekday;
    expect(Number(row.slice(column, column + 2))).toBe(day);
  }
});

it("PI gives 1000 places", () => {
  const digits = printedBy("PI").replace(/\D/g, "");
  // By the series of Newton and Euler, in which each term is the one before times n / (2n + 1).
  let pi = 0n;
  for (let term = 2n * 10n ** 1010n, n = 1n; term > 0n; term = (term * n) / (2n * n + 1n), n++) pi += term;
  expect(digits).toBe(`${pi}`.slice(0, 1001));
});
