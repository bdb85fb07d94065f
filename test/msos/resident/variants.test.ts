import { describe, expect, it } from "vitest";
import { job, program, read, shown } from "../../support/programs.js";
import { bootSystem } from "../../support/system.js";

const SWITCHES = { computer: { variant: "memory-protect" } };
const PROGRAMMABLE = { computer: { model: 3200, variant: "memory-protect" }, options: { PMP: 1 } };
const extended = (memory, computer) => ({ memory, computer: { variant: "extended-core", ...computer } });

const HEALTHY = job(program("ENA 5; RTJ SHOW"));
/** Overwrites the word that holds the lines on a page, and shows what it then holds. */
const STORE = job(program("ENA 7; STA 120B; ENA 120B; RTJ PEEKV50; RTJ SHOW"));

describe("memory protect", () => {
  it("option MP: a store into the resident aborts the job, and the system lives on", () => {
    expect(shown(bootSystem().run(STORE).printer)).toEqual([7]);
    const { printer, typewriter } = bootSystem(SWITCHES).run(STORE + HEALTHY);
    expect(typewriter).toMatch(/ILLEGAL WRITE[\s\S]*JOB ABORTED/);
    expect(shown(printer)).toEqual([5]);
  });

  it("option PMP: the system sets the bound itself", () => {
    const system = bootSystem(PROGRAMMABLE);
    expect(system.operator.log).not.toContain("PROTECT SWITCHES");
    expect(system.run(STORE).typewriter).toContain("ILLEGAL WRITE");
    expect(bootSystem(SWITCHES).operator.log).toContain("A INIT 040 SET PROTECT SWITCHES TO");
  });

  it.each([
    ["reads into the resident", read(60, "120B", 1)],
    ["halts", "HLT *"],
    ["asks for another bank", "ROS"],
    ["turns interrupts off", "DINT; UJP *"],
    ["clears all core", "ENI 0,1; ENA 0; STA 0,1; INI 1,1; UJP *-2"],
  ])("aborts a program that %s", (_, code) => {
    const { printer, typewriter } = bootSystem(SWITCHES).run(`${job(`${program(code)}DATA`)}${HEALTHY}`);
    expect(typewriter).toContain("JOB ABORTED");
    expect(shown(printer)).toEqual([5]);
  });
});

describe("extended core", () => {
  const big = (words) =>
    job(
      program(
        `ENI ${words - 1},1; FILL: TIA 1; STA BIG,1; IJD FILL,1; LDA BIG+${words - 1}; RTJ SHOW`,
        `BIG: BSS ${words}`,
      ),
    );

  it("option EMP: a program of 30,000 words runs in 65K, and not in 32K", () => {
    expect(shown(bootSystem(extended("65K")).run(big(30000)).printer)).toEqual([29999]);
    expect(bootSystem().run(big(30000)).typewriter).toContain("JOB ABORTED");
  });

  it("gives a 48K machine a second bank of 16K", () => {
    const system = bootSystem(extended("48K"));
    expect(shown(system.run(big(16000)).printer)).toEqual([15999]);
    expect(system.run(big(16400)).typewriter).toContain("JOB ABORTED");
  });

  it("keeps the resident out of a program's reach", () => {
    const system = bootSystem(extended("65K"));
    expect(shown(system.run(STORE).printer)).toEqual([58]);
    const { printer } = system.run(job(program("ENI 77B,1; ENA 0; STA 0,1; IJD *-1,1; RTJ SHOW")) + HEALTHY);
    expect(shown(printer)).toEqual([5]);
  });

  it("calls interrupt routines and simulates floating point in bank 1", () => {
    const code = "ENA 1; ENQ WAKE; RTJ SETCLV50; LDA SUM; AZJ,EQ *-1; RTJ SHOW";
    const data =
      "WAKE: UJP **; ENI 1,2; LDAQ ONE; FAD,I LINK-1,2; STA SUM; UJP,I WAKE; SUM: OCT 0; ONE: DECD 1.0; LINK: 00 ONE";
    const system = bootSystem(extended("65K", { floatingPoint: false }));
    expect(shown(system.run(job(program(code, data))).printer)).toEqual([0o20024000]);
  });
});
