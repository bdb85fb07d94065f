/** The routines that an installation keys into the top of core (handbook III-1). */
import { deviceModel, type UnitAddress } from "../media/hardware.js";
import { octal } from "../media/words.js";
import type { Machine } from "./machine.js";

/** Where the AUTOLOAD and AUTODUMP keys start. */
const AUTOLOAD = 0o77740;
const AUTODUMP = 0o77760;

/** Octal words in which `c` is the channel, `e` the equipment and `uu` the unit. */
const CARDS = "00677750 770ce000 01077741 74000050 c0000000 77600nnn 01077745 01000000";
const TAPE = "770ce0uu 01077750 771c0010 01077752 74077737 c0000000 01077754 01077745";
const DISC = `770ce0uu 01077760 771c0010 01077762 76077776 c0077775 771c0040 01077766
  74021000 c0020000 772c0002 01077772 01020000`;
const DRUM = `770ce0uu 01077760 771c0040 01077762 76077776 c0077775 771c0041 01077766
  74021000 c0020000 772c0002 01077772 771c0000 00004000 01020000`;

function keyIn({ cpu }: Machine, start: number, routine: string, { channels, equipment, unit }: UnitAddress): void {
  const text = routine
    .replaceAll("c", `${channels[0]}`)
    .replaceAll("e", `${equipment}`)
    .replaceAll("0uu", octal(unit, 3))
    .replaceAll("nnn", octal(1 << channels[0], 3));
  const words = text.split(/\s+/).map((digits) => Number.parseInt(digits, 8));
  cpu.banks[0].set(words, start % cpu.banks[0].length);
}

/**
 * Master clears, keys in the routine for a tape unit, card reader, disc or drum, and sets P to its start.
 * For cards and tape P is past the routine's first word, which only chooses between them by SELECT JUMP 6.
 */
export function prepareAutoload(machine: Machine, from: UnitAddress): void {
  const geometry = deviceModel(from.device)?.geometry;
  machine.masterClear();
  if (geometry) {
    keyIn(machine, AUTODUMP, from.type === "DR" ? DRUM : `${DISC} ${octal(geometry.headStep)}`, from);
    machine.cpu.p = AUTODUMP;
  } else {
    keyIn(machine, AUTOLOAD, `${CARDS} ${TAPE}`, from);
    machine.cpu.p = AUTOLOAD + (from.type === "MT" ? 0o10 : 1);
  }
}
