/** PLIBEDIT, which edits a PRELIB source file (handbook III-7, docs/plibedit.md). */
import {
  type CardWriter,
  IoFailure,
  move,
  openPrinter,
  openReader,
  openWriter,
  type Printer,
  parseStatement,
  twoDigits,
  typeLine,
} from "../io/index.js";
import { describe, environment, type Product, type Steps, UNITS } from "../requests.js";
import { CurrentFile } from "./current-file.js";
import { CPF, Editor, NPF } from "./editor.js";
import { EditInput } from "./input.js";
import { EditAborted, failureMessage, MESSAGES, printFatal } from "./messages.js";
import { NewFile } from "./new-file.js";

const SMALLEST_BLOCK = 512;
const LARGEST_BLOCK = 1280;

/** Opens the NPF at its start. */
function* openNewFile(blocked: boolean, printer: Printer): Steps<CardWriter> {
  const medium = yield* describe(NPF);
  if (medium.kind === "file" && (medium.blockCharacters < SMALLEST_BLOCK || medium.blockCharacters > LARGEST_BLOCK)) {
    throw new EditAborted(MESSAGES.blockSize(twoDigits(NPF)));
  }
  const isTape = medium.kind === "device" && medium.type === "MT";
  if (isTape) yield* printer.line(MESSAGES.tapeFormat(blocked));
  if (isTape || medium.kind === "file") yield* move(NPF, "rewind");
  return yield* openWriter(NPF, { blocked });
}

function* edit(printer: Printer): Steps {
  const { statement, options } = yield* environment();
  const assembledForMsos4 = options.length > 0 && options[0] !== 0;
  if (assembledForMsos4) throw new EditAborted(MESSAGES.wrongSystem);
  const blocking = parseStatement(statement)
    .parameters.map(({ key }) => key)
    .join("");
  if (!["", "U", "B"].includes(blocking)) throw new EditAborted(MESSAGES.controlCard);

  const reader = yield* openReader(CPF);
  if (reader.medium.kind === "file") yield* reader.rewind();
  // The first record shows whether the CPF is blocked.
  reader.unread(yield* reader.read());
  const writer = yield* openNewFile(blocking === "" ? reader.blocked : blocking === "B", printer);
  const output = new NewFile(writer, printer);
  const input = new EditInput(yield* openReader(UNITS.input, { controlCards: true }), printer);
  yield* new Editor(input, new CurrentFile(reader, output, printer), output).run();
  yield* writer.closeAndRewind();
  if (reader.canRewind) yield* reader.rewind();
  yield* printer.line(MESSAGES.completed, "0");
}

function* editAndReport(): Steps<"done" | "aborted"> {
  const [month, day, year] = (yield* environment()).date.split("/");
  const heading = (page: number) => [
    page === 1 ? MESSAGES.begin(`${day}/${month}/${year}`) : MESSAGES.continued(page),
    "",
  ];
  const printer = yield* openPrinter(UNITS.output, heading);
  let fatal: string | undefined;
  try {
    yield* edit(printer);
  } catch (error) {
    if (error instanceof EditAborted) fatal = error.message;
    else if (!(error instanceof IoFailure) || error.unit === UNITS.output) throw error;
    else fatal = failureMessage(error, yield* describe(error.unit));
  }
  if (fatal) yield* printFatal(printer, fatal);
  yield* printer.close();
  return fatal ? "aborted" : "done";
}

export const plibedit: Product = function* () {
  try {
    return yield* editAndReport();
  } catch (error) {
    if (!(error instanceof IoFailure)) throw error;
    yield* typeLine(MESSAGES.printerTrouble);
    return "aborted";
  }
};
