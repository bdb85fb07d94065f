/** A machine room: a computer, and its units by address, on which media are mounted. */
import { MassStorage } from "../../machine/devices/mass-storage.js";
import { Printer } from "../../machine/devices/printer.js";
import { Punch } from "../../machine/devices/punch.js";
import { Reader } from "../../machine/devices/reader.js";
import { TapeDrive } from "../../machine/devices/tape-drive.js";
import type { Unit, UnitDescription } from "../../machine/devices/unit.js";
import { parseFault } from "../../machine/faults.js";
import { Machine, type MachineDescription } from "../../machine/machine.js";
import { parseUnitName, type UnitName, unitName } from "../../machine/unit-name.js";
import type { UnitAddress } from "../../media/hardware.js";
import type { Pack } from "../../media/pack.js";
import { inputError } from "../../media/problems.js";
import type { Tape } from "../../media/tape.js";

/** A unit, by its address or by a name such as `MT:C0E0U01`. Where it is left out, the first unit of the kind is meant. */
export type Where = UnitAddress | string;

type UnitClass<T> = abstract new (address: UnitDescription) => T;

const nameOf = (where: Where): UnitName | undefined =>
  typeof where === "string" ? parseUnitName(where) : { ...where, channel: where.channels[0] };

export class Station {
  readonly machine: Machine;

  constructor(description: MachineDescription) {
    this.machine = new Machine(description);
  }

  /** All units of a class, in the order of the description. */
  all<T extends Unit>(kind: UnitClass<T>): T[] {
    return this.machine.peripherals.units.filter((unit): unit is T => unit instanceof kind);
  }

  reader(where?: Where): Reader {
    return this.find(Reader, "card reader", where);
  }

  punch(where?: Where): Punch {
    return this.find(Punch, "card punch", where);
  }

  printer(where?: Where): Printer {
    return this.find(Printer, "printer", where);
  }

  tapeDrive(where?: Where): TapeDrive {
    return this.find(TapeDrive, "tape unit", where);
  }

  /** A disc drive or a drum. */
  drive(where?: Where): MassStorage {
    return this.find(MassStorage, "disc or drum", where);
  }

  /** Mounts a reel at its load point. Without `ring` it cannot be written. */
  mountTape(where: Where, tape: Tape, { ring = true } = {}): Tape {
    this.tapeDrive(where).mount(tape, ring);
    return tape;
  }

  /** Mounts a pack, by default a cleared one. The machine writes on this very pack, not on a copy. */
  mountPack(where: Where, pack?: Pack): Pack {
    return this.drive(where).mount(pack);
  }

  /** Sets a fault such as `MT:C0E0U01,parity,after=3,times=5`. */
  injectFault(text: string): void {
    this.machine.peripherals.inject(parseFault(text));
  }

  private find<T extends Unit>(kind: UnitClass<T>, noun: string, where?: Where): T {
    const all = this.all(kind);
    const name = where === undefined ? undefined : nameOf(where);
    const named = name ? this.machine.peripherals.named(name) : [];
    const unit = all.find((each) => where === undefined || named.includes(each));
    if (unit) return unit;
    const place = where === undefined ? "" : ` ${typeof where === "string" ? where : unitName(where)}`;
    const others = all.map((each) => unitName(each.address)).join(", ");
    throw inputError(
      "no-unit",
      `the machine has no ${noun}${place}`,
      others ? `it has ${others}` : "add one to the site",
    );
  }
}
