/** Input and output for every product. */
export * from "./card-reader.js";
export * from "./card-writer.js";
export * from "./images.js";
export * from "./printer.js";
export * from "./statement.js";
export * from "./transfers.js";
export * from "./typewriter.js";
