import { beforeAll, describe, expect, it } from "vitest";
import { overlayCard } from "../../../media/binary.js";
import { deckText, readDeck } from "../../../media/deck-text.js";
import { Tape, tapeRecord } from "../../../media/tape.js";
import { fillUnit, HostTape } from "../../../products/host/index.js";
import { binaryOf } from "../../support/compass.js";
import { bootSystem } from "../../support/system.js";
import { failures, job, program, routine, say, spoken } from "./programs.js";

const part = (kind, text, source) => deckText([overlayCard(kind, text)]) + (source ? binaryOf(source) : "");
const call = (overlay, segment = 0, unit = 5) => `EXT EXECOVR; RTJ EXECOVR; 00 ${unit}; 00 ${overlay}; 00 ${segment}`;
const expectA = (value) => `EXT ABNORMAL; ASE ${value}; RTJ ABNORMAL`;

/** Two overlays that together would not fit, with an entry point of one name, sharing common and a routine of main's. */
const PARTS = [
  part(
    "MAIN",
    "05",
    program("MAIN", `ENA 7; ${call(2)}; ${expectA(8)}; ${call(1)}; ${call(2)}; ${say(">END")}`) +
      routine("SHARED", say(">SHARED")),
  ),
  part(
    "OVERLAY",
    "05, 1",
    program("ONE", `LDA C; ${expectA(8)}; ${call(1, 2)}; ${call(1, 1)}`, "COMMON; C: BSS 1") +
      routine("OWN", say(">OWN 1")),
  ),
  part("SEGMENT", "05,1", program("S1", "EXT OWN; RTJ OWN", "BSS 12000")),
  part("SEGMENT", "05,2", program("S2", "EXT SHARED; RTJ SHARED", "BSS 12000")),
  part(
    "OVERLAY",
    "05,2",
    program("TWO", "INA 1; STA C; EXT OWN; RTJ OWN; LDA C", "COMMON; C: BSS 1") + routine("OWN", say(">OWN 2")),
  ),
];
const OUTPUT = ["OWN 2", "SHARED", "OWN 1", "OWN 2", "END"];
const OPEN = ["$FET,USER,OVERLAY,256", "$OPEN,05"];

function withFile(settings) {
  const system = bootSystem(settings);
  job(system, OPEN[0], "$ALLOCATE,90");
  return system;
}

describe.each([
  ["standard", {}],
  ["extended core", { memory: "65K", computer: { variant: "extended-core" } }],
])("the procedure of handbook II-5.3.3, %s", (_, settings) => {
  it("makes an overlay file and runs it, then runs it again by ABSTSK", () => {
    const system = withFile(settings);
    const lines = job(system, ...OPEN, ...PARTS, "$RUN");
    expect(spoken(lines)).toEqual(OUTPUT);
    expect(lines.filter((line) => /^(MAIN|OVERLAY)/.test(line))).toEqual([
      "MAIN",
      "OVERLAY 1",
      "OVERLAY 1 SEGMENT 1",
      "OVERLAY 1 SEGMENT 2",
      "OVERLAY 2",
    ]);
    system.boot();
    expect(spoken(job(system, ...OPEN, "$ABSTSK, 05", "$RUN"))).toEqual(OUTPUT);
  });
});

describe("overlays", () => {
  let system: ReturnType<typeof bootSystem>;
  beforeAll(() => {
    system = withFile();
  });
  const main = (body = "") => part("MAIN", "5", program("M", body));

  it("come from a blocked tape too, and go on a file of odd blocks", () => {
    const images = readDeck(PARTS.join("")).map((card) => ({ kind: "binary", card }));
    const { records } = fillUnit(new HostTape(), images, true);
    system.station.mountTape("MT:C0E0U00", Tape.ofFiles([records.map(({ words }) => tapeRecord("binary", words))]));
    const open = ["$FET,USER,ODD,1001", "$ALLOCATE,40", "$OPEN,5", "$EQUIP,1=MT"];
    expect(spoken(job(system, ...open, "$LOAD,1", "$RUN"))).toEqual(OUTPUT);
  });

  it.each(["FORTRAN", "UFORTRAN"])("are programs that %s calls, and STOP in one ends the run", (compiler) => {
    const compiled = (unit, ...statements) =>
      [
        `$FET,USER,${compiler}${unit},960\n$ALLOCATE,2\n$OPEN,${unit}\n$${compiler},X=${unit}`,
        ...[`PROGRAM P${unit}`, "COMMON N", ...statements, "END", "   FINIS"].map((text) => `      ${text}`),
      ].map((line) => line.replace("      1 ", "    1 "));
    const print = ["PRINT 1,N", "1 FORMAT(2H >,I2)"];
    const lines = job(
      system,
      ...OPEN,
      ...compiled(1, "N=1", "CALL OVERLAY(1,0,5)", ...print, "CALL OVERLAY(1,0,5)", "PRINT 1,N"),
      ...compiled(2, "N=N*3", "CALL SEGMENT(1,1,5)"),
      ...compiled(3, "N=N+2", ...print, "IF (N.GT.9) STOP"),
      ...[part("MAIN", "5"), "$LOAD,1", part("OVERLAY", "5,1"), "$LOAD,2", part("SEGMENT", "5,1"), "$LOAD,3", "$RUN"],
    );
    expect(spoken(lines)).toEqual([" 5", " 5", "17"]);
  });

  it.each([
    ["220", [part("OVERLAY", "5,1")]],
    ["220", [main(), part("SEGMENT", "5,1")]],
    ["220", [main(), main()]],
    ["221", [main(), part("OVERLAY", "6,1")]],
    ["221", [main(), part("OVERLAY", "5")]],
    ["221", [part("MAIN", "X")]],
    ["222", [part("MAIN", "6")]],
    ["222", [part("MAIN", "63")]],
    ["200", [main("EXT SUB; RTJ SUB"), part("OVERLAY", "5,1", routine("SUB"))]],
    ["209", [main(), part("OVERLAY", "5,1", routine("SUB"))]],
    ["223", ["$ABSTSK,54"]],
    ["240", [main(call(3))]],
    ["240", [main(call(1, 0, 9))]],
    ["241", [main(call(1, 1))]],
    ["241", [main(call(1)), part("OVERLAY", "5,1", program("O", call(1)))]],
  ])("are refused with SYS %s (%#)", (number, parts) => {
    const lines = job(system, ...OPEN, ...parts, "$RUN");
    expect(failures(lines)).toEqual([expect.stringContaining(`D SYS ${number}`)]);
  });

  it("are refused by a system whose entry points lie elsewhere", () => {
    job(system, ...OPEN, main());
    const other = withFile({ options: { FGFDTL: 200 } });
    const file = { owner: "USER", name: "OVERLAY", edition: "00" };
    const [from, to] = [system.volume, other.volume];
    job(other, ...OPEN, main());
    to.writeBlock(to.find(file), 1, from.readBlock(from.find(file), 1));
    expect(failures(job(other, ...OPEN, "$ABSTSK,5"))).toEqual([expect.stringContaining("D SYS 224")]);
  });
});
