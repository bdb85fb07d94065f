/** AGEN and LGEN: autoload cards and one-card loaders (handbook III-3, III-4.2.8 and 4.2.9). */
import { instructionOf } from "../../machine/instructions.js";
import { CARD_WORDS, type Card } from "../../media/cards.js";
import { storeOf } from "../../media/ocarem/device-label.js";
import type { Calls } from "../msos/session.js";
import { type Equipment, MASS_STORAGE } from "./equipment.js";
import { number, type Parameters } from "./parameters.js";
import { writeBinary } from "./records.js";
import { DISC_FUNCTIONS, DRUM_FUNCTIONS } from "./storage.js";
import type { Cabling } from "./unit.js";

const [SEL, NOP] = [0o77100000, 0o14000000];
const LOAD_ADDRESS_841 = 0o12;

/** A card with the code for channel 0 and equipment 0, changed for a unit. */
function cabled(code: ArrayLike<number>, { channel, connectCode }: Cabling): Card {
  const card = new Int32Array(CARD_WORDS);
  card.set(code);
  for (let at = 0; at < code.length; ) {
    const instruction = instructionOf(card[at], card[at + 1]);
    const field = instruction?.operands.find(({ name }) => name === "c" || name === "ch");
    if (field) card[at + field.word] |= channel << field.shift;
    if (instruction?.mnemonic === "CON") card[at] |= connectCode;
    at += instruction?.code.length ?? 1;
  }
  return card;
}

/** Reads the autoload record to 20000, stores its own connect code there, and jumps to it. */
export function autoloadCard(cabling: Cabling): Card {
  const { type, device } = cabling.model;
  const { loadAddress, read } = type === "DR" ? DRUM_FUNCTIONS : DISC_FUNCTIONS;
  const code = [
    ...[0o14050000, 0o77000000, 0o01000001],
    ...[SEL | (device === 841 ? LOAD_ADDRESS_841 : loadAddress), 0o01000003, 0o76000027, 0o00000026, 0o01000005],
    ...[SEL | read, 0o01000010, ...(type === "DR" ? [NOP, NOP] : [SEL | 0o53, 0o01000012])],
    ...[0o74020765, 0o00020000, 0o01000014, 0o77200002, 0o01000017, SEL, 0o01000021],
    ...[0o20000001, 0o44020000, 0o01020000, storeOf(device).geometry.headStep],
  ];
  return cabled(code, cabling);
}

function* punch(equipment: Equipment, parameters: Parameters, card: Card): Calls {
  const unit = yield* parameters.take("CP", equipment.unitOf(["CP"]));
  const count = yield* parameters.take("NUMBER", number(1, 999));
  parameters.end();
  for (let i = 0; i < count; i++) yield* writeBinary(unit, card);
}

export function* punchAutoloadCards(equipment: Equipment, parameters: Parameters): Calls {
  const library = yield* parameters.take("LIB", equipment.unitOf(MASS_STORAGE));
  yield* punch(equipment, parameters, autoloadCard(library.cabling));
}

/** The loader's code is the list that the deck IUP shows the host. */
export function* punchLoaders(equipment: Equipment, parameters: Parameters): Calls {
  const reader = yield* parameters.take("CR", equipment.unitOf(["CR"]));
  yield* punch(equipment, parameters, cabled(equipment.deck.options, reader.cabling));
}
