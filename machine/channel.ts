/** A data channel: it connects one unit at a time, passes it functions, and moves its records to and from core. */
import type { CoreBuffer, Data } from "./buffer.js";
import type { Controller } from "./controller.js";
import { REGISTERS } from "./cpu.js";
import type { Unit } from "./devices/unit.js";

export const CHANNEL_COUNT = 8;

/** The channel's bits of the internal status. */
const STATUS = { reading: 0o2, writing: 0o4, rejected: 0o10, noResponse: 0o20, connected: 0o100, interrupt: 0o200 };
const RELEASE = 0o00;

export class Channel {
  /** By equipment number. */
  readonly controllers = new Map<number, Controller>();
  /** A transfer with the INT bit has ended. */
  pending = false;
  /** The interrupt lines of its equipment, bit n for equipment n. */
  lines = 0;
  private connection?: { readonly controller: Controller; readonly unit: Unit };
  private transferring = 0;
  private refusal = 0;

  constructor(
    readonly number: number,
    private readonly registers: Int32Array,
  ) {}

  get busy(): boolean {
    return this.transferring !== 0;
  }

  get status(): number {
    return (
      this.transferring |
      this.refusal |
      (this.connection ? STATUS.connected : 0) |
      (this.pending ? STATUS.interrupt : 0)
    );
  }

  get equipmentStatus(): number {
    return this.connection ? this.connection.controller.status(this.connection.unit) : 0;
  }

  /** CON. Like the other operations, it returns false for a reject. */
  connect(code: number): boolean {
    if (this.busy) return false;
    const controller = this.controllers.get(code >> 9);
    const unit = controller?.unitFor(code & 0o777);
    if (!controller || !unit) {
      this.connection = undefined;
      return this.answer(STATUS.noResponse);
    }
    if (controller.busy || unit.faults.strikes("reject-connect")) return this.answer(STATUS.rejected);
    controller.connected(unit);
    this.connection = { controller, unit };
    return this.answer(0);
  }

  /** SEL. */
  select(code: number): boolean {
    if (this.busy) return false;
    if (!this.connection) return this.answer(STATUS.noResponse);
    const { controller, unit } = this.connection;
    if (controller.busy) return this.answer(STATUS.rejected);
    if (code === RELEASE) this.connection = undefined;
    else if (unit.faults.strikes("reject-select") || !controller.select(unit, code, this)) {
      return this.answer(STATUS.rejected);
    }
    return this.answer(0);
  }

  /** INPC, INPW, OUTC and OUTW. Output leaves core at the start; input arrives at the end. */
  transfer(buffer: CoreBuffer, isInput: boolean): boolean {
    if (this.busy) return false;
    if (!this.connection) return this.answer(STATUS.noResponse);
    const { controller, unit } = this.connection;
    if (controller.busy || !unit.accepts(isInput) || unit.faults.strikes("reject-transfer")) {
      return this.answer(STATUS.rejected);
    }
    const output: Data | undefined = isInput ? undefined : buffer.read();
    this.transferring = isInput ? STATUS.reading : STATUS.writing;
    this.registers[REGISTERS.channelCurrent + this.number] = buffer.first;
    this.registers[REGISTERS.channelLast + this.number] = buffer.last;
    controller.begin(unit, this, () => {
      if (output) unit.write(output);
      const end = output ? buffer.last : buffer.write(unit.read(buffer.capacity));
      this.registers[REGISTERS.channelCurrent + this.number] = end;
      this.transferring = 0;
      this.pending ||= buffer.interrupts;
    });
    return this.answer(0);
  }

  /** IOCL and master clear: stops the transfer, disconnects, and clears the equipment. */
  clear(): void {
    for (const controller of this.controllers.values()) controller.clearFrom(this);
    this.connection = undefined;
    this.transferring = this.refusal = 0;
    this.pending = false;
  }

  private answer(refusal: number): boolean {
    this.refusal = refusal;
    return refusal === 0;
  }
}
