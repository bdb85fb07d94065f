import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { inputError } from "../../media/problems.js";
import { correctionDeck } from "../../options/corrections.js";
import { readSite, requireSite } from "../../options/read-site.js";
import { SAMPLES, sampleText } from "../../options/samples.js";
import { siteText } from "../../options/write-site.js";
import { randomSite } from "../support/random-site.js";
import { codes, read, site, UNITS } from "./sites.js";

const TEXT = sampleText("dual-channel").replace("name: dual-channel", "name: Genève");

describe("the same site", () => {
  const utf16 = Buffer.from(`\ufeff${TEXT}`, "utf16le");
  it.each([
    ["with a byte-order mark", Buffer.from(`\ufeff${TEXT}`)],
    ["as UTF-16", utf16],
    ["as big-endian UTF-16", Buffer.from(utf16).swap16()],
    ["as Windows-1252", Buffer.from(TEXT, "latin1")],
    ["with CRLF and a Ctrl-Z", `${TEXT.replaceAll("\n", "\r\n")}\x1a`],
    ["with bare CR", TEXT.replaceAll("\n", "\r")],
    ["with trailing blanks", TEXT.replaceAll("\n", " \t \n")],
    ["in upper case", TEXT.toUpperCase().replace("GENÈVE", "Genève")],
    ["in lower case", TEXT.toLowerCase().replace("genève", "Genève")],
    ["in a Markdown fence", `\`\`\`yaml\n${TEXT}\`\`\`\n`],
    ["between document marks", `---\n${TEXT}...\n`],
    ["with a last --- line", `${TEXT}---\n`],
  ])("is read %s", (_, input) => expect(requireSite(input)).toEqual(requireSite(TEXT)));

  it("is read through anchors and merge keys", () => {
    const tape = "type: MT, device: 604, channel: 0, equipment: 0";
    const merged = read({ more: [`&tape { ${tape}, unit: 0 }`, "{ <<: *tape, unit: 1 }"] });
    expect(merged.site).toEqual(requireSite(site({ more: [`{ ${tape} }`, `{ ${tape}, unit: 1 }`] })));
  });
});

describe("YAML's traps", () => {
  it.each(["10", "010", '"10"', "0", "00", "10B"])("unit: %s is a pack drive's 10", (text) => {
    const aut = UNITS.with(0, `{ type: DP, device: 854, channel: 2, equipment: 0, unit: ${text} }`);
    expect(read({ aut }).site.aut[0].unit).toBe(8);
  });

  it.each([
    ["01", "01"],
    ["1E", "1E"],
    ["NO", "NO"],
    ["on", "ON"],
    ["00", "00"],
    ["51", "51"],
  ])("edition: %s is kept", (text, edition) => expect(read({ edition: text }).site.edition).toBe(edition));

  it.each([
    ["CLASSR: yes", { CLASSR: 1 }],
    ["sysid: NO", { SYSID: 0 }],
    ["JOBTL: off", { JOBTL: 0 }],
    ["LINECNT: 060", { LINECNT: 60 }],
    ["JOBTI: 4000b", { JOBTI: 2048 }],
    ["JOBTI: 0o4000", { JOBTI: 2048 }],
    ['LINES: "100,000"', { LINES: 100000 }],
    ["MS. RETRY: 3", { "MS.RETRY": 3 }],
  ])("%s is understood", (options, values) => expect(read({ options }).site.options).toMatchObject(values));

  it.each([
    "LINECNT: yes",
    "LINECNT: 6e1",
    "LINECNT: 60.5",
    "LINECNT: 89B",
    "LINECNT: -1",
    "LINECNT: ",
    "LINECNT: [60]",
  ])("%s is refused", (options) => expect(codes(read({ options }))).toEqual([expect.stringMatching(/^error value/)]));

  it("a duplicate key is an error in any letter case", () => {
    expect(read({ options: "LINECNT: 60, linecnt: 50" }).problems).toMatchObject([
      { code: "duplicate-key", line: 2, column: 25 },
    ]);
  });

  it("tab indentation is named", () => {
    const { problems } = readSite("computer:\n\tmodel: 3300\n");
    expect(problems).toMatchObject([{ line: 2, column: 1, message: expect.stringContaining("tab") }]);
  });

  it("a no-break space after a colon is named", () => {
    const { problems } = readSite(TEXT.replace("name: ", "name:\u00a0"));
    expect(problems).toMatchObject([{ line: 3, column: 6, message: expect.stringContaining("no-break") }]);
  });

  it("a key with all its entries commented out is as if absent", () => {
    expect(requireSite(`${TEXT}options:\n#  CC: 0\nproducts:\nmst:\n`)).toEqual(requireSite(TEXT));
  });

  it.each(["__proto__", "constructor", "toString"])("%s is a name like any other", (name) => {
    expect(codes(read({ options: `${name}: 1`, computer: `model: ${name}, ${name}: 1` }))).toHaveLength(3);
  });

  it("control characters in a value do not reach the terminal", () => {
    expect(read({ edition: '"\\e[2J"' }).problems[0].message).toContain('"\\u{1b}[2J"');
  });
});

describe("a date", () => {
  it.each([
    "1974-01-17",
    "1974/1/17",
    "19740117",
    "01/17/74",
    "17.01.1974",
    "011774",
    "17 Jan 1974",
    "17-JAN-74",
    "January 17th, 1974",
    "Thursday, 17 January 1974",
    "1974-01-17T09:30:00Z",
  ])("may be typed %s", (date) => expect(read({ date }).site.date).toBe("1974-01-17"));

  it("is refused if it could be two days", () => {
    expect(read({ date: "01/02/1974" }).problems[0].message).toMatch(/ambiguous.*1974-01-02 or 1974-02-01/);
    expect(read({ date: "02/02/1974" }).site.date).toBe("1974-02-02");
  });

  it.each(["1974-02-29", "1974-13-01", "soon", "1974", "0074-01-17"])("is not %s", (date) => {
    expect(codes(read({ date }))).toEqual(["error value"]);
  });
});

describe("limits", () => {
  const bomb = Array.from({ length: 12 }, (_, n) => `k${n + 1}: &k${n + 1} [${Array(9).fill(`*k${n}`)}]`).join("\n");
  it.each([
    [`${TEXT}#${"x".repeat(1 << 20)}`, /1 MB/],
    [`k0: &k0 x\n${bomb}`, /aliases expand/],
    ["aut: &a [*a]", /no finished anchor/],
    [`aut: ${"[".repeat(500_000)}`, /nest deeper/],
    [`${"- ".repeat(400_000)}x`, /nest deeper/],
    [`${"a: ".repeat(20_000)}x`, /nest deeper/],
    [`aut: [${"0,".repeat(400_000)}]`, /limit of 40,000/],
    ["", /empty/],
    ["         DELETE/   3\n", /not a site file/],
    [new Uint8Array([1, 2, 0, 0, 200]), /not text/],
  ])("refuse input %#", (input, message) => {
    expect(readSite(input).problems).toMatchObject([{ severity: "error", message: expect.stringMatching(message) }]);
  });

  it("leave room for a file of just 1 MB", () => {
    expect(readSite(`${TEXT}#`.padEnd((1 << 20) - 1, "x")).problems).toEqual([]);
  });
});

describe("the site's own cards", () => {
  const PATCH = "         INSERT/   260\n* OURS\nCIO      DECK/\n";
  const ROUTINE = "\tident\tplot\n\tentry\tplot\nplot\tujp\t**\n\n\tend\n\tfinis\n";
  const inline = (cards) => `\n  - |2\n${cards.replace(/^(?=.)/gm, "    ")}`;
  const files = { "a b.cosy": PATCH, "plot.compass": ROUTINE };
  const settings = {
    lastCard: (deck) => (deck === "CIO" ? 900 : undefined),
    readFile(path) {
      if (!(path in files)) throw inputError("file-read", "no such file", "look again");
      return { path, content: files[path] };
    },
  };

  it("are the same in files and inline, and are inline once resolved", () => {
    const named = read({ corrections: "[a b.cosy]", routines: "{ file: plot.compass }" }, settings).site;
    expect(read({ corrections: inline(PATCH), routines: inline(ROUTINE) }).site).toEqual(named);
    expect(requireSite(siteText(named))).toEqual(named);
    expect(named.routines).toEqual([
      {
        name: "PLOT",
        cards: ["         IDENT     PLOT", "         ENTRY     PLOT", "PLOT     UJP       **", "", "         END"],
      },
    ]);
  });

  it("take their places among the options' corrections", () => {
    expect(correctionDeck(read({ corrections: inline(PATCH) }).site).slice(0, 6)).toEqual([
      "         DELETE/   260",
      "NOCH     EQU       3",
      "         INSERT/   260",
      "* OURS",
      "         DELETE/   261",
      "RATL     EQU       1",
    ]);
  });

  it.each([
    ["error correction-option", 10, "corrections", " DELETE/ 250,262\nCIO DECK/"],
    ["error correction-option", 10, "corrections", " INSERT/ 300\n* X\nCIO DECK/"],
    ["error correction-range", 10, "corrections", " DELETE/ 901\nCIO DECK/"],
    ["error correction-overlap", 12, "corrections", " DELETE/ 500,510\nCIO DECK/\n INSERT/ 505\nCIO DECK/"],
    ["error correction-fixed", 11, "corrections", " DELETE/ 5\nCOMAC DECK/"],
    ["error cosy-no-deck", 10, "corrections", " DELETE/ 500"],
    ["warning correction-deck", 11, "corrections", " DELETE/ 500\nCOBOL DECK/"],
    ["error card-character", 11, "routines", "\tIDENT A\n* {\n\tEND"],
    ["error routine", 10, "routines", "\tIDENT A\n\tUJP *"],
    ["error routine", 12, "routines", "\tIDENT A\n\tEND\n\tUJP *"],
    ["error routine-name", 12, "routines", "\tIDENT A\n\tEND\n\tIDENT A\n\tEND"],
    ["error routine-name", 10, "routines", "\tIDENT CIO\n\tEND"],
  ])("give %s on line %i", (code, line, key, cards) => {
    const reading = read({ [key]: inline(cards) }, settings);
    expect([codes(reading), reading.problems[0].line]).toEqual([[code], line]);
  });

  it("are missed at the place that names them", () => {
    expect(read({ routines: "[gone]" }, settings).problems).toMatchObject([{ code: "file-read", line: 8, column: 12 }]);
  });

  it("must leave the resolved site under 1 MB", () => {
    const content = (cards) => `\tIDENT BIG\n${`*${"X".repeat(71)}\n`.repeat(cards)}\tEND\n`;
    const reading = (cards) => read({ routines: "[big]" }, { readFile: (path) => ({ path, content: content(cards) }) });
    expect(codes(reading(13_300))).toEqual(["error own-cards"]);
    expect(requireSite(siteText(reading(13_100).site)).routines[0].cards).toHaveLength(13_102);
  });
});

it("overrides replace values, whatever their case, and add missing ones", () => {
  const overrides = { "options.ms.retry": 3, "options.cc": 0, "computer.floatingPoint": false, "aut.1.device": 853 };
  expect(read({ options: "CC: 1" }, { overrides }).site).toMatchObject({
    options: { "MS.RETRY": 3, CC: 0, FDP: 0 },
    aut: [{ device: 853 }, {}, {}, {}],
  });
});

it.each([...SAMPLES])("sample %s has no problem", (_, text) => expect(readSite(text).problems).toEqual([]));

it("accepts every random legal site, and reads its resolved text back as the same site", () => {
  for (let seed = 0; seed < 200; seed++) {
    const resolved = requireSite(randomSite(seed), { file: `seed ${seed}` });
    expect(requireSite(siteText(resolved))).toEqual(resolved);
  }
});

it("never throws on a damaged site file, and always says why it refuses one", () => {
  const damage = fc.tuple(
    fc.nat(),
    fc.nat(12),
    fc.constantFrom("", "-", ":", "[", "{", "}", "9", "\n", "~", "*a", "&a ", "?"),
  );
  fc.assert(
    fc.property(fc.nat(20), fc.array(damage, { minLength: 1, maxLength: 3 }), (seed, changes) => {
      const damaged = (text, [at, cut, put]) =>
        text.slice(0, at % text.length) + put + text.slice((at % text.length) + cut);
      const { site, problems } = readSite(changes.reduce(damaged, randomSite(seed)));
      expect(site === undefined).toBe(problems.some(({ severity }) => severity === "error"));
      if (site) expect(requireSite(siteText(site))).toEqual(site);
    }),
    { numRuns: 300 },
  );
});
