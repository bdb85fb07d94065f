export { compressDeck, expandDeck } from "./compression.js";
export * from "./control.js";
export { applyCorrections, type DeckCorrections, type Edit, editText, parseCorrections } from "./corrections.js";
export * from "./deck.js";
export { cosy, runCosy } from "./product.js";
