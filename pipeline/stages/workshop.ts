import { readJobDeck } from "../../media/deck-text.js";
import type { UnitAddress } from "../../media/hardware.js";
import { WorkFailed } from "../../media/problems.js";
import { Tape } from "../../media/tape.js";
import { decimal } from "../../media/words.js";
import type { Site } from "../../options/site.js";
import type { Operator } from "../operator/index.js";
import type { Release, TapeName } from "../release/index.js";
import { hardwareName } from "./autoload.js";
import { type InterimUnits, interimUnits } from "./interim-units.js";
import { operatorFor, routinesOf } from "./machine-room.js";
import { JOB_FAILURE, Shift } from "./shift.js";
import { DEFAULT_DATE, INTERIM_EDITION, type System } from "./system.js";

/** Far more than the longest job of a generation takes. */
const PATIENCE = 1_000_000_000;
/** Under the interim library, any D message or question about an error means that the generation has failed. */
const FAILURES = [
  /^D (INIT|IUP|SYS 00)/,
  /^[AI] IUP (?!003|006|029)/,
  /^A SYS 3\d\d/,
  /^(DUPLICATE|ILLEGAL DEVICE|AUT\/MST)/,
];
const MOST_COMPLAINTS = 10;

/** The lines of a listing that say why its job failed. */
export function complaintsIn(paper: string): string[] {
  const lines = paper.split(/[\n\f\r]/).map((line) => line.trim());
  return lines
    .filter((line) => /^D [A-Z]+ \d{3} |^\*+ ?ERROR|^ERROR IN LINE \d+:/.test(line))
    .slice(0, MOST_COMPLAINTS);
}

/** The machine on which a system is generated, with what the stages hand on to each other. */
export class Workshop {
  readonly site: Site;
  readonly date: string;
  readonly units: InterimUnits;
  readonly operator: Operator;
  /** The reel that PLIBEDIT writes and PRELIB reads. */
  readonly newSource = new Tape();
  private readonly shift: Shift;
  private jobs = 0;

  constructor(
    readonly system: System,
    readonly release: Release,
    /** Gets each job as it is fed, and its listing, by their paths in the build's folder. */
    private readonly papers: Map<string, string>,
  ) {
    this.site = system.site;
    this.date = this.site.date ?? DEFAULT_DATE;
    this.units = interimUnits(this.site);
    this.operator = operatorFor(system, this.units.borrowed);
    this.operator.patience = PATIENCE;
    this.operator.failures = FAILURES;
    this.operator.routineAt = routinesOf(system, this.operator.station, INTERIM_EDITION);
    this.shift = new Shift(this.operator, this.units);
  }

  /** Mounts a reel on the nth tape unit, and gives that unit. A release tape has no write ring. */
  mount(n: number, reel: TapeName | Tape): UnitAddress {
    const tape = reel instanceof Tape ? reel : new Tape([...this.release.tapes[reel]]);
    const unit = this.units.tapes[n];
    this.shift.rack.mount(this.operator.station.tapeDrive(unit), { tape, ring: reel instanceof Tape });
    return unit;
  }

  /** Mounts a reel for each logical unit, and gives the cards that equip them. */
  equip(reels: Readonly<Record<number, TapeName | Tape>>): string[] {
    return Object.entries(reels).map(
      ([unit, reel], n) => `$EQUIP,${unit.padStart(2, "0")}=${hardwareName(this.mount(n, reel))}`,
    );
  }

  /** Runs one job under the interim library. It fails if the job is aborted. */
  runJob(name: string, cards: readonly string[]): void {
    const number = decimal(++this.jobs, 3);
    const lines = [`$SEQUENCE,${number}`, `$JOB,SYSGEN,${name.toUpperCase()},500`, ...cards, "~eof", "$EOJ"];
    const text = lines.map((line) => `${line}\n`).join("");
    this.papers.set(`jobs/${name}.job`, text);
    const { paper, log } = this.listed(name, () => this.shift.runJobs(readJobDeck(text, `jobs/${name}.job`)));
    if (!JOB_FAILURE.test(log)) return;
    const what = [`the job ${name.toUpperCase()} was aborted`, ...complaintsIn(paper).map((line) => `  ${line}`)];
    throw new WorkFailed(this.operator.failure(what.join("\n")).message);
  }

  /** Does `work`, and keeps what it printed even if it fails. */
  listed<T extends { paper: string } | undefined>(name: string, work: () => T): T {
    let paper: string | undefined;
    try {
      const result = work();
      paper = result?.paper;
      return result;
    } finally {
      this.papers.set(`listings/${name}.txt`, paper ?? this.shift.tearOff());
    }
  }
}
