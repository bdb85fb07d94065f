/** Relocatable binary decks (docs/formats.md): single cards, whole subprograms, and placing them in core. */
export * from "./binary/cards.js";
export * from "./binary/decode.js";
export * from "./binary/encode.js";
export * from "./binary/link.js";
export * from "./binary/module.js";
