/**
 * The instruction loop. It runs the common instructions, with the registers in local variables, and leaves the
 * rest to `Machine`. For speed it is one long function with its masks written out; `| 0` and `=== true` spare the
 * engine checks of overflow and type.
 */
import {
  add15,
  characterAddress,
  characterAt,
  effectiveAddress,
  extend15,
  indexed,
  withCharacter,
} from "./addressing.js";
import { scale, shiftPair, shiftWord } from "./arithmetic.js";
import type { Channel } from "./channel.js";
import { type Cpu, faultsOfMask } from "./cpu.js";
import { add24, calculate, combine, jumps, limitAfterOverflow, overflows, skips } from "./operations.js";

/** Why the loop ended. Except after `done`, the instruction at P has not run. */
export type Exit = "done" | "other instruction" | "jump to self" | "illegal write" | "indirect loop" | "breakpoint";

export const NO_STOPS = new Uint8Array(0);

/** For each function code: 1 if it has an indexed, indirect address; 2 if an indirect one only. */
const ADDRESSING = new Uint8Array(64).fill(1, 0o20, 0o64);
ADDRESSING[0o01] = 1;
for (const code of [0o22, 0o23, 0o42, 0o43, 0o53, 0o55]) ADDRESSING[code] = 0;
for (const code of [0o47, 0o54]) ADDRESSING[code] = 2;

/**
 * Runs up to `slice` instructions, and counts them in `cpu.executed`. It ends early after a fault that may interrupt,
 * before an address marked in `stops`, and after an RTJ to one, since a routine's entry word does not run.
 */
export function execute(cpu: Cpu, channels: readonly Channel[], slice: number, stops: Uint8Array): Exit {
  const WORD = 0o77777777;
  const ADDRESS = 0o77777;
  const { b, code: program, operands: data } = cpu;
  const guarded = cpu.isProtecting;
  const watching = stops.length > 0;
  const programMask = (program.length - 1) | 0;
  const dataMask = (data.length - 1) | 0;
  const addressing = ADDRESSING;
  const interrupting = cpu.interruptsEnabled ? faultsOfMask(cpu.interruptMask) : 0;
  let a = cpu.a | 0;
  let q = cpu.q | 0;
  let p = cpu.p | 0;
  let limit = slice | 0;
  let count = 0;
  let exit: Exit = "other instruction";

  for (; ; count = (count + 1) | 0) {
    if (count >= limit) {
      exit = "done";
      break;
    }
    const here = p & programMask;
    if (watching === true && stops[here] !== 0) {
      exit = "breakpoint";
      break;
    }
    const word = program[here];
    const code = word >> 18;
    const j = (word >> 15) & 7;
    let m = word & ADDRESS;
    if (j !== 0 && (code >= 0o20 || code === 0o01) && addressing[code] !== 0) {
      if (j < 4) m = addressing[code] === 1 ? add15(m, b[j]) : m;
      else m = effectiveAddress(word, program, addressing[code] === 1 ? b : undefined);
      if (m < 0) {
        exit = "indirect loop";
        break;
      }
    }
    const next = (p + 1) & ADDRESS;
    // A case either goes on to the next instruction, or sets `stored` and breaks, or just breaks to end the loop.
    let stored = -1;

    switch (code) {
      case 0o00: // HLT, SJ1 to SJ6, RTJ
        if (j === 0) break;
        if (j < 7) {
          p = cpu.jumpKeys & (1 << (j - 1)) ? m : next;
          continue;
        }
        if (guarded && program[m & programMask] >> 18 !== 0o01 && cpu.forbidsStore(p, m)) {
          exit = "illegal write";
          break;
        }
        program[m & programMask] = (program[m & programMask] & ~ADDRESS) | next;
        p = (m + 1) & ADDRESS;
        if (watching === false || stops[m & programMask] === 0) continue;
        count++;
        exit = "breakpoint";
        break;
      case 0o01: // UJP
        if (m === p) {
          exit = "jump to self";
          break;
        }
        p = m;
        continue;
      case 0o02: {
        // IJI, IJD
        const index = b[j & 3];
        if (index === 0) p = next;
        else {
          b[j & 3] = add15(index, j < 4 ? 1 : ADDRESS - 1);
          p = m;
        }
        continue;
      }
      case 0o03: // AZJ, AQJ
        p = jumps(j, a, j < 4 ? 0 : q) ? m : next;
        continue;
      case 0o04: // ISE, ASE, QSE
      case 0o05: // ISG, ASG, QSG
        p = skips(code, j, j < 4 ? b[j] : j & 1 ? q : a, m) ? (p + 2) & ADDRESS : next;
        continue;
      case 0o10: // SSH, ISI, ISD
        if (j === 0) stored = shiftWord(data[m & dataMask], 1);
        else {
          const reached = b[j & 3] === m;
          if (j !== 4) b[j & 3] = reached ? 0 : add15(b[j & 3], j < 4 ? 1 : ADDRESS - 1);
          p = reached ? (p + 2) & ADDRESS : next;
          continue;
        }
        break;
      case 0o11: // ECHA
        a = j < 4 ? word & 0o377777 : ((word << 15) >> 15) & WORD;
        p = next;
        continue;
      case 0o12: // SHA, SHQ
        if (j < 4) a = shiftWord(a, indexed(word, b));
        else q = shiftWord(q, indexed(word, b));
        p = next;
        continue;
      case 0o13: // SHAQ, SCAQ
        cpu.a = a;
        cpu.q = q;
        if (j < 4) shiftPair(cpu, indexed(word, b));
        else scale(cpu, word);
        a = cpu.a | 0;
        q = cpu.q | 0;
        p = next;
        continue;
      case 0o14: // NOP, ENI, ENA, ENQ
        if (j >= 4) {
          if (j & 1) q = j < 6 ? extend15(m) : m;
          else a = j < 6 ? extend15(m) : m;
        } else if (j !== 0) b[j] = m;
        p = next;
        continue;
      case 0o15: // INI, INA, INQ
      case 0o16: // XOI, XOA, XOQ
      case 0o17: // ANI, ANA, ANQ
        if (j >= 4) {
          const register = j & 1 ? q : a;
          const y = j < 6 ? extend15(m) : m;
          const result = combine(code, register, y, WORD);
          if (code === 0o15 && overflows(register, y, result)) limit = limitAfterOverflow(cpu, limit);
          if (j & 1) q = result;
          else a = result;
        } else if (j !== 0) b[j] = combine(code, b[j], m, ADDRESS);
        else if (code === 0o17) break;
        p = next;
        continue;
      case 0o20: // LDA
        a = data[m & dataMask];
        p = next;
        continue;
      case 0o21: // LDQ
        q = data[m & dataMask];
        p = next;
        continue;
      case 0o22: // LACH
        a = characterAt(data, characterAddress(word, b[1]) & (4 * dataMask + 3));
        p = next;
        continue;
      case 0o23: // LQCH
        q = characterAt(data, characterAddress(word, b[2]) & (4 * dataMask + 3));
        p = next;
        continue;
      case 0o24: // LCA
        a = data[m & dataMask] ^ WORD;
        p = next;
        continue;
      case 0o25: // LDAQ
      case 0o26: // LCAQ
        a = data[m & dataMask] ^ (code === 0o25 ? 0 : WORD);
        q = data[(m + 1) & dataMask] ^ (code === 0o25 ? 0 : WORD);
        p = next;
        continue;
      case 0o27: // LDL
        a = q & data[m & dataMask];
        p = next;
        continue;
      case 0o30: {
        // ADA
        const addend = data[m & dataMask];
        const sum = add24(a, addend);
        if (overflows(a, addend, sum)) limit = limitAfterOverflow(cpu, limit);
        a = sum;
        p = next;
        continue;
      }
      case 0o31: {
        // SBA
        const addend = data[m & dataMask] ^ WORD;
        const sum = add24(a, addend);
        if (overflows(a, addend, sum)) limit = limitAfterOverflow(cpu, limit);
        a = sum;
        p = next;
        continue;
      }
      case 0o34: // RAD
        stored = add24(a, data[m & dataMask]);
        if (overflows(a, data[m & dataMask], stored)) limit = limitAfterOverflow(cpu, limit);
        break;
      case 0o35: // SSA
        a |= data[m & dataMask];
        p = next;
        continue;
      case 0o36: // SCA
        a ^= data[m & dataMask];
        p = next;
        continue;
      case 0o37: // LPA
        a &= data[m & dataMask];
        p = next;
        continue;
      case 0o40: // STA, the commonest store, takes a short cut while nothing is protected
        stored = a;
        if (guarded === true) break;
        data[m & dataMask] = a;
        p = next;
        continue;
      case 0o45: // STAQ
        stored = a;
        break;
      case 0o41: // STQ
        stored = q;
        break;
      case 0o42: // SACH
      case 0o43: {
        // SQCH
        const position = characterAddress(word, b[code === 0o42 ? 2 : 1]);
        m = position >> 2;
        stored = withCharacter(data[m & dataMask], position, code === 0o42 ? a : q);
        break;
      }
      case 0o44: // SWA
        stored = (data[m & dataMask] & ~ADDRESS) | (a & ADDRESS);
        break;
      case 0o46: // SCHA
        stored = (data[m & dataMask] & ~0o377777) | (a & 0o377777);
        break;
      case 0o47: // STI
        stored = (data[m & dataMask] & ~ADDRESS) | b[j & 3];
        break;
      case 0o52: {
        // CPR
        const operand = data[m & dataMask] << 8;
        p = (p + (operand > a << 8 ? 1 : q << 8 > operand ? 2 : 3)) & ADDRESS;
        continue;
      }
      case 0o53: // TIA, TAI, AQA, AIA, IAI
        if (m >> 12 !== 0 && m >> 12 !== 4) break;
        if (j >= 4) {
          if (j !== 4) b[j & 3] = m >> 12 === 0 ? a & ADDRESS : add15(b[j & 3], a & ADDRESS);
        } else if (m >> 12 === 0) a = b[j];
        else {
          const addend = j === 0 ? q : extend15(b[j]);
          const sum = add24(a, addend);
          if (overflows(a, addend, sum)) limit = limitAfterOverflow(cpu, limit);
          a = sum;
        }
        p = next;
        continue;
      case 0o54: // LDI
        if (j & 3) b[j & 3] = data[m & dataMask] & ADDRESS;
        p = next;
        continue;
      case 0o32: // ADAQ
      case 0o33: // SBAQ
      case 0o50: // MUA
      case 0o51: // DVA
      case 0o56: // MUAQ
      case 0o57: // DVAQ
      case 0o60: // FAD
      case 0o61: // FSB
      case 0o62: // FMU
      case 0o63: // FDV
        if (code >= 0o56 && !cpu.hasFloatingPoint) break;
        cpu.a = a;
        cpu.q = q;
        calculate(cpu, code, data[m & dataMask], data[(m + 1) & dataMask]);
        a = cpu.a | 0;
        q = cpu.q | 0;
        if (cpu.faults & interrupting) limit = 0;
        p = next;
        continue;
      case 0o77: {
        if (word >> 12 === 0o7773 && guarded === false) {
          // DINT
          cpu.interruptsEnabled = false;
          p = next;
          continue;
        }
        // EXS, COPY, INS, CINS: no status changes within a slice
        if (j !== 2 && j !== 3) break;
        const x = m & 0o7777;
        const status = j === 2 ? channels[m >> 12].equipmentStatus : channels[m >> 12].status | cpu.faults;
        if (x === 0) a = (cpu.interruptMask << 12) | status;
        else if (j === 3) cpu.faults &= ~x;
        p = x === 0 || status & x ? next : (p + 2) & ADDRESS;
        continue;
      }
    }
    if (stored < 0) break;

    if (guarded === true && (cpu.forbidsStore(p, m) || (code === 0o45 && cpu.forbidsStore(p, m + 1)))) {
      exit = "illegal write";
      break;
    }
    data[m & dataMask] = stored;
    if (code === 0o45) data[(m + 1) & dataMask] = q;
    p = code === 0o10 && stored & 1 ? (p + 2) & ADDRESS : next;
  }

  cpu.a = a;
  cpu.q = q;
  cpu.p = p;
  cpu.executed = count;
  return exit;
}
