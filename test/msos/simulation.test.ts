/** FDPBOXS and OPTBOXS on a machine without the option, against the same instruction on one that has it. */
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, it } from "vitest";
import { FAULTS } from "../../machine/cpu.js";
import { Machine } from "../../machine/machine.js";
import { loadSource, subprogram } from "../support/machine.js";
import { floats, ones, patterns, split } from "../support/operands.js";

const RUNS = Number(process.env.RUNS ?? 4000);
const deck = (name) =>
  readFileSync(new URL(`../../msos/simulation/${name}.compass`, import.meta.url), "utf8").trimEnd();
const CELLS = subprogram("TRAP.A: BSS 1; TRAP.Q: BSS 4; TRAP.E: BSS 2; TRAP.IN: BSS 1; TRAP.M: BSS 2");

const hardware = new Machine();
const plain = new Machine({ floatingPoint: false });
const at = loadSource(plain.cpu.memory, [CELLS, deck("FDPBOXS"), deck("OPTBOXS")].join("\n"), 0o1000);

function executed(word, aq, operand, e, faults) {
  const { cpu } = hardware;
  Object.assign(cpu, { p: 0, faults });
  [cpu.a, cpu.q, cpu.eUpper, cpu.eLower] = [...split(aq), ...split(e)];
  cpu.memory[0] = word;
  cpu.memory.set(split(operand), 0o100);
  hardware.step();
  return [cpu.a, cpu.q, cpu.eUpper, cpu.eLower, cpu.faults];
}

function simulated(word, aq, operand, e, faults) {
  const { cpu } = plain;
  const cells = (name) => cpu.memory.subarray(at[name], at[name] + 2);
  Object.assign(cpu, { p: 0, faults });
  cpu.memory.set([0o00700000 + (word >= 0o60000000 ? at.FDPBOXS : at.OPTBOXS), 0]);
  cpu.memory[at["TRAP.IN"]] = word;
  cells("TRAP.A").set(split(aq));
  cells("TRAP.E").set(split(e));
  cells("TRAP.M").set(split(operand));
  expect([plain.run(word >= 0o60000000 ? 160 : 1100), plain.stoppedAt]).toEqual(["halt", 1]);
  return [...cells("TRAP.A"), ...cells("TRAP.E"), cpu.faults];
}

function agree(word, accumulators, operands) {
  const earlierFaults = fc.constantFrom(0, FAULTS.overflow, FAULTS.divide | FAULTS.exponent);
  const property = fc.property(accumulators, operands, earlierFaults, (aqe, operand, faults) => {
    const state = [word, aqe >> 48n, operand, aqe & ones(48), faults];
    expect(simulated(...state)).toEqual(executed(...state));
  });
  fc.assert(property, { numRuns: word >> 18 === 0o55 ? 20 : RUNS });
}

const withE = (accumulators) => accumulators.map((aq) => (aq << 48n) | 0o1234567012345670n);

it.each(["60", "61", "62", "63"])("floating operation %s gives the hardware's bits and faults", (code) => {
  agree(Number.parseInt(`${code}000100`, 8), withE(floats), floats);
});

it("MUAQ gives the hardware's bits and faults", () => agree(0o56000100, withE(patterns(48)), patterns(48)));
it("DVAQ gives the hardware's bits and faults", () => agree(0o57000100, patterns(96), patterns(48)));

it.each([1, 2, 3, 5, 6, 7])("55 %i moves the same halves of E", (j) => {
  agree(0o55000000 + (j << 15), patterns(96), patterns(48));
});
