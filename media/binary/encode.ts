import { CARD_WORDS, type Card } from "../cards.js";
import { textToWords } from "../characters.js";
import { ADDRESS_MASK, SIGN_BIT } from "../words.js";
import { BODY, binaryCard, CARD_TYPES, ENTRIES_PER_CARD, MAX_RIF_WORDS, RIF_WORDS } from "./cards.js";
import type { Location, ObjectModule, Run } from "./module.js";

const locationWord = ({ counter, address }: Location): number => (counter << 15) | address;
const named = (name: string, word: number): number[] => [...textToWords(name, 2), word];

function tableCards(type: number, rows: readonly number[][], perCard = ENTRIES_PER_CARD): Card[] {
  const cards: Card[] = [];
  for (let i = 0; i < rows.length; i += perCard) cards.push(binaryCard(type, 0, rows.slice(i, i + perCard).flat()));
  return cards;
}

function rifCards({ counter, address, words, relocation }: Run): Card[] {
  const cards: Card[] = [];
  const body = new Int32Array(CARD_WORDS - BODY);
  for (let start = 0; start < words.length; start += MAX_RIF_WORDS) {
    const count = Math.min(MAX_RIF_WORDS, words.length - start);
    body.fill(0);
    body[0] = counter << 18;
    for (let n = 1; n <= count; n++) {
      body[n >> 2] |= relocation[start + n - 1] << (18 - 6 * (n & 3));
      body[RIF_WORDS - BODY + n - 1] = words[start + n - 1];
    }
    cards.push(binaryCard(count, address + start, body));
  }
  return cards;
}

/** The binary deck of a subprogram, from its IDC card to its TRA card. */
export function encodeModule(module: ObjectModule): Card[] {
  const { name, length, commonLength, dataLength, date, transfer } = module;
  const blocks = module.blocks.map((block) => named(block.name, block.length));
  const entries = module.entries.map((entry) => named(entry.name, locationWord(entry)));
  const units = module.units.map(({ type, unit }) => [(type << 18) | unit]);
  const externals = module.externals.map((external) => named(external.name, external.lastUse));
  const uses = module.uses.map((use) => named(use.name, locationWord(use) | (use.character ? SIGN_BIT : 0)));
  const cards = [
    binaryCard(CARD_TYPES.IDC, length, [...named(name, commonLength), dataLength, ...textToWords(date, 2)]),
    ...tableCards(CARD_TYPES.BCT, blocks),
    ...tableCards(CARD_TYPES.EPT, entries),
    ...tableCards(CARD_TYPES.LED, units, CARD_WORDS - BODY),
    ...module.runs.flatMap(rifCards),
    ...tableCards(CARD_TYPES.XNL, externals),
    ...tableCards(CARD_TYPES.EXS, uses),
  ];
  const last = transfer ? named(transfer.name, transfer.location ? SIGN_BIT | locationWord(transfer.location) : 0) : [];
  cards.push(binaryCard(CARD_TYPES.TRA, cards.length & ADDRESS_MASK, last));
  return cards;
}
