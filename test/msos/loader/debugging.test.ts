import { beforeAll, describe, expect, it } from "vitest";
import { octal } from "../../../media/words.js";
import { binaryOf } from "../../support/compass.js";
import { bootSystem } from "../../support/system.js";
import { failures, job, program, routine, say, spoken } from "./programs.js";

let system: ReturnType<typeof bootSystem>;
beforeAll(() => {
  system = bootSystem();
});

describe("OCC", () => {
  const deck = binaryOf(program("A", "NOP; NOP; NOP", "DATA; BSS 2") + routine("SUB", say(">SUB")));

  it("patches the program before it runs", () => {
    const lines = job(system, deck, "$OCC,(A)1,00700000(SUB),, 00700000(SUB) TWO CALLS", "$RUN");
    expect(spoken(lines)).toEqual(["SUB", "SUB"]);
  });

  it("relocates by the location's own base, data and common", () => {
    job(system, deck, "$OCC,D0,20000001*,77777777", "$OCC,77773,1D,40000002C");
    const { memory } = system.machine.cpu;
    expect([...memory.subarray(0o77770, 0o77775)].map((word) => octal(word))).toEqual([
      "20077771",
      "77777777",
      "01077777",
      "00077771",
      `400${octal(system.addressOf("VARRES") + 2, 5)}`,
    ]);
  });

  it.each([
    ["OCC", "231"],
    ["OCC,(A)1,8", "231 ERROR IN OCC OR SNAP AT COLUMN 11"],
    ["OCC,(A)1,123456701", "231"],
    ["OCC,(A", "231"],
    ["OCC,(B)1,0", "232 THE PROGRAM HAS NO B"],
    ["OCC,100,0", "233"],
    ["OCC,(A)4,0,0", "233"],
    ["SNAP,(A)1,5", "231"],
    ["SNAP,(A)1,6,5", "231"],
    ["SNAP,(SUB)1,0,0", "234"],
  ])("refuses %s", (statement, message) => {
    const lines = job(system, deck, `$${statement}`, "$RUN");
    expect(failures(lines)).toEqual([expect.stringContaining(`D SYS ${message}`)]);
  });
});

it("SNAP prints at each pass, and disturbs neither registers nor skips", () => {
  const loop = `ENI 0,1; ENI 5,2; ENI 6,3; ENQ 4; L: TIA 1; STA T; ISI 1,1; UJP L; ${say(">DONE")}`;
  const deck = binaryOf(program("A", loop, "COMMON; T: BSS 2"));
  const lines = job(system, deck, "$SNAP,(A)7,C0,C1,LOOP", "$RUN");
  const [p, common] = [0o77777 - 21 + 7, system.addressOf("VARRES")].map((address) => octal(address, 5));
  expect(lines.slice(lines.indexOf("RUN") + 1, lines.indexOf(">DONE"))).toEqual(
    [0, 1].flatMap((pass) => [
      `SNAP LOOP P ${p} A 0000000${pass} Q 00000004 B1 0000${pass} B2 00005 B3 00006`,
      `${common} 0000000${pass} 00000000 000${pass}0000`,
    ]),
  );
});

describe("RDUMP", () => {
  const body = "LDA T; STA C; STA C+200; ENQ 3; ENI 2,2; EXT ABNORMAL; RTJ ABNORMAL";
  const deck = binaryOf(program("A", body, "T: BCD 1,A$(1; BSS 100; COMMON; C: BSS 201"));
  const dumpOf = (on) => {
    const lines = job(on, "$DUMP", deck, "$RUN");
    return lines.slice(lines.indexOf("RECOVERY DUMP"));
  };
  const zeros = (count) => `${" 00000000".repeat(count)}`;

  it("prints the registers, the common that it has itself covered, and the program", () => {
    const dump = dumpOf(system);
    const at = (offset) => octal(system.addressOf("VARRES") + offset, 5);
    expect(dump[1]).toMatch(/^P \d{5} A 21537401 Q 00000003 B1 \d{5} B2 00002/);
    expect(dump.slice(dump.indexOf("COMMON") + 1, dump.indexOf("PROGRAM"))).toEqual([
      `${at(0)} 21537401${zeros(7)} A..1${"0".repeat(28)}`,
      `${at(8)}${zeros(8)} ${"0".repeat(32)}`,
      "*",
      `${at(200)} 21537401 A..1`,
    ]);
    expect(dump[dump.indexOf("PROGRAM") + 1]).toMatch(/^77622 010\d{5} 20077632 /);
    expect(dump.indexOf("COMMON") - dump.indexOf("REGISTER FILE")).toBe(9);
  });

  it("option SUBSET: 0 prints all 64 characters, from the second bank too", () => {
    const large = bootSystem({ memory: "65K", computer: { variant: "extended-core" }, options: { SUBSET: 0 } });
    expect(dumpOf(large).filter((line) => line.includes("A$(1"))).toHaveLength(3);
    expect(dumpOf(system).filter((line) => line.includes("A$(1"))).toHaveLength(0);
  });

  it("is not called without DUMP", () => {
    expect(job(system, deck, "$RUN")).not.toContain("RECOVERY DUMP");
  });
});
