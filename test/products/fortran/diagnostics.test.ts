import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { decodeModule, encodeModule } from "../../../media/binary.js";
import { CHARACTERS } from "../../../media/characters.js";
import { compile } from "../../../products/fortran/compile.js";
import { cardsOf } from "./cards.js";

const found = (cards, integer = "integer") =>
  compile(cards, { integer }).flatMap(({ diagnostics }) => diagnostics.map(({ line, cause }) => `${line}: ${cause}`));

describe("each error is reported once, with its line", () => {
  it.each([
    ["X = 1 +", "1: AN OPERAND IS MISSING"],
    ["X = (1", "1: A RIGHT PARENTHESIS IS MISSING"],
    ["X = 1)", "1: A RIGHT PARENTHESIS HAS NO LEFT ONE"],
    ["X = 2 Y", "1: AN OPERATOR IS MISSING BEFORE Y"],
    ["X = 99HAB", "1: THE STATEMENT ENDS WITHIN THE CHARACTERS OF 99H"],
    ["I = 5HHELLO", "1: 5 CHARACTERS DO NOT FIT IN AN ITEM THAT HOLDS 4"],
    ["I = 8388608", "1: AN INTEGER IS BEYOND 8388607"],
    ["X = 1E400", "1: A CONSTANT IS OUTSIDE THE RANGE 1E-308 TO 8.9E307"],
    ["X = .TRUE.", "1: A LOGICAL VALUE STANDS WHERE A NUMBER MUST"],
    ["IF (I) STOP", "1: THE VALUE IS INTEGER WHERE A LOGICAL ONE MUST STAND"],
    ["IF ((1.,2.) .LT. X) STOP", "1: COMPLEX VALUES HAVE NO ORDER"],
    ["X = (Y, 1.)", "1: A COMMA IN PARENTHESES NEEDS TWO REAL CONSTANTS. USE CMPLX FOR VARIABLES"],
    ["TOOLONGNAME = 1", "1: THE NAME TOOLONGNAME HAS MORE THAN 8 CHARACTERS"],
    ["X = SQRT(2)", "1: SQRT TAKES REAL ARGUMENTS, NOT INTEGER"],
    ["X = AMAX1(Y)", "1: AMAX1 TAKES TWO OR MORE ARGUMENTS"],
    ["CONTINUE\nA(I) = 1", "2: A IS NOT AN ARRAY"],
    ["DIMENSION A(2)\nA = 1", "2: THE ARRAY A NEEDS SUBSCRIPTS"],
    ["DIMENSION A(2,2)\nA(1) = 1", "2: A NEEDS 2 SUBSCRIPTS"],
    ["DIMENSION A(2)\nA(X) = 1", "2: A SUBSCRIPT OF A IS REAL, NOT INTEGER"],
    ["DIMENSION A(N)\nA(1) = 1", "1: A IS NOT A DUMMY ARGUMENT, SO ITS DIMENSIONS MUST BE CONSTANTS"],
    ["SUBROUTINE S(A)\nDIMENSION A(N)", "2: THE DIMENSION N IS NOT A DUMMY ARGUMENT OR IN COMMON"],
    ["DIMENSION A(200,200)", "1: A NEEDS 80000 WORDS, MORE THAN THERE CAN BE"],
    ["REAL I\nINTEGER I", "2: I ALREADY HAS A TYPE"],
    ["X = 1\nREAL I", "2: A SPECIFICATION MUST COME BEFORE STATEMENT FUNCTIONS AND EXECUTABLE STATEMENTS"],
    ["COMMON A, A", "1: A IS ALREADY IN COMMON"],
    ["COMMON A /B/ C\nEQUIVALENCE (A, C)", "2: A AND C ARE IN DIFFERENT COMMON BLOCKS"],
    ["COMMON A\nDIMENSION B(2)\nEQUIVALENCE (A, B(2))", "3: B WOULD START BEFORE ITS COMMON BLOCK"],
    ["DIMENSION B(2)\nEQUIVALENCE (A, B(1)), (A, B(2))", "2: A AND B ALREADY LIE OTHERWISE TO EACH OTHER"],
    ["DIMENSION B(2)\nDATA B(3) /1./", "2: B(3) IS OUTSIDE THE ARRAY"],
    ["DATA A, B /1./", "1: THERE IS NO VALUE LEFT FOR B"],
    ["DATA A /2*1./", "1: THERE ARE MORE VALUES THAN PLACES FOR THEM"],
    ["COMMON A\nDATA A /1./", "2: A IS IN BLANK COMMON, WHICH CANNOT BE GIVEN DATA"],
    ["GO TO 10", "1: STATEMENT NUMBER 10 IS NOT DEFINED"],
    ["10 X = 1\n10 X = 2", "2: STATEMENT NUMBER 10 IS ALREADY ON LINE 1"],
    ["GO TO 10\n10 FORMAT (I1)", "1: STATEMENT 10 IS NOT AN EXECUTABLE STATEMENT"],
    ["10 PRINT 10", "1: STATEMENT 10 IS NOT A FORMAT"],
    ["PRINT 10\n10 FORMAT (Z5)", "2: Z IS NOT A FORMAT CODE"],
    ["10 FORMAT (F5)", "1: F IN THE FORMAT NEEDS THE FORM FW.D"],
    ["10 FORMAT (9HSHORT)", "1: A RIGHT PARENTHESIS IS MISSING FROM THE FORMAT. CHECK THE COUNTS BEFORE H"],
    ["FORMAT (I1)", "1: A FORMAT NEEDS A STATEMENT NUMBER"],
    [
      "DO 1 I = 1, 2\nDO 2 J = 1, 2\n1 CONTINUE\n2 CONTINUE",
      "2: THIS DO REACHES BEYOND STATEMENT 1, WHICH ENDS AN OUTER ONE",
    ],
    ["1 CONTINUE\nDO 1 I = 1, 2", "2: STATEMENT 1 MUST COME AFTER ITS DO"],
    ["DO 1 I = 1, 2\nDO 1 I = 1, 2\n1 CONTINUE", "2: I ALREADY CONTROLS THE DO IN LINE 1"],
    ["DO 1 X = 1, 2\n1 CONTINUE", "1: X IN A DO IS REAL, NOT INTEGER"],
    ["IF (X) 1, 1\n1 CONTINUE", "1: AN ARITHMETIC IF NEEDS THREE STATEMENT NUMBERS"],
    ["IF (X .GT. 0) THEN", "1: FORTRAN 66 HAS NO BLOCK IF"],
    ["PRINT *, X", "1: FORTRAN 66 HAS NO LIST-DIRECTED TRANSFER. GIVE A FORMAT"],
    ["REWIND 63", "1: UNIT 63 IS NOT FROM 1 TO 62"],
    ["READ (5) I + 1", "1: I+1 IS NOT A VARIABLE"],
    ["F(X) = F(X) + 1", "1: F CANNOT CALL ITSELF"],
    ["SUBROUTINE S\nCALL S", "2: S CANNOT CALL ITSELF"],
    ["X = 1\nCALL X", "2: X IS A VARIABLE, NOT A PROCEDURE"],
    ["BLOCK DATA\nX = 1", "2: BLOCK DATA HOLDS ONLY SPECIFICATIONS AND DATA"],
    ["STOP\nSUBROUTINE S", "2: A HEADING MUST COME FIRST. IS AN END MISSING BEFORE IT?"],
    ["CHARACTER A", "1: THIS IS NOT A STATEMENT OF FORTRAN 66"],
  ])("%j", (text, diagnostic) => expect(found(cardsOf(`${text}\nEND`))).toEqual([diagnostic]));

  it.each([
    [["X = 1", "      END"], "1: COLUMNS 1 TO 5 ARE FOR A STATEMENT NUMBER. THE STATEMENT STARTS IN COLUMN 7"],
    [["     1X = 1", "      END"], "1: COLUMN 6 MARKS A CONTINUATION, BUT THERE IS NOTHING TO CONTINUE"],
    [["C", "      STOP"], "2: THE END CARD IS MISSING AFTER THIS STATEMENT"],
    [["      X = 1", ...Array(40).fill("     1+1"), "      END"], "1: MORE THAN 39 CONTINUATION CARDS"],
  ])("cards %#", (cards, diagnostic) => expect(found(cards)).toEqual([diagnostic]));
});

it.each([
  ["a sum", `X = Y${"+Y".repeat(1300)}`],
  ["a tower of powers", `X = Y${"**Y".repeat(870)}`],
  ["negations", `IF (${".NOT.".repeat(500)}X.GT.0) STOP`],
  ["a maximum", `X = AMAX1(Y${",Y".repeat(1300)})`],
  ["subscripts", `DIMENSION K(2)\nI = ${"K(1+".repeat(60)}1${")".repeat(60)}`],
])("compiles the longest statement of %s", (_, text) => expect(found(cardsOf(`${text}\nEND`), "long")).toEqual([]));

it("refuses the name of each entry point outside them that the object-time routines call", () => {
  const folder = join(import.meta.dirname, "../../../msos/fortran");
  const source = readdirSync(folder).map((file) => readFileSync(join(folder, file), "utf8"));
  const externals = [...source.join("").matchAll(/^ +EXT +(\S+)/gm)].flatMap(([, list]) => list.split(","));
  const names = new Set(externals.filter((name) => /^(?!Q8Q)\w+$/.test(name)));
  expect(names).toContain("CIO");
  for (const name of names) {
    expect(found(cardsOf(`SUBROUTINE ${name}\nEND`))).toEqual([`1: THE NAME ${name} BELONGS TO THE SYSTEM`]);
  }
});

it("gives diagnostics or a sound deck for any damage to a program", () => {
  const folder = join(import.meta.dirname, "programs");
  const programs = readdirSync(folder)
    .filter((file) => file.endsWith(".f"))
    .map((file) => readFileSync(join(folder, file), "utf8").split("\n"));
  const pieces =
    "( ) , = * ** / . ' 1H 9H 0 99999 1E9 1D0 (1.,2.) .TRUE. .NOT. .EQ. 3HABC I X D Z L A(I) IF( DO END".split(" ");
  const piece = fc.oneof(fc.constantFrom(...CHARACTERS), fc.constantFrom("", ...pieces));
  const damage = fc.noBias(fc.tuple(fc.nat(), fc.nat(), fc.nat(3), piece));
  fc.assert(
    fc.property(
      fc.constantFrom(...programs),
      fc.array(damage, { minLength: 1, maxLength: 8 }),
      fc.boolean(),
      (program, edits, long) => {
        const cards = [...program];
        for (const [row, place, length, text] of edits) {
          const card = cards[row % cards.length];
          const column = place % (card.length + 1);
          cards[row % cards.length] = card.slice(0, column) + text + card.slice(column + length);
        }
        for (const { diagnostics, module, first, last } of compile(
          cards,
          { integer: long ? "long" : "integer" },
          "01/17/74",
        )) {
          if (module) expect(decodeModule(encodeModule(module)).length).toBe(module.length);
          expect(diagnostics.length > 0).toBe(!module);
          expect(diagnostics.filter(({ line }) => line < first || line > last)).toEqual([]);
        }
      },
    ),
    { numRuns: Number(process.env.RUNS ?? 300) },
  );
});
