/** A statement's parameters, from its card or one by one from the typewriter (handbook III-4.2). */
import type { Calls } from "../msos/session.js";
import type { Console } from "./console.js";
import { MESSAGES, StatementFailed } from "./messages.js";

/** Gives undefined for an illegal parameter, or throws `StatementFailed` with a message of its own. */
export type Parser<T> = (text: string) => T | undefined;

/** A statement takes all its parameters before it does anything, so that it can be begun again. */
export interface Parameters {
  take<T>(request: string, parse: Parser<T>): Calls<T>;
  /** Follows the last `take`. */
  end(): void;
}

function parsed<T>(statement: string, text: string, parse: Parser<T>): T {
  const value = parse(text);
  if (value === undefined) throw new StatementFailed(MESSAGES.parameter(statement));
  return value;
}

function cardParameters(statement: string, left: string[]): Parameters {
  return {
    // biome-ignore lint/correctness/useYield: a card needs no calls, but the typewriter does
    *take(_, parse) {
      return parsed(statement, left.shift() ?? "", parse);
    },
    end() {
      if (left.some(Boolean)) throw new StatementFailed(MESSAGES.parameter(statement));
    },
  };
}

/** Blanks are ignored. The handbook prints CHNG with two commas after it. */
export function readCard(text: string): { name: string; parameters: Parameters } {
  const [name, ...texts] = text
    .replaceAll(" ", "")
    .replace(/^CHNG,,/, "CHNG,")
    .split(",");
  return { name, parameters: cardParameters(name, texts) };
}

/** REPEAT was pressed with nothing typed. */
class StepBack extends Error {}

/**
 * Runs a statement whose parameters are typed. A step back runs it again on the replies before the last; one from
 * the first parameter gives it up, and the result is false.
 */
export function* withTypedParameters(
  console: Console,
  statement: string,
  run: (parameters: Parameters) => Calls,
  firstRequest?: string,
): Calls<boolean> {
  const replies: string[] = [];
  let taken = 0;
  function* take<T>(request: string, parse: Parser<T>): Calls<T> {
    if (taken < replies.length) return parsed(statement, replies[taken++], parse);
    for (;;) {
      const { text, repeat } = yield* console.ask((taken === 0 && firstRequest) || request);
      if (repeat && text === "") throw new StepBack();
      if (repeat) continue;
      try {
        const value = parsed(statement, text, parse);
        taken = replies.push(text);
        return value;
      } catch (error) {
        if (!(error instanceof StatementFailed)) throw error;
        yield* console.type(error.message);
      }
    }
  }
  for (; ; taken = 0) {
    try {
      yield* run({ take, end() {} });
      return true;
    } catch (error) {
      if (!(error instanceof StepBack)) throw error;
      if (replies.pop() === undefined) return false;
    }
  }
}

/** Decimal, or octal with a B after it. */
export const number =
  (min: number, max: number): Parser<number> =>
  (text) => {
    const value = /^\d+$/.test(text) ? Number(text) : /^[0-7]+B$/.test(text) ? Number.parseInt(text, 8) : min - 1;
    return value >= min && value <= max ? value : undefined;
  };

export const octalDigits =
  (most: number): Parser<number> =>
  (text) =>
    /^[0-7]+$/.test(text) && text.length <= most ? Number.parseInt(text, 8) : undefined;

export const matching =
  (pattern: RegExp): Parser<string> =>
  (text) =>
    pattern.test(text) ? text : undefined;

/** Null where the parameter is left out. */
export const optional =
  <T>(parse: Parser<T>): Parser<T | null> =>
  (text) =>
    text === "" ? null : parse(text);
