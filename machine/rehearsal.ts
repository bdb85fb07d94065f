/**
 * Shows the JavaScript engine every path through the instruction loop. It compiles only the paths that it has seen, and
 * would otherwise throw the compiled loop away, and crawl for a while, each time that a program first takes another.
 */
import { Channel } from "./channel.js";
import { Cpu, REGISTERS } from "./cpu.js";
import { execute, NO_STOPS } from "./execute.js";

const CORE_WORDS = 0o40000;
const START = 0o100;
/** Function codes with their sub-codes. */
const OPERATIONS = 0o1000;

/** Between them they meet both sides of each test. An address may hold a further sub-code. */
const ROUNDS = [
  { value: 0, address: 0, protects: false, watches: false },
  { value: 1, address: 1, protects: false, watches: true },
  { value: 0o77777776, address: 0o40000, protects: true, watches: false },
  { value: 0o37777777, address: 0o30001, protects: false, watches: false },
];

let rehearsed = false;

/** It runs on a processor of its own, once, and takes a few milliseconds. */
export function rehearse(): void {
  if (rehearsed) return;
  rehearsed = true;
  const cpu = new Cpu(CORE_WORDS, true, "programmable");
  const channels = Array.from({ length: 8 }, (_, number) => new Channel(number, cpu.registers));
  const stops = new Uint8Array(CORE_WORDS);
  for (const { value, address, protects, watches } of ROUNDS) {
    cpu.registers[REGISTERS.upperBound] = protects ? START : 0;
    cpu.interruptsEnabled = watches;
    for (let operation = 0; operation < OPERATIONS; operation++) {
      cpu.a = cpu.memory[0] = cpu.memory[1] = value;
      cpu.q = cpu.b[1] = value & 1;
      cpu.p = START;
      cpu.memory[START] = (operation << 15) | address;
      execute(cpu, channels, 1, watches ? stops : NO_STOPS);
    }
  }
}
