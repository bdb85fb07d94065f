/**
 * Shows the JavaScript engine every path through the instruction loop. It compiles only the paths that it has seen, and
 * would otherwise throw the compiled loop away, and crawl for a while, each time that a program first takes another.
 */
import { BANK_WORDS, Cpu, REGISTERS } from "./cpu.js";

const START = 0o100;
/** Function codes with their sub-codes. */
const OPERATIONS = 0o1000;

/** Between them they meet both sides of each test. An address may hold a further sub-code. */
const ROUNDS = [
  { value: 0, address: 0, protects: false },
  { value: 1, address: 1, protects: false },
  { value: 0o77777776, address: 0o40000, protects: true },
  { value: 0o37777777, address: 0o30001, protects: false },
];

const NO_OPERATION = 0o14000000;
/** Enough for the engine to find the loop worth compiling. */
const WARMING = { slices: 1000, instructions: 20 };

let rehearsed = false;

/** Uses a new processor, and leaves it as it was. It takes a few milliseconds, and only the first processor needs it. */
export function rehearse(cpu: Cpu): void {
  if (rehearsed) return;
  rehearsed = true;
  const { protection } = cpu;
  cpu.protection = "programmable";
  for (const { value, address, protects } of ROUNDS) {
    cpu.registers[REGISTERS.upperBound] = protects ? START : 0;
    for (let operation = 0; operation < OPERATIONS; operation++) {
      cpu.a = cpu.memory[0] = cpu.memory[1] = cpu.memory[2] = value;
      cpu.q = cpu.b[1] = value & 1;
      cpu.p = START;
      cpu.memory[START] = (operation << 15) | address;
      cpu.loop(1, -1);
    }
  }
  cpu.protection = protection;
  cpu.memory.fill(0);
  cpu.clear();
}

/**
 * Has the engine start now to compile the loop, which it does on another thread, for work that will soon need several
 * machines. From the second processor on it compiles one loop for all.
 */
export function warmUp(): void {
  if (rehearsed) return;
  const [first, second] = [0, 1].map(() => new Cpu(BANK_WORDS, true, "none"));
  rehearse(first);
  second.memory.fill(NO_OPERATION);
  for (let round = 0; round < WARMING.slices; round++) second.loop(WARMING.instructions, -1);
}
