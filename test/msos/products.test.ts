import { expect, it } from "vitest";
import { failures, job, source } from "../support/jobs.js";
import { bootSystem } from "../support/system.js";

it("option BDP3312: COMPASS has no decimal instructions on a computer with a BDP", () => {
  const deck = job("$COMPASS,L", ...source(["|LDE|GO"]), "         FINIS");
  const listing = (bdp) => bootSystem({ computer: { bdp } }).run(deck).printer;
  expect(failures(listing("none"))).toEqual([]);
  expect(listing("standard")).toMatch(/COMPASS BDP.*BDP HAS NO LDE/s);
});

it("option MSOS.4: PLIBEDIT for MSOS 4 refuses to run", () => {
  const deck = job("$PLIBEDIT", "         ENDEDIT/");
  const listing = (value) => bootSystem({ options: { "MSOS.4": value } }).run(deck).printer;
  expect(listing(1)).toContain("ASSEMBLED FOR MSOS 4");
  expect(listing(0)).not.toContain("ASSEMBLED FOR MSOS 4");
});
