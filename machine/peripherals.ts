/** The channels, and the equipment and units cabled to them. */
import type { HardwareType } from "../media/hardware.js";
import { CHANNEL_COUNT, Channel } from "./channel.js";
import { Controller } from "./controller.js";
import { Disc } from "./devices/disc.js";
import { Drum } from "./devices/drum.js";
import { Printer } from "./devices/printer.js";
import { Punch } from "./devices/punch.js";
import { Reader } from "./devices/reader.js";
import { TapeDrive } from "./devices/tape-drive.js";
import type { Unit, UnitDescription } from "./devices/unit.js";
import { type Fault, faultError } from "./faults.js";
import type { Scheduler } from "./scheduler.js";
import { isNamed, type UnitName, unitName } from "./unit-name.js";

const UNIT_CLASSES: Record<Exclude<HardwareType, "TY">, new (address: UnitDescription) => Unit> = {
  CR: Reader,
  CP: Punch,
  PR: Printer,
  MT: TapeDrive,
  DP: Disc,
  DF: Disc,
  DR: Drum,
};

export class Peripherals {
  readonly channels: readonly Channel[];
  /** In the order in which they were added. */
  readonly units: Unit[] = [];
  private readonly controllers: Controller[] = [];

  constructor(
    private readonly scheduler: Scheduler,
    registers: Int32Array,
  ) {
    this.channels = Array.from({ length: CHANNEL_COUNT }, (_, number) => new Channel(number, registers));
  }

  /** How many operations the equipment has begun. */
  get operations(): number {
    return this.controllers.reduce((sum, controller) => sum + controller.operations, 0);
  }

  /** Some equipment has yet to finish. */
  get active(): boolean {
    return this.controllers.some((controller) => controller.active);
  }

  /** The unit that keeps another from being added at an address. */
  occupant({ channels, equipment, unit }: UnitDescription): Unit | undefined {
    return channels
      .flatMap((number) => this.channels[number].controllers.get(equipment)?.units ?? [])
      .find((other) => other.address.unit === unit);
  }

  /** Cables a unit. Units with one equipment number on one channel share a controller. The typewriter is built in. */
  add(address: UnitDescription): Unit | undefined {
    if (address.type === "TY") return undefined;
    if (this.occupant(address)) throw new RangeError(`two units are at ${unitName(address)}`);
    const channels = address.channels.map((number) => this.channels[number]);
    let controller = channels.map((channel) => channel.controllers.get(address.equipment)).find(Boolean);
    if (!controller) {
      controller = new Controller(address.equipment, this.scheduler);
      this.controllers.push(controller);
    }
    const unit = new UNIT_CLASSES[address.type](address);
    for (const channel of channels) {
      const other = channel.controllers.get(address.equipment);
      if (other && other !== controller) this.merge(other, controller);
      channel.controllers.set(address.equipment, controller);
    }
    controller.add(unit);
    this.units.push(unit);
    return unit;
  }

  named(name: UnitName): Unit[] {
    return this.units.filter((unit) => isNamed(unit.address, name));
  }

  /** Sets a fault on every unit that it names. */
  inject(fault: Fault): void {
    const units = this.named(fault.unit);
    if (units.length === 0) {
      const names = this.units.map((unit) => unitName(unit.address)).join(", ");
      throw faultError(fault.text, "the machine has no such unit", `its units are ${names}`);
    }
    for (const unit of units) unit.faults.add(fault);
  }

  /** A dual-channel unit has shown that two controllers are one. */
  private merge(from: Controller, into: Controller): void {
    for (const unit of from.units) into.add(unit);
    for (const { controllers } of this.channels) {
      if (controllers.get(from.equipment) === from) controllers.set(from.equipment, into);
    }
  }
}
