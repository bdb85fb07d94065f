/** Random sequences of WRITE, READ, BACKSPACE, REWIND and ENDFILE on tapes and files, against a list of records. */
import fc from "fast-check";
import { expect, it } from "vitest";
import { run } from "./support.js";

const OPERATIONS = ["write", "writeText", "read", "readText", "backspace", "rewind", "endfile"];

/** Each data card has an operation, a unit, a length and the first value. A read prints its first and last value. */
const PROGRAM = `
  DIMENSION K(400)
  10 READ (60, 90, END=99) JOB, LU, N, KEY
  90 FORMAT (4I5)
  DO 11 I = 1, N
  11 K(I) = KEY + I
  GO TO (1, 2, 3, 4, 5, 6, 7), JOB
  1 WRITE (LU) N, (K(I), I = 1, N)
  GO TO 10
  2 WRITE (LU, 91) N, (K(I), I = 1, N)
  91 FORMAT (101I5)
  GO TO 10
  3 READ (LU, END=9) N, (K(I), I = 1, N)
  GO TO 8
  4 READ (LU, 91, END=9) N, (K(I), I = 1, N)
  8 PRINT 91, K(1), K(N)
  GO TO 10
  9 PRINT 91, -1
  GO TO 10
  5 BACKSPACE LU
  GO TO 10
  6 REWIND LU
  GO TO 10
  7 ENDFILE LU
  GO TO 10
  99 END`;

class ModelUnit {
  records = [];
  place = 0;
  justWritten = false;

  write(record) {
    this.records = [...this.records.slice(0, this.place++), record];
    this.justWritten = record !== "mark";
  }

  /** A file that has just been written gets its end before it moves back. */
  moveTo(place) {
    if (this.justWritten) this.write("mark");
    this.place = Math.max(0, place);
  }
}

/** The cards for the steps that make sense, and what must be printed. */
function play(steps) {
  const units = [new ModelUnit(), new ModelUnit()];
  const [data, printed] = [[], []];
  for (const [key, [wish, number, size]] of steps.entries()) {
    const unit = units[number];
    const next = unit.records[unit.place];
    if (wish === "read" && !next) continue;
    const operation = wish === "read" && next.isText ? "readText" : wish;
    const length = wish === "writeText" ? (size % 100) + 1 : size;
    data.push([OPERATIONS.indexOf(operation) + 1, number + 1, length, key].map((n) => `${n}`.padStart(5)).join(""));
    if (wish === "read") {
      printed.push(next === "mark" ? [-1] : [next.key + 1, next.key + next.length]);
      unit.place++;
    } else if (wish === "backspace" || wish === "rewind") unit.moveTo(wish === "rewind" ? 0 : unit.place - 1);
    else unit.write(wish === "endfile" ? "mark" : { key, length, isText: wish === "writeText" });
  }
  return { data, printed };
}

const wishes =
  "write write writeText writeText read read read read read backspace backspace backspace backspace endfile";
const step = fc.tuple(
  fc.oneof({ weight: 12, arbitrary: fc.constantFrom(...wishes.split(" ")) }, fc.constant("rewind")),
  fc.nat(1),
  fc.oneof(fc.integer({ min: 1, max: 20 }), fc.integer({ min: 124, max: 128 }), fc.integer({ min: 1, max: 400 })),
);

const file = (unit, size) => [`$FET,TEST,B${size},${size}`, "$ALLOCATE,60", `$OPEN,${unit}`];

it.each([
  ["tapes", ["$EQUIP,1=MT,2=MT"]],
  ["files with large blocks", [...file(1, 1280), ...file(2, 4096)]],
  ["files with small blocks", [...file(1, 56), ...file(2, 82)]],
  ["a file and a tape", [...file(1, 524), "$EQUIP,2=MT"]],
])("%s", (_, before) => {
  const { data, printed } = play(fc.sample(fc.noBias(step), 500));
  const { lines } = run(PROGRAM, { before, data });
  expect(printed.length).toBeGreaterThan(40);
  expect(lines.map((line) => line.trim().split(/ +/).map(Number))).toEqual(printed);
});
