/** The typewriter at a terminal. While the machine rests, the process sleeps until a key is pressed. */
import { emitKeypressEvents, type Key } from "node:readline";
import { setImmediate } from "node:timers/promises";
import { codeAt } from "../../media/characters.js";
import { InputError, WorkFailed } from "../../media/problems.js";
import type { DeskState } from "../console/desk.js";
import { computerText } from "../site-words.js";
import { isOrder, obeyOrder, typeLine } from "./orders.js";
import type { Sitting } from "./sitting.js";

const CONTROL_KEYS: Readonly<Record<string, string | undefined>> = { t: "~mi", x: "~abort", c: "~quit", d: "~quit" };

export class Keyboard {
  private draft = "";
  /** Orders are obeyed at once. Other lines may be typed ahead, and wait for the machine to rest. */
  private readonly orders: string[] = [];
  private readonly lines: string[] = [];
  private lastKey?: string;
  private lastState?: DeskState;
  private wake?: () => void;

  constructor(private readonly sitting: Sitting) {}

  /** Until the operator leaves or `signal` says so. The terminal is as before afterwards, whatever happens. */
  async attend(signal: AbortSignal): Promise<void> {
    const { stdin } = process;
    const leave = () => this.give("~quit");
    emitKeypressEvents(stdin);
    stdin.setRawMode(true);
    stdin
      .on("keypress", (text, key) => this.press(text, key))
      .on("end", leave)
      .on("error", leave);
    signal.addEventListener("abort", leave);
    try {
      this.greet();
      while (!this.sitting.finished) await this.advance();
    } finally {
      stdin.setRawMode(false).pause();
    }
  }

  private greet(): void {
    const { desk, screen, options } = this.sitting;
    const { site } = desk.system;
    screen.note(`${site.name}: MSOS 5 on a ${computerText(site)}. Enter is FINISH, ? is help, Ctrl-C leaves.`);
    if (!options.save) screen.note("The packs in the build change only if you type ~save.");
    if (!options.auto)
      screen.note(`The edition is ${site.edition}; DATE is mmddyy, TIME hhmmss. Tab fills in each answer.`);
  }

  private async advance(): Promise<void> {
    const { sitting, orders, lines } = this;
    const { desk, screen } = sitting;
    try {
      if (orders.length > 0) return await obeyOrder(sitting, orders.shift() ?? "");
      if (desk.state !== "running" && lines.length > 0) return typeLine(desk, lines.shift() ?? "");
    } catch (error) {
      if (!(error instanceof InputError || error instanceof WorkFailed)) throw error;
      return screen.note(error.message);
    }
    const wasRunning = desk.state === "running";
    sitting.turn();
    this.show();
    if (wasRunning) return setImmediate();
    await new Promise<void>((resolve) => {
      this.wake = resolve;
    });
  }

  private show(): void {
    const { desk, screen } = this.sitting;
    if (desk.state === "halted" && this.lastState !== "halted") {
      screen.note(`The computer has halted at ${desk.place}. Ctrl-X aborts the job; ~go goes on.`);
    }
    this.lastState = desk.state;
    if (desk.listening) screen.resume();
    else if (this.draft !== "") screen.endLine();
    screen.showDraft(this.draft);
  }

  private give(line: string): void {
    (isOrder(line) ? this.orders : this.lines).push(line);
    this.wake?.();
  }

  private press(text: string | undefined, { name = "", ctrl, meta }: Key): void {
    const { lastKey } = this;
    this.lastKey = text;
    if (ctrl) this.pressControl(name);
    else if (meta && /^[1-6]$/.test(name)) this.give(`~jump ${name}`);
    else if (name === "f1" || (text === "?" && this.draft === "" && lastKey !== "?")) this.give("~help");
    else if (name === "backspace") this.draft = [...this.draft].slice(0, -1).join("");
    else if (name === "tab") this.draft ||= this.sitting.desk.usualAnswer ?? "";
    else if (name === "return" || (name === "enter" && lastKey !== "\r")) this.finish();
    else if (text && !/\p{Cc}/u.test(text)) this.strike(text);
    this.wake?.();
  }

  private pressControl(name: string): void {
    const order = CONTROL_KEYS[name];
    if (order) this.give(order);
    if (name === "r" && this.sitting.desk.listening) this.give("~repeat");
    if (name === "r" || name === "u") this.draft = "";
    if (name === "o") this.draft = "~deck ";
  }

  private finish(): void {
    if (isOrder(this.draft)) this.sitting.screen.note(this.draft);
    this.give(this.draft);
    this.draft = "";
  }

  /** A key that the typewriter lacks rings the bell. */
  private strike(text: string): void {
    const capital = /[a-z]/.test(text) ? text.toUpperCase() : text;
    if (isOrder(this.draft + text)) this.draft += text;
    else if (codeAt(capital, 0) >= 0) this.draft += capital;
    else process.stdout.write("\x07");
  }
}
