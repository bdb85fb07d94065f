/** The installation utility program (handbook III-4): its statements, and where they come from. */
import type { Call, Calls, Deck } from "../msos/session.js";
import { punchAutoloadCards, punchLoaders } from "./boot-cards.js";
import { SERVICES } from "./console.js";
import { assignInput, defineDevice, Equipment } from "./equipment.js";
import { initialize } from "./images.js";
import { dump, install } from "./library.js";
import { MESSAGES, StatementFailed, Terminated } from "./messages.js";
import { type Parameters, readCard, withTypedParameters } from "./parameters.js";
import { moveTape, readText } from "./records.js";
import { change, inspect } from "./sectors.js";
import type { Unit } from "./unit.js";

type Statement = (equipment: Equipment, parameters: Parameters) => Calls;

const tapeStatement = (motion: "rewind" | "skipFile"): Statement =>
  function* (equipment, parameters) {
    const tape = yield* parameters.take("LUN", equipment.unitOf(["MT"]));
    parameters.end();
    yield* moveTape(tape, motion);
  };

/** All but END. */
const STATEMENTS = new Map<string, Statement>([
  ["DEV", defineDevice],
  ["INP", assignInput],
  ["INSP", inspect],
  ["CHNG", change],
  ["INIT", initialize],
  ["SKEF", tapeStatement("skipFile")],
  ["RWND", tapeStatement("rewind")],
  ["AGEN", punchAutoloadCards],
  ["LGEN", punchLoaders],
  ["DUMP", dump],
  ["INST", install],
]);

function statementNamed(name: string, { hasDevices }: Equipment): Statement {
  if (name === "END") throw new Terminated();
  const statement = STATEMENTS.get(name);
  if (!statement) throw new StatementFailed(MESSAGES.illegalStatement);
  if (!hasDevices && name !== "DEV" && name !== "INP") throw new StatementFailed(MESSAGES.sequence);
  return statement;
}

function* cardStatement(equipment: Equipment, input: Unit): Calls {
  const card = yield* readText(input);
  if (card === "") return;
  yield* equipment.console.type(MESSAGES.statementRead(card));
  const { name, parameters } = readCard(card);
  yield* statementNamed(name, equipment)(equipment, parameters);
}

function* typedStatement(equipment: Equipment): Calls {
  const { text: name, repeat } = yield* equipment.console.ask(MESSAGES.ready);
  if (repeat) return;
  const statement = statementNamed(name, equipment);
  yield* withTypedParameters(equipment.console, name, (parameters) => statement(equipment, parameters));
}

function* askForInput(equipment: Equipment): Calls {
  const assign = (parameters: Parameters) => assignInput(equipment, parameters);
  while (!(yield* withTypedParameters(equipment.console, "INP", assign, MESSAGES.whichInput)));
}

/** Runs statements until one ends IUP. After any failure the operator says where the next comes from. */
function* runStatements(equipment: Equipment): Calls {
  for (;;) {
    try {
      yield* askForInput(equipment);
      for (;;) yield* equipment.input ? cardStatement(equipment, equipment.input) : typedStatement(equipment);
    } catch (error) {
      if (error instanceof Terminated) return;
      if (!(error instanceof StatementFailed)) throw error;
      if (error.message) yield* equipment.console.type(error.message);
    }
  }
}

export function* iup(deck: Deck): Calls<Call> {
  const equipment = new Equipment(deck);
  yield* equipment.console.type(MESSAGES.loaded);
  yield* runStatements(equipment);
  yield* equipment.console.type(MESSAGES.terminated);
  return { service: SERVICES.stop };
}
