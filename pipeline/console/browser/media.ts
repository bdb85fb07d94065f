/** The packs, the tapes and the punch's stacker: their state, and their way in and out of the page. */
import { TapeDrive } from "../../../machine/devices/tape-drive.js";
import { unitName } from "../../../machine/unit-name.js";
import { deckText } from "../../../media/deck-text.js";
import { InputError } from "../../../media/problems.js";
import { Tape } from "../../../media/tape.js";
import { counted } from "../../../media/wording.js";
import type { Desk } from "../desk.js";
import { byId, chooseFile, download, onClick, setText } from "./dom.js";

export class MediaView {
  private readonly drives: TapeDrive[];
  /** The files that reels came from. Any other is a scratch reel. */
  private readonly names = new WeakMap<Tape, string>();

  constructor(
    private readonly desk: Desk,
    private readonly note: (text: string) => void,
  ) {
    this.drives = desk.operator.station.all(TapeDrive);
    for (const [i, { file, pack }] of desk.system.packs.entries()) {
      onClick(`save-pack-${i}`, () => download(file, pack.toBytes()));
    }
    for (const [i, drive] of this.drives.entries()) {
      onClick(`mount-tape-${i}`, () => chooseFile("tape-file", (file) => this.mount(drive, file)));
      onClick(`save-tape-${i}`, () => {
        const { tape = new Tape() } = drive;
        download(this.names.get(tape) ?? `${unitName(drive.address).replace(":", "-")}.tap`, tape.toBytes());
      });
    }
    onClick("save-cards", () => download("punched.cards", deckText(this.desk.punches.flatMap(({ cards }) => cards))));
  }

  draw(): void {
    for (const [i, { pack, unit }] of this.desk.system.packs.entries()) {
      setText(
        byId(`pack-${i}`),
        `${unit.device} ${unit.label?.externalId}, ${pack.changed ? "written on" : "as built"}`,
      );
    }
    for (const [i, { tape = new Tape() }] of this.drives.entries()) {
      setText(
        byId(`tape-${i}`),
        `${this.names.get(tape) ?? "scratch reel"}, ${counted(tape.entries.length, "record")}`,
      );
    }
    const punched = this.desk.punches.reduce((sum, { cards }) => sum + cards.length, 0);
    if (this.desk.punches.length > 0) setText(byId("punched"), counted(punched, "card"));
  }

  private async mount(drive: TapeDrive, file: File): Promise<void> {
    try {
      const tape = Tape.fromBytes(new Uint8Array(await file.arrayBuffer()), file.name);
      this.names.set(tape, file.name);
      this.desk.rack.mount(drive, { tape, ring: true });
      this.desk.wake();
      this.note(`${file.name} is on ${unitName(drive.address)}.`);
    } catch (error) {
      this.note(error instanceof InputError ? error.message : `${file.name} cannot be read.`);
      byId("typed").scrollIntoView({ block: "nearest" });
    }
  }
}
