/** The debugger's user at a terminal: line editing, typing for the typewriter, and Ctrl-C. */
import { createInterface } from "node:readline";
import { setImmediate } from "node:timers/promises";
import type { Surroundings } from "../../machine/debugger/session.js";

export class Terminal {
  private readonly editor = createInterface({ input: process.stdin, output: process.stdout, prompt: "" });
  /** Lines that were typed or pasted before they were asked for. */
  private readonly ahead: string[] = [];
  private interrupted = false;
  private closed = false;
  private wake?: () => void;

  readonly surroundings: Pick<Surroundings, "readTyping" | "isInterrupted"> = {
    readTyping: (prompt) => this.readLine(prompt),
    isInterrupted: async () => {
      await setImmediate();
      return this.interrupted || this.closed;
    },
  };

  constructor() {
    const on = (event: string, action: (line: string) => void) =>
      this.editor.on(event, (line) => {
        action(line);
        this.wake?.();
      });
    on("line", (line) => this.ahead.push(line));
    on("close", () => {
      this.closed = true;
    });
    on("SIGINT", () => {
      this.interrupted = true;
      this.editor.write("", { ctrl: true, name: "e" });
      this.editor.write("", { ctrl: true, name: "u" });
    });
  }

  /** The next command; undefined at the end of input. Ctrl-C only drops the line. */
  async readCommand(): Promise<string | undefined> {
    for (;;) {
      const line = await this.readLine("sim> ");
      if (line !== undefined || this.closed) return line;
    }
  }

  close(): void {
    this.editor.close();
  }

  /** Undefined after Ctrl-C or at the end of input. */
  private async readLine(prompt: string): Promise<string | undefined> {
    this.interrupted = false;
    if (this.ahead.length === 0 && !this.closed) {
      this.editor.setPrompt(prompt);
      this.editor.prompt();
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
      this.editor.setPrompt("");
    }
    return this.ahead.shift();
  }
}
