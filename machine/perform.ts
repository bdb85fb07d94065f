/** The instructions that the loop in `execute` leaves: the rare ones, and those that need more than the processor. */
import { ADDRESS_MASK } from "../media/words.js";
import { add15 } from "./addressing.js";
import { CoreBuffer } from "./buffer.js";
import { control } from "./control.js";
import { type Cpu, REGISTERS } from "./cpu.js";
import { ILLEGAL_WRITE, trap } from "./interrupts.js";
import type { Machine, Stop } from "./machine.js";

/** What an instruction adds to P, or that it traps. */
const TRAPS = 0;

/** MEQ and MTH. Each word searched takes the time of an instruction. */
function searchTable({ cpu, scheduler }: Machine, word: number, register: 1 | 2): number {
  const { operands, b, a, q } = cpu;
  const interval = (word >> 15) & 7 || 8;
  for (let searched = 0; ; searched++) {
    b[register] = add15(b[register], interval ^ ADDRESS_MASK);
    const exhausted = (b[register] & 0o40000) !== 0;
    const entry = q & operands[add15(word & ADDRESS_MASK, b[register]) & (operands.length - 1)];
    if (exhausted || (register === 1 ? a === entry : a << 8 >= entry << 8)) {
      scheduler.advance(searched);
      return exhausted ? 1 : 2;
    }
  }
}

/** TMQ, TMA, TMI and their reverses. */
function transferRegister(machine: Machine, word: number): number {
  const { cpu } = machine;
  const kind = (word >> 12) & 7;
  const index = (word >> 15) & 3;
  const register = word & 0o77;
  if (kind > 3) return TRAPS;
  if (word & 0o400000) {
    if (register < REGISTERS.firstFree && cpu.isRestricted) return TRAPS;
    machine.setRegister(register, kind === 1 ? cpu.q : kind === 2 ? cpu.a : cpu.b[index]);
  } else if (kind === 1) cpu.q = machine.register(register);
  else if (kind === 2) cpu.a = machine.register(register);
  else if (index !== 0) cpu.b[index] = machine.register(register) & ADDRESS_MASK;
  return 1;
}

/** 55: RIS and ROS, and the transfers of E. Sub-code bit 0 stands for Q and bit 1 for A. */
function transferE(cpu: Cpu, j: number): number {
  if (j === 4 && cpu.isRestricted) return TRAPS;
  if ((j & 3) === 0) cpu.relocated = j === 4;
  else if (!cpu.hasFloatingPoint) return TRAPS;
  else if (j < 4) {
    if (j & 1) cpu.q = cpu.eLower;
    if (j & 2) cpu.a = cpu.eUpper;
  } else {
    if (j & 1) cpu.eLower = cpu.q;
    if (j & 2) cpu.eUpper = cpu.a;
  }
  return 1;
}

/** 71 to 76, which go on at P+2 after a reject and otherwise at P+3. */
function startBlock({ cpu, block, peripherals }: Machine, code: number, first: number, second: number): number {
  if (code >= 0o73) {
    if (cpu.isRestricted) return TRAPS;
    const buffer = new CoreBuffer(cpu.operands, first, second);
    return peripherals.channels[second >> 21].transfer(buffer, code <= 0o74) ? 3 : 2;
  }
  if (block.busy) return 2;
  if (code === 0o71) block.search(first, second);
  else block.move(first, second);
  return 3;
}

function dispatch(machine: Machine, code: number, word: number): number {
  const { cpu } = machine;
  if (code >= 0o71) return startBlock(machine, code, word, cpu.fetch(cpu.p + 1));
  if (code === 0o53) return transferRegister(machine, word);
  if (code === 0o55) return transferE(cpu, (word >> 15) & 7);
  if (code === 0o17) return machine.host?.(word & ADDRESS_MASK, machine) ? 2 : 1;
  if (code === 0o06 || code === 0o07) return searchTable(machine, word, code === 0o06 ? 1 : 2);
  return TRAPS;
}

/** Runs the instruction at P. */
export function perform(machine: Machine): Stop | undefined {
  const { cpu, block } = machine;
  const word = cpu.fetch(cpu.p);
  const code = word >> 18;
  if (code === 0o77) return control(machine, word);
  if (code === 0o00 && !cpu.isRestricted) {
    cpu.p = word & ADDRESS_MASK;
    return "halt";
  }
  if (code === 0o72 && cpu.isRestricted && !block.movesWithinBounds(word, cpu.fetch(cpu.p + 1))) {
    trap(cpu, ILLEGAL_WRITE);
    return undefined;
  }
  const words = dispatch(machine, code, word);
  if (words === TRAPS) trap(cpu, code);
  else cpu.advance(words);
  return undefined;
}
