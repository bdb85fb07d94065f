import { expect } from "vitest";
import { Machine } from "../../machine/machine.js";
import { addressOf, placeModule } from "../../media/binary.js";
import { deviceModel } from "../../media/hardware.js";
import { assemble } from "../../products/compass/index.js";

/** Words from octal text. */
export const words = (text) => Int32Array.from(text.trim().split(/\s+/), (digits) => Number.parseInt(digits, 8));

export const unit = (device, channel, equipment, number = 0) => ({
  type: deviceModel(device).type,
  device,
  channels: [channel].flat(),
  equipment,
  unit: number,
});

/** Assembles and links COMPASS source into core from `origin`. Returns the addresses of its entry points. */
export function loadSource(core, source, origin) {
  const { modules, problems } = assemble(source.split("\n").map((text, i) => ({ text, line: i + 1 })));
  expect(problems).toEqual([]);
  const entries = {};
  let next = origin;
  const bases = modules.map((module) => {
    const base = { program: next, common: 0, data: 0, blocks: [] };
    for (const entry of module.entries) entries[entry.name] = addressOf(entry, base);
    next += module.length;
    return base;
  });
  for (const [i, module] of modules.entries()) {
    expect(placeModule(core, module, bases[i], (name) => entries[name])).toEqual([]);
  }
  return entries;
}

/** Statements parted by `;` or new lines, with `LABEL:` for a label, as a subprogram whose labels are entry points. */
export function subprogram(text) {
  const statements = text
    .split(/[;\n]/)
    .flatMap((line) => (line.trim() ? [/^(?:(\S+):)?\s*(\S+)\s*(.*)/.exec(line.trim())] : []));
  const card = (label, operation, address = "") => `${label.padEnd(9)}${operation.padEnd(9)} ${address}`;
  return [
    card("", "IDENT", "TEST"),
    ...statements.flatMap(([, label]) => (label ? [card("", "ENTRY", label)] : [])),
    ...statements.map(([, label = "", operation, address]) => card(label, operation, address)),
    card("", "END"),
  ].join("\n");
}

/** Loads statements at `origin` and sets P there. Returns the labels' addresses. */
export function load(machine, text, origin = 0o1000, bank = 0) {
  machine.cpu.p = origin;
  return loadSource(machine.cpu.banks[bank], subprogram(text), origin);
}

/** Runs statements to their halt, on a machine or on a new one of that description. */
export function runProgram(text, machineOrDescription = {}) {
  const machine = machineOrDescription instanceof Machine ? machineOrDescription : new Machine(machineOrDescription);
  const at = load(machine, text);
  expect(machine.run(1e6)).toBe("halt");
  return { machine, cpu: machine.cpu, at, word: (label, offset = 0) => machine.cpu.memory[at[label] + offset] };
}
