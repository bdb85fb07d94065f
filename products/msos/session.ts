/** The conversation across the host gate between a product on the host and its deck in core. */
import type { Words } from "../../media/words.js";

/** What the deck is to do next: its service's number goes into B2, the rest into the registers of those names. */
export interface Call {
  readonly service: number;
  readonly a?: number;
  readonly q?: number;
  readonly b3?: number;
}

/** The registers when the deck comes back. */
export interface Result {
  readonly a: number;
  readonly q: number;
}

/** Calls that end with a `T`. Use them with `yield*`. */
export type Calls<T = void> = Generator<Call, T, Result>;

/** All of core that the host may touch: the deck's own buffer and options. */
export interface Deck {
  /** The address of the buffer. */
  readonly buffer: number;
  readonly options: Words;
  /** A copy of the start of the buffer. */
  load(length: number): Words;
  store(words: Words): void;
}
