import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { INSTRUCTIONS, instructionOf, operandOf } from "../../../machine/instructions.js";
import { decodeModules, encodeModule } from "../../../media/binary.js";
import { CHARACTERS } from "../../../media/characters.js";
import { assemble, macroLibrary } from "../../../products/compass/index.js";
import { PSEUDO_OPERATIONS } from "../../../products/compass/passes.js";
import { assembleBody, cardsOf, inColumns, modulesOf, wordsOf } from "../../support/compass.js";

const rows = (table) => it.each(table)("%s", (source, words) => expect(wordsOf(source)).toBe(words));

describe("instructions", () =>
  rows([
    // The handbook's boot routines (III-1, III-3) print these.
    ["OUTW 2,26B,27B", "76000027 20000026"],
    ["INPW 1, 20000B, 20765B", "74020765 10020000"],
    ["INPW,INT,B,N 7,1,2", "74000002 73400001"],
    ["CON 5010B,3; SEL 10B,0; PAUS 1", "77035010 77100010 77600001"],
    ["ENA,S -1; ENQ -0; ENI **,3; SHAQ -24", "14477776 14777777 14377777 13077747"],
    ["A: LDA,I A,2; AZJ,LT *-1; AQJ,EQ A", "20601000 03301000 03401000"],
    ["02 61; 00 B,1; B: 77", "02000075 00101002 77000000"],
    ["B: ECHA B+5; LACH B,1; SACH B+1,2; ECHA,S -1", "11004005 22404000 42404001 11777776"],
    ["N: EQU 2; B: ECHA B+N; ECHA B+(N); ECHA B+4*N", "11004010 11004002 11004010"],
    ["B: MOVE,INT 128,B,B+1; SRCN 60B,B,B+2", "72404001 00004000 71004002 60404000"],
    ["MEQ 5,8; TMA 22B; TIM 7,3; AQA A COMMENT", "06000005 53020022 53730007 53040000"],
    ["RIS; ROS; RES; SYS; HOST 3", "55000000 55400000 77620000 77630000 17000003"],
    ["LDA: LDA LDA; I: UJP,I I", "20001000 01401001"],
  ]));

it("reads back every instruction with the operands that it was given", () => {
  for (const instruction of INSTRUCTIONS) {
    const values = instruction.operands.map((operand, i) => operand.register ?? Math.max(operand.min, 1 + i));
    const words = wordsOf(`${instruction.mnemonic} ${values.join(",")}`)
      .split(" ")
      .map((digits) => Number.parseInt(digits, 8));
    expect(instructionOf(words[0], words[1])).toBe(instruction);
    const found = instruction.operands.map((operand) => operandOf(operand, words) * (operand.register ?? 1));
    expect(found).toEqual(values);
  }
});

describe("expressions", () => {
  rows([
    ["00 2+3*4-10/3; 00 (2+3)*4; 00 7/2*2; 00 2*-3", "00000013 00000024 00000006 00077771"],
    ["A: 00 B-A; B: 00 B-A+B; 00 5-5", "00000001 00001002 00000000"],
    ["X: EQU Y+1; Y: EQU Z+1; 00 X; Z: 00 0", "00001003 00000000"],
    ["COMMON; C: BSS 3; DATA; BSS 1; D: OCT 1; PRG; LDA C+1; LACH D+1", "20002001 22014005"],
    ["EXT E; EXT E; RTJ E; LDA E+2; LDA E-2; ECHA E+1; RTJ E", "00705000 20005002 20004776 11024001 00705000"],
    ["EXT E; F: EQU E+3; VFD A9/1,A15/F,A7/0,C17/E-1", "00105003 00023777"],
    ["EXT E; A: RTJ E; RTJ E; RTJ E; ORGR A+1; OCT 5; PRG; OCT 6", "00705000 00000005 00705000 00000006"],
  ]);

  it("resolves a long chain of symbols that are defined later", () => {
    const chain = Array.from({ length: 512 }, (_, i) => `S${i}: EQU S${i + 1}+1`).join(";");
    expect(wordsOf(`00 S0; ${chain}; S512: EQU 0`)).toBe("00001000");
  });

  it("agrees with JavaScript's arithmetic", () => {
    const step = fc.tuple(fc.constantFrom("+", "-", "*"), fc.integer({ min: 1, max: 20 }));
    fc.assert(
      fc.property(fc.array(step, { maxLength: 4 }), (steps) => {
        const text = `7${steps.flat().join("")}`;
        const value = new Function(`return ${text}`)();
        expect(Number.parseInt(wordsOf(`DEC ${text}`), 8)).toBe(value < 0 ? 0o77777777 + value : value);
      }),
    );
  });
});

describe("constants", () => {
  rows([
    ["OCT 17,-1,-0,77777777; DEC -5,8388607", "00000017 77777776 77777777 77777777 77777772 37777777"],
    ["DECD .0625,-1.,16777217", "17744000 00000000 57763777 77777777 00000001 00000001"],
    ["DECD 0.1,1E3,0.", "17746314 63146315 20127640 00000000 00000000 00000000"],
    ["BCD 2,A, B C    COMMENT; BSS 0; BCD 1,", "21736022 60236060 60606060"],
    ["BCD,C 3,ABC; T: BCD,C 2,DE; BSS,C 4; ECHA T", "21222324 25606060 00000000 11004003"],
    ["VFD O12/4010,A5/3+1,H6/A,A1/1; VFD A3/-1", "40101043 60000000"],
    ["VFD H12/ A,O18/777777,H18/B; VFD I16/AB", "60217777 77226060 20241000"],
    [
      "LDA =D-1; LDQ =HA B; LDA =D-1,1; LDAQ =2O1",
      "20001004 21001005 20101004 25001006 77777776 21602260 00000000 00000001",
    ],
    ["LDA =O7; LITORG; E: LDA =O7; 00 E", "20001001 00000007 20001004 00001002 00000007"],
  ]);

  it("rounds floating point to the nearest of 36 bits", () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 2 ** 40 }), fc.integer({ min: -200, max: 200 }), (digits, power) => {
        const bits = Number.parseInt(wordsOf(`DECD ${digits}E${power}`).replace(" ", ""), 8);
        const [field, fraction] = [Math.floor(bits / 2 ** 36), bits % 2 ** 36];
        const unit = 2 ** (field - (field < 0o2000 ? 0o1777 : 0o2000) - 36);
        expect(fraction).toBeGreaterThanOrEqual(2 ** 35);
        expect(Math.abs(Number(`${digits}e${power}`) / unit - fraction)).toBeLessThan(0.5001);
      }),
    );
  });
});

describe("conditions and macros", () => {
  rows([
    ["IFZ 1,2; * NOT COUNTED; OCT 1; OCT 2; IFN 1,1; OCT 3", "00000003"],
    ["IZD 0,A; IND 0,B; OCT 1; B: DLT; OCT 2; A: DLT; IZD 1,A; OCT 3; A: DLT", "00000002"],
    ["IZD 1,A; IZD 0,A; OCT 1; A: DLT; OCT 2; A: DLT; OCT 3", "00000003"],
    ["IZD 1,A; IZD 0,A; OCT 1; A: DLT; OCT 3", "00000003"],
    ["M: MACRO (P); IFT P,,1; OCT 1; IFF P,,1; OCT P; ENDM; M; M (7)", "00000001 00000007"],
    ["M: MACRO (P); L: UJP L; UJP P; ENDM; L: M (L+1); M (L)", "01001000 01001001 01001002 01001000"],
    ["M: MACRO; GLOBAL; G: EQU 5; ENDM; M; 00 G", "00000005"],
    [
      "M: MACRO (O,T,N); AZJ,O 1; BCD 2,T TT; LDA =DN; ENDM; M (NE, AB, 9)",
      "03100001 21226063 63606060 20001004 00000011",
    ],
    ["DT.TYPE: EQU 3; M: MACRO (A,B,C); VFD A6/A,A6/B,A12/C; ENDM; M (DT. TYPE,, 1 + 2)", "03000003"],
    ["M: MACRO (A); OCT A; ENDM; M ((1,2))", "00000001 00000002"],
    ["M: MACRO (N); IFN N,2; DEC N; M (N-1); ENDM; M (3)", "00000003 00000002 00000001"],
    ["M: MACRO (E); EXT E; RTJ E; ENDM; M (X); M (X)", "00705000 00705000"],
    ["M: MACRO (T); BCD 4,LONGNAME T          COMMENT; ENDM; M (A)", "43464527 45214425 60216060 60606060"],
    ["M: MACRO; UJP E; E: ENDM; M; NOP", "01001001 14000000"],
  ]);

  it("fetches macros from a library", () => {
    const library = macroLibrary(cardsOf(inColumns("A: MACRO; OCT 1; ENDM; B: MACRO (P); OCT P; ENDM")));
    expect(wordsOf("LIBM B,A; A; B (2)", { library })).toBe("00000001 00000002");
  });
});

describe("subprograms", () => {
  it("makes absolute code after ORGR, and goes back with PRG", () => {
    const [{ runs, length, entries }] = modulesOf("IDENT A; ENTRY T; NOP; ORGR 40B; T: UJP T; PRG; NOP; END");
    expect(runs.map(({ counter, address, words }) => [counter, address, ...words])).toEqual([
      [1, 0, 0o14000000],
      [0, 0o40, 0o01000040],
      [1, 1, 0o14000000],
    ]);
    expect([length, entries]).toEqual([2, [{ name: "T", counter: 0, address: 0o40 }]]);
  });

  it("takes several up to FINIS, each with its own symbols and transfer", () => {
    const modules = modulesOf("IDENT A; NOP; X: NOP; END X; IDENT B; EXT X; END X; FINIS; JUNK");
    expect(modules.map(({ transfer }) => transfer)).toEqual([
      { name: "X", location: { counter: 1, address: 1 } },
      { name: "X" },
    ]);
  });

  it("ignores columns 73 to 80, and an address from column 41", () => {
    const cards = [
      "         IDENT     A",
      `${"         BCD       14,".padEnd(72)}CIO00010`,
      `${"         END".padEnd(40)}X`,
    ];
    const { modules, problems } = assemble(cardsOf(cards));
    expect(problems).toEqual([]);
    expect([...modules[0].runs[0].words]).toEqual(Array(14).fill(0o60606060));
  });

  it("keeps the good ones when one has errors", () => {
    const { ok, modules } = assemble(cardsOf(inColumns("IDENT A; LDA X; END; IDENT B; END")));
    expect([ok, modules.map(({ name }) => name)]).toEqual([false, ["B"]]);
  });
});

describe("diagnostics", () => {
  it.each([
    ["LDA X", 2, "undefined", "X is undefined"],
    ["A: NOP; A: NOP", 3, "duplicate", "A is defined twice"],
    ["EXT A; A: NOP", 3, "duplicate", "both external and defined"],
    ["A: LDZ 1; UJP A", 2, "operation", "LDZ is not an operation"],
    ["AZJ 1", 2, "modifier", "AZJ needs a modifier"],
    ["RTJ,I 1", 2, "modifier", "wrong modifier"],
    ["LDA 100000B", 2, "address", "does not fit in 15 bits"],
    ["LDA 1,4", 2, "address", "must be 0 to 3"],
    ["ENI 1", 2, "address", "lacks its operand b"],
    ["LACH 1,2", 2, "address", "only by B1"],
    ["LDA 1,2,3", 2, "address", "too many operands"],
    ["A: LDA A+A", 2, "address", "cannot be relocated"],
    ["EXT E; LDA -E", 3, "address", "cannot be relocated"],
    ["A: LDA A*2", 2, "address", "multiplies or divides an address"],
    ["LDA 1/0", 2, "address", "divides by zero"],
    ["LDA 19B", 2, "address", "not a number"],
    ["OCT 8", 2, "address", "not an octal number"],
    ["DEC 8388608", 2, "address", "beyond 8388607"],
    ["DEC 1.5", 2, "address", "not a whole number"],
    ["DECD 1E400", 2, "address", "range of floating point"],
    ["LDA =HABCDE", 2, "address", "holds 4 characters"],
    ["A: VFD A15/A,A9/0", 2, "address", "last 15 bits"],
    ["VFD A3/8", 2, "address", "does not fit in 3 bits"],
    ["BSS N; N: EQU 1", 2, "undefined", "N is undefined"],
    ["A: EQU A+1", 2, "undefined", "in terms of itself"],
    ["ENTRY A", 2, "undefined", "entry point A"],
    ["COMMON; OCT 1", 3, "common", "cannot be preset"],
    ["1A: NOP", 2, "location", "not a symbol"],
    ["BSS 77777B; NOP; NOP", 3, "limit", "past address 77777"],
    ["M: MACRO (N); ORGR 0; BCD 30000,; IFN N,1; M (N-1); ENDM; M (20)", 8, "limit", "too many times over"],
    ["IZD 1,A; NOP", 2, "structure", "no card A DLT"],
    ["IZD 0,A; NOP", 2, "structure", "no card A DLT"],
    ["M: MACRO; NOP", 2, "structure", "no ENDM"],
    ["M: MACRO (A); ENDM; M (1,2)", 4, "address", "takes 1 arguments, not 2"],
    ["M: MACRO; LDA X; ENDM; M", 5, "undefined", "in the macro M"],
    ["M: MACRO; M; M; ENDM; M", 6, "limit", "more than 64 deep"],
    ["M: MACRO (A); M (A+A); ENDM; M (1)", 5, "limit", "more than 400 characters"],
    ["LIBM NONE", 2, "undefined", "library has no NONE"],
  ])("%s", (source, line, code, message) => {
    const { ok, modules, problems } = assembleBody(source);
    expect([ok, modules]).toEqual([false, []]);
    expect(problems).toMatchObject([
      { severity: "error", file: "DECK", line, code: `compass-${code}`, message: expect.stringContaining(message) },
    ]);
  });

  it("allows 64 levels of macro calls", () => {
    const chain = (depth) =>
      `M0: MACRO; NOP; ENDM; ${Array.from({ length: depth - 1 }, (_, i) => `M${i + 1}: MACRO; M${i}; ENDM`).join(";")}; M${depth - 1}`;
    expect([assembleBody(chain(64)).ok, assembleBody(chain(65)).ok]).toEqual([true, false]);
  });

  it("stops an expansion of more than 2,000,000 cards", () => {
    const doubling = Array.from({ length: 40 }, (_, i) => `M${i + 1}: MACRO; M${i}; M${i}; ENDM`).join(";");
    const { problems } = assembleBody(`M0: MACRO; IFZ 1,500; ${"NOP;".repeat(500)} ENDM; ${doubling}; M40`);
    expect(problems.map(({ message }) => message)).toEqual([expect.stringContaining("2,000,000")]);
  });

  it.each(["XYZ", "LDA X"])("gives up after 1,000 cards like %s", (statement) => {
    const { problems } = assembleBody(`${`${statement};`.repeat(1500)} END; IDENT B; XYZ`);
    expect([problems.length, problems.at(-1).message]).toEqual([1001, "the assembly stops here, after 1000 errors"]);
  });

  it("only warns of text beyond its count", () => {
    const { ok, problems } = assembleBody("BCD 1,ABCDE");
    expect([ok, problems[0].severity]).toEqual([true, "warning"]);
  });

  it.each([
    [[], "no subprogram"],
    [["         NOP", "         END"], "does not start with IDENT"],
    [["         IDENT     A", "         FINIS"], "no END card"],
    [["         IDENT     é"], "none of the 64"],
  ])("%j", (lines, message) => {
    expect(assemble(cardsOf(lines)).problems).toMatchObject([{ message: expect.stringContaining(message) }]);
  });

  it("gives a sound deck or a diagnostic for any cards, and a listing that can be printed", () => {
    const operation = fc.constantFrom(...PSEUDO_OPERATIONS.keys(), "M", "FINIS", "LDA", "ECHA", "MOVE", "00", "");
    const pieces = "A B M * ** , , + - / ( ) = 0 1 2 77777B 99999999 =D =H =2D A15/ C17/ H12/ O6/ . 1E9".split(" ");
    const address = fc.array(fc.constantFrom(...pieces, " "), { maxLength: 5 }).map((parts) => parts.join(""));
    const statement = fc
      .tuple(fc.constantFrom("", "", "A", "B", "M"), operation, address)
      .map(([label, name, field]) => `${label.padEnd(9)}${name.padEnd(10)}${field}`);
    const noise = fc.string({ unit: fc.constantFrom(...CHARACTERS), maxLength: 80 });
    const card = fc.oneof({ arbitrary: statement, weight: 9 }, { arbitrary: noise, weight: 1 });
    fc.assert(
      fc.property(fc.array(card, { maxLength: 8 }), (body) => {
        const cards = cardsOf(["         IDENT     T", ...body, "         END"]);
        const listing = { list: true, references: true, linesPerPage: 20 };
        const result = assemble(cards, { listing });
        expect(result.ok).toBe(!result.problems.some(({ severity }) => severity === "error"));
        expect(result.problems.filter(({ line }) => !(line >= 1 && line <= cards.length))).toEqual([]);
        expect(result.listing.filter((line) => !/^[1 ][ -_]{0,132}$/.test(line))).toEqual([]);
        expect(decodeModules(result.modules.flatMap(encodeModule))).toHaveLength(result.modules.length);
        expect(assemble(cards).modules).toEqual(result.modules);
      }),
      { numRuns: 2000 },
    );
  });
});
