/** What the deck HOSTED can do, and a product's requests in those terms. */
import { wordsToText } from "../../media/characters.js";
import { deviceOfCode, HARDWARE_TYPES, TYPE_LETTERS } from "../../media/hardware.js";
import { decimal, SIGN_BIT, type Words } from "../../media/words.js";
import { REJECTS } from "../io/index.js";
import type { Drive, Environment, Motion, Reply, Request, Transfer, TransferRequest, UnitKind } from "../requests.js";
import { MAX_RECORD_WORDS } from "../requests.js";
import {
  AUT_ENTRY_WORDS,
  deviceIn,
  FILE_KIND,
  MST_ENTRY_WORDS,
  mstFields,
  RPT,
  STATEMENT_WORDS,
  STATUS_SHIFTS,
} from "./resident.js";
import type { Calls, Deck } from "./session.js";

/** The numbers of HOSTED's services. */
export const SERVICES = {
  move: 1,
  control: 2,
  whatKind: 3,
  filePosition: 4,
  ocarem: 5,
  clock: 6,
  peek: 7,
  keys: 8,
  done: 9,
  aborted: 10,
} as const;

/** CIO's function codes and mode bits (docs/system.md). */
const FUNCTIONS: Record<Motion | Exclude<TransferRequest["op"], "move">, number> = {
  read: 0o01,
  write: 0o02,
  rewind: 0o04,
  unload: 0o05,
  backspace: 0o06,
  skipFile: 0o07,
  skipFileBack: 0o10,
  writeFileMark: 0o11,
  erase: 0o12,
  format: 0o14,
  locate: 0o15,
};
const MODES = { binary: 0o01, controlCards: 0o10 } as const;
const NO_WORDS = new Int32Array(0);

/** A is CIO's status if it is negative, else the reject code. */
function transferOf(a: number, words: Words = NO_WORDS): Transfer {
  const status = a & SIGN_BIT ? a : 0;
  const has = (shift: number) => ((status << shift) & SIGN_BIT) !== 0;
  return {
    rejected: status ? 0 : a,
    fileMark: has(STATUS_SHIFTS.fileMark),
    error: has(STATUS_SHIFTS.error),
    binary: has(STATUS_SHIFTS.binary),
    end: has(STATUS_SHIFTS.end),
    loadPoint: has(STATUS_SHIFTS.loadPoint),
    repeat: has(STATUS_SHIFTS.repeat),
    equipment: status & 0o7777,
    words,
  };
}

function* transfer(request: TransferRequest, deck: Deck): Calls<Transfer> {
  const call = (FUNCTIONS[request.op === "move" ? request.motion : request.op] << 18) | request.unit;
  if (request.op !== "read" && request.op !== "write") {
    const q = request.op === "locate" ? request.block : request.op === "format" ? request.code : 0;
    return transferOf((yield { service: SERVICES.control, a: call, q }).a);
  }
  const length = request.op === "read" ? request.length : request.words.length;
  if (length > MAX_RECORD_WORDS) return transferOf(REJECTS.buffer);
  let mode: number = request.mode === "binary" ? MODES.binary : 0;
  if (request.op === "write") deck.store(request.words);
  else if (request.controlCards) mode |= MODES.controlCards;
  const { a, q } = yield { service: SERVICES.move, a: call, q: (mode << 18) | deck.buffer, b3: length };
  return transferOf(a, request.op === "read" && a & SIGN_BIT ? deck.load(Math.min(q, length)) : NO_WORDS);
}

function* describe(unit: number): Calls<UnitKind> {
  const { a, q } = yield { service: SERVICES.whatKind, a: unit };
  if (a === FILE_KIND) {
    const position = yield { service: SERVICES.filePosition, a: unit };
    return { kind: "file", blockCharacters: q, block: position.a, lastBlock: position.q };
  }
  const type = TYPE_LETTERS.find((each) => HARDWARE_TYPES[each] === a);
  return type ? { kind: "device", type, device: deviceOfCode(q)?.device ?? 0 } : { kind: "unassigned" };
}

function* peek(address: number, length: number, deck: Deck): Calls<Words> {
  yield { service: SERVICES.peek, a: address, b3: length - 1 };
  return deck.load(length);
}

function* drives(rpt: (address: number) => number, deck: Deck): Calls<Drive[]> {
  const found: Drive[] = [];
  for (let i = 0; i < rpt(RPT.mstEntries); i++) {
    const address = rpt(RPT.mst) + MST_ENTRY_WORDS * i;
    const { aut, ...entry } = mstFields(yield* peek(address, MST_ENTRY_WORDS, deck));
    if (aut === 0) break;
    const [connect, channels, model] = yield* peek(rpt(RPT.aut) + AUT_ENTRY_WORDS * (aut - 1), 3, deck);
    found.push({
      ...entry,
      device: deviceIn(model),
      channel: Math.clz32((channels >> 15) & 0o377) - 24,
      connectCode: connect & 0o7777,
      system: address === rpt(RPT.systemDevice),
    });
  }
  return found;
}

const slashed = (...parts: number[]): string => parts.map((part) => decimal(Math.floor(part), 2)).join("/");

function* environment(deck: Deck): Calls<Environment> {
  const words = yield* peek(RPT.aut, RPT.linesPerPage + 1 - RPT.aut, deck);
  const rpt = (address: number) => words[address - RPT.aut];
  const statement = yield* peek(RPT.typed, 1 + STATEMENT_WORDS, deck);
  const { a: seconds } = yield { service: SERVICES.clock };
  const date = rpt(RPT.date);
  return {
    statement: wordsToText(statement, 1).trimEnd(),
    typed: statement[0] !== 0,
    date: slashed((date / 100) % 100, date % 100, date / 10000),
    time: slashed(seconds / 3600, (seconds / 60) % 60, seconds % 60),
    edition: wordsToText([rpt(RPT.edition)]).slice(2),
    linesPerPage: rpt(RPT.linesPerPage),
    privacy: [rpt(RPT.accessCode), rpt(RPT.modificationCode)],
    drives: yield* drives(rpt, deck),
    jumpKeys: (yield { service: SERVICES.keys }).a,
    options: deck.options,
  };
}

function* ocarem(block: Words, deck: Deck): Calls<Reply> {
  deck.store(block);
  const { a } = yield { service: SERVICES.ocarem, a: deck.buffer };
  return { code: a, block: deck.load(block.length) };
}

export function serve(request: Request, deck: Deck): Calls<Reply> {
  if (request.op === "describe") return describe(request.unit);
  if (request.op === "environment") return environment(deck);
  return request.op === "ocarem" ? ocarem(request.block, deck) : transfer(request, deck);
}
