import { type Command, InvalidArgumentError } from "commander";

const actions = () => import("../system-actions.js");

/** For an option that may be given more than once. */
export const collect = (value: string, earlier: readonly string[] = []): string[] => [...earlier, value];

function instructionCount(text: string): number {
  if (/^[1-9]\d{0,14}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a whole number above 0.");
}

export function buildCommand(program: Command): void {
  program
    .command("build")
    .description("generate and verify a site's system")
    .argument("[site]", "the site file (default: the built-in site)")
    .option("--out <dir>", "the build's folder (default: build/<name>)")
    .option("--bundle <file>", "also write the build as a .tgz")
    .option("--no-cache", "neither read nor write the cache")
    .option("--json", "print the stages and the verification as JSON")
    .action(async (site, options) => (await actions()).buildAction(site, options));
}

export function verifyCommand(program: Command): void {
  program
    .command("verify")
    .description("autoload a system and run the verification jobs")
    .argument("<system>", "a build's folder or bundle")
    .option("--json", "print the result as JSON")
    .option("--junit <file>", "also write it as JUnit XML")
    .action(async (system, options) => (await actions()).verifyAction(system, options));
}

export function runCommand(program: Command): void {
  program
    .command("run")
    .description("autoload a system, run job decks and print the printer's output")
    .argument("<system>", "a build's folder or bundle")
    .argument("<decks...>", "files of jobs, a card a line")
    .option("--save", "keep what the jobs do to the packs")
    .option("--edition <ed>", "the library edition to autoload (default: the site's)")
    .option("--tape <unit=file>", "mount a .tap file; a new one is written, one that exists only read", collect)
    .option("--ring", "let the jobs write on tape files that exist")
    .option("--punch <file>", "write the punched cards there, as text")
    .option("--fault <fault>", "make a unit fail, as in MT:C0E0U01,parity,times=2", collect)
    .option("--answer <text>", "a line for the operator to type when a program asks", collect)
    .option("--budget <instructions>", "stop a job that takes more (default: 2000000000)", instructionCount)
    .option("-q, --quiet", "do not show the typewriter on standard error")
    .action(async (system, decks, options) => (await actions()).runAction(system, decks, options));
}
