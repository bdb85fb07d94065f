/** INIT: the image memory of a train printer, and the conversion codes of a 65x tape (handbook III-4.2.5). */
import { CHARACTERS, codeAt } from "../../media/characters.js";
import { MMTC, TRAIN_CONTROLLER } from "../../media/hardware.js";
import { octal } from "../../media/words.js";
import type { Calls } from "../msos/session.js";
import { SERVICES } from "./console.js";
import { CARD_SOURCES, type Equipment } from "./equipment.js";
import { MESSAGES, StatementFailed } from "./messages.js";
import { matching, octalDigits, optional, type Parameters, withTypedParameters } from "./parameters.js";
import { readText } from "./records.js";
import type { Unit } from "./unit.js";

const [TRAIN_CODES, CONVERSION_CODES] = [288, 64];
const [FILL_IMAGE, CLEAR] = [0o12, 0o05];
const ALPHANUMERIC = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";

/** The characters of the standard trains, by their numbers. */
const TRAINS = new Map([
  ["1", CHARACTERS],
  ["2", `${ALPHANUMERIC}+-*/.,$&%#@<`],
  ["3", `${ALPHANUMERIC}+-*/.,$&=()'`],
  ["4", CHARACTERS],
]);

function* readCodes(unit: Unit, count: number): Calls<number[]> {
  const codes: number[] = [];
  while (codes.length < count) {
    for (const text of (yield* readText(unit)).replaceAll(" ", "").split(",").filter(Boolean)) {
      const code = octalDigits(4)(text);
      if (code === undefined)
        throw new StatementFailed(text.length > 4 ? MESSAGES.longCode : MESSAGES.parameter("INIT"));
      codes.push(code);
    }
  }
  if (codes.length > count) throw new StatementFailed(MESSAGES.parameter("INIT"));
  return codes;
}

/** The unit with the messages for rejects during initialization. */
const initializing = (unit: Unit, channel = unit.cabling.channel): Unit =>
  unit.with({ channel }, (service, argument) => {
    if (service === SERVICES.output) return MESSAGES.imageRejected;
    const instruction = service === SERVICES.connect ? 0o77000000 | argument : 0o77100000 | (channel << 12) | argument;
    return MESSAGES.selectRejected(octal(instruction));
  });

function* loadTrain(printer: Unit, codes: readonly number[]): Calls {
  yield* printer.connect();
  yield* printer.select(FILL_IMAGE);
  yield* printer.output(
    Int32Array.from({ length: TRAIN_CODES / 2 }, (_, i) => (codes[2 * i] << 12) | codes[2 * i + 1]),
  );
}

/** The emulated controller has no conversion memory: the codes are checked, and each channel is connected and cleared. */
function* initializeTape(tape: Unit, codes: readonly number[]): Calls {
  codes.forEach((code, i) => {
    const first = codes.indexOf(code);
    if (first < i) throw new StatementFailed(MESSAGES.duplicateCodes(octal(first, 2), octal(i, 2)));
  });
  function* clear(channel?: number): Calls {
    const unit = initializing(tape, channel);
    yield* unit.connect();
    yield* unit.select(CLEAR);
  }
  yield* clear();
  yield* withTypedParameters(tape.console, "INIT", function* (parameters) {
    const channel = yield* parameters.take(MESSAGES.secondChannel, optional(octalDigits(1)));
    if (channel !== null) yield* clear(channel);
  });
}

export function* initialize(equipment: Equipment, parameters: Parameters): Calls {
  const unit = yield* parameters.take("LUN", (text) => {
    const named = equipment.unitOf(["PR", "MT"])(text);
    if (!named || [TRAIN_CONTROLLER, MMTC].includes(named.model.controller)) return named;
    throw new StatementFailed(MESSAGES.deviceType(named.lun));
  });
  const isTape = unit.model.type === "MT";
  const image = yield* parameters.take("IMAGE", matching(isTape ? /^.?$/ : /^.$/));
  const train = TRAINS.get(image) ?? "";
  const isStandard = isTape ? "01".includes(image) : train !== "";
  const source = isStandard ? undefined : yield* parameters.take("LUN", equipment.unitOf(CARD_SOURCES));
  parameters.end();
  const codes = source && (yield* readCodes(source, isTape ? CONVERSION_CODES : TRAIN_CODES));
  if (isTape) return yield* initializeTape(unit, codes ?? []);
  const standard = () => Array.from({ length: TRAIN_CODES }, (_, i) => codeAt(train, i % train.length));
  yield* loadTrain(initializing(unit), codes ?? standard());
}
