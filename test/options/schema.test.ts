import { expect, it } from "vitest";
import { parse } from "yaml";
import { z } from "zod";
import { SAMPLES, sampleSite } from "../../options/samples.js";
import { schemaText } from "../../options/schema.js";
import { siteText } from "../../options/write-site.js";
import { randomSite } from "../support/random-site.js";
import { site } from "./sites.js";

// An editor's view: YAML's own types, and a validator that is not ours.
const validator = z.fromJSONSchema(JSON.parse(schemaText()));
const complaints = (text) => validator.safeParse(parse(text)).error?.issues.map(({ path }) => path.join(".")) ?? [];

it.each([...SAMPLES])("the schema accepts sample %s, and its resolved form", (name, text) => {
  expect([...complaints(text), ...complaints(siteText(sampleSite(name)))]).toEqual([]);
});

it("the schema accepts random legal sites", () => {
  expect(Array.from({ length: 40 }, (_, seed) => complaints(randomSite(seed))).flat()).toEqual([]);
});

it.each([
  [{ options: "MIBUFLNG: 21" }, "options.MIBUFLNG"],
  [{ options: "LINECONT: 60" }, "options"],
  [{ computer: "memory: 24K" }, "computer"],
  [{ more: ["{ device: 604, channel: 8 }"] }, "aut.4.channel"],
])("the schema refuses %j", (parts, path) => expect(complaints(site(parts))).toEqual([path]));
