/** The sources of the release: the folder `msos/`. */
import { readdirSync, readFileSync } from "node:fs";
import { basename, dirname, extname, join } from "node:path";
import type { Card } from "../../media/cards.js";
import { readJobDeck, readSource } from "../../media/deck-text.js";
import { inputError } from "../../media/problems.js";
import { tapePosition } from "../../options/decks.js";
import { type CosyDeck, type DeckCorrections, numberDeck, parseCorrections } from "../../products/cosy/index.js";
import { packagePath } from "../installation.js";
import { type LibraryLine, readLibraryLines } from "./description.js";

export interface SourceDeck extends CosyDeck {
  readonly file: string;
}

export interface Sources {
  /** In the order of the COSY tape. */
  readonly decks: ReadonlyMap<string, SourceDeck>;
  /** The PRELIB source of both libraries. */
  readonly library: readonly LibraryLine[];
  readonly interimCorrections: readonly DeckCorrections[];
  readonly verificationJobs: readonly (readonly Card[])[];
}

export function readSources(folder = packagePath("msos")): Sources {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).sort();
  const read = <T>(extension: string, parse: (bytes: Uint8Array, file: string) => T): T[] =>
    paths
      .filter((path) => extname(path) === extension && dirname(path) !== "samples")
      .map((path) => parse(readFileSync(join(folder, path)), join("msos", path)));
  const decks = read(".compass", (bytes, file) => ({
    ...numberDeck(basename(file, ".compass"), readSource(bytes, file), file),
    file,
  }));
  decks.sort((a, b) => tapePosition(a.name) - tapePosition(b.name));
  return {
    decks: new Map(decks.map((deck) => [deck.name, deck])),
    library: read(".prelib", readLibraryLines).flat(),
    interimCorrections: read(".cosy", (bytes, file) =>
      basename(file) === "interim.cosy" ? parseCorrections(readSource(bytes, file), file) : [],
    ).flat(),
    verificationJobs: read(".job", readJobDeck),
  };
}

export function deckNamed({ decks }: Sources, name: string): SourceDeck {
  const deck = decks.get(name);
  if (deck) return deck;
  throw inputError("release-deck", `the release has no deck ${name}`, `its file would be msos/*/${name}.compass`);
}
