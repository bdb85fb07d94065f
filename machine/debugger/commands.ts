/** The debugger's commands, named and abbreviated as in SIMH. */
import { parseUnitName } from "../unit-name.js";
import { boot, clearBreak, go, proceed, run, send, setBreak, step } from "./running.js";
import type { Session } from "./session.js";
import { set, show } from "./settings.js";
import { deposit, examine } from "./storage.js";
import { type Arguments, abbreviated, firstWord, mistake, parseArguments, unquoted } from "./syntax.js";
import { attach, detach } from "./units.js";

interface Command {
  readonly action: (session: Session, args: Arguments) => unknown;
  /** Its operands and what it does. One without them is another's second name. */
  readonly help?: readonly [string, string];
  readonly switches?: string;
  /** A semicolon in its text starts no comment. */
  readonly takesText?: boolean;
}

const quit = (session: Session) => {
  session.finished = true;
};

/** An abbreviation means the first that it fits. */
const COMMANDS: Record<string, Command> = {
  reset: { action: ({ machine }) => machine.masterClear(), help: ["", "master clear"] },
  examine: { action: examine, switches: "ACDMO", help: ["[-m|-c|-d] LIST", "show core or registers, or state"] },
  deposit: { action: deposit, switches: "ACDMO", help: ["[-c|-d] LIST VALUE", "store a number, instruction or text"] },
  run: { action: run, help: ["[ADDRESS]", "clear the equipment and the interrupts, and go"] },
  go: { action: go, help: ["[ADDRESS]", "run to a halt, a breakpoint or a wait for the operator"] },
  step: { action: step, help: ["[COUNT]", "run one instruction, or that many"] },
  continue: { action: proceed, help: ["", "go on from P"] },
  boot: { action: boot, help: ["[UNIT]", "key in the unit's autoload routine, and go"] },
  break: { action: setBreak, switches: "E", help: ["[LIST]", "set breakpoints"] },
  nobreak: { action: clearBreak, switches: "E", help: ["[LIST|all]", "clear breakpoints"] },
  attach: { action: attach, switches: "NR", help: ["[-r|-n] UNIT FILE", "mount a pack, tape, deck or output file"] },
  detach: { action: detach, help: ["UNIT|all", "take the medium off, and write its file"] },
  exit: { action: quit },
  quit: { action: quit, help: ["", "detach all, and leave"] },
  bye: { action: quit },
  set: { action: set, help: ["cpu|fault|jump|UNIT ...", "change the machine; also nofault and nojump"] },
  show: { action: show, help: ["WHAT", "cpu, devices, break, faults, history, paper, symbols or time"] },
  send: { action: send, switches: "R", takesText: true, help: ["[-r] TEXT", "queue a typed line; -r for REPEAT"] },
  manual: {
    action: ({ machine }) => Object.assign(machine, { manualInterrupt: true }),
    help: ["", "press MANUAL INTERRUPT"],
  },
  echo: { action: (session, { text }) => session.say(unquoted(text)), takesText: true, help: ["TEXT", "print it"] },
  help: { action: (session) => session.say(helpLines()), help: ["", "print this list"] },
};

function helpLines(): string[] {
  return Object.entries(COMMANDS).flatMap(([name, { help }]) =>
    help ? `${name} ${help[0]}`.padEnd(30) + help[1] : [],
  );
}

function commandFor(word: string, rest: string): Command {
  const name = abbreviated(word, Object.keys(COMMANDS));
  if (!name) throw mistake(`there is no command ${JSON.stringify(word)}`);
  // SIMH's B boots, but with an address it can only mean a breakpoint.
  return COMMANDS[word.length === 1 && name === "boot" && rest !== "" && !parseUnitName(rest) ? "break" : name];
}

/** Carries out one line. A mistake in it is an `InputError`. */
export async function obey(session: Session, line: string): Promise<void> {
  const [word, rest] = firstWord(line);
  if (word === "" || /^[;#]/.test(word)) return;
  const command = commandFor(word.split(";")[0], rest);
  const text = command.takesText ? rest : firstWord(line.replace(/^([^;"']*);.*/s, "$1"))[1];
  await command.action(session, command.switches ? parseArguments(text, command.switches) : { switches: "", text });
}
