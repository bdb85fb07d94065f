/**
 * The inner instruction loop: the common instructions, with the registers in local variables. For speed it is one long
 * function that calls no other and has its masks written out. `| 0` and `=== true` spare the engine checks of overflow
 * and type. A ones'-complement sum is the plain one, less all ones if it reaches that; `<< 17 >> 17` extends a sign.
 */
import type { Cpu } from "./cpu.js";

/** Why the loop ended. Except after `done`, the instruction at P has not run; `overflow` says that it will overflow. */
export type LoopExit = "done" | "other instruction" | "jump to self" | "illegal write" | "indirect" | "overflow";

/**
 * Runs up to `slice` instructions, and counts them in `cpu.executed`. `cpu.address` gets the address of one that it
 * leaves. It leaves one whose indirect word is itself indexed or indirect, unless `resolved` is its address, not -1.
 */
export type Loop = (slice: number, resolved: number) => LoopExit;

/** For each function code: 1 if it has an indexed, indirect address; 2 if an indirect one only. */
function addressingTable(): Uint8Array {
  const table = new Uint8Array(new ArrayBuffer(64)).fill(1, 0o20, 0o64);
  table[0o01] = 1;
  for (const code of [0o22, 0o23, 0o42, 0o43, 0o53, 0o55]) table[code] = 0;
  for (const code of [0o47, 0o54]) table[code] = 2;
  return table;
}

/** One processor's loop. As constants of a closure, its arrays' addresses and lengths are compiled into the code. */
export function loopOf(cpu: Cpu): Loop {
  const { core: ownCore, b: ownB } = cpu;
  const ownAddressing = addressingTable();
  return function loop(slice, resolved) {
    // The engine sees that they are constants only if they are fetched before the loop.
    const core = ownCore;
    const b = ownB;
    const addressing = ownAddressing;
    const WORD = 0o77777777;
    const ADDRESS = 0o77777;
    const CHARACTER = 0o377777;
    const guarded = cpu.isProtecting;
    const lower = guarded ? cpu.lowerBound | 0 : 0;
    const upper = guarded ? cpu.upperBound | 0 : ADDRESS;
    // Once the fault is set, a further overflow changes nothing.
    const overflowSign = cpu.hasOverflowed ? 0 : 0o40000000;
    const program = cpu.bank === 0 ? 0 : 0o100000;
    const data = cpu.operandBank === 0 ? 0 : 0o100000;
    const programMask = (cpu.code.length - 1) & ADDRESS;
    const dataMask = (cpu.operands.length - 1) & ADDRESS;
    let a = cpu.a | 0;
    let q = cpu.q | 0;
    let p = cpu.p | 0;
    let left = slice | 0;
    let exit: LoopExit = "done";

    for (; left > 0; left = (left - 1) | 0) {
      const word = core[program + (p & programMask)];
      const code = word >> 18;
      const j = (word >> 15) & 7;
      let m = word & ADDRESS;
      if (j !== 0 && addressing[code] !== 0) {
        if (j !== 4 && addressing[code] === 1) {
          m = (m + b[j & 3]) | 0;
          if (m >= ADDRESS) m = (m - ADDRESS) | 0;
        }
        if (j >= 4) {
          const pointer = core[program + (m & programMask)];
          m = pointer & ADDRESS;
          if (pointer & 0o700000) m = resolved | 0;
          if (m < 0) {
            exit = "indirect";
            break;
          }
        }
      }
      const next = (p + 1) & ADDRESS;
      // A case either goes on to the next instruction, or sets `stored` and breaks, or just breaks to end the loop.
      let stored = -1;
      let reason: LoopExit = "other instruction";

      switch (code) {
        case 0o00: {
          // RTJ. A protected program may call only an entry word outside its bounds.
          if (j !== 7) break;
          const entry = m & programMask;
          if (guarded === true && (entry < lower || entry > upper) && core[program + entry] >> 18 !== 0o01) {
            reason = "illegal write";
            if (((next - 1) & programMask) >= lower && ((next - 1) & programMask) <= upper) break;
          }
          core[program + entry] = (core[program + entry] & ~ADDRESS) | next;
          p = (m + 1) & ADDRESS;
          continue;
        }
        case 0o01: // UJP
          reason = "jump to self";
          if (m === p) break;
          p = m;
          continue;
        case 0o02: {
          // IJI, IJD
          const index = b[j & 3];
          const sum = (index + (j < 4 ? 1 : ADDRESS - 1)) | 0;
          if (index !== 0) b[j & 3] = sum >= ADDRESS ? sum - ADDRESS : sum;
          p = index !== 0 ? m : next;
          continue;
        }
        case 0o03: {
          // AZJ, AQJ. The two zeros are equal, but +0 is the greater.
          const other = j < 4 ? 0 : q;
          const holds =
            j & 2 ? a << 8 >= other << 8 : a === other || ((a === 0 || other === 0) && (a | other) === WORD);
          p = holds === ((j & 1) === 0) ? m : next;
          continue;
        }
        case 0o04: // ISE, ASE, QSE
        case 0o05: {
          // ISG, ASG, QSG
          const register = j < 4 ? b[j] : j & 1 ? q : a;
          const x = j >> 1 === 2 ? (register << 8) >> 8 : register & ADDRESS;
          const y = j >> 1 === 2 ? (m << 17) >> 17 : m;
          p = (code === 0o04 ? x === y : x >= y) ? (p + 2) & ADDRESS : next;
          continue;
        }
        case 0o10: {
          // ISI, ISD
          if (j === 0) break;
          const reached = b[j & 3] === m;
          const sum = (b[j & 3] + (j < 4 ? 1 : ADDRESS - 1)) | 0;
          if (j !== 4) b[j & 3] = reached ? 0 : sum >= ADDRESS ? sum - ADDRESS : sum;
          p = reached ? (p + 2) & ADDRESS : next;
          continue;
        }
        case 0o11: // ECHA
          a = j < 4 ? word & CHARACTER : ((word << 15) >> 15) & WORD;
          p = next;
          continue;
        case 0o12: {
          // SHA, SHQ: to the right with the sign, or to the left end around
          const sum = (m + b[j & 3]) | 0;
          const count = j & 3 && sum >= ADDRESS ? sum - ADDRESS : sum;
          const places = count & 0o40000 ? ~count & 0o77 : (count & 0o77) % 24;
          let x = j < 4 ? a : q;
          x = count & 0o40000 ? ((x << 8) >> 8) >> (places < 24 ? places : 23) : (x << places) | (x >> (24 - places));
          if (j < 4) a = x & WORD;
          else q = x & WORD;
          p = next;
          continue;
        }
        case 0o14: // NOP, ENI, ENA, ENQ
        case 0o15: // INI, INA, INQ
        case 0o16: // XOI, XOA, XOQ
        case 0o17: {
          // ANI, ANA, ANQ
          if (code === 0o17 && j === 0) break;
          const ones = j < 4 ? ADDRESS : WORD;
          const x = j < 4 ? b[j] : j & 1 ? q : a;
          const y = j >> 1 === 2 ? ((m << 17) >> 17) & WORD : m;
          let result = code === 0o14 ? y : code === 0o15 ? (x + y) | 0 : code === 0o16 ? x ^ y : x & y;
          if (code === 0o15) {
            if (result >= ones) result = (result - ones) | 0;
            reason = "overflow";
            if ((x ^ result) & (y ^ result) & overflowSign) break;
          }
          if (j < 4) b[j] = j === 0 ? 0 : result;
          else if (j & 1) q = result;
          else a = result;
          p = next;
          continue;
        }
        case 0o20: // LDA
          a = core[data + (m & dataMask)];
          p = next;
          continue;
        case 0o21: // LDQ
          q = core[data + (m & dataMask)];
          p = next;
          continue;
        case 0o22: // LACH
        case 0o23: // LQCH
        case 0o42: // SACH
        case 0o43: {
          // SQCH
          let position = word & CHARACTER;
          if (j >= 4) {
            position = (position + (((b[code === 0o22 || code === 0o43 ? 1 : 2] << 17) >> 17) & CHARACTER)) | 0;
            if (position >= CHARACTER) position = (position - CHARACTER) | 0;
          }
          m = position >> 2;
          const shift = (18 - 6 * (position & 3)) | 0;
          const holder = core[data + (m & dataMask)];
          if (code >= 0o42) {
            stored = (holder & ~(0o77 << shift)) | (((code === 0o42 ? a : q) & 0o77) << shift);
            break;
          }
          if (code === 0o22) a = (holder >> shift) & 0o77;
          else q = (holder >> shift) & 0o77;
          p = next;
          continue;
        }
        case 0o24: // LCA
          a = core[data + (m & dataMask)] ^ WORD;
          p = next;
          continue;
        case 0o25: // LDAQ
        case 0o26: // LCAQ
          a = core[data + (m & dataMask)] ^ (code === 0o25 ? 0 : WORD);
          q = core[data + ((m + 1) & dataMask)] ^ (code === 0o25 ? 0 : WORD);
          p = next;
          continue;
        case 0o27: // LDL
          a = q & core[data + (m & dataMask)];
          p = next;
          continue;
        case 0o30: // ADA
        case 0o31: // SBA
        case 0o34: {
          // RAD
          const addend = core[data + (m & dataMask)] ^ (-(code & 1) & WORD);
          let sum = (a + addend) | 0;
          if (sum >= WORD) sum = (sum - WORD) | 0;
          reason = "overflow";
          if ((a ^ sum) & (addend ^ sum) & overflowSign) break;
          if (code === 0o34) {
            stored = sum;
            break;
          }
          a = sum;
          p = next;
          continue;
        }
        case 0o35: // SSA
          a |= core[data + (m & dataMask)];
          p = next;
          continue;
        case 0o36: // SCA
          a ^= core[data + (m & dataMask)];
          p = next;
          continue;
        case 0o37: // LPA
          a &= core[data + (m & dataMask)];
          p = next;
          continue;
        case 0o40: // STA, the commonest store, takes a short cut while nothing is protected
          stored = a;
          if (guarded === true) break;
          core[data + (m & dataMask)] = a;
          p = next;
          continue;
        case 0o41: // STQ
          stored = q;
          break;
        case 0o44: // SWA
          stored = (core[data + (m & dataMask)] & ~ADDRESS) | (a & ADDRESS);
          break;
        case 0o45: // STAQ
          if (guarded === true) break;
          core[data + (m & dataMask)] = a;
          core[data + ((m + 1) & dataMask)] = q;
          p = next;
          continue;
        case 0o46: // SCHA
          stored = (core[data + (m & dataMask)] & ~CHARACTER) | (a & CHARACTER);
          break;
        case 0o47: // STI
          stored = (core[data + (m & dataMask)] & ~ADDRESS) | b[j & 3];
          break;
        case 0o52: {
          // CPR
          const operand = core[data + (m & dataMask)] << 8;
          p = (p + (operand > a << 8 ? 1 : q << 8 > operand ? 2 : 3)) & ADDRESS;
          continue;
        }
        case 0o53: {
          // TIA, TAI; and with the sub-code 4, which adds, AQA, AIA, IAI
          const adds = m >> 12 === 4;
          if (m >> 12 !== 0 && adds === false) break;
          if (j >= 4) {
            const sum = ((adds ? b[j & 3] : 0) + (a & ADDRESS)) | 0;
            if (j !== 4) b[j & 3] = adds && sum >= ADDRESS ? sum - ADDRESS : sum;
          } else if (adds) {
            const addend = j === 0 ? q : ((b[j] << 17) >> 17) & WORD;
            const sum = a + addend >= WORD ? (a + addend - WORD) | 0 : (a + addend) | 0;
            reason = "overflow";
            if ((a ^ sum) & (addend ^ sum) & overflowSign) break;
            a = sum;
          } else a = b[j];
          p = next;
          continue;
        }
        case 0o54: // LDI
          if (j & 3) b[j & 3] = core[data + (m & dataMask)] & ADDRESS;
          p = next;
          continue;
        case 0o77: // DINT
          if (word >> 12 !== 0o7773 || guarded === true) break;
          cpu.interruptsEnabled = false;
          p = next;
          continue;
      }
      if (stored < 0) {
        cpu.address = m;
        exit = reason;
        break;
      }
      if (guarded === true && ((m & programMask) < lower || (m & programMask) > upper)) {
        // P is worked out anew, or the engine would keep it aside at every instruction.
        if (((next - 1) & programMask) >= lower && ((next - 1) & programMask) <= upper) {
          exit = "illegal write";
          break;
        }
      }
      core[data + (m & dataMask)] = stored;
      p = next;
    }

    cpu.a = a;
    cpu.q = q;
    cpu.p = p;
    cpu.executed = (slice - left) | 0;
    return exit;
  };
}
