import { describe, expect, it } from "vitest";
import { textToWords } from "../../../media/characters.js";
import { cardLine, readDeck } from "../../../media/deck-text.js";
import { Host, HostTape } from "../../../products/host/index.js";
import { utility } from "../../../products/utility/product.js";

const coded = (text) => ({ mode: "bcd", words: textToWords(text) });
const binary = (...words) => ({ mode: "binary", words: Int32Array.from(words) });
const MIXED = [coded("ONE"), coded("TWO"), binary(1, 2, 3), "fileMark", binary(4), "fileMark"];

function run(statements, units = {}, setup = {}) {
  const input = readDeck(`${statements.replaceAll(";", "\n")}\nSCOPE`);
  const host = new Host({ statement: "UTILITY,60,61.", input, units, ...setup });
  const outcome = host.run(utility());
  return { host, outcome, paper: host.printer.text, messages: host.printer.text.match(/(?<=^. UTIL ).*/gm)?.slice(1) };
}

/** A tape whose replies to `op` have `status` too. */
function tapeWith(records, op, status) {
  const tape = new HostTape(records);
  const transfer = (request) => ({ ...tape.transfer(request), ...(request.op === op && status(tape)) });
  return { tape, describe: () => tape.describe(), transfer };
}

describe("tape control", () => {
  it.each([
    ["FORWSPCE,1.", 1],
    ["FORWSPCE, 1, 5.;BACKSPCE,1,2.", 3],
    ["SKFF,1,2.;SKFB,1.", 5],
    ["SKFF,1.;REWIND,1,1.", 0],
    ["SKFF,1.;ERASE,1,3.;UNLOAD,1.", 0],
    ["WREOF,1.", 1],
  ])("%s leaves the tape at record %i", (statements, position) => {
    const tape = new HostTape(MIXED);
    expect(new Set(run(statements, { 1: tape }).messages)).toEqual(new Set(["011 TASK COMPLETED"]));
    expect(tape.position).toBe(position);
  });
});

it.each([
  ["SKFF,1,3.", ["109 EOT LU 01", "008 TASK TERMINATED"]],
  ["BACKSPCE,60.", ["006 ILLEGAL I/O LU 60"]],
])("%s is not completed", (statement, messages) => {
  expect(run(statement, { 1: new HostTape(MIXED) }).messages).toEqual(messages);
});

describe("copying", () => {
  it("copies files and counts each run of one mode", () => {
    const units = { 1: new HostTape(MIXED), 2: new HostTape() };
    expect(run("COPYT,1,2,,2 F.", units).messages).toEqual([
      "100 MAX REC SIZE 04777B",
      "110 2 BCD RECORDS COPIED",
      "110 1 BIN RECORDS COPIED",
      "108 EOF",
      "110 1 BIN RECORDS COPIED",
      "108 EOF",
      "011 TASK COMPLETED",
    ]);
    expect(units[2].records).toEqual(MIXED);
  });

  it("copies cards to tape and back to the punch", () => {
    const { host } = run("COPYS,60,1,2.;A;~eof;~79B;~eof;REWIND,1.;COPYS,1,62,2.", { 1: new HostTape() });
    expect(host.punch.cards.map(cardLine)).toEqual(["A", "~eof", "~79B", "~eof"]);
  });

  it("lists text 119 characters a line, and words eight a line", () => {
    const records = [coded("X".repeat(124)), binary(1, ...new Array(31).fill(7), 2)];
    const { paper } = run("COPYT,1,0,61,2.", { 1: new HostTape(records) });
    expect(paper).toContain(`\n${"X".repeat(119)}\nXXXXX\n`);
    expect(paper).toMatch(/00000 {2}00000001( {2}00000007){7}\nI UTIL 111 .* CONTAIN 00000007\n00040 {2}00000002\n/);
  });

  it("cuts a record that is too long, and says so", () => {
    const units = { 1: new HostTape([binary(...new Array(3000).fill(1))]), 2: new HostTape() };
    expect(run("COPYT,1,2,,1.", units).messages).toContain("101 RECORD 1 TOO LONG");
    expect(units[2].records[0].words).toHaveLength(0o4777);
  });

  it("marks the end of an output tape and stops", () => {
    const short = tapeWith([], "write", () => ({ end: true }));
    const { messages } = run("COPYT,1,2,,1F.", { 1: new HostTape(MIXED), 2: short });
    expect(messages.slice(-2)).toEqual(["109 EOT LU 02", "008 TASK TERMINATED"]);
    expect(short.tape.records).toEqual([MIXED[0], "fileMark"]);
  });

  it.each([
    ["ACCEPT", 3],
    ["BYPASS", 2],
    ["ABANDON", 1],
  ])("lets the operator %s a bad record", (answer, copied) => {
    const units = { 1: tapeWith(MIXED, "read", (tape) => ({ error: tape.position === 2 })), 2: new HostTape() };
    const { host } = run("COPYT,1,2,,1F.", units, { answers: ["WHAT", answer] });
    expect(host.typewriter.text.match(/A UTIL 007 READ ERROR/g)).toHaveLength(2);
    expect(units[2].records.filter((record) => record !== "fileMark")).toHaveLength(copied);
  });

  it("stops for SELECT JUMP 2, and at the end of the job", () => {
    expect(run("COPYS,1,61,1.", { 1: new HostTape(MIXED) }, { jumpKeys: 2 }).messages).toEqual(["008 TASK TERMINATED"]);
    const { messages } = run("COPYS,60,1,9.;$EOJ", { 1: new HostTape() });
    expect(messages).toEqual(["008 TASK TERMINATED", "005 EOF ON CTL"]);
  });
});

it("verifies mode, content, length and file marks", () => {
  const first = new HostTape([coded("A"), binary(...new Array(9).fill(1)), binary(1), "fileMark"]);
  const second = new HostTape([binary(5), binary(1, ...new Array(8).fill(2)), binary(1, 2), binary(3)]);
  expect(run("VERIFY,1,2,61,1F.", { 1: first, 2: second }).messages.slice(1)).toEqual([
    "102 MODE ERROR RECORD 1",
    "106 1 BCD RECORDS VERIFIED",
    ...[2, 3, 4, 5, 6, 7].map((word) => `103 CONTENT ERROR RECORD 2 WORD ${word}`),
    "104 LENGTH ERROR RECORD 3",
    "105 EOF ABSENT LU 02 RECORD 4",
    "106 2 BIN RECORDS VERIFIED",
    "108 EOF",
    "011 TASK COMPLETED",
  ]);
});

it.each([
  ["REWIND,57.", "001 PARAM ERR"],
  ["SKFF,1,2,3.", "001 PARAM ERR"],
  ["BACKSPACE,1.", "002 LONG NAME"],
  ["REWIND,1", "003 NO PERIOD"],
  ["SPIN,1.", "004 NAME MISSING"],
  ["REWIND,9.", "006 ILLEGAL I/O LU 09 UD"],
  ["REWIND,60.", "006 ILLEGAL I/O LU 60"],
])("answers %s with %s and goes on", (statement, message) => {
  const { outcome, messages } = run(statement, { 1: new HostTape() });
  expect([outcome, messages]).toEqual(["done", [message]]);
});

it("moves control to the typewriter, where the general messages follow it", () => {
  const { host, paper } = run("CONTROL,58.", { 1: new HostTape(MIXED) }, { answers: ["COPYT,1,,,1.", "SCOPE"] });
  expect(host.typewriter.text.match(/011 TASK COMPLETED/g)).toHaveLength(2);
  expect(paper).toContain("110 1 BCD RECORDS COPIED");
});
