/** What all equipment has in common: units, one operation at a time, and three interrupt conditions. */
import type { Channel } from "./channel.js";
import { CLEAR, type Unit } from "./devices/unit.js";
import { INSTRUCTIONS_PER_MS, type Scheduler, type Timer } from "./scheduler.js";

/** How long every operation takes, in instructions. */
export const OPERATION_TIME = 40;
/** How long an operation takes when a `slow` fault strikes it. */
const SLOW_TIME = 5 * INSTRUCTIONS_PER_MS;
/** How long a `not-ready` fault lasts each time that it strikes. */
const NOT_READY_TIME = 250 * INSTRUCTIONS_PER_MS;

const READY = 0o1;
const BUSY = 0o2;
/** Interrupt conditions, in the order of their function codes. */
const ON_READY = 1;
const ON_END = 2;
const ON_ERROR = 4;

export class Controller {
  readonly units: Unit[] = [];
  /** How many operations it has begun, counting each spell of not being ready. */
  operations = 0;
  private readonly numbered = new Map<number, Unit>();
  private selected = 0;
  private pending = 0;
  /** The channel of the last function or transfer, which gets the interrupts. */
  private channel?: Channel;
  private operation?: { readonly unit: Unit; readonly finish?: () => void };
  private readonly timer: Timer;
  private readonly recovery: Timer;

  constructor(
    readonly equipment: number,
    scheduler: Scheduler,
  ) {
    this.timer = scheduler.timer(() => this.end());
    this.recovery = scheduler.timer(() => {
      for (const unit of this.units) if (unit.stalled && !unit.faults.isPermanent("not-ready")) unit.resume();
    });
  }

  get busy(): boolean {
    return this.operation !== undefined;
  }

  /** An operation is under way, or a unit is about to become ready. */
  get active(): boolean {
    return this.busy || this.recovery.running;
  }

  add(unit: Unit): void {
    this.units.push(unit);
    this.numbered.set(unit.address.unit, unit);
    unit.onReady = () => this.raise(ON_READY);
  }

  /** The unit that answers to the low bits of a connect code. Card and print equipment ignores them. */
  unitFor(code: number): Unit | undefined {
    return this.numbered.get(code) ?? (this.units[0].hasUnitNumber ? undefined : this.units[0]);
  }

  connected(unit: Unit): void {
    if (unit.stalled || !unit.faults.strikes("not-ready")) return;
    unit.stalled = true;
    this.operations++;
    this.recovery.start(NOT_READY_TIME);
  }

  status(unit: Unit): number {
    const interrupts = unit.hasUnitNumber ? 0 : this.pending << 7;
    return unit.status | interrupts | (unit.ready ? READY : 0) | (this.busy ? BUSY : 0);
  }

  /** Takes a function other than release; false if it is rejected. */
  select(unit: Unit, code: number, channel: Channel): boolean {
    this.useChannel(channel);
    const interruptFunction = code - unit.interruptFunctions;
    if (interruptFunction >= 0 && interruptFunction < 6) {
      const condition = 1 << (interruptFunction >> 1);
      this.selected = code & 1 ? this.selected & ~condition : this.selected | condition;
      this.setPending(this.pending & ~condition);
      return true;
    }
    const outcome = unit.select(code);
    if (outcome === "started") this.begin(unit, channel);
    else if (outcome === "set" && code === CLEAR && unit.address.type !== "PR") this.dropInterrupts();
    return outcome !== "rejected";
  }

  /** Makes the equipment busy; `finish` runs when the time is up. */
  begin(unit: Unit, channel: Channel, finish?: () => void): void {
    this.useChannel(channel);
    this.operations++;
    this.operation = { unit, finish };
    if (finish) unit.conditions = 0;
    this.timer.start(unit.faults.strikes("slow") ? SLOW_TIME : OPERATION_TIME);
  }

  /** A clear from one of its channels. An operation on the other channel goes on. */
  clearFrom(channel: Channel): void {
    if (this.busy && this.channel !== channel) return;
    this.timer.cancel();
    this.operation = undefined;
    this.dropInterrupts();
    for (const unit of this.units) unit.masterClear();
  }

  private end(): void {
    if (!this.operation) return;
    const { unit, finish } = this.operation;
    this.operation = undefined;
    finish?.();
    unit.ended();
    this.raise(ON_END | (unit.ready ? ON_READY : 0) | (unit.endedAbnormally ? ON_ERROR : 0));
  }

  private raise(conditions: number): void {
    this.setPending(this.pending | (conditions & this.selected));
  }

  private dropInterrupts(): void {
    this.selected = 0;
    this.setPending(0);
  }

  private useChannel(channel: Channel): void {
    if (this.channel === channel) return;
    const { pending } = this;
    this.setPending(0);
    this.channel = channel;
    this.setPending(pending);
  }

  private setPending(conditions: number): void {
    this.pending = conditions;
    if (!this.channel) return;
    const line = 1 << this.equipment;
    this.channel.lines = conditions ? this.channel.lines | line : this.channel.lines & ~line;
  }
}
