/** `sysgen plibedit`: PLIBEDIT on host files. */
import { cardText } from "../../media/cards.js";
import { WorkFailed } from "../../media/problems.js";
import { Host, HostTape } from "../../products/host/index.js";
import { parseEditStatement } from "../../products/plibedit/cards.js";
import { CPF, NPF } from "../../products/plibedit/editor.js";
import { plibedit } from "../../products/plibedit/product.js";
import { filesByUnit, hostTapeOf, readProductInput, readUnitFile, writeUnitFile } from "./units.js";

export interface PlibeditOptions {
  readonly input?: readonly string[];
  readonly output?: string;
}

async function releaseSource(): Promise<HostTape> {
  const { makeRelease } = await import("../release/index.js");
  return hostTapeOf(makeRelease().tapes.source);
}

export async function crossPlibedit(file: string, options: PlibeditOptions): Promise<void> {
  const { statement, cards } = readProductInput(file, "PLIBEDIT");
  const host = new Host({ statement, input: [...cards, "$EOJ"] });
  const inputs = filesByUnit("--input", options.input);
  const newFile = new HostTape();
  for (const card of cards) {
    const edit = parseEditStatement(cardText(card) ?? "");
    if (edit?.operation === "MCHANGE" && !host.units.has(Number(edit.y)))
      host.units.set(Number(edit.y), new HostTape());
  }
  for (const [unit, path] of inputs) host.units.set(unit, readUnitFile(path));
  if (!inputs.has(CPF)) host.units.set(CPF, await releaseSource());
  host.units.set(NPF, newFile);

  const outcome = host.run(plibedit());
  process.stdout.write(host.printer.text);
  if (outcome === "aborted") throw new WorkFailed(`${file}: error: ${/^D PLIBEDIT.*/m.exec(host.printer.text)?.[0]}`);
  if (options.output !== undefined) writeUnitFile(options.output, newFile);
}
