/** What the operator can do beside typing. An order is a line that starts with `~`, which is none of the 64 characters. */
import { inputError } from "../../media/problems.js";
import { counted, quoted, suggestion } from "../../media/wording.js";
import { octal } from "../../media/words.js";
import { type Desk, JUMP_KEYS } from "../console/desk.js";
import { SHOWN_REGISTERS } from "../console/registers.js";
import { readJobFile } from "../run.js";
import type { Sitting } from "./sitting.js";

interface Order {
  readonly takes?: string;
  /** The key that gives it at a terminal. */
  readonly key?: string;
  readonly does: string;
  obey(sitting: Sitting, argument: string): void | Promise<void>;
}

function feedDeck({ desk, screen }: Sitting, file: string): void {
  const cards = readJobFile(file);
  desk.feed(cards);
  screen.note(`${counted(cards.length, "card")} put into the reader.`);
}

const mountTape = (ring: boolean) => (sitting: Sitting, place: string) => {
  sitting.mountTapes([place], ring);
  sitting.screen.note(`Mounted ${place}.`);
};

function flipJumpKey({ desk, screen }: Sitting, text: string): void {
  const key = JUMP_KEYS.find((each) => `${each}` === text);
  if (!key) throw inputError("jump-key", `there is no SELECT JUMP ${quoted(text)}`, "the keys are 1 to 6");
  desk.flipJumpKey(key);
  screen.note(`SELECT JUMP ${key} is ${desk.jumpKey(key) ? "on" : "off"}.`);
}

function status(desk: Desk): string {
  const registers = SHOWN_REGISTERS.map(({ name, bits, read }) => `${name} ${octal(read(desk.machine.cpu), bits / 3)}`);
  const keys = JUMP_KEYS.filter((key) => desk.jumpKey(key)).join(" ") || "none";
  return `${desk.state} at ${desk.place}; ${counted(desk.cardsWaiting, "card")} to read; SELECT JUMP ${keys}\n${registers.join("  ")}`;
}

/** Ends a type-in, or says why it cannot. */
export function typeLine(desk: Desk, text: string, key: "finish" | "repeat" = "finish"): void {
  if (desk.listening) desk.type(text, key);
  else throw inputError("not-asked", "the computer has not asked for a line", "MANUAL INTERRUPT (~mi) makes it ask");
}

const ORDERS: Readonly<Record<string, Order>> = {
  repeat: { key: "Ctrl-R", does: "REPEAT: take the line back", obey: ({ desk }) => typeLine(desk, "", "repeat") },
  mi: { key: "Ctrl-T", does: "MANUAL INTERRUPT; then OPER takes control", obey: ({ desk }) => desk.manualInterrupt() },
  jump: { takes: "N", key: "Alt-1..6", does: "turn a SELECT JUMP key on or off", obey: flipJumpKey },
  deck: { takes: "FILE", key: "Ctrl-O", does: "put a deck into the card reader", obey: feedDeck },
  tape: { takes: "UNIT=FILE", does: "mount a tape; only a new file is written", obey: mountTape(false) },
  ring: { takes: "UNIT=FILE", does: "mount a tape with its write ring", obey: mountTape(true) },
  abort: { key: "Ctrl-X", does: "abort the job", obey: ({ desk }) => desk.abortJob() },
  go: { does: "go on after a halt", obey: ({ desk }) => desk.go() },
  autoload: { does: "start the system again", obey: ({ desk, options }) => desk.autoload(options.auto ?? false) },
  status: { does: "show the registers and keys", obey: ({ desk, screen }) => screen.note(status(desk)) },
  save: { does: "write the packs into the build", obey: (sitting) => sitting.savePacks() },
  help: { key: "? or F1", does: "this list; ?? types a question mark", obey: ({ screen }) => screen.note(help()) },
  quit: {
    key: "Ctrl-C",
    does: "leave; so does Ctrl-D",
    obey: (sitting) => {
      sitting.finished = true;
    },
  },
};

function help(): string {
  const row = (key: string, order: string, does: string) => `  ${key.padEnd(10)}${order.padEnd(17)}${does}`;
  return [
    row("Enter", "", "FINISH: send the line"),
    row("Tab", "", "the usual answer to a question of the autoload"),
    ...Object.entries(ORDERS).map(([name, { key = "", takes = "", does }]) => row(key, `~${name} ${takes}`, does)),
  ].join("\n");
}

export const isOrder = (line: string): boolean => line.startsWith("~");

export async function obeyOrder(sitting: Sitting, line: string): Promise<void> {
  const [, typed, argument] = /^~\s*(\S*)\s*(.*)$/s.exec(line.trimEnd()) ?? [];
  const name = typed.toLowerCase();
  if (!Object.hasOwn(ORDERS, name)) {
    const hint = suggestion(name, Object.keys(ORDERS), "~help lists them");
    throw inputError("no-order", `there is no order ${quoted(`~${typed}`)}`, hint);
  }
  const { takes, obey } = ORDERS[name];
  if (Boolean(takes) !== Boolean(argument)) {
    throw inputError("order-form", `~${name} takes ${takes ?? "nothing more"}`, `write ~${name} ${takes ?? ""}`.trim());
  }
  await obey(sitting, argument);
}
