/** Seeing a stack of jobs through, even if some of them stop the system. */
import type { Card } from "../../media/cards.js";
import { controlText } from "../../media/deck-text.js";
import { WorkFailed } from "../../media/problems.js";
import type { JobsOutcome, Shift } from "./shift.js";

export interface StackOutcome extends JobsOutcome {
  /** What the operator saw each time that the system stopped or would not start. */
  readonly stops: readonly string[];
}

const statementOf = (card: Card | undefined): string => (card && controlText(card)?.trim()) ?? "";
const isSequence = (card: Card | undefined): boolean => /^SEQUENCE\b/.test(statementOf(card));

const beginsJob = (cards: readonly Card[], at: number): boolean =>
  isSequence(cards[at]) || (/^(JOB|PRIORITY)\b/.test(statementOf(cards[at])) && !isSequence(cards[at - 1]));

/** The jobs that the system had not begun. CIO reads one card ahead, so the last card read may be the first of them. */
function laterJobs(cards: readonly Card[], unread: number): readonly Card[] {
  const from = Math.max(1, cards.length - unread - 1);
  const next = cards.findIndex((_, at) => at >= from && beginsJob(cards, at));
  return next < 0 ? [] : cards.slice(next);
}

/** Gives what went wrong, if anything. */
function failureOf(work: () => void): string | undefined {
  try {
    work();
    return undefined;
  } catch (error) {
    if (!(error instanceof WorkFailed)) throw error;
    return error.message;
  }
}

/** Autoloads and runs the jobs. After a job that stops the system, the operator autoloads again for the next. */
export function runStack(shift: Shift, stack: readonly Card[], autoload: () => void): StackOutcome {
  const stops: string[] = [];
  const parts: JobsOutcome[] = [];
  for (let cards = stack; cards.length > 0; ) {
    const cannotStart = failureOf(autoload);
    const stop = cannotStart ?? failureOf(() => parts.push(shift.runJobs(cards)));
    if (stop === undefined) break;
    parts.push({ paper: shift.tearOff(), log: "", aborted: true });
    cards = cannotStart ? [] : laterJobs(cards, shift.giveUp());
    const resumed =
      cards.length > 0 ? `\n  the operator autoloaded again, and went on at ${statementOf(cards[0])}` : "";
    stops.push(stop + resumed);
  }
  return {
    paper: parts.flatMap(({ paper }) => paper || []).join("\f"),
    log: parts.map(({ log }) => log).join(""),
    aborted: parts.some(({ aborted }) => aborted),
    stops,
  };
}
