import { createHash } from "node:crypto";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { formatProblem } from "../../../media/problems.js";
import { sampleSite } from "../../../options/samples.js";
import { unload } from "../../../pipeline/console/cargo.js";
import { html, jsonElement } from "../../../pipeline/html.js";
import { junitXml } from "../../../pipeline/junit.js";
import { pagesOf, pageWarnings } from "../../../pipeline/pages.js";
import { verifySystem } from "../../../pipeline/stages/verify.js";
import { generate } from "../../support/generation.js";

const NAME = `<img src=x onerror="alert('&')"><!--`;
const drives = [0, 1, 2, 3, 4, 5, 6, 7].map(
  (unit) => `{ type: DP, device: 841, channel: 2, equipment: 0, unit: ${unit} }`,
);
const LARGE = `name: ${JSON.stringify(NAME)}
aut: [${drives}, { type: TY }, { type: CR, device: 3248, channel: 1, equipment: 0 },
  { type: PR, device: 501, channel: [0, 1], equipment: 1 }, { type: DF, device: 813, channel: 3, equipment: 0, unit: 0 }]
options: { LINECNT: 50, MSEC: [HUSH, MUTE] }`;

const generation = generate(LARGE);
const pages = pagesOf(generation, generation.papers().keys());
const words = (page) =>
  page
    .replace(/<style>.*?<\/style>/s, "")
    .replace(/<[^>]*>/g, " ")
    .replace(/\s+/g, " ");

describe("console.html", () => {
  const page = pages.get("console.html");

  it("carries nine large packs in under 2 MB, and gives them back", async () => {
    expect(Buffer.byteLength(page)).toBeLessThan(2_000_000);
    const { site, packs } = await unload(JSON.parse(/id="cargo">(.*?)<\/script>/.exec(page)[1]));
    const contents = (all) =>
      all.map(({ file, pack }) => [file, pack.extents().map(({ offset, bytes }) => `${offset}:${bytes}`)]);
    expect(site.name).toBe(NAME);
    expect(packs).toHaveLength(9);
    expect(contents(packs)).toEqual(contents(generation.system.packs));
  });

  it("is reported if the packs cannot be made to fit", () => {
    const full = generate(sampleSite("default"));
    const noise = createHash("shake128", { outputLength: 1_600_000 }).digest();
    const { pack } = full.system.packs[1];
    for (let offset = 0; offset < 500 * 3072; offset += 3072) {
      pack.load({ offset: offset + 100 * 3072, bytes: noise.subarray(offset, offset + 3072) });
    }
    expect(pageWarnings(pagesOf(full, []))).toEqual([
      expect.stringMatching(/has 2\d{6} bytes, over its limit of 2 MB/),
    ]);
    expect(pageWarnings(pages)).toEqual([]);
  });

  it("has nothing that could end its scripts early", () => {
    expect(page.match(/<\/?script|<!--|<img/gi)).toEqual(["<script", "</script", "<script", "</script"]);
  });
});

describe("report.html", () => {
  const report = pages.get("report.html");

  it("opens with the verdict, and says why options differ", () => {
    expect(report.match(/<body>\s*<header class="passed">\s*<h1><strong>Verified: /)).toHaveLength(1);
    expect(words(report)).toMatch(/LINECNT [^.]*\. \d+ 50 the site file sets it/);
    expect(words(report)).toMatch(/NOCH [^.]*\. 8 4 the highest channel is 3/);
    expect(report).toContain("MSEC");
    expect(report).not.toMatch(/HUSH|<img|<script/);
  });

  it("draws a printer on both its channels", () => {
    expect(words(report)).toMatch(
      /Channel 0 Equipment 1: 3256, also on channel 1 501 printer OUT.*Channel 1 .* 501 printer/,
    );
  });

  it("covers each track of each pack once", () => {
    const areas = [...report.matchAll(/<svg.*?<\/svg>/g)].map(([svg]) =>
      [...svg.matchAll(/h(\d+)v(\d+)/g)].reduce((sum, [, across, down]) => sum + across * down, 0),
    );
    expect(areas).toEqual([...Array(8).fill(4060), 16384]);
  });

  it("opens with the failure of a system that does not start, which gets no console", () => {
    const { system } = generate(sampleSite("default"));
    system.packs[0].pack.writeTrack(1, new Int32Array(1024));
    const verification = verifySystem(system, [{ name: "COSY", text: "$JOB", expected: [] }]);
    const failed = pagesOf({ system, verification }, []);
    expect([...failed.keys()]).toEqual(["report.html"]);
    expect(words(failed.get("report.html"))).toMatch(
      /Verification failed: 2 of 2 jobs .*autoload track of system.pack is blank/,
    );
  });
});

describe("text stays text", () => {
  const hostile = fc.array(
    fc.constantFrom("<", ">", "&", '"', "'", "</script>", "]]>", "\x1b[2J", "\x9b", "\r", "\0", "a"),
  );
  const anyText = hostile.map((pieces) => pieces.join(""));

  it("in markup and in embedded data", () => {
    fc.assert(
      fc.property(anyText, (text) => {
        expect(html`<p title="${text}">${[text]}</p>`.text).toMatch(/^<p title="([^<>"'\p{Cc}]*)">\1<\/p>$/u);
        expect(JSON.parse(/^<script[^>]*>([^<]*)<\/script>$/.exec(jsonElement("x", text).text)[1])).toBe(text);
      }),
    );
  });

  it("in JUnit and in messages", () => {
    const tags = (text) => junitXml(text, [{ name: text, outcome: "failed", message: text, output: `.${text}` }]);
    fc.assert(
      fc.property(anyText, (text) => {
        expect(tags(text).replace(/[^<>"]/g, "")).toBe(tags("").replace(/[^<>"]/g, ""));
        expect(tags(text)).not.toContain("\x1b");
        expect(formatProblem({ severity: "error", code: "x", message: text, file: text })).not.toMatch(/\p{Cc}/u);
      }),
    );
  });
});
