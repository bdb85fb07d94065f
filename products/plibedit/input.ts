import { type CardImage, type CardReader, move, type Printer } from "../io/index.js";
import type { Steps } from "../requests.js";
import { controlName, isSourceCard, macroSetName, parseEditStatement, type Statement } from "./cards.js";
import { EditAborted, MESSAGES } from "./messages.js";

/** More file cards than this in a row are taken for the end of the input. */
const MAX_FILE_CARDS = 8;

/** PLIBEDIT's cards on INP: statements, each followed by the cards that it brings. */
export class EditInput {
  constructor(
    private readonly reader: CardReader,
    private readonly printer: Printer,
  ) {}

  /** Reads and lists the next statement. Call it when `newCards` has taken what came before. */
  *statement(): Steps<Statement> {
    const image = yield* this.reader.read();
    const statement = image.kind === "text" ? parseEditStatement(image.text) : undefined;
    if (image.kind !== "text" || !statement) throw new EditAborted(MESSAGES.controlCard);
    yield* this.printer.line(image.text, "0");
    return statement;
  }

  /** The cards up to the next statement. Hollerith cards belong in a macro set, which may be open already. */
  *newCards(inMacroSet = false): Steps<CardImage[]> {
    const cards: CardImage[] = [];
    let macros = inMacroSet;
    for (let fileCards = 0; ; ) {
      const image = yield* this.reader.read();
      fileCards = image.kind === "fileMark" ? fileCards + 1 : 0;
      if (image.kind === "text" && parseEditStatement(image.text)) {
        this.reader.unread(image);
        return cards;
      }
      if (controlName(image) === "EOJ" || fileCards > MAX_FILE_CARDS) yield* this.noEndCard();
      const ignored = this.forgotten(image, macros);
      if (ignored) yield* this.printer.line(ignored);
      else if (image.kind === "text" && !macros) {
        yield* this.printer.line(image.text, "0");
        throw new EditAborted(/^[^ ]* +[A-Z]+\//.test(image.text) ? MESSAGES.controlCard : MESSAGES.unidentifiable);
      } else {
        cards.push(image);
        macros = image.kind === "text" ? !isSourceCard(image, "END") : macroSetName(image) !== undefined;
      }
    }
  }

  private forgotten(image: CardImage, inMacroSet: boolean): string | undefined {
    if (image.kind === "fileMark") return MESSAGES.fileCard;
    if (image.kind === "text") return image.text === "" && !inMacroSet ? MESSAGES.blankCard : undefined;
    return /^JOB(,|$)/.test(controlName(image) ?? "") ? MESSAGES.jobCard : undefined;
  }

  /** Leaves the EOJ card to JOBCTL, so that the next job is not lost too. */
  private *noEndCard(): Steps {
    yield* move(this.reader.unit, "backspace");
    yield* this.printer.line("THE JOB ENDS WITHOUT AN ENDEDIT/ CARD", "0");
    throw new EditAborted(MESSAGES.controlCard);
  }
}
