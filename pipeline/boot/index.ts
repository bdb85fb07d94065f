/** `sysgen boot`: the operator's typewriter, at a terminal or on piped input. */
import { constants } from "node:os";
import { isatty } from "node:tty";
import { Keyboard } from "./keyboard.js";
import { followInput } from "./piped.js";
import { Screen } from "./screen.js";
import { type BootOptions, Sitting } from "./sitting.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Node aborts at its exit if it cannot restore the terminal, so without one the process ends by the hang-up itself. */
function endIfHungUp(): void {
  if (!isatty(0)) process.removeAllListeners("SIGHUP").kill(process.pid, "SIGHUP");
}

export async function boot(system: string, options: BootOptions): Promise<void> {
  const interactive = Boolean(process.stdin.isTTY && process.stdout.isTTY);
  const sitting = new Sitting(system, options, new Screen(process.stdout, interactive));
  if (interactive) process.once("exit", endIfHungUp);
  const ending = new AbortController();
  for (const signal of SIGNALS) {
    process.once(signal, () => {
      process.exitCode = 128 + constants.signals[signal];
      ending.abort();
    });
  }
  try {
    await (interactive ? new Keyboard(sitting).attend(ending.signal) : followInput(sitting, ending.signal));
  } finally {
    process.stdin.destroy();
    await sitting.close();
  }
}
