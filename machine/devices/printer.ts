/** Line printers: the 501 and 505 on a 3256 or 3659, the 3254, and the 512 and 580 train printers on a 3555. */
import { CHARACTERS, wordsToText } from "../../media/characters.js";
import { deviceModel, TRAIN_CONTROLLER } from "../../media/hardware.js";
import type { Data } from "../buffer.js";
import { Paper } from "./paper.js";
import { type Selection, Unit } from "./unit.js";

const COLUMNS = 136;
/** The line, from 0, that the format tape marks as the last. */
const LAST_LINE = 63;
const IMAGE_WORDS = 144;
const PRINT_ERROR = 0o2000;

const FUNCTIONS = { single: 0o01, double: 0o02, lastLine: 0o03, eject: 0o04, autoEject: 0o05, noSpace: 0o06 };
const FILL_IMAGE = 0o12;
/** The codes that differ between controllers. The levels of the format tape follow `clearFormat`. */
const DRUM = { clearFormat: 0o10, levels: 6, prePrint: 0o20, interrupts: 0o30 };
const TRAIN = { clearFormat: 0o30, levels: 12, prePrint: 0o50, interrupts: 0o20 };

export class Printer extends Unit {
  readonly paper = new Paper();
  private readonly codes = deviceModel(this.address.device)?.controller === TRAIN_CONTROLLER ? TRAIN : DRUM;
  override readonly interruptFunctions = this.codes.interrupts;
  protected readonly abnormal = PRINT_ERROR;
  /** The characters that the image memory lacks. */
  private missing: readonly string[] = [];
  private filling = false;
  private noSpace = false;
  private autoEject = false;
  private prePrint = false;
  /** The format level to skip to after the next line; 0 for none. */
  private level = 0;

  protected get loaded(): boolean {
    return true;
  }

  select(code: number): Selection {
    const { clearFormat, levels, prePrint } = this.codes;
    if (code >= FUNCTIONS.single && code <= FUNCTIONS.eject) return this.move(() => this.feed(code));
    if (code > clearFormat && code <= clearFormat + levels) {
      if (this.prePrint) return this.move(() => this.skipTo(code - clearFormat));
      this.level = code - clearFormat;
    } else if (code === FUNCTIONS.autoEject) this.autoEject = true;
    else if (code === FUNCTIONS.noSpace) this.noSpace = true;
    else if (code === prePrint) this.prePrint = true;
    else if (code === clearFormat) this.clearFormat();
    else if (code === FILL_IMAGE) this.filling = true;
    else return "rejected";
    return "set";
  }

  accepts(isInput: boolean): boolean {
    return !isInput && this.ready;
  }

  override write(data: Data): void {
    if (this.filling) this.fillImage(data);
    else if (this.faults.strikes("write")) this.conditions = PRINT_ERROR;
    else this.print(data);
  }

  override masterClear(): void {
    super.masterClear();
    this.clearFormat();
    this.filling = false;
  }

  private print({ words, characters }: Data): void {
    const length = Math.min(characters, COLUMNS);
    let text = wordsToText(words, 0, (length + 3) >> 2).slice(0, length);
    for (const character of this.missing) text = text.replaceAll(character, " ");
    this.paper.strike(text.trimEnd());
    if (this.level !== 0) this.skipTo(this.level);
    else if (!this.noSpace) this.space(1);
    this.noSpace = false;
    this.level = 0;
  }

  private fillImage({ words }: Data): void {
    const image = new Set([...words.subarray(0, IMAGE_WORDS)].flatMap((word) => [word >> 12, word & 0o7777]));
    this.missing = [...CHARACTERS].filter((_, code) => !image.has(code));
    this.filling = false;
  }

  private move(motion: () => void): Selection {
    if (!this.ready) return "rejected";
    this.conditions = 0;
    this.prePrint = false;
    motion();
    return "started";
  }

  private feed(code: number): void {
    if (code === FUNCTIONS.eject) this.paper.eject();
    else if (code !== FUNCTIONS.lastLine) this.space(code);
    else {
      if (this.paper.line > LAST_LINE) this.paper.eject();
      if (this.paper.line < LAST_LINE) this.paper.space(LAST_LINE - this.paper.line);
    }
  }

  private space(lines: number): void {
    if (this.autoEject && this.paper.line + lines > LAST_LINE) this.paper.eject();
    else this.paper.space(lines);
  }

  /** Level 1 of the format tape is the top of the form; level n is punched on every nth line. */
  private skipTo(level: number): void {
    if (level === 1) this.paper.eject();
    else this.space(level - (this.paper.line % level));
  }

  private clearFormat(): void {
    this.noSpace = this.autoEject = this.prePrint = false;
    this.level = 0;
  }
}
