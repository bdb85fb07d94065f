import { CARD_WORDS, type Card } from "../cards.js";
import { InputError, type Place } from "../problems.js";
import { ADDRESS_MASK, octal, SIGN_BIT } from "../words.js";
import {
  BODY,
  CARD_TYPES,
  cardAddress,
  cardType,
  ENTRIES_PER_CARD,
  hasGoodChecksum,
  MAX_RIF_WORDS,
  nameOn,
  RIF_WORDS,
} from "./cards.js";
import { areaLengths, CHARACTER_RELOCATION, type Location, MAX_BLOCKS, type ObjectModule, type Run } from "./module.js";

/** A deck that no loader could take. `reason` is the message alone, for a product to print. */
export class BinaryDeckError extends InputError {
  constructor(
    readonly code: "binary-foreign" | "binary-checksum" | "binary-truncated" | "binary-damaged",
    readonly reason: string,
    place: Place = {},
  ) {
    const hint = "assemble or compile the subprogram again, and keep its cards together and in order";
    super([{ severity: "error", code, message: reason, hint, ...place }]);
  }
}

const { IDC, BCT, EPT, LED, XNL, EXS, TRA } = CARD_TYPES;
const isRif = (type: number): boolean => type >= 1 && type <= MAX_RIF_WORDS;
const DECK_TYPES: readonly number[] = [IDC, BCT, EPT, LED, XNL, EXS, TRA];

const locationIn = (word: number): Location => ({ counter: (word >> 15) & 0o77, address: word & ADDRESS_MASK });

/** The name and the word after it of each entry on the cards of one type. */
function entriesOn(cards: readonly Card[], type: number): { name: string; word: number }[] {
  const entries = [];
  for (const card of cards) {
    if (cardType(card) !== type) continue;
    for (let at = BODY; at < BODY + 3 * ENTRIES_PER_CARD && card[at] !== 0; at += 3)
      entries.push({ name: nameOn(card, at), word: card[at + 2] });
  }
  return entries;
}

function runOn(card: Card): Run {
  const count = cardType(card);
  const relocation = new Uint8Array(count);
  for (let n = 1; n <= count; n++) relocation[n - 1] = (card[BODY + (n >> 2)] >> (18 - 6 * (n & 3))) & 0o77;
  const words = card.slice(RIF_WORDS, RIF_WORDS + count);
  return { counter: card[BODY] >> 18, address: cardAddress(card), words, relocation };
}

function transferOn(card: Card): Pick<ObjectModule, "transfer"> {
  if (card[BODY] === 0) return {};
  const word = card[BODY + 2];
  return { transfer: { name: nameOn(card), ...(word & SIGN_BIT ? { location: locationIn(word) } : {}) } };
}

function moduleOn(cards: readonly Card[]): ObjectModule {
  const [idc] = cards;
  return {
    name: nameOn(idc),
    length: cardAddress(idc),
    commonLength: idc[BODY + 2],
    dataLength: idc[BODY + 3],
    date: nameOn(idc, BODY + 4),
    blocks: entriesOn(cards, BCT).map(({ name, word }) => ({ name, length: word })),
    entries: entriesOn(cards, EPT).map(({ name, word }) => ({ name, ...locationIn(word) })),
    units: cards
      .filter((card) => cardType(card) === LED)
      .flatMap((card) => [...card.subarray(BODY)].filter((word) => word !== 0))
      .map((word) => ({ type: word >> 18, unit: word & ADDRESS_MASK })),
    runs: cards.filter((card) => isRif(cardType(card))).map(runOn),
    externals: entriesOn(cards, XNL).map(({ name, word }) => ({ name, lastUse: word & ADDRESS_MASK })),
    uses: entriesOn(cards, EXS).map(({ name, word }) => ({ name, ...locationIn(word), character: word >= SIGN_BIT })),
    ...transferOn(cards[cards.length - 1]),
  };
}

/** What is wrong with a subprogram whose cards are sound in themselves. */
function inconsistency(module: ObjectModule): string | undefined {
  const lengths = areaLengths(module);
  const unknown = (counter: number) => counter >= lengths.length;
  const outside = ({ counter, address }: Location, count: number) =>
    unknown(counter) || address + count > lengths[counter];
  if (module.blocks.length > MAX_BLOCKS) return `has more than ${MAX_BLOCKS} labelled blocks`;
  if (lengths.some((length) => length > lengths[0])) return "has an area that is longer than core";
  for (const run of module.runs) {
    if (outside(run, run.words.length)) return `has words at ${octal(run.address, 5)}, outside its storage`;
    if (run.relocation.some((byte) => unknown(byte & ~CHARACTER_RELOCATION))) return "names a block that it lacks";
  }
  const names = new Set(module.externals.map((external) => external.name));
  const use = module.uses.find((each) => outside(each, 1) || !names.has(each.name));
  if (use) return `has a bad use of the external ${use.name}`;
  const places = [...module.entries, module.transfer?.location];
  if (places.some((place) => place && unknown(place.counter))) return "names a block that it lacks";
  return undefined;
}

/** The subprograms of a binary deck. Throws a `BinaryDeckError` whose line is the card's number. */
export function decodeModules(cards: readonly Card[], file?: string): ObjectModule[] {
  const modules: ObjectModule[] = [];
  let start = 0;
  const fault = (code: BinaryDeckError["code"], index: number, reason: string) =>
    new BinaryDeckError(code, reason, { file, line: index + 1 });
  const truncated = (index: number) => fault("binary-truncated", index, `${nameOn(cards[start])} has no TRA card`);
  cards.forEach((card, i) => {
    const type = card.length === CARD_WORDS ? cardType(card) : 0;
    if (!isRif(type) && !DECK_TYPES.includes(type))
      throw fault("binary-foreign", i, `card ${i + 1} is not a relocatable binary card`);
    if (!hasGoodChecksum(card)) throw fault("binary-checksum", i, `card ${i + 1} has a wrong checksum`);
    if (i === start && type !== IDC) throw fault("binary-truncated", i, `card ${i + 1} has no IDC card before it`);
    if (i > start && type === IDC) throw truncated(i);
    if (type !== TRA) return;
    const module = moduleOn(cards.slice(start, i + 1));
    const counted = cardAddress(card) === ((i - start) & ADDRESS_MASK);
    const wrong = counted
      ? inconsistency(module)
      : `has ${i - start} cards before its TRA card, not ${cardAddress(card)}`;
    if (wrong) throw fault("binary-damaged", i, `${module.name} ${wrong}`);
    modules.push(module);
    start = i + 1;
  });
  if (start < cards.length) throw truncated(cards.length - 1);
  return modules;
}

/** The one subprogram of a deck. */
export function decodeModule(cards: readonly Card[], file?: string): ObjectModule {
  const modules = decodeModules(cards, file);
  if (modules.length === 1) return modules[0];
  throw new BinaryDeckError("binary-damaged", `the deck has ${modules.length} subprograms, not one`, { file });
}
