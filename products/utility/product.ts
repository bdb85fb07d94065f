/** MSOS UTILITY: moves, copies, lists and compares tapes and cards (docs/utility.md). */
import { CARD_WORDS } from "../../media/cards.js";
import { checked, IoFailure, move, printLine, readRecord, recordText, typeLine, unitNumber } from "../io/index.js";
import {
  environment,
  type Motion,
  type Product,
  type Steps,
  type TransferRequest,
  transfer,
  UNITS,
} from "../requests.js";
import { copyCards, copyRecords, type Report, verifyRecords } from "./copy.js";
import { MESSAGES, TaskEnded } from "./messages.js";
import { type DataUnit, isPastEnd, LARGEST_RECORD, openUnit } from "./records.js";
import { count, dataUnit, extent, optionalUnit, parameterError, splitStatement } from "./statements.js";

const NAME_LENGTH = 8;
/** As the installation handbook writes them, in II-5.2.1 and II-6. */
const WITHOUT_PERIOD = ["COPY", "SKFF"];
const ENDINGS = ["SCOPE", "END"];
/** CIO's format codes, and the density bits of a tape's status. */
const DENSITIES = [
  { letter: "L", name: "LOW", code: 1, status: 0o000 },
  { letter: "M", name: "MEDIUM", code: 2, status: 0o100 },
  { letter: "H", name: "HIGH", code: 3, status: 0o200 },
];
const DENSITY_BITS = 0o300;
const NO_FORMAT = 0;

interface Task {
  /** The most parameters that it takes. */
  readonly parameters: number;
  /** Gives the closing message, if that is not TASK COMPLETED. */
  run(utility: Utility, parameters: readonly string[]): Steps<string | undefined> | Steps;
}

/** A task that does something to a unit once, or as often as its second parameter says. */
const repeated = (parameters: number, step: (unit: number) => Steps<unknown>): Task => ({
  parameters,
  *run(_, [unit, times = "1"]) {
    for (let left = count(times), number = dataUnit(unit); left > 0; left--) yield* step(number);
  },
});
const motion = (name: Motion, parameters: number): Task =>
  repeated(parameters, function* (unit) {
    // CIO would give INP's last card again, which is this very statement.
    if (name === "backspace" && (yield* openUnit(unit)).is("CR")) throw new IoFailure(unit, "illegal");
    yield* move(unit, name);
  });

/** A task that moves forward, and ends at the end of the tape. A record that is only passed may be faulty. */
const forward = (request: (unit: number) => TransferRequest): Task =>
  repeated(2, function* (unit) {
    const result = yield* transfer(request((yield* openUnit(unit)).unit));
    if (result.rejected) throw new IoFailure(unit, "illegal");
    if (isPastEnd(result)) throw new TaskEnded(MESSAGES.endOfTape(unit), MESSAGES.terminated);
  });

function* openOptional(text: string | undefined): Steps<DataUnit | undefined> {
  const unit = optionalUnit(text);
  return unit === undefined ? undefined : yield* openUnit(unit);
}

function* tapeUnit(text: string): Steps<number> {
  const tape = yield* openUnit(dataUnit(text));
  if (!tape.is("MT")) throw new IoFailure(tape.unit, "illegal");
  return tape.unit;
}

const COPY: Task = {
  parameters: 4,
  *run(utility, [input, output, listing, amount]) {
    const task = { extent: extent(amount), from: yield* openUnit(dataUnit(input)) };
    const [to, list] = [yield* openOptional(output), yield* openOptional(listing)];
    yield* utility.say(MESSAGES.largestRecord(LARGEST_RECORD));
    yield* copyRecords({ ...task, to, list }, utility.reporter(list));
  },
};

const TASKS: Readonly<Record<string, Task>> = {
  REWIND: {
    parameters: 2,
    *run(_, [first, second = first]) {
      for (const unit of new Set([dataUnit(first), dataUnit(second)])) yield* move(unit, "rewind");
    },
  },
  UNLOAD: motion("unload", 1),
  FORWSPCE: forward((unit) => ({ op: "read", unit, mode: "bcd", length: CARD_WORDS })),
  BACKSPCE: motion("backspace", 2),
  SKFF: forward((unit) => ({ op: "move", unit, motion: "skipFile" })),
  SKFB: motion("skipFileBack", 2),
  WREOF: motion("writeFileMark", 1),
  ERASE: motion("erase", 2),
  CHKDNS: {
    parameters: 1,
    *run(_, [unit]) {
      const { equipment } = yield* checked({ op: "format", unit: yield* tapeUnit(unit), code: NO_FORMAT });
      const density = DENSITIES.find(({ status }) => status === (equipment & DENSITY_BITS)) ?? DENSITIES[2];
      return MESSAGES.density(density.name);
    },
  },
  SETDNS: {
    parameters: 2,
    *run(_, [unit, letter]) {
      const density = DENSITIES.find((each) => each.letter === letter);
      if (!density) throw parameterError();
      yield* checked({ op: "format", unit: yield* tapeUnit(unit), code: density.code });
    },
  },
  COPYS: {
    parameters: 3,
    *run(utility, [input, output, amount]) {
      const files = count(amount);
      yield* copyCards(yield* openUnit(dataUnit(input)), yield* openUnit(dataUnit(output)), files, utility.reporter());
    },
  },
  COPYT: COPY,
  COPY,
  VERIFY: {
    parameters: 4,
    *run(utility, [first, second, listing, amount]) {
      const howMuch = extent(amount);
      const units = [yield* openUnit(dataUnit(first)), yield* openUnit(dataUnit(second))] as const;
      const list = yield* openOptional(listing);
      yield* utility.say(MESSAGES.largestRecord(LARGEST_RECORD));
      yield* verifyRecords(units, howMuch, utility.reporter(list, true));
    },
  },
  CONTROL: {
    parameters: 1,
    *run(utility, [unit]) {
      utility.control =
        unitNumber(unit) === UNITS.fromOperator ? UNITS.fromOperator : (yield* openUnit(dataUnit(unit))).unit;
    },
  },
};

const messageUnit = (text?: string): number => (unitNumber(text) === UNITS.output ? UNITS.output : UNITS.toOperator);

class Utility {
  constructor(
    public control: number,
    private messages: number,
  ) {}

  /** Messages 000 to 011 go to the typewriter while control is there. */
  say(message: string): Steps {
    const typed = this.messages === UNITS.toOperator || (this.control === UNITS.fromOperator && message[7] === "0");
    return typed ? typeLine(message) : printLine(message);
  }

  /** With `outlivesList`, the end of the list tape ends only the list. */
  reporter(listUnit?: DataUnit, outlivesList = false): Report {
    let list = listUnit?.unit === this.messages ? undefined : listUnit;
    const say = (message: string) => this.say(message);
    return function* (message) {
      yield* say(message);
      try {
        if (list) yield* list.line(message);
      } catch (error) {
        list = undefined;
        if (!(error instanceof TaskEnded && outlivesList)) throw error;
        yield* say(error.messages[0]);
      }
    };
  }

  /** Obeys statements until SCOPE or the end of the control unit. */
  *run(): Steps {
    yield* this.say(MESSAGES.begin);
    for (let text = yield* this.nextStatement(); text !== undefined; text = yield* this.nextStatement()) {
      if (text === "") continue;
      if (this.control !== UNITS.fromOperator) yield* this.messages === UNITS.output ? printLine(text) : typeLine(text);
      if (ENDINGS.includes(splitStatement(text).name)) return;
      for (const message of yield* this.obey(text)) yield* this.say(message);
    }
    yield* this.say(MESSAGES.endOfControl);
  }

  *fail(failure: IoFailure): Steps {
    for (const message of failureMessages(failure)) yield* typeLine(message);
  }

  private *nextStatement(): Steps<string | undefined> {
    for (;;) {
      if (this.control === UNITS.fromOperator) yield* typeLine("");
      const { fileMark, repeat, binary, words } = yield* readRecord(this.control, "bcd", CARD_WORDS / 2);
      if (fileMark) return undefined;
      if (!repeat && !binary) return recordText(words).trim();
      yield* this.say(repeat ? MESSAGES.repeat : MESSAGES.unknownName);
    }
  }

  /** Does a statement, and gives its closing messages. */
  private *obey(text: string): Steps<readonly string[]> {
    const { name, parameters, hasPeriod } = splitStatement(text);
    if (name.length > NAME_LENGTH) return [MESSAGES.longName];
    if (!hasPeriod && !WITHOUT_PERIOD.includes(name)) return [MESSAGES.noPeriod];
    if (name === "MESSAGE") {
      this.messages = messageUnit(parameters[0]);
      return [MESSAGES.completed];
    }
    const task = TASKS[name];
    if (!task) return [MESSAGES.unknownName];
    if (parameters.length > task.parameters) return [MESSAGES.parameter];
    try {
      return [(yield* task.run(this, parameters)) ?? MESSAGES.completed];
    } catch (error) {
      if (error instanceof TaskEnded) return error.messages;
      if (error instanceof IoFailure) return failureMessages(error);
      throw error;
    }
  }
}

function failureMessages({ unit, fault }: IoFailure): string[] {
  if (fault === "full") return [MESSAGES.endOfTape(unit), MESSAGES.terminated];
  return fault === "error" || fault === "down"
    ? [MESSAGES.terminated]
    : [MESSAGES.illegal(unit, fault === "unassigned")];
}

export const utility: Product = function* () {
  const [control, messages] = splitStatement((yield* environment()).statement.replace(/^ *CALL *,/, "")).parameters;
  const controlUnit = unitNumber(control, UNITS.fromOperator);
  const program = new Utility(controlUnit ?? UNITS.input, messageUnit(messages));
  try {
    if (controlUnit === undefined) yield* program.say(MESSAGES.parameter);
    else yield* program.run();
  } catch (error) {
    if (!(error instanceof IoFailure)) throw error;
    yield* program.fail(error);
    return "aborted";
  }
  return controlUnit === undefined ? "aborted" : "done";
};
