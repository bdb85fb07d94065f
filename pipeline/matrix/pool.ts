/** Worker processes, each of which serves many cases and is replaced when it hangs or dies. */
import { packagePath } from "../installation.js";
import type { Outcome } from "./results.js";
import type { Order } from "./worker.js";

const NODE_OPTIONS = [
  // The other cores are taken, so threads for the compiler and the collector would only wait.
  "--single-threaded",
  // Compiling is most of the cost of a worker's first cases, and more inlining than this does not repay it.
  "--max-inlined-bytecode-size=120",
  "--max-inlined-bytecode-size-cumulative=200",
  // The heap stays close to what one case needs.
  "--heap-growing-percent=30",
];
const LAST_WORDS = 2000;

/** In a box, since a subprocess is itself a promise of its end. */
async function startProcess() {
  const { execaNode } = await import("execa");
  const options = {
    nodeOptions: NODE_OPTIONS,
    stdin: "ignore",
    stdout: "ignore",
    buffer: false,
    reject: false,
  } as const;
  return { subprocess: execaNode(packagePath("dist/sysgen.js"), ["matrix-worker"], options) };
}

class Worker {
  isAlive = true;
  private lastWords = "";
  /** Ends the case in hand. */
  private settle?: (outcome: Outcome) => void;

  constructor(private readonly subprocess: Awaited<ReturnType<typeof startProcess>>["subprocess"]) {
    subprocess.stderr.on("data", (chunk) => {
      this.lastWords = `${this.lastWords}${chunk}`.slice(-LAST_WORDS);
    });
    subprocess.on("message", (outcome) => this.settle?.(outcome as Outcome));
    subprocess.then(({ signal, exitCode, code }) => {
      const end = signal ? `was killed by ${signal}` : `ended with ${exitCode ?? code}`;
      this.abandon(`the worker ${end}\n${this.lastWords}`.trim());
    });
  }

  async serve(order: Order, seconds: number): Promise<Outcome> {
    const timer = setTimeout(() => this.abandon(`the case hangs: it was stopped after ${seconds} s`), seconds * 1000);
    try {
      return await new Promise<Outcome>((resolve) => {
        this.settle = resolve;
        // If it cannot be sent the worker has died, which is reported when its end is known.
        if (this.subprocess.connected) this.subprocess.send(order, () => {});
      });
    } finally {
      clearTimeout(timer);
    }
  }

  async stop(): Promise<void> {
    this.subprocess.kill("SIGKILL");
    await this.subprocess;
  }

  private abandon(message: string): void {
    this.isAlive = false;
    this.settle?.({ status: "failed", message });
  }
}

export interface Task {
  readonly order: Order;
  done(outcome: Outcome): void;
}

/** Tasks are drawn only as workers come free. Each gets `seconds`. */
export async function runTasks(tasks: Generator<Task>, workers: number, seconds: number): Promise<void> {
  async function lane(): Promise<void> {
    let worker: Worker | undefined;
    try {
      for (const { order, done } of tasks) {
        if (!worker?.isAlive) {
          await worker?.stop();
          worker = new Worker((await startProcess()).subprocess);
        }
        done(await worker.serve(order, seconds));
      }
    } finally {
      await worker?.stop();
    }
  }
  await Promise.all(Array.from({ length: workers }, lane));
}
