import { expect, it } from "vitest";
import { decodeModules } from "../../../media/binary.js";
import { ansiFortran, fortran } from "../../../products/fortran/product.js";
import { fillUnit, Host, HostFile, HostTape, unitImages } from "../../../products/host/index.js";
import { cardsOf } from "./cards.js";

function call(statement, input, units = {}) {
  const host = new Host({ statement, input, units });
  const outcome = host.run((statement.startsWith("U") ? ansiFortran : fortran)());
  return { outcome, lines: host.printer.text.split(/[\n\f]/).filter(Boolean), punched: host.punch.cards };
}

const GOOD = cardsOf("PROGRAM VERIFY\n30 STOP\nEND");

it("lists each unit with its diagnostic results", () => {
  const { outcome, lines } = call("FORTRAN,L", GOOD);
  expect(outcome).toBe("done");
  expect(lines).toEqual([
    expect.stringMatching(/^MS FORTRAN \(4\.3\) \/ MSOS +\d\d\/\d\d\/\d\d +PAGE 001$/),
    "LN 0001        PROGRAM VERIFY",
    "LN 0002  30    STOP",
    "LN 0003        END",
    "FORTRAN DIAGNOSTIC RESULTS FOR VERIFY",
    "NO ERRORS",
    "NULL STATEMENT NUMBERS",
    "     30",
  ]);
});

it.each([
  ["UFORTRAN,L", 2],
  ["UFORTRAN,S,L", 1],
])("%s names its integer size", (statement, size) => {
  const { lines } = call(statement, GOOD);
  expect(lines[0]).toContain(`INTEGER WORD SIZE = ${size}`);
  expect(lines).toContain("USASI FORTRAN DIAGNOSTIC RESULTS FOR VERIFY");
});

it("prints only errors without L, punches only sound units, and aborts", () => {
  const { outcome, lines, punched } = call("FORTRAN,P", [...GOOD, ...cardsOf("SUBROUTINE BAD\nGO TO 5\nEND")]);
  expect(outcome).toBe("aborted");
  expect(lines.slice(1).map((line) => line.trim())).toEqual([
    "FORTRAN DIAGNOSTIC RESULTS FOR BAD",
    "ERROR IN LINE 5: STATEMENT NUMBER 5 IS NOT DEFINED",
    "GO TO 5",
    "1 ERROR",
  ]);
  expect(decodeModules(punched).map(({ name }) => name)).toEqual(["VERIFY"]);
});

it("reads from I up to FINIS, and writes on X", () => {
  const units = { 2: new HostTape(), 3: new HostFile(960) };
  fillUnit(
    units[2],
    [...GOOD, "         FINIS", "NOT READ"].map((text) => ({ kind: "text", text })),
  );
  expect(call("FORTRAN, I=02, X=3", [], units)).toMatchObject({ outcome: "done", lines: [] });
  const cards = unitImages(units[3]).flatMap(({ card }) => (card ? [card] : []));
  expect(decodeModules(cards)).toMatchObject([{ name: "VERIFY", transfer: { name: "VERIFY" } }]);
});

it("spends no cards on arrays", () => {
  const deck = (size) =>
    call("FORTRAN,P", cardsOf(`DIMENSION A(${size})\nCOMMON B(${size}) /C/ D(${size})\nEND`)).punched;
  expect(deck(5000)).toHaveLength(deck(1).length);
});

it.each([
  ["FORTRAN,S", GOOD, "FORTRAN: S IS NOT A PARAMETER. THEY ARE I, L, X, G AND P"],
  ["UFORTRAN,S=1", GOOD, "UFORTRAN: S TAKES NO VALUE"],
  ["FORTRAN,L=99", GOOD, "FORTRAN: L=99 IS NOT A UNIT FROM 1 TO 63"],
  ["FORTRAN,I=7", GOOD, expect.stringMatching(/^FORTRAN: UNIT 07 /)],
  ["FORTRAN, L, X. A NOTE", [], "FORTRAN: THERE IS NO SOURCE PROGRAM ON INP"],
  ["FORTRAN", ["C ONLY A COMMENT"], "FORTRAN: THERE IS NO SOURCE PROGRAM ON INP"],
])("refuses %s", (statement, input, message) => {
  expect(call(statement, input)).toMatchObject({ outcome: "aborted", lines: [message] });
});
