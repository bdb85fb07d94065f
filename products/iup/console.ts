/** The services of the deck IUP, and the typewriter. */
import { CARRIAGE_RETURN, textToWords, wordsToText } from "../../media/characters.js";
import type { Calls, Deck } from "../msos/session.js";

export const SERVICES = { connect: 1, select: 2, input: 3, output: 4, typeOut: 5, typeIn: 6, stop: 7 } as const;

const LINE_CHARACTERS = 80;

export interface Typed {
  readonly text: string;
  /** The operator pressed REPEAT, not FINISH. */
  readonly repeat: boolean;
}

export class Console {
  constructor(private readonly deck: Deck) {}

  /** Types on a new line. */
  *type(text: string): Calls {
    this.deck.store(textToWords(CARRIAGE_RETURN + text));
    yield { service: SERVICES.typeOut, a: text.length + 1 };
  }

  *ask(prompt: string): Calls<Typed> {
    yield* this.type(`${prompt} `);
    const { a: characters, q } = yield { service: SERVICES.typeIn, a: LINE_CHARACTERS };
    const text = wordsToText(this.deck.load(LINE_CHARACTERS / 4)).slice(0, characters);
    return { text: text.replaceAll(" ", ""), repeat: q !== 0 };
  }

  /** Asks until the reply is one of two letters; true for the first. */
  *choose(prompt: string, yes: string, no: string): Calls<boolean> {
    for (;;) {
      const { text, repeat } = yield* this.ask(prompt);
      if (!repeat && (text === yes || text === no)) return text === yes;
    }
  }
}
