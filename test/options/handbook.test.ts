import { describe, expect, it } from "vitest";
import { CATALOGUE, findOption } from "../../options/catalogue.js";
import { correctionDeck } from "../../options/corrections.js";
import { importDeck } from "../../options/importing/import-deck.js";
import { autCards, mstCards } from "../../options/macros.js";
import { requireSite } from "../../options/read-site.js";
import { sampleSite } from "../../options/samples.js";
import { noShared, readShared } from "../support/shared.js";

const SITES = ["sample-853", "sample-854", "dual-channel", "punchless-16k"];
const sharedSite = (name) => requireSite(readShared(`cases/sites/${name}.yaml`));
const compassNumber = (operand) => (operand.endsWith("B") ? Number.parseInt(operand, 8) : Number.parseInt(operand, 10));

/** The handbook from the last place that has `start` to the next that has `end`. */
function passage(start, end) {
  const text = readShared("manuals/msos5-installation-handbook.txt");
  const from = text.lastIndexOf(start);
  expect(from).toBeGreaterThan(0);
  return text.slice(from, text.indexOf(end, from));
}

/** Table II-2-4 as "deck option value". A row that the scan has slipped to the left or right is put back. */
function defaultValues() {
  const rows = [];
  let deck = "";
  for (const line of passage("TABLE II-2-4. ASSEMBLY OPTION DEFAULT VALUES\n", "† These routines").split("\n")) {
    const cells = line
      .split("\t")
      .map((cell) => cell.replaceAll(" ", ""))
      .filter(Boolean);
    const at = cells.findIndex((cell) => /^(EQU|EQU,C|OCT)$/.test(cell));
    if (at < 1) continue;
    if (at === 2) deck = cells[0];
    const value = cells[at] === "OCT" ? cells[at + 1] : compassNumber(cells[at + 1]);
    // The erratum of the table: II-2.3.64 releases the three stack sizes as 50.
    rows.push(`${deck} ${findOption(cells[at - 1])?.name} ${cells[at - 1].startsWith("SCH") ? 50 : value}`);
  }
  return rows;
}

/** The macro calls of a passage, with the parameters that all the handbook's samples agree in giving. */
function calls(text) {
  return [...text.matchAll(/(AUT|MST)†?\s*\(([^)]*)\)/g)].map(([, macro, list]) => {
    const parameters = list.replace(/\s/g, "").replace("DT,TYPE", "DT.TYPE").split(",");
    if (macro === "MST") return parameters.slice(0, 2).join();
    const words = parameters.slice(6).filter((word) => /^(CB|PCL|CPBUFV50)$/.test(word));
    return [...parameters.slice(0, 6).with(2, parameters[2].padStart(4, "0")), ...words].join();
  });
}

describe.skipIf(noShared)("the handbook", () => {
  it("has in table II-2-4 exactly the catalogue's options, decks and release values", () => {
    const elsewhere = /^(U[CDFV]|SAINT|INITUSER)/;
    const ours = CATALOGUE.filter(({ form, name }) => form !== "macro" && name !== "COLLATE").flatMap(
      ({ name, decks }) =>
        decks.filter(({ deck }) => !elsewhere.test(deck)).map(({ deck, release }) => `${deck} ${name} ${release}`),
    );
    expect(ours.sort()).toEqual(defaultValues().sort());
  });

  it("gives in II-2.3 only card numbers that the catalogue has under that section", () => {
    const sections = passage("2.3.1 RDT ENTRY OPTION FOR ALGOL", "2.4 ASSEMBLY OPTION DEFAULT").split(/^(?=2\.3\.\d)/m);
    // The page with the heading of II-2.3.4 is lost, so its cards follow those of II-2.3.2A.
    const under = (number) => (number === "2.3.2A" ? [number, "2.3.4"] : [number]).map((each) => `II-${each}`);
    let count = 0;
    for (const text of sections) {
      const places = CATALOGUE.filter(({ section }) => under(text.split(" ")[0]).includes(section)).flatMap(
        ({ decks }) => decks,
      );
      for (const [, first, last = first, deck] of text.matchAll(/DELETE\/\s+(\d+)(?:, ?(\d+))?\s+(\w+)\s+DECK\//g)) {
        const cards = places.filter((place) => place.deck === deck).flatMap(({ card, lastCard }) => [card, lastCard]);
        expect([deck, Math.min(...cards), Math.max(...cards)]).toEqual([deck, Number(first), Number(last)]);
        count++;
      }
    }
    expect(count).toBeGreaterThan(130);
  });

  it("has in table II-5-1 the catalogue's options of SAINT", () => {
    const rows = [...passage("TABLE II-5-1. SAINT", "For WMBL").matchAll(/^(\d+)\t(\w+)\t/gm)];
    const ours = CATALOGUE.filter(({ decks }) => decks[0].deck === "SAINT");
    expect(ours.map(({ name, decks }) => `${decks[0].card} ${name}`)).toEqual(
      rows.map(([, card, name]) => `${card} ${name}`),
    );
  });

  it.each([
    ["sample-853", "DELETE/ 283, 289", "END*"],
    ["sample-854", "TABLE III-10-1.", "END*"],
    ["dual-channel", "TABLE III-10-2.", "ENDCOSY"],
    ["punchless-16k", "TABLE III-10-3.", "ENDCOSY"],
  ])("prints the AUT and MST cards of %s", (name, start, end) => {
    const site = sharedSite(name);
    expect(calls([...mstCards(site), ...autCards(site)].join("\n"))).toEqual(calls(passage(start, end)));
  });

  it("has no card in dual-channel.cosy that its site's corrections lack", () => {
    const cards = readShared("cases/decks/dual-channel.cosy").trimEnd().split("\n");
    expect(correctionDeck(sharedSite("dual-channel"))).toEqual(expect.arrayContaining(cards));
  });

  it("describes in dual-channel.cosy the hardware of dual-channel.yaml", () => {
    const { computer, aut, mst } = sharedSite("dual-channel");
    expect(requireSite(importDeck(readShared("cases/decks/dual-channel.cosy")).text)).toMatchObject({
      computer,
      aut,
      mst,
    });
  });

  it("has a job in III-10.1 that imports to the units of its table", () => {
    const job = passage("$JOB\n$FET, MSOS, COSY*INP", "```");
    expect(requireSite(importDeck(job).text).aut).toEqual(sharedSite("sample-854").aut);
  });

  it("has corrections in III-10.4 that import to the units of its table, past the place for a deck", () => {
    const cards = /\tDELETE\/ 260.*/s.exec(passage("TABLE III-10-3.", "\tENDCOSY"))[0];
    expect(requireSite(importDeck(cards).text).aut).toEqual(sharedSite("punchless-16k").aut);
  });

  it.each(SITES)("has the same installation as our sample %s", (name) =>
    expect(sampleSite(name)).toEqual(sharedSite(name)),
  );
});
