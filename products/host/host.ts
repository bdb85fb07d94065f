import type { Card } from "../../media/cards.js";
import { CARD_BLOCK_WORDS } from "../../media/cards.js";
import type { Words } from "../../media/words.js";
import { REJECTS } from "../io/transfers.js";
import {
  type Environment,
  type FileReply,
  MAX_RECORD_WORDS,
  type Reply,
  type Request,
  type Steps,
  UNITS,
} from "../requests.js";
import { HostFile } from "./storage.js";
import { DONE, type HostUnit } from "./unit.js";
import { HostPrinter, HostPunch, HostReader, HostTypewriter } from "./unit-record.js";

export interface HostSetup extends Partial<Environment> {
  /** The cards on INP. A string is the text of a Hollerith card. */
  readonly input?: readonly (Card | string)[];
  /** What the operator types, in order. */
  readonly answers?: readonly string[];
  /** Further units, or others in place of the standard ones. */
  readonly units?: Readonly<Record<number, HostUnit>>;
  /** Serves OCAREM requests; without it they are refused. */
  readonly ocarem?: (block: Words, host: Host) => FileReply;
}

const DEFAULT_ENVIRONMENT: Environment = {
  statement: "",
  typed: false,
  date: "01/17/74",
  time: "00/00/00",
  edition: "51",
  linesPerPage: 60,
  privacy: [0, 0],
  drives: [],
  jumpKeys: 0,
  options: new Int32Array(0),
};

/** The driver that serves a product from the host's memory. It starts with the system's standard units. */
export class Host {
  readonly reader: HostReader;
  readonly printer = new HostPrinter();
  readonly punch = new HostPunch();
  readonly typewriter: HostTypewriter;
  readonly units: Map<number, HostUnit>;
  environment: Environment;
  private readonly ocarem: HostSetup["ocarem"];

  constructor({ input = [], answers, units = {}, ocarem, ...environment }: HostSetup = {}) {
    this.reader = new HostReader(input);
    this.typewriter = new HostTypewriter(answers);
    this.environment = { ...DEFAULT_ENVIRONMENT, ...environment };
    this.ocarem = ocarem;
    this.units = new Map<number, HostUnit>([
      [UNITS.scratch54, new HostFile(512)],
      [UNITS.scratch55, new HostFile(512)],
      [UNITS.loadAndGo, new HostFile(4 * CARD_BLOCK_WORDS)],
      [UNITS.fromOperator, this.typewriter],
      [UNITS.toOperator, this.typewriter],
      [UNITS.input, this.reader],
      [UNITS.output, this.printer],
      [UNITS.punch, this.punch],
    ]);
    for (const [number, unit] of Object.entries(units)) this.units.set(Number(number), unit);
  }

  /** Runs a product, or any steps, to the end. */
  run<T>(steps: Steps<T>): T {
    let step = steps.next();
    while (!step.done) step = steps.next(this.serve(step.value));
    return step.value;
  }

  serve(request: Request): Reply {
    if (request.op === "environment") return this.environment;
    if (request.op === "ocarem") return this.ocarem?.(request.block, this) ?? { code: 1, block: request.block };
    const unit = this.units.get(request.unit);
    if (request.op === "describe") return unit?.describe() ?? { kind: "unassigned" };
    if (!unit) return { ...DONE, rejected: REJECTS.unit };
    const length = request.op === "read" ? request.length : request.op === "write" ? request.words.length : 1;
    return length < 1 || length > MAX_RECORD_WORDS ? { ...DONE, rejected: REJECTS.buffer } : unit.transfer(request);
  }
}
