/** The typewriter: the computer in black, the operator in red, and the page's own notes in pencil. */
import type { EndKey } from "../../../machine/devices/typewriter.js";
import { INSTRUCTIONS_PER_SECOND } from "../../../machine/scheduler.js";
import { InputError } from "../../../media/problems.js";
import type { Desk } from "../desk.js";
import { byId, element, isAtEnd, onClick } from "./dom.js";

type Ink = "computer" | "operator" | "note";

/** How many pieces of text, about a line each, stay on the roll. */
const MOST_PIECES = 600;

export class TypewriterView {
  private readonly roll = byId("typed");
  private readonly input = byId<HTMLInputElement>("line");
  private fresh: [text: string, ink: Ink][] = [];
  private atMargin = true;
  private wasListening = false;

  attach(desk: Desk): void {
    onClick("finish", () => this.send(desk, "finish"));
    onClick("repeat", () => this.send(desk, "repeat"));
    onClick("interrupt", () => {
      desk.manualInterrupt();
      this.input.focus();
    });
    this.input.addEventListener("keydown", ({ key, isComposing }) => {
      if (!isComposing && (key === "Enter" || key === "Escape")) this.send(desk, key === "Enter" ? "finish" : "repeat");
    });
  }

  add(text: string, ink: Ink): void {
    if (text === "") return;
    this.atMargin = text.endsWith("\n");
    if (this.fresh.push([text, ink]) > 2 * MOST_PIECES) this.fresh = this.fresh.slice(-MOST_PIECES);
  }

  note(text: string): void {
    this.add(`${this.atMargin ? "" : "\n"}${text}\n`, "note");
  }

  draw(desk: Desk): void {
    const { roll, input } = this;
    const { listening, usualAnswer } = desk;
    if (this.fresh.length > 0) {
      const follows = isAtEnd(roll) || listening;
      roll.append(...this.fresh.splice(0).map(([text, ink]) => element("span", ink, text)));
      for (let extra = roll.childElementCount - MOST_PIECES; extra > 0; extra--) roll.firstChild?.remove();
      if (follows) roll.scrollTop = roll.scrollHeight;
    }
    byId("type-lamp").classList.toggle("lit", listening);
    const invitation = usualAnswer ? `Usually ${usualAnswer}` : "Type, then press Enter";
    input.placeholder = listening ? invitation : "Locked until the computer asks";
    // The focus follows the question, unless it is in the middle of other work.
    if (listening && !this.wasListening && document.activeElement?.matches("#run, #autoload")) input.focus();
    this.wasListening = listening;
  }

  private send(desk: Desk, key: EndKey): void {
    // A quick typist may be a moment ahead of the question.
    if (!desk.listening) desk.run(INSTRUCTIONS_PER_SECOND);
    if (!desk.listening) {
      this.note("The computer has not asked. MANUAL INTERRUPT calls it.");
      return;
    }
    try {
      desk.type(this.input.value, key);
      this.input.value = "";
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.note(`Not typed: ${error.problems[0].message}.`);
    }
  }
}
