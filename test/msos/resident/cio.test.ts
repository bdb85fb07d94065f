import { describe, expect, it } from "vitest";
import { cardText } from "../../../media/cards.js";
import { Tape } from "../../../media/tape.js";
import { control, flags, job, program, read, shown, transfer, write } from "../../support/programs.js";
import { bootSystem, HARDWARE } from "../../support/system.js";

const system = bootSystem();
const run = (statements) => system.run(job(statements));
const TEXT = "TEXT: BCD 6, THE QUICK BROWN FOX; BUF: BSS 200";

describe("the AUT in the resident", () => {
  it("has the bits of handbook III-5.1", () => {
    const hardware = [
      ...HARDWARE.slice(0, 3),
      { type: "PR", device: 501, channel: [0, 1], equipment: 5 },
      { type: "MT", device: 607, channel: [2, 3], equipment: 4, unit: 3, features: ["CB", "PCL"], use: "down" },
    ];
    const booted = bootSystem({ hardware });
    const entry = (n) => [...booted.machine.cpu.memory.subarray(booted.addressOf("AUTV50") + 4 * (n - 1))].slice(0, 3);
    expect(entry(1).slice(0, 2)).toEqual([0o13000010, 0o04000000 + booted.addressOf("MSIO3234")]);
    expect(entry(2).slice(0, 2)).toEqual([0o45000000, booted.addressOf("DRIVER05")]);
    expect(entry(4).slice(0, 2)).toEqual([0o43005000, 0o30000000 + booted.addressOf("DRIVER03")]);
    expect(entry(5).slice(0, 2)).toEqual([0o01404003, 0o06000000 + booted.addressOf("DRIVER01")]);
    expect(entry(5)[2] & 0o700000).toBe(0o300000);
    expect(entry(1)[2] >> 18).toBe(0o51);
  });
});

describe("tapes", () => {
  it("give records back in the mode in which they were written", () => {
    const next = `${read(1, "BUF", 100)}; STQ BUF+150; RTJ SHOW; LDA BUF+150; RTJ SHOW`;
    const code = `${write(1, "TEXT", 6)}; ${write(1, "TEXT", 2, "01")}; ${write(1, "TEXT", 5)}
      ${control("11", 1)}; ${control("04", 1)}; RTJ SHOW; ${next}; ${next}; ${next}; ${next}`;
    system.station.mountTape("MT:C0E0U00", new Tape(), { ring: true });
    const [rewound, ...reads] = shown(run(`$EQUIP,1=MT\n${program(code, TEXT)}`).printer);
    expect(flags(rewound)).toEqual(["loadPoint"]);
    expect(reads.map((value, i) => (i % 2 ? value : flags(value)))).toEqual([
      [],
      6,
      ["binary"],
      2,
      [],
      5,
      ["fileMark"],
      0,
    ]);
  });

  it("read backward", () => {
    const back = `${transfer("03", 1, "BUF", 100)}; SHAQ 24; RTJ SHOW`;
    const code = `${write(1, "TEXT", 6)}; ${write(1, "TEXT", 5, "01")}; ${back}; ${back}; ${back}`;
    system.station.mountTape("MT:C0E0U00", new Tape(), { ring: true });
    expect(shown(run(`$EQUIP,1=MT\n${program(code, TEXT)}`).printer)).toEqual([5, 6, 0]);
  });
});

describe("files", () => {
  it("end at the highest block written, which a file mark moves", () => {
    const code = `${write(54, "TEXT", 6)}; ${write(54, "TEXT+1", 5)}; ${write(54, "TEXT", 6)}
      ENQ 3; ${control("15", 54)}; ${control("11", 54)}; ENQ 2; ${control("15", 54)}
      ${read(54, "BUF", 1)}; LDA BUF; RTJ SHOW; ${read(54, "BUF", 1)}; RTJ SHOW`;
    const [word, status] = shown(run(program(code, TEXT)).printer);
    expect(word).toBe(0o60506431);
    expect(flags(status)).toEqual(["fileMark"]);
  });

  it("refuse a block beyond their space", () => {
    // 60 tracks of 16 sectors hold 480 blocks of two sectors.
    const at = (block) => `ENQ ${block}; ${control("15", 54)}; ${write(54, "TEXT", 6)}; RTJ SHOW`;
    const statuses = shown(run(program(`${at(480)}; ${at(481)}`, TEXT)).printer);
    expect(statuses.map(flags)).toEqual([[], ["error", "end"]]);
  });

  it("carry a block across the end of a segment", () => {
    const SECOND = `ENQ 2; ${control("15", 1)}`;
    const fet = (name) => `$FET,TEST,${name},6144\n`;
    const code = `ENI 1535,1; FILL: TIA 1; STA BIG,1; IJD FILL,1; ${SECOND}; ${write(1, "BIG", 1536)}; ${SECOND}
      ${read(1, "COPY", 1536)}; LDA COPY+511; RTJ SHOW; LDA COPY+1535; RTJ SHOW`;
    const files = `${fet("A")}$ALLOCATE,2\n${fet("B")}$ALLOCATE,2\n${fet("A")}$EXPAND,1\n$OPEN,1\n`;
    const { printer } = run(files + program(code, "BIG: BSS 1536; COPY: BSS 1536"));
    expect(shown(printer)).toEqual([511, 1535]);
    expect(system.volume.files().find(({ name }) => name === "A").segments).toHaveLength(2);
  });
});

describe("INP", () => {
  it("gives a program a file mark for a control card, and keeps the card", () => {
    const next = `${read(60, "BUF", 20)}; RTJ SHOW`;
    const { printer } = run(`${program(`${next}; LDA BUF; RTJ SHOW; ${next}; ${next}`, TEXT)}ABCD\n$CTO,STILL HERE`);
    const [first, word, ...ends] = shown(printer);
    expect([flags(first), word, ...ends.map(flags)]).toEqual([[], 0o21222324, ["fileMark"], ["fileMark"]]);
    expect(printer).toContain("STILL HERE");
  });
});

describe("rejects", () => {
  const rejected = (call) => `RTJ CIO; ${call}; RTJ SHOW`;

  it.each([
    ["an unassigned unit", "04 17; NOP", 1],
    ["a rewind of the typewriter", "04 59; NOP", 2],
    ["a file mark on LIB", "11 63; NOP", 2],
    ["any use of LABELFILE", "04 66; NOP", 2],
  ])("come back with a code for %s", (_, call, code) => {
    expect(shown(run(program(rejected(call))).printer)).toEqual([code]);
  });

  it("abort a program that repeats an illegal request", () => {
    expect(run(program(control("04", 17))).typewriter).toContain("JOB ABORTED");
  });
});

describe("slow equipment", () => {
  it("makes calls wait, and changes nothing that is printed", () => {
    const burst = `ENI 29,3; NEXT: RTJ CIO; 02 61; UJP *-2; 00 TEXT; 00 6; ${write(54, "TEXT", 6)}; IJD NEXT,3`;
    const paper = (faults) => {
      const slowed = bootSystem();
      for (const unit of faults) slowed.station.injectFault(`${unit},slow,probability=0.3`);
      return slowed.run(job(program(burst, TEXT))).printer.replace(/\d\d\/\d\d\/\d\d/g, "");
    };
    expect(paper([]).match(/QUICK/g)).toHaveLength(30);
    expect(paper(["PR", "CR", "DP:C2E0U10"])).toBe(paper([]));
  });
});

describe("the punch and the typewriter", () => {
  it("punches text and a file card", () => {
    const { punched } = run(program(`${write(62, "TEXT", 6)}; ${control("11", 62)}`, TEXT));
    expect(cardText(punched[0])).toBe(" THE QUICK BROWN FOX");
    expect(punched[1][0]).toBe(0o00060000);
  });

  it("reads a typed line, filled with blanks", () => {
    const code = `${write(59, "ASK", 1)}; ${read(58, "BUF", 4)}; ANA 7777B; RTJ SHOW; LDA BUF+1; RTJ SHOW`;
    const { printer } = system.run(job(program(code, `ASK: BCD 1,&WHO; ${TEXT}`)), { answers: [["WHO", "HELLO"]] });
    expect(shown(printer)).toEqual([5, 0o46606060]);
  });
});
