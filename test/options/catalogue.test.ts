import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { CATALOGUE, EQUATES, isLegal, option } from "../../options/catalogue.js";
import { FOREIGN_DECKS } from "../../options/decks.js";
import { optionsPage } from "../../options/explain.js";
import { schemaText } from "../../options/schema.js";
import { numberDeck } from "../../products/cosy/deck.js";

const root = new URL("../../", import.meta.url);
const text = (path) => readFileSync(new URL(path, root), "utf8");
const files = readdirSync(new URL("msos", root), { recursive: true });
const compassNumber = (operand) => (operand.endsWith("B") ? Number.parseInt(operand, 8) : Number(operand));

function cardsOf(deck) {
  const file = files.find((path) => path.endsWith(`/${deck}.compass`));
  expect(file, `deck ${deck}`).toBeDefined();
  return numberDeck(deck, text(`msos/${file}`).split("\n")).cards;
}

describe("the decks have the catalogue's cards", () => {
  const decks = new Set(EQUATES.flatMap((each) => each.decks.map(({ deck }) => deck)));
  it.each([...decks].filter((deck) => !FOREIGN_DECKS.has(deck)))("%s", (deck) => {
    const cards = cardsOf(deck);
    for (const { name, form, decks: places } of EQUATES) {
      for (const { card, release } of places.filter((place) => place.deck === deck)) {
        const [label, operation, operand = ""] = cards.find(({ number }) => number === card)?.text.split(/ +/) ?? [];
        expect([card, label, operation, compassNumber(operand)]).toEqual([card, name, form, release]);
      }
    }
  });

  const fieldsOf = (name, extra = 0) => {
    const [{ deck, card, lastCard }] = option(name).decks;
    const cards = cardsOf(deck).filter(({ number }) => number >= card && number <= lastCard + extra);
    return cards.map(({ text }) => text.split(/ +/));
  };

  it("AUT, and MST with two free cards after it", () => {
    expect(fieldsOf("AUT").map(([, operation]) => operation)).toEqual(Array(26).fill("AUT"));
    expect(fieldsOf("MST", 2).map(([, operation]) => operation)).toEqual(Array(5).fill("MST"));
  });

  it.each(["MSEC", "COLLATE"])("%s", (name) => {
    expect(
      fieldsOf(name)
        .map(([, , operand]) => operand)
        .join(","),
    ).toBe(option(name).release);
  });
});

it("every release value is legal, and every need is an option", () => {
  expect(EQUATES.filter((each) => !isLegal(each, each.release))).toEqual([]);
  expect(
    EQUATES.flatMap(({ needs = [] }) => needs).filter((name) => !EQUATES.some((each) => each.name === name)),
  ).toEqual([]);
});

it("no two options share a card", () => {
  const cards = CATALOGUE.flatMap(({ decks }) => decks.map(({ deck, card }) => `${deck} ${card}`));
  expect(new Set(cards).size).toBe(cards.length);
});

it("docs/options.md is what `sysgen options --markdown` prints", () => {
  expect(text("docs/options.md")).toBe(`${optionsPage().join("\n")}\n`);
});

it("docs/site.schema.json is what `sysgen schema` prints", () => {
  expect(JSON.parse(text("docs/site.schema.json"))).toEqual(JSON.parse(schemaText()));
});
