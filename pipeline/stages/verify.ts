/** The verification run (handbook II-6), on a fresh machine with only the site's hardware. */
import { readJobDeck } from "../../media/deck-text.js";
import { WorkFailed } from "../../media/problems.js";
import { PRODUCTS, type Site } from "../../options/site.js";
import { RPT } from "../../products/msos/resident.js";
import { diagnose, directoryFaults } from "./diagnosis.js";
import { copyOf } from "./machine-room.js";
import { beginShift, type Shift, shiftFor } from "./shift.js";
import type { System } from "./system.js";
import { unitsJob } from "./verify-units.js";
import { complaintsIn } from "./workshop.js";

export interface VerificationJob {
  /** The product that it tests. */
  readonly name: string;
  readonly text: string;
  /** Whole lines that it must print, in this order. Runs of blanks count as one. */
  readonly expected: readonly string[];
}

export interface JobResult {
  readonly name: string;
  readonly status: "passed" | "failed" | "not-installed";
  /** Why it failed or is not installed. */
  readonly message?: string;
}

/** In words. */
export interface CoreUse {
  readonly resident: number;
  readonly user: number;
}

export interface Verification {
  readonly ok: boolean;
  readonly jobs: readonly JobResult[];
  /** Missing if the system did not start. */
  readonly core?: CoreUse;
  /** What the packs show to be wrong, if a job failed. */
  readonly findings: readonly string[];
  /** The typewriter's log, and each job's listing by its name. */
  readonly log: string;
  readonly listings: ReadonlyMap<string, string>;
}

/** The products of II-6 that CDC's release had and ours has not. */
const NOT_RELEASED = ["LISA", "SORT", "ALGOL", "COBOL", "UCOBOL", "MSSORT"];
const JOB_PATIENCE = 50_000_000;
/** A sound system on sound equipment has no occasion for error recovery, and finds every unit. */
const FAILURES = [/^D (INIT|SYS 00)/, /^A SYS 3\d\d/];

const squeezed = (line: string): string => line.trim().replace(/ +/g, " ");

/** The first expected line that the paper lacks. */
function missingLine(paper: string, expected: readonly string[]): string | undefined {
  const lines = paper.split(/[\n\f\r]/).map(squeezed);
  let at = 0;
  return expected.find((line) => {
    at = lines.indexOf(squeezed(line), at) + 1;
    return at === 0;
  });
}

const isLeftOut = (name: string, { products }: Site): boolean =>
  PRODUCTS.some((product) => product === name && !products.includes(product));

class Verifier {
  log = "";
  core?: CoreUse;
  readonly listings = new Map<string, string>();
  /** The system as it runs. After a failure the next job gets a new one. */
  private running?: { system: System; shift: Shift };
  private bootFailure?: string;

  constructor(private readonly system: System) {}

  run(job: VerificationJob): JobResult {
    const message = this.bootFailure ?? this.attempt(job);
    if (message === undefined) return { name: job.name, status: "passed" };
    this.switchOff();
    return { name: job.name, status: "failed", message };
  }

  switchOff(): void {
    if (this.running) this.log += `${this.running.shift.operator.log}\n`;
    this.running = undefined;
  }

  /** Gives what went wrong, if anything. */
  private attempt({ name, text, expected }: VerificationJob): string | undefined {
    try {
      const { system, shift } = this.running ?? this.start();
      const { paper, log, aborted } = shift.runJobs(readJobDeck(text, `${name}.job`));
      this.listings.set(name, paper);
      if (aborted) return `the job was aborted: ${complaintsIn(paper || log).join("\n  ")}`;
      const missing = missingLine(paper, expected);
      if (missing !== undefined) return `the job did not print "${squeezed(missing)}"`;
      const [fault] = directoryFaults(system);
      return fault && `the file directory is damaged: ${fault}`;
    } catch (error) {
      if (!(error instanceof WorkFailed)) throw error;
      this.listings.set(name, this.running?.shift.tearOff() ?? "");
      if (this.core) return error.message;
      this.bootFailure = `the system does not start: ${error.message}`;
      return this.bootFailure;
    }
  }

  private start(): { system: System; shift: Shift } {
    const system = copyOf(this.system);
    const shift = shiftFor(system);
    this.running = { system, shift };
    shift.operator.failures = FAILURES;
    beginShift(shift, system);
    shift.operator.patience = JOB_PATIENCE;
    const { memory } = shift.operator.machine.cpu;
    this.core = { resident: memory[RPT.residentEnd], user: memory[RPT.userEnd] - memory[RPT.userStart] };
    return this.running;
  }
}

/** Autoloads the site's edition and runs the jobs. The system's packs stay as they are. */
export function verifySystem(system: System, verificationJobs: readonly VerificationJob[]): Verification {
  const verifier = new Verifier(system);
  const absent = (name: string, message: string): JobResult => ({ name, status: "not-installed", message });
  const jobs = [
    ...verificationJobs.map((job) =>
      isLeftOut(job.name, system.site) ? absent(job.name, "the site leaves it out") : verifier.run(job),
    ),
    ...unitsJob(system.site).map((job) => verifier.run(job)),
    ...NOT_RELEASED.map((name) => absent(name, "it is not in this release")),
  ];
  verifier.switchOff();
  const ok = jobs.every(({ status }) => status !== "failed");
  const { core, log, listings } = verifier;
  return { ok, jobs, core, findings: ok ? [] : diagnose(system), log, listings };
}
