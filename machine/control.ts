/** Function code 77, but for the sensing that `execute` does: connect, select, the interrupt system, pauses, stops. */
import { FAULTS, MASK } from "./cpu.js";
import { TYPEWRITER_LINES } from "./devices/typewriter.js";
import { clearInterrupts, interruptLines, resume, trap } from "./interrupts.js";
import type { Machine, Stop } from "./machine.js";
import { INSTRUCTIONS_PER_MS } from "./scheduler.js";

const CONTROL = 0o77;
const PAUSE_TIME = 40 * INSTRUCTIONS_PER_MS;

export const isDisableInterrupts = (word: number): boolean => word >> 12 === 0o7773;

/** CON, SEL and INTS. Returns whether the instruction skips. */
function onChannel(machine: Machine, j: number, number: number, x: number): boolean {
  const channel = machine.peripherals.channels[number];
  if (j === 0) return channel.connect(x);
  return j === 1 ? channel.select(x) : (interruptLines(machine, number) & x) === 0;
}

/** IOCL. */
export function clearChannels({ peripherals, typewriter, block }: Machine, mask: number): void {
  for (const channel of peripherals.channels) if (mask & (1 << channel.number)) channel.clear();
  if (mask & TYPEWRITER_LINES.busy) typewriter.clear();
  if (mask & MASK.block) block.clear();
}

function isBusy({ peripherals, typewriter, block }: Machine, mask: number): boolean {
  if (typewriter.sense(mask) !== 0 || (mask & MASK.block && block.busy)) return true;
  return (mask & 0o377) !== 0 && peripherals.channels.some((channel) => mask & (1 << channel.number) && channel.busy);
}

/** PAUS. Time jumps from one event to the next. */
function pause(machine: Machine, mask: number): Stop | undefined {
  const { cpu, scheduler, typewriter } = machine;
  const { busy, finish, repeat } = TYPEWRITER_LINES;
  const start = scheduler.now;
  const end = start + PAUSE_TIME;
  while (isBusy(machine, mask) && scheduler.now < end && !machine.interruptIsDue) {
    scheduler.advance(Math.min(scheduler.next, end) - scheduler.now);
  }
  cpu.advance(isBusy(machine, mask) ? 1 : 2);
  if (typewriter.sense(mask & (finish | repeat | (typewriter.awaitingInput ? busy : 0))) === 0) return undefined;
  machine.waited += scheduler.now - start;
  return scheduler.now === end ? "waiting" : undefined;
}

/** Runs the 77 instruction at P. */
export function control(machine: Machine, word: number): Stop | undefined {
  const { cpu } = machine;
  const j = (word >> 15) & 7;
  const x = word & 0o7777;
  const subcode = cpu.isRestricted ? undefined : (word >> 12) & 0o77;
  if (subcode !== undefined && j <= 4) {
    cpu.advance(onChannel(machine, j, subcode & 7, x) ? 2 : 1);
    return undefined;
  }
  switch (subcode) {
    case 0o50:
      clearInterrupts(machine, x);
      break;
    case 0o51:
      clearChannels(machine, x);
      break;
    case 0o52: // SSIM
      cpu.interruptMask |= x;
      break;
    case 0o53: // SCIM
      cpu.interruptMask &= ~x;
      break;
    case 0o60:
      return pause(machine, x);
    case 0o62:
      resume(cpu);
      return undefined;
    case 0o70: // SLS
    case 0o77: // UCS
      cpu.advance(1);
      return subcode === 0o77 || cpu.selectStop ? "halt" : undefined;
    case 0o71: // SFPF
      cpu.faults |= FAULTS.exponent;
      break;
    case 0o72: // SBCD
      cpu.faults |= FAULTS.bcd;
      break;
    case 0o73: // DINT
      cpu.interruptsEnabled = false;
      break;
    case 0o74: // EINT
      machine.enableInterrupts();
      break;
    case 0o75: // CTI
      machine.typewriter.startInput();
      break;
    case 0o76: // CTO
      machine.typewriter.startOutput();
      break;
    default: // SYS, an undefined sub-code, or one that the program may not use
      trap(cpu, CONTROL);
      return undefined;
  }
  cpu.advance(1);
  return undefined;
}
