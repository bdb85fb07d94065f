/** The host gate: runs the hosted products for their decks, HOSTED under MSOS and IUP on the bare machine. */
import type { Cpu } from "../../machine/cpu.js";
import type { HostGate } from "../../machine/machine.js";
import { ADDRESS_MASK, WORD_MASK } from "../../media/words.js";
import { hostedProduct, PRODUCT_NUMBERS } from "../catalogue.js";
import { iup } from "../iup/iup.js";
import { MAX_RECORD_WORDS, type Product } from "../requests.js";
import { SERVICES, serve } from "./calls.js";
import type { Call, Calls, Deck } from "./session.js";

/** Its last call is the one that ends the product. */
type Session = Calls<Call>;

function* underMsos(product: Product, deck: Deck): Session {
  const steps = product();
  let step = steps.next();
  while (!step.done) step = steps.next(yield* serve(step.value, deck));
  return { service: SERVICES[step.value] };
}

/** The deck that is starting: B1 points at its buffer and Q at its options. Undefined if they are not in core. */
function deckOf({ code, b, q }: Cpu): Deck | undefined {
  const buffer = code.subarray(b[1] & (code.length - 1)).subarray(0, MAX_RECORD_WORDS);
  const list = q & (code.length - 1);
  if (buffer.length < MAX_RECORD_WORDS) return undefined;
  return {
    buffer: b[1],
    options: list === 0 ? new Int32Array(0) : code.slice(list + 1, list + 1 + code[list]),
    load: (length) => buffer.slice(0, length),
    store: (words) => buffer.set(words),
  };
}

/** A gate for one machine. `products` finds a product by its number; by default in the catalogue. */
export function hostGate(products = (number: number) => hostedProduct(number)?.product): HostGate {
  /** By the gate's place in core. A deck that starts there replaces whatever was left unfinished. */
  const sessions = new Map<number, Session>();
  const start = (number: number, cpu: Cpu): Session | undefined => {
    const deck = deckOf(cpu);
    if (deck && number === PRODUCT_NUMBERS.IUP) return iup(deck);
    const product = products(number);
    return deck && product && underMsos(product, deck);
  };
  return (number, { cpu }) => {
    const place = (cpu.bank << 15) | cpu.p;
    const session = cpu.b[2] === 0 ? start(number, cpu) : sessions.get(place);
    const step = session?.next({ a: cpu.a, q: cpu.q });
    if (session && !step?.done) sessions.set(place, session);
    else sessions.delete(place);
    if (!step) return false;
    const { service, a = 0, q = 0, b3 = 0 } = step.value;
    cpu.a = a & WORD_MASK;
    cpu.q = q & WORD_MASK;
    cpu.b[2] = service;
    cpu.b[3] = b3 & ADDRESS_MASK;
    return true;
  };
}
