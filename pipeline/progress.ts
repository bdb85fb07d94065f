/** Showing the stages of a build as they run. */
import { setImmediate as nextTurn } from "node:timers/promises";

export interface Step {
  readonly name: string;
  readonly title: string;
  /** Asked when the step's turn has come. */
  isCached?(): boolean;
  run(): void | Promise<void>;
}

/** Runs the steps in order, up to one that throws. */
export type Progress = (steps: readonly Step[]) => Promise<void>;

const labelOf = (step: Step): string => `${step.name.padEnd(11)}${step.title}${step.isCached?.() ? " (cached)" : ""}`;

export const silently: Progress = async (steps) => {
  for (const step of steps) await step.run();
};

const inPlainLines: Progress = async (steps) => {
  for (const [index, step] of steps.entries()) {
    console.error(`[${index + 1}/${steps.length}] ${labelOf(step)}`);
    await step.run();
  }
};

const asLiveList: Progress = async (steps) => {
  const { Listr, ListrLogger, PRESET_TIMER, ProcessOutput } = await import("listr2");
  const logger = new ListrLogger({ useIcons: true, processOutput: new ProcessOutput(process.stderr, process.stderr) });
  const tasks = steps.map((step) => ({
    title: labelOf(step),
    async task(_: unknown, shown: { title: string }) {
      shown.title = labelOf(step);
      // A stage does not yield, so the list gets its turn to be drawn first.
      await nextTurn();
      await step.run();
    },
  }));
  const rendererOptions = { logger, lazy: true, timer: PRESET_TIMER, showErrorMessage: false };
  await new Listr(tasks, { rendererOptions, fallbackRendererCondition: () => false, forceTTY: true }).run();
};

/** On standard error: a list that updates itself on a terminal, and plain lines elsewhere. */
export const onStandardError: Progress = (steps) =>
  process.stderr.isTTY && process.stderr.columns > 0 && process.env.TERM !== "dumb"
    ? asLiveList(steps)
    : inPlainLines(steps);
