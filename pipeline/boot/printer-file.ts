/** `--printer FILE`: the paper as `sysgen run` prints it, written as it comes so that `tail -f` can follow it. */
import { closeSync, openSync, writeFileSync } from "node:fs";
import { refusal } from "../user-files.js";

export class PrinterFile {
  private readonly descriptor: number;
  private lastCharacter = "";

  constructor(private readonly file: string) {
    this.descriptor = this.attempt(() => openSync(file, "w"));
  }

  printed(text: string): void {
    const fresh = this.lastCharacter === "" ? text.replace(/^\n?\f?/, "") : text;
    this.attempt(() => writeFileSync(this.descriptor, fresh));
    this.lastCharacter = fresh.at(-1) ?? this.lastCharacter;
  }

  close(): void {
    if (!"\n".includes(this.lastCharacter)) this.printed("\n");
    closeSync(this.descriptor);
  }

  private attempt<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw refusal("write", this.file, error);
    }
  }
}
