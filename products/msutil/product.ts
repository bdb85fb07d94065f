/** MSUTIL, the mass storage utility (docs/files.md). */
import { typeLine } from "../io/index.js";
import { environment, type Product } from "../requests.js";
import { DUMP, LOAD } from "./dump.js";
import { LIST, MAP } from "./listings.js";
import { MESSAGES } from "./messages.js";
import { ENTER, REMOVE } from "./packs.js";
import { PURGE } from "./purge.js";
import { obeyAll } from "./statements.js";
import { VFLD } from "./verify.js";

export const msutil: Product = function* () {
  yield* typeLine(MESSAGES.loaded);
  return yield* obeyAll({ ENTER, REMOVE, PURGE, VFLD, LIST, MAP, DUMP, LOAD }, yield* environment());
};
