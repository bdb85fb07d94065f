/** What gfortran cannot show: this machine's words, its units, its options, and how a run fails. */
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { cardText } from "../../../media/cards.js";
import { cardsOf } from "./cards.js";
import { abs, fromOctal, ONE, rounded, toOctal } from "./exact.js";
import { run, runCards, systemWith } from "./support.js";

describe("options of BCDOUT", () => {
  const octal = "PRINT 1, 8, 0, -1, 64\n1 FORMAT (1X, O10, O4, O9, O2)\nEND";
  const zeros = "PRINT 1, -0, -0.0, -0.001, -0.0, -1\n1 FORMAT (1X, I3, 2F6.2, E9.1, I3)\nEND";
  const settings = { options: { ZROSUPOC: 1, MZEROSUP: 1 } };

  it("option ZROSUPOC: octal fields lose their leading zeros", () => {
    expect(run(octal).lines).toEqual(["  000000100000 7777777600"]);
    expect(run(octal, { settings }).lines).toEqual(["        10   0 7777777600"]);
  });

  it("option MZEROSUP: minus zero loses its sign", () => {
    expect(run(zeros).lines).toEqual([" -0 -0.00 -0.00 -0.0E+00 -1"]);
    expect(run(zeros, { settings }).lines).toEqual(["  0  0.00  0.00  0.0E+00 -1"]);
  });
});

describe("words", () => {
  it.each([
    ["FORTRAN", 8388607, "ABCD"],
    ["UFORTRAN,S", 8388607, "ABCD"],
    ["UFORTRAN", 140737488355327, "ABCDEFGH"],
  ])("$%s has integers up to %i, which hold %s", (compiler, largest, text) => {
    const program = `READ 1, I, J, K\n1 FORMAT (2I16, A${text.length})\nPRINT 2, I - 1, J / 2, K, K .EQ. '${text}'
      2 FORMAT (2I17, A9, L2)\nEND`;
    const card = (n) => [`${n}`.padStart(16) + `${-n}`.padStart(16) + text];
    const [line] = run(program, { compiler, data: card(largest) }).lines;
    expect(line.trim().split(/ +/)).toEqual([`${largest - 1}`, `${-(largest - 1) / 2}`, text, "T"]);
    expect(run(program, { compiler, data: card(largest + 1) }).output).toContain("ILLEGAL INPUT DATA");
  });

  it("gives integers, reals and logicals one storage unit under UFORTRAN, double and complex two", () => {
    const program = `LOGICAL L\nDOUBLE PRECISION D\nCOMPLEX Z\nCOMMON I, X, L, D, Z, LAST\nDIMENSION K(8)
      EQUIVALENCE (I, K)\nLAST = 77\nPRINT 1, K(8)\n1 FORMAT (I4)\nEND`;
    expect(run(program, { compiler: "UFORTRAN" }).lines).toEqual([" 77"]);
  });

  it("reaches the far end of arrays that fill core", () => {
    const program = `COMMON K(11000, 2)\nDO 1 J = 1, 2\nDO 1 I = 1, 11000\n1 K(I, J) = I + J\nCALL S(K, 11000)\nEND
      SUBROUTINE S(M, N)\nDIMENSION M(N, 2)\nCOMMON L(22000)\nPRINT 1, M(N, 2), L(N + 1), L(22000)\n1 FORMAT (3I6)\nEND`;
    expect(run(program).lines).toEqual(["11002     3 11002"]);
  });

  it("starts all storage as zero, whatever ran before", () => {
    const program = `COMMON K(900) /B/ L(900)\nDIMENSION M(900)\nDO 1 I = 1, 900\nN = N + K(I) + L(I) + M(I)
      K(I) = 1\nL(I) = 1\n1 M(I) = 1\nPRINT 2, N\nN = 1\n2 FORMAT (I9)\nEND`;
    expect([...run(program).lines, ...run(program).lines].map(Number)).toEqual([0, 0]);
  });

  it("takes minus zero for zero", () => {
    const program = `I = -0\nJ = 0\nX = -0.\nY = 0.
      PRINT 1, I.EQ.J, I.LT.J, J.GT.I, I.GE.0, X.EQ.Y, X.LT.Y, Y.GT.X, DBLE(X).LT.Y\n1 FORMAT (1X, 8L1)\nEND`;
    for (const compiler of ["FORTRAN", "UFORTRAN"]) expect(run(program, { compiler }).lines).toEqual(["TFFTTFFF"]);
  });

  it.each(["FORTRAN", "UFORTRAN"])("$%s gets no minus zero from integer arithmetic", (compiler) => {
    const program = `I = 3\nJ = 0\nPRINT 1, -3/5, -(3-3), I+-3, -I/5, -J, J*(-I), MOD(-I, 3), INT(-.5), ISIGN(0, -1)
      1 FORMAT (1X, 9I2)\nEND`;
    expect(run(program, { compiler }).lines).toEqual([" 0".repeat(9)]);
  });

  it("orders double precision numbers of any size, and text", () => {
    const rising = ["-8D307", "-1.00000000000000000001D0", "-1D0", "-1.0000000000000000001D-300", "-1D-300", "0D0"]
      .concat(["1D-300", "1.0000000000000000001D-300", "1D0", "1.00000000000000000001D0", "1.0000000000009D0"])
      .concat(["1.000000000015D0", "8D307"]);
    const program = `DOUBLE PRECISION D(13), A, B, C\nDATA D /${rising}/, A, B, C /8H00000001, 8H00000002, -0D0/
      PRINT 1, ((D(I) .LT. D(J), J = 1, 13), (D(I) .EQ. D(J), J = 1, 13), I = 1, 13), A.EQ.B, A.EQ.A, C.EQ.D(6), D(6).GT.C
      1 FORMAT (1X, 26L1)\nEND`;
    const row = (holds) => rising.map((_, j) => (holds(j) ? "T" : "F")).join("");
    expect(run(program).lines).toEqual([...rising.map((_, i) => row((j) => i < j) + row((j) => i === j)), "FTTF"]);
  });

  it("gives a labelled block the greatest length that a unit wants", () => {
    const program = `COMMON /B/ I, J\nK = 7\nCALL S\nPRINT 1, K\n1 FORMAT (I2)\nEND
      SUBROUTINE S\nCOMMON /B/ X, Y\nX = 1\nY = 2\nPRINT 1, X, Y\n1 FORMAT (2F4.1)\nEND`;
    expect(run(program).lines).toEqual(["1.0 2.0", "7"]);
  });
});

describe("conversion", () => {
  it("reads blanks within a number as zeros", () => {
    const program =
      "READ 1, I, J, X, Y\n1 FORMAT (2I4, F5.1, E6.0)\nPRINT 2, I, J, X, Y\n2 FORMAT (2I6, F7.1, E9.1)\nEND";
    expect(run(program, { data: ["1 2 - 3  4    1.E1 "] }).lines).toEqual([" 1020   -30  400.0  0.1E+11"]);
  });

  it("reads into an H field", () => {
    expect(run("READ 1\nPRINT 1\n1 FORMAT (6H OLDER, 2X, 2HXX)\nEND", { data: ["0NEW),--YZ"] }).output).toBe(
      "\nNEW),  YZ\n",
    );
  });

  it.each([
    ["REAL", 36, 1],
    ["DOUBLE PRECISION", 84, 2],
  ])("reads the nearest %s, and prints its exact digits", (type, bits, reals) => {
    const decimal = fc.tuple(fc.noBias(fc.bigInt(10n ** 27n, 10n ** 28n - 1n)), fc.integer({ min: -300, max: 270 }));
    const numbers = fc.sample(decimal, 60);
    const scaled = (x, power) => (power < 0 ? x / 10n ** BigInt(-power) : x * 10n ** BigInt(power));
    const { lines } = run(
      `${type} X\nDIMENSION A(${reals})\nEQUIVALENCE (A, X)\n1 READ (5, 2, END=4) X\n2 FORMAT (E40.0)
       PRINT 3, X, A\n3 FORMAT (E36.26, 1X, 2O16)\nGO TO 1\n4 END`,
      { data: numbers.map(([digits, power]) => `${digits}E${power}`.padStart(40)) },
    );
    expect(lines).toHaveLength(numbers.length);
    for (const [i, [digits, power]] of numbers.entries()) {
      const [, printed, exponent, octal] = /0\.(\d+)E?([-+]\d+) (\d+)/.exec(lines[i]);
      expect(octal).toBe(toOctal(rounded(scaled(digits * ONE, power), bits), bits));
      const error = scaled(fromOctal(octal), 26 - Number(exponent)) - BigInt(printed) * ONE;
      expect(abs(error) <= ONE / 2n, lines[i]).toBe(true);
    }
  });
});

describe("units", () => {
  it("punches and types", () => {
    const { punched, typewriter } = run("PUNCH 1, 42\nWRITE (59, 2)\n1 FORMAT (4HCARD, I3)\n2 FORMAT (6H HELLO)\nEND");
    expect(punched.map((card) => cardText(card))).toContain("CARD 42");
    expect(typewriter).toMatch(/\nHELLO *\n/);
  });

  it("prints in all 136 columns", () => {
    expect(run("PRINT 1, 1, 2\n1 FORMAT (I2, I135)\nEND").lines).toEqual([`1${"2".padStart(135)}`]);
  });

  it("takes a scratch file for an equipped unit", () => {
    const program = "WRITE (7, 1) 7\nREWIND 7\nREAD (7, 1) I\nPRINT 1, I + 1\n1 FORMAT (I3)\nEND";
    expect(run(program, { before: ["$EQUIP,7=54"] }).lines).toEqual([" 8"]);
  });

  it("uses 5 and 6 as the job has equipped them", () => {
    const program = "WRITE (6, 1) 7\nREWIND 6\nREAD (6, 1) I\nPRINT 1, I + 1\n1 FORMAT (I3)\nEND";
    expect(run(program, { before: ["$EQUIP,6=MT"] }).lines).toEqual([" 8"]);
  });

  it("leaves a scratch file that a compiler can read", () => {
    const writer = cardsOf(`REWIND 54\nWRITE (54, 1)\nREWIND 54
      1 FORMAT (6X, 7HPRINT 1 / 22H1     FORMAT (5H ECHO) / 6X, 3HEND)\nEND`);
    const job = ["$JOB,,,", "$FORTRAN,X", ...writer, "$LOAD,56", "$RUN", "$FORTRAN,I=54,X=55", "$LOAD,55", "$RUN"];
    expect(systemWith().run(job.join("\n")).printer).toMatch(/^ECHO$/m);
  });

  it("goes on at ERR= and END=, and reads the next file", () => {
    const program = `READ (5, 9, ERR=1) I\nSTOP 1\n1 REWIND 55\nWRITE (55) 1\nENDFILE 55\nWRITE (55) 2\nREWIND 55\nREAD (55)
      READ (55, END=2) I\nSTOP 2\n2 READ (55) I\nPRINT 9, I\n9 FORMAT (I2)\nEND`;
    expect(run(program, { data: ["X"] }).lines).toEqual(["2"]);
  });
});

describe("the end of a run", () => {
  it("prints the number of a STOP in a subroutine, and lets the job go on", () => {
    const { lines, aborted } = run("CALL S\nSTOP 1\nEND\nSUBROUTINE S\nSTOP 0247\nEND");
    expect([lines, aborted]).toEqual([["I FTN 0060 STOP 0247"], false]);
  });

  it("CALL EXIT stops", () => {
    expect(run("CALL EXIT\nSTOP 1\nEND")).toMatchObject({ lines: [], aborted: false });
  });

  it.each([{ variant: "standard" }, { variant: "memory-protect" }, { variant: "extended-core", memory: "65K" }])(
    "STOP ends a $variant run whose main program is in COMPASS",
    (computer) => {
      const fortran = cardsOf("SUBROUTINE S\nCALL DVCHK(J)\nPRINT 1, J\n1 FORMAT (I2)\nSTOP\nEND");
      const main = [
        "IDENT MAIN",
        "ENTRY MAIN",
        "EXT S,ABNORMAL",
        "UJP **",
        "RTJ S",
        "RTJ ABNORMAL",
        "END MAIN",
        "FINIS",
      ]
        .map((card) => card.split(" "))
        .map(
          ([operation, address = ""]) => (operation === "UJP" ? "MAIN" : "").padEnd(9) + operation.padEnd(10) + address,
        );
      const result = runCards([...fortran, "$COMPASS,X", ...main], { compiler: "UFORTRAN", settings: { computer } });
      expect(result).toMatchObject({ lines: ["2"], aborted: false });
    },
  );

  it.each([true, false])("tells of a division by zero that was not sensed; hardware %s", (floatingPoint) => {
    const linesOf = (text) => run(`${text}\nEND`, { settings: { computer: { floatingPoint } } }).lines;
    for (const text of ["I = 1 / J", "X = 1 / Y\nSTOP", "I = MOD(1, J)\nCALL EXIT"]) {
      expect(linesOf(text)).toEqual(["I FTN 0070 THE RUN HAS DIVIDED BY ZERO"]);
    }
    expect(linesOf("I = 1 / J\nCALL DVCHK(K)")).toEqual([]);
    expect(linesOf("I = 1 / J\nX = SQRT(-1.)")).toHaveLength(1);
    expect(linesOf("I = 1 / 1")).toEqual([]);
  });

  it("types a PAUSE, and waits only if SELECT JUMP 1 is set", () => {
    const program = "PAUSE 12\nCALL SSWTCH(1, J)\nPRINT 1, J\n1 FORMAT (I2)\nEND";
    expect(run(program)).toMatchObject({ lines: ["2"], typewriter: expect.stringContaining("PAUSE 12") });
    const prompts = [];
    systemWith().operator.setJumpKey(1, true);
    const { lines } = run(program, {
      answers: [["PAUSE", (prompt) => prompts.push(prompt.trim().split("\n").at(-1)) && ""]],
    });
    systemWith().operator.setJumpKey(1, false);
    expect([prompts, lines]).toEqual([["I FTN 0050 PAUSE 12"], ["1"]]);
  });

  it.each(["FORTRAN", "UFORTRAN"])("$%s senses faults and lights", (compiler) => {
    const program = `DIMENSION J(8)\nCALL DVCHK(J(1))\nCALL OVERFL(J(1))\nK = 0\nK = 1 / K\nCALL DVCHK(J(1))\nCALL DVCHK(J(2))
      X = 1E300\nX = X * X\nCALL OVERFL(J(3))\nCALL OVERFL(J(4))\nCALL SLITE(2)\nCALL SLITE(3)\nCALL SLITET(2, J(5))
      CALL SLITET(2, J(6))\nCALL SLITET(1, J(7))\nCALL SLITE(0)\nCALL SLITET(3, J(8))\nPRINT 1, J\n1 FORMAT (1X, 8I1)\nEND`;
    expect(run(program, { compiler }).lines).toEqual(["12121222"]);
  });

  const withFormat = (text) => `DIMENSION F(4)\nDATA F /'${text.padEnd(32)}'/\nPRINT F, 1`;
  it.each([
    ["X = SQRT(-1.)", "SQRT OF A NEGATIVE NUMBER"],
    ["X = DSQRT(-1D0)", "DSQRT OF A NEGATIVE NUMBER"],
    ["X = ALOG(0.)", "LOGARITHM OF ZERO OR A NEGATIVE NUMBER"],
    ["X = DLOG10(-1D0)", "LOGARITHM OF ZERO OR A NEGATIVE NUMBER"],
    ["X = EXP(710.)", "ARGUMENT OUT OF RANGE, RESULT TOO LARGE"],
    ["X = EXP(1E300)", "ARGUMENT OUT OF RANGE, RESULT TOO LARGE"],
    ["X = 2.**8000000", "ARGUMENT OUT OF RANGE, RESULT TOO LARGE"],
    ["X = DEXP(1D9)", "DOUBLE PRECISION RESULT TOO LARGE"],
    ["X = 3D0**8000000", "DOUBLE PRECISION RESULT TOO LARGE"],
    ["X = SIN(1E12)", "SIN OR COS OF A NUMBER BEYOND 2**36"],
    ["X = DCOS(1D13)", "DSIN OR DCOS OF A NUMBER BEYOND 2**40"],
    ["X = ATAN2(0., 0.)", "ATAN2 OF TWO ZEROS"],
    ["X = DATAN2(0D0, 0D0)", "DATAN2 OF TWO ZEROS"],
    ["X = AMOD(1., 0.)", "AMOD WITH A DIVISOR OF ZERO"],
    ["X = DMOD(1D0, 0D0)", "DMOD WITH A DIVISOR OF ZERO"],
    ["X = (-2.)**.5", "REAL POWER OF ZERO OR A NEGATIVE NUMBER"],
    ["X = 0.**(-1)", "ZERO TO A NEGATIVE POWER"],
    ["I = 0**(-1)", "ZERO TO A NEGATIVE POWER"],
    ["X = 1D0 / 0", "DOUBLE PRECISION DIVISION BY ZERO"],
    ["X = (1., 1.) / 0", "COMPLEX DIVISION BY ZERO"],
    ["I = INT(8388608. + X)", "NUMBER IS TOO LARGE FOR AN INTEGER"],
    ["I = X - 1E20", "NUMBER IS TOO LARGE FOR AN INTEGER"],
    ["I = X + 1D20", "NUMBER IS TOO LARGE FOR AN INTEGER"],
    ["CALL SLITE(5)", "THE SENSE LIGHTS ARE 1 TO 4"],
    ["WRITE (7) I", "UNIT IS NOT EQUIPPED OR OPEN - UNIT 07"],
    ["REWIND I", "UNIT NUMBER IS NOT FROM 1 TO 62"],
    ["READ 1, I, J\n1 FORMAT (I1)", "END OF FILE - UNIT 60"],
    ["READ 1, I\n1 FORMAT (I3)", "ILLEGAL INPUT DATA IN THE RECORD ABOVE - UNIT 60"],
    ["READ 1, X\n1 FORMAT (F4.0)", "ILLEGAL INPUT DATA IN THE RECORD ABOVE - UNIT 60"],
    ["READ 1, X\n1 FORMAT (5X, F5.0)", "ILLEGAL INPUT DATA IN THE RECORD ABOVE - UNIT 60"],
    ["LOGICAL L\nREAD 1, L\n1 FORMAT (L2)", "ILLEGAL INPUT DATA IN THE RECORD ABOVE - UNIT 60"],
    ["READ (6, 1) I\n1 FORMAT (I1)", "THE UNIT CANNOT DO THAT - UNIT 61"],
    ["PRINT 1, X\n1 FORMAT (I5)", "FORMAT DOES NOT SUIT THE TYPE OF THE ITEM - UNIT 61"],
    ["PRINT 1, I\n1 FORMAT (137X, I1)", "RECORD IS TOO LONG - UNIT 61"],
    ["PRINT 1, I\n1 FORMAT (1X)", "FORMAT HAS NO FIELD FOR THE LIST - UNIT 61"],
    [
      "PRINT 1, F(1)\n1 FORMAT (F5.0)\nEND\nFUNCTION F(I)\nPRINT 1\n1 FORMAT ()",
      "INPUT OR OUTPUT WITHIN A LIST - UNIT 61",
    ],
    ["REWIND 54\nWRITE (54) I\nREWIND 54\nREAD (54) I, J", "LIST IS LONGER THAN THE RECORD - UNIT 54"],
    [
      "REWIND 54\nWRITE (54) I\nREWIND 54\nREAD (54, 1)\n1 FORMAT ()",
      "FORMATTED AND UNFORMATTED RECORDS MIXED - UNIT 54",
    ],
    ["DIMENSION K(9000)\n1 WRITE (54) K\nGO TO 1", "END OF THE TAPE OR OF THE FILE SPACE - UNIT 54"],
    ...["I5", "(Q5)", "(I)", "(F5)", "(0HA)", "(I99999)", "((((((((((I1))))))))))", "(-3I2)"].map((text) => [
      withFormat(text),
      "ILLEGAL FORMAT - UNIT 61",
    ]),
  ])("%j", (program, message) => {
    const { lines, aborted } = run(`${program}\nEND`, { data: ["1.2. 1E999"] });
    expect([lines.at(-1), aborted]).toEqual([`FORTRAN ERROR - ${message}`, true]);
    if (message.includes("ABOVE")) expect(lines.at(-2).trim()).toBe("1.2. 1E999");
  });
});

it("FORTRAN and COMPASS subprograms call each other", () => {
  const fortran = cardsOf(`
    COMMON N
    N = 100
    PRINT 1, MIX(3, 2.25)
    1 FORMAT (I5)
    END
    FUNCTION JOIN(I, X)
    JOIN = I * 10 + INT(X * 2)
    END`);
  const compass = `
         IDENT     MIX
         ENTRY     MIX
         EXT       JOIN,SQRT
         COMMON
N        BSS       1
         PRG
MIX      UJP       **
         LDI       MIX,1
         LDA       0,1
         SWA       FIRST
         LDA       1,1
         SWA       *+2
         RTJ       SQRT
         NOP       **
         STAQ      ROOT
         ENI       2000,2
         RTJ       JOIN
FIRST    NOP       **
         NOP       ROOT
         ADA       N
         AIA       2
         UJP       MIX
ROOT     BSS       2
         END
         FINIS`;
  expect(runCards([...fortran, `$COMPASS,X${compass}`]).lines).toEqual(["2133"]);
});

it("lets a program have its own function with a name from the library", () => {
  expect(run("PRINT 1, COS(1, 2), SIN(0.)\n1 FORMAT (2F4.1)\nEND\nFUNCTION COS(I, J)\nCOS = I + J\nEND").lines).toEqual(
    ["3.0 0.0"],
  );
});

it("passes a basic external function as an argument", () => {
  const program = `EXTERNAL SQRT, DEXP\nCALL S(SQRT, DEXP)\nEND
    SUBROUTINE S(F, G)\nDOUBLE PRECISION G\nPRINT 1, F(2.25), G(1D0)\n1 FORMAT (F4.1, F23.20)\nEND`;
  expect(run(program).lines).toEqual(["1.5 2.71828182845904523536"]);
});

it("keeps one-word integer arithmetic and its printing free of simulated instructions", () => {
  const settings = { computer: { floatingPoint: false } };
  const traps = (statement) => {
    const { cpu } = systemWith(settings).machine;
    cpu.memory[0o10] &= ~0o77777;
    expect(run(`I = 7\n${statement}\nPRINT 1, J\n1 FORMAT (I5)\nEND`, { settings }).lines).toEqual([" 171"]);
    return (cpu.memory[0o10] & 0o77777) !== 0;
  };
  expect([traps("J = I**3 / 2 * MOD(I, 3)"), traps("J = I * 24.5")]).toEqual([false, true]);
});

it("loads only the routines that a program needs", () => {
  const job = ["$JOB,,,", "$FORTRAN,X", ...cardsOf("PRINT 1, 6 * 7\n1 FORMAT (I3)\nEND"), "$LOAD,56,M", "$RUN"];
  const subprograms = /SUBP([\s\S]*)ENTR/.exec(systemWith().run(job.join("\n")).printer)[1];
  expect(subprograms.match(/[A-Z]\S+/g).sort()).toEqual(["BCDOUT", "CONTROL", "FORMAT", "FTN.MAIN", "Q8QERROR"]);
});
