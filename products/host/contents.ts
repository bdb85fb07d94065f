/** Putting card images on the host's units, and taking them off. */
import { type CardImage, move, openReader, openWriter } from "../io/index.js";
import type { Steps } from "../requests.js";
import { Host } from "./host.js";
import { type HostFile, HostTape } from "./storage.js";

const UNIT = 1;

/** Writes the images on the unit and rewinds it. */
export function fillUnit<T extends HostTape | HostFile>(unit: T, images: Iterable<CardImage>, blocked = false): T {
  function* steps(): Steps {
    const writer = yield* openWriter(UNIT, { blocked });
    for (const image of images) yield* writer.write(image);
    yield* writer.close();
    yield* move(UNIT, "rewind");
  }
  new Host({ units: { [UNIT]: unit } }).run(steps());
  return unit;
}

/** All that is on the unit, file marks included. It is left rewound. */
export function unitImages(unit: HostTape | HostFile): CardImage[] {
  const atEnd = (): boolean => {
    const medium = unit.describe();
    if (medium.kind === "file") return medium.block > medium.lastBlock;
    return unit instanceof HostTape && unit.position === unit.records.length;
  };
  function* steps(): Steps<CardImage[]> {
    const reader = yield* openReader(UNIT);
    const images: CardImage[] = [];
    yield* reader.rewind();
    while (reader.hasPending || !atEnd()) images.push(yield* reader.read());
    yield* reader.rewind();
    return images;
  }
  return new Host({ units: { [UNIT]: unit } }).run(steps());
}
