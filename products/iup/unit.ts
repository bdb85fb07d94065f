/** A unit that IUP has been told of, and the channel instructions on it. */
import type { DeviceModel } from "../../media/hardware.js";
import { SIGN_BIT, type Words } from "../../media/words.js";
import type { Calls, Deck, Result } from "../msos/session.js";
import { type Console, SERVICES } from "./console.js";
import { MESSAGES, StatementFailed } from "./messages.js";

export interface Cabling {
  readonly model: DeviceModel;
  readonly channel: number;
  readonly connectCode: number;
}

/** What is typed when an instruction is rejected although the unit is ready. */
export type RejectMessage = (service: number, argument: number) => string;

const READY = 0o1;
const WRITE_ENABLED = 0o4;
const NO_RESPONSE = 0o20;

/** Each operation returns the equipment's status once it has ended, or throws `StatementFailed`. */
export class Unit {
  constructor(
    readonly lun: number,
    readonly cabling: Cabling,
    readonly console: Console,
    private readonly deck: Deck,
    private readonly rejectMessage: RejectMessage = () => MESSAGES.busy(lun),
  ) {}

  get model(): DeviceModel {
    return this.cabling.model;
  }

  /** The same equipment with other cabling, or with other messages. */
  with(changes: Partial<Cabling>, rejectMessage = this.rejectMessage): Unit {
    return new Unit(this.lun, { ...this.cabling, ...changes }, this.console, this.deck, rejectMessage);
  }

  *connect(): Calls {
    yield* this.perform(SERVICES.connect, (this.cabling.channel << 12) | this.cabling.connectCode);
  }

  *select(code: number): Calls<number> {
    return (yield* this.perform(SERVICES.select, code)).a;
  }

  *input(length: number): Calls<{ status: number; words: Words }> {
    const { a, q } = yield* this.perform(SERVICES.input, length);
    return { status: a, words: this.deck.load(q) };
  }

  *output(words: Words): Calls<number> {
    return (yield* this.perform(SERVICES.output, words.length, words)).a;
  }

  /** After a reject the operator may have it tried again. */
  private *perform(service: number, argument: number, words?: Words): Calls<Result> {
    for (;;) {
      if (words) this.deck.store(words);
      const result = yield { service, a: argument };
      if (!(result.a & SIGN_BIT)) return result;
      if (result.q & NO_RESPONSE) throw new StatementFailed(MESSAGES.down(this.lun));
      const lacksRing = this.model.type === "MT" && service !== SERVICES.input && !(result.a & WRITE_ENABLED);
      const isReady = service === SERVICES.connect || (result.a & READY && !lacksRing);
      const message = isReady ? this.rejectMessage(service, argument) : MESSAGES.notReady(this.lun);
      if (!(yield* this.console.choose(message, "R", "A"))) throw new StatementFailed();
    }
  }
}
