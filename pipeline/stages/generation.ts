/** The stages that make a system from a site and the release (handbook II-1.3). They touch no file. */
import { textLines } from "../../media/text.js";
import { correctionDeck } from "../../options/corrections.js";
import type { Site } from "../../options/site.js";
import { siteText } from "../../options/write-site.js";
import type { Release } from "../release/index.js";
import { assembleDecks } from "./assemble.js";
import { editSource } from "./edit.js";
import { generateLibrary } from "./generate.js";
import { initializePacks } from "./initialize.js";
import { installInterimLibrary } from "./install.js";
import { prepareInterimLibrary } from "./interim.js";
import { librarySymbols, SITE_FILE, type System } from "./system.js";
import { type Verification, type VerificationJob, verifySystem } from "./verify.js";
import { unitsJob } from "./verify-units.js";
import { Workshop } from "./workshop.js";

/** In order. The first two give a generation its site and release; the others are its methods. */
export const STAGES = {
  check: "Read and check the site",
  release: "Cross-build the release tapes",
  initialize: "Clear the packs",
  install: "Install the interim library with IUP",
  interim: "Define the environment and scratch files",
  assemble: "Correct and assemble with COSY and COMPASS",
  edit: "Edit the PRELIB source with PLIBEDIT",
  generate: "Generate the library with PRELIB",
  verify: "Autoload the library and verify it",
} as const;
export type StageName = keyof typeof STAGES;

export const MACHINE_STAGES = ["initialize", "install", "interim", "assemble", "edit", "generate", "verify"] as const;

const linesText = (lines: readonly string[]): string => lines.map((line) => `${line}\n`).join("");

/** What the stages up to `generate` leave. */
export interface Generated {
  readonly system: System;
  /** The typewriter's log, and the jobs and listings by their paths in the build's folder. */
  readonly log: string;
  readonly papers: ReadonlyMap<string, string>;
}

/** One system on its way. Call the stages in order; each throws `WorkFailed` if it fails, but for `verify`. */
export class Generation {
  verification?: Verification;
  private readonly jobPapers = new Map<string, string>();
  private opened?: Workshop;
  private resumed?: Generated;

  constructor(
    readonly site: Site,
    private readonly release: Release | undefined,
    private readonly verificationJobs: readonly VerificationJob[],
  ) {}

  /** A generation that has only `verify` before it. */
  static resume(generated: Generated, verificationJobs: readonly VerificationJob[]): Generation {
    const generation = new Generation(generated.system.site, undefined, verificationJobs);
    generation.resumed = generated;
    for (const [path, text] of generated.papers) generation.jobPapers.set(path, text);
    return generation;
  }

  /** How far the stages have come. Undefined before the first. */
  get generated(): Generated | undefined {
    const { opened, jobPapers: papers } = this;
    return opened ? { system: opened.system, log: opened.operator.log, papers } : this.resumed;
  }

  get workshop(): Workshop {
    if (!this.opened) throw new Error("the packs have not been initialized");
    return this.opened;
  }

  get system(): System {
    return this.resumed?.system ?? this.workshop.system;
  }

  initialize(): void {
    if (!this.release) throw new Error("the system has been generated");
    this.opened = new Workshop(initializePacks(this.site), this.release, this.jobPapers);
  }

  install(): void {
    installInterimLibrary(this.workshop);
  }

  interim(): void {
    prepareInterimLibrary(this.workshop);
  }

  assemble(): void {
    assembleDecks(this.workshop);
  }

  edit(): void {
    editSource(this.workshop);
  }

  generate(): void {
    generateLibrary(this.workshop);
  }

  verify(): void {
    this.verification = verifySystem(this.system, this.verificationJobs);
    for (const { name, text } of [...this.verificationJobs, ...unitsJob(this.system.site)]) {
      const listing = this.verification.listings.get(name);
      if (listing === undefined) continue;
      this.jobPapers.set(`jobs/verify-${name}.job`, text).set(`listings/verify-${name}.txt`, listing);
    }
  }

  /** The text files of the build's folder, as far as the stages have come. */
  papers(): Map<string, string> {
    const logs = [this.generated?.log, this.verification?.log].flatMap((log) => log?.trim() || []);
    const symbols = this.generated ? librarySymbols(this.system).map((symbol) => JSON.stringify(symbol)) : [];
    return new Map([
      [SITE_FILE, siteText(this.site)],
      ["corrections.cosy", linesText(correctionDeck(this.site))],
      ["console.log", linesText(textLines(logs.join("\n\n")))],
      ["symbols.json", `[\n${symbols.join(",\n")}\n]\n`],
      ...this.jobPapers,
    ]);
  }
}
