/** A sitting at the typewriter: the desk, and the host's files that are its decks, tapes, paper and packs. */
import { GLANCE } from "../../machine/watch.js";
import type { Card } from "../../media/cards.js";
import { deckText } from "../../media/deck-text.js";
import { listed } from "../../media/wording.js";
import { Desk } from "../console/desk.js";
import { checkEdition, readJobFile } from "../run.js";
import { mountTapeFiles, readTapeFiles, saveTapeFiles, type TapeFile } from "../run-tapes.js";
import { openSystem } from "../system-folder.js";
import { writeUserFile } from "../user-files.js";
import { PackKeeper } from "./packs.js";
import { PrinterFile } from "./printer-file.js";
import type { Screen } from "./screen.js";

export interface BootOptions {
  readonly auto?: boolean;
  readonly edition?: string;
  readonly deck?: readonly string[];
  readonly tape?: readonly string[];
  readonly ring?: boolean;
  readonly printer?: string;
  readonly punch?: string;
  readonly save?: boolean;
}

/** How long the machine runs before the keyboard and the signals get their turn. */
const TURN_MS = 15;

export class Sitting {
  readonly desk: Desk;
  finished = false;
  private readonly packs: PackKeeper;
  private readonly printerFile?: PrinterFile;
  private readonly tapes: TapeFile[] = [];

  /** Bad input throws here, before anything has run or been written. */
  constructor(
    folder: string,
    readonly options: BootOptions,
    readonly screen: Screen,
  ) {
    const { printer, punch, auto = false, ring = false } = options;
    const system = openSystem(folder);
    const edition = options.edition?.toUpperCase();
    if (edition !== undefined) checkEdition(system, edition);
    const cards = (options.deck ?? []).flatMap(readJobFile);
    this.packs = new PackKeeper(folder, system);
    this.desk = new Desk(
      system,
      {
        typed: (text, byOperator) => screen.typed(text, byOperator),
        printed: (text, number) => (this.printerFile ?? screen).printed(text, number),
        notice: (text) => screen.note(text),
      },
      edition,
    );
    this.mountTapes(options.tape ?? [], ring, cards);
    if (punch !== undefined) this.desk.operator.station.punch();
    if (punch !== undefined) writeUserFile(punch, "");
    if (printer !== undefined) this.printerFile = new PrinterFile(printer);
    this.desk.autoload(auto);
    this.desk.feed(cards);
  }

  /** Runs the machine for a moment, if it has anything to do. */
  turn(): void {
    const { desk } = this;
    if (desk.state !== "running") return;
    const end = performance.now() + TURN_MS;
    while (desk.state === "running" && performance.now() < end) desk.run(GLANCE);
    if (desk.isResting) this.packs.noteRest();
    if (desk.state !== "running") this.screen.showLastLines();
  }

  /** Each is `UNIT=FILE`, as for `sysgen run`. */
  mountTapes(places: readonly string[], ring: boolean, cards: readonly Card[] = []): void {
    // A reel that is mounted a second time must have what was written on it the first.
    this.saveTapes();
    const tapes = readTapeFiles(places, ring);
    mountTapeFiles(this.desk, tapes, cards);
    this.tapes.push(...tapes);
    this.desk.wake();
  }

  async savePacks(): Promise<void> {
    const when = this.desk.isResting ? "" : ", as before the unfinished work";
    const files = await this.packs.save();
    this.screen.note(files.length > 0 ? `Saved ${listed(files, "and")}${when}.` : "No pack has changed.");
  }

  /** Writes the tapes and the cards, and the packs if that was asked for. */
  async close(): Promise<void> {
    const { punch, save } = this.options;
    this.screen.endLine();
    try {
      this.saveTapes();
      this.printerFile?.close();
      const cards = this.desk.punches.flatMap((each) => each.cards);
      if (punch !== undefined) writeUserFile(punch, deckText(cards));
    } finally {
      if (save) await this.savePacks();
    }
  }

  private saveTapes(): void {
    saveTapeFiles(this.tapes);
    for (const [i, each] of this.tapes.entries()) this.tapes[i] = { ...each, before: [...each.tape.entries] };
  }
}
