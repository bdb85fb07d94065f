import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { CATALOGUE, isEquate } from "../../../options/catalogue.js";
import { systemUnits } from "../../../options/site.js";
import { packagePath } from "../../../pipeline/installation.js";
import { readMatrixFile } from "../../../pipeline/matrix/file.js";
import { coverPairs } from "../../../pipeline/matrix/pairwise.js";
import { dealShards, Plan } from "../../../pipeline/matrix/plan.js";
import { scratchFolder } from "../../support/cli.js";

const product = (sizes) =>
  sizes.reduce((rows, size) => rows.flatMap((row) => Array.from({ length: size }, (_, i) => [...row, i])), [[]]);
const pairsOf = (rows) =>
  new Set(rows.flatMap((row) => row.flatMap((x, a) => row.slice(0, a).map((y, b) => `${b}=${y} ${a}=${x}`))));

function planOf(text) {
  const file = join(scratchFolder(), "m.yaml");
  writeFileSync(file, text);
  return new Plan(readMatrixFile(file));
}

const idsOf = (plan) => plan.cases().map(({ row }) => plan.describe(row).id);

describe("pairwise", () => {
  it("has just the pairs that brute force finds in legal rows, whatever the rules", () => {
    const sizes = fc.array(fc.integer({ min: 1, max: 3 }), { minLength: 2, maxLength: 6 });
    const rule = fc.array(fc.tuple(fc.nat(), fc.nat()), { minLength: 1, maxLength: 3 });
    fc.assert(
      fc.property(sizes, fc.array(rule, { maxLength: 8 }), (sizes, rules) => {
        const has = (row, [axis, value]) => row[axis % row.length] === value % sizes[axis % row.length];
        // Rules share names, as "needs P1 or P2" is one rule of several forms.
        const judge = (row) => rules.flatMap((terms, i) => (terms.every((term) => has(row, term)) ? `${i % 3}` : []));
        const { rows } = coverPairs(sizes, judge);
        expect(rows.flatMap(judge)).toEqual([]);
        expect(pairsOf(rows)).toEqual(pairsOf(product(sizes).filter((row) => judge(row).length === 0)));
      }),
    );
  });

  it("follows a chain of rules through many axes, in few rows", () => {
    // Each of the first ten may be 1 only if the next is, so 45 pairs are impossible.
    const judge = (row) => row.slice(0, 9).flatMap((value, i) => (value > row[i + 1] ? `${i}` : []));
    const { rows } = coverPairs(new Array(60).fill(2), judge);
    expect([pairsOf(rows).size, rows.flatMap(judge)]).toEqual([(4 * 60 * 59) / 2 - 45, []]);
    expect(rows.length).toBeLessThan(30);
  });
});

describe("a matrix file", () => {
  it("gives each combination, and the rule that excludes one", () => {
    const plan = planOf("axes: { options.MTB.RTRY: [7, 40], options.MTS.RTRY: [4, 20, ~] }");
    const rules = plan.cases().map(({ rule }) => rule?.code);
    expect(rules).toEqual([undefined, undefined, undefined, undefined, "tape-retries", undefined]);
    expect(plan.read([0, 1, 2]).site.options).toMatchObject({ "MTB.RTRY": 40, "MTS.RTRY": 4 });
  });

  it("keeps a case's id when axes are reordered and values added", () => {
    const few = idsOf(planOf("axes: { options.LIMITS: [0, 1], computer.floatingPoint: [true] }"));
    const more = idsOf(planOf("axes: { computer.floatingPoint: [false, true], OPTIONS.limits: [1, 0] }"));
    expect([new Set(more).size, more.slice(2)]).toEqual([4, few.toReversed()]);
  });

  const ten = "[1, 2, 3, 4, 5, 6, 7, 8, 9, 10]";
  it.each([
    ["axes:\n  options.LIMTS: [0]", /m.yaml:2:3: .*unknown option.*\n.*LIMITS/],
    ["axes:\n  computer.memory: 32K", /m.yaml:2:20: .*must be a list/],
    ["axes: { aut.99.device: [853] }", /aut has no entry "99"/],
    ["axes: { AUT.0.device: [853] }", /entries count from 1/],
    ["axes: { options.LED: [] }", /no values/],
    ["axes: { options.LED: [1, 1] }", /given twice/],
    ["sites: [none.yaml]", /none.yaml: .*no such file/],
    ["sites: [m.yaml]", /unknown key "sites"/],
    ["sites: []", /names no site/],
    ["sites: [a]\nstrategy: pairwize", /did you mean pairwise/],
    [`axes: { ${[..."abcde"].map((axis) => `${axis}: ${ten}`)}, f: [1, 2] }`, /200000 cases; the limit is 100,000/],
  ])("is refused: %s", (text, message) => expect(() => planOf(text)).toThrow(message));
});

it("deals shards that differ by one case at most, both in all and in those to build", () => {
  fc.assert(
    fc.property(fc.array(fc.boolean(), { maxLength: 40 }), fc.integer({ min: 1, max: 7 }), (excluded, count) => {
      const shards = dealShards(
        excluded.map((rule) => ({ rule })),
        count,
      );
      for (const dealt of [shards, shards.filter((_, i) => !excluded[i])]) {
        const sizes = Array.from({ length: count }, (_, i) => dealt.filter((shard) => shard === i + 1).length);
        expect(sizes.reduce((sum, size) => sum + size)).toBe(dealt.length);
        expect(Math.max(...sizes) - Math.min(...sizes)).toBeLessThan(2);
      }
    }),
  );
});

it("ships a pairwise matrix that varies every option that is not inert, the discs and the variants", () => {
  const matrix = readMatrixFile(packagePath("matrices/pairwise.yaml"));
  const plan = new Plan(matrix);
  const sites = plan.cases().flatMap(({ row, rule }) => (rule ? [] : plan.read(row).site));
  const valuesOf = (pick) => [...new Set(sites.map((site) => JSON.stringify(pick(site))))].sort();
  const active = CATALOGUE.filter(({ inert }) => !inert);
  const tables = { AUT: "aut", MST: "mst", MSEC: "privacy", COLLATE: "collating" };
  const settingOf = (option) => (site) => (isEquate(option) ? site.options[option.name] : site[tables[option.name]]);
  const constant = active.filter((option) => valuesOf(settingOf(option)).length < 2);
  const noAxis = active.filter(({ name }) => !matrix.axes.some(({ path }) => path === `options.${name}`));
  expect([constant, noAxis].map((options) => options.map(({ name }) => name))).toEqual([["IL.INIT"], ["AUT", "MST"]]);
  expect(valuesOf((site) => systemUnits(site).library.device)).toEqual(["841", "853", "854"]);
  expect(valuesOf((site) => [systemUnits(site).library.device, site.computer.variant])).toHaveLength(9);
});
