/** `set` and `show`. */
import { octal } from "../../media/words.js";
import type { Protection } from "../cpu.js";
import { Printer } from "../devices/printer.js";
import { parseFault } from "../faults.js";
import type { Machine } from "../machine.js";
import { INSTRUCTIONS_PER_SECOND } from "../scheduler.js";
import { History, traceLine } from "../trace.js";
import { parseUnitName, unitName } from "../unit-name.js";
import type { Session } from "./session.js";
import { type Arguments, abbreviated, firstWord, mistake, parseCount } from "./syntax.js";
import { cable, requireUnitName } from "./units.js";

const CORE_SIZES = new Map(["16k", "32k", "48k", "65k"].map((name, i) => [name, (i + 1) * 0o40000]));
const PROTECTIONS: readonly Protection[] = ["none", "switches", "programmable"];
const LONGEST_HISTORY = 1_000_000;
const CPU_HINT =
  "write 16K, 32K, 48K, 65K, fp, nofp, protect=none|switches|programmable, budget=N, history=N, trace or notrace";

function observe(session: Session): void {
  const { history, tracing, symbols } = session;
  const both = (machine: Machine) => {
    history?.record(machine);
    session.say(traceLine(machine, symbols));
  };
  session.machine.trace = tracing ? both : history?.record;
}

function setCpu(session: Session, setting: string): void {
  const { cpu } = session.machine;
  const [key, value = ""] = setting.toLowerCase().split("=");
  const core = CORE_SIZES.get(key);
  const protection = key === "protect" && PROTECTIONS.find((each) => each === value);
  if (core) cpu.installCore(core);
  else if (protection) cpu.protection = protection;
  else if (key === "fp" || key === "nofp") cpu.hasFloatingPoint = key === "fp";
  else if (key === "trace" || key === "notrace") session.tracing = key === "trace";
  else if (key === "budget") session.budget = parseCount(value, 0, Number.MAX_SAFE_INTEGER) || Number.POSITIVE_INFINITY;
  else if (abbreviated(key, ["history"])) {
    const size = parseCount(value, 0, LONGEST_HISTORY);
    session.history = size > 0 ? new History(size) : undefined;
  } else throw mistake(`the processor has no setting "${setting}"`, CPU_HINT);
  observe(session);
}

function setJumpKeys({ machine: { cpu } }: Session, text: string, on: boolean): void {
  const keys = text.split(/[\s,]+/).reduce((all, key) => all | (1 << (parseCount(key, 1, 6) - 1)), 0);
  cpu.jumpKeys = on ? cpu.jumpKeys | keys : cpu.jumpKeys & ~keys;
}

const SETTERS: Record<string, (session: Session, text: string) => void> = {
  cpu(session, text) {
    for (const setting of text.split(/[\s,]+/)) setCpu(session, setting);
  },
  fault: ({ machine }, text) => machine.peripherals.inject(parseFault(text)),
  jump: (session, text) => setJumpKeys(session, text, true),
  nojump: (session, text) => setJumpKeys(session, text, false),
  nofault({ machine }) {
    for (const unit of machine.peripherals.units) {
      unit.faults.armed.length = 0;
      if (unit.stalled) unit.resume();
    }
  },
};

export function set(session: Session, { text }: Arguments): void {
  const [word, rest] = firstWord(text);
  const name = parseUnitName(word) ? undefined : abbreviated(word, Object.keys(SETTERS));
  if (name) SETTERS[name](session, rest);
  else if (parseUnitName(word)) cable(session, requireUnitName(word), parseCount(rest, 1, 9999));
  else throw mistake(`"${word}" cannot be set`, `set one of ${Object.keys(SETTERS).join(", ")}, or a unit's model`);
}

function historyLines({ history, symbols }: Session, count: string): string[] {
  if (!history) throw mistake("no history is kept", "write set cpu history=100 before the run");
  return history.lines(count === "" ? undefined : parseCount(count, 1, LONGEST_HISTORY), symbols);
}

function cpuLines(session: Session, text: string): string[] {
  const [key, count = ""] = text.split(/[=\s]+/);
  if (abbreviated(key, ["history"])) return historyLines(session, count);
  if (text !== "") throw mistake(`the processor has no "${text}" to show`, "write show cpu or show cpu history");
  const { memory, hasFloatingPoint, protection } = session.machine.cpu;
  const [size = ""] = [...CORE_SIZES].find(([, words]) => words === memory.length) ?? [];
  return [`CPU\t${size.toUpperCase()}, ${hasFloatingPoint ? "" : "no "}floating point, memory protect: ${protection}`];
}

function deviceLines({ machine, attachments }: Session, text: string): string[] {
  const { peripherals } = machine;
  return (text === "" ? peripherals.units : peripherals.named(requireUnitName(text))).map((unit) => {
    const { address, ready, status } = unit;
    const facts = [
      address.device,
      ...(address.channels.length > 1 ? [`channels ${address.channels.join(" and ")}`] : []),
      ready ? "ready" : "not ready",
      `status ${octal(status | Number(ready), 4)}`,
      ...(attachments.has(unit) ? [`attached to ${attachments.get(unit)?.file}`] : []),
    ];
    return `${unitName(address)}\t${facts.join(", ")}`;
  });
}

const SHOWN: Record<string, (session: Session, text: string) => string[]> = {
  cpu: cpuLines,
  configuration: (session) => [...cpuLines(session, ""), ...deviceLines(session, "")],
  devices: (session, text) => [...(text === "" ? ["TY\tconsole typewriter"] : []), ...deviceLines(session, text)],
  break: ({ breakpoints, symbols }) =>
    [...breakpoints].sort((a, b) => a - b).map((at) => `${at.toString(8)}:\t${symbols?.nameAt(at) ?? "breakpoint"}`),
  faults: ({ machine }) =>
    machine.peripherals.units.flatMap(({ address, faults }) =>
      faults.armed.map(
        (each) => `${unitName(address)}\t${each.fault.text}: struck ${each.strikes} of ${each.occasions}`,
      ),
    ),
  history: historyLines,
  paper: ({ machine }) =>
    machine.peripherals.units.flatMap((unit) => (unit instanceof Printer && unit.paper.text.trimEnd()) || []),
  symbols: ({ symbols }, text) =>
    (symbols?.entries ?? [])
      .filter(({ name }) => name.startsWith(text.toUpperCase()))
      .map(({ name, address }) => `${name}\t${octal(address, 5)}`),
  time: ({ machine: { now, instructions } }) => [
    `Time:\t${instructions} instructions, ${(now / INSTRUCTIONS_PER_SECOND).toFixed(3)} s`,
  ],
};

export function show(session: Session, { text }: Arguments): void {
  const [word, rest] = firstWord(text);
  const name = abbreviated(word, Object.keys(SHOWN));
  if (parseUnitName(word)) session.say(deviceLines(session, word));
  else if (name) session.say(SHOWN[name](session, rest));
  else throw mistake(`"${word}" cannot be shown`, `show one of ${Object.keys(SHOWN).join(", ")}, or a unit`);
}
