import type { Command } from "commander";
import { collect } from "./systems.js";

export function bootCommand(program: Command): void {
  program
    .command("boot")
    .description("autoload a system and sit at its typewriter; ? or F1 lists the keys")
    .argument("<system>", "a build")
    .option("--auto", "answer the questions of the autoload: edition, date and time")
    .option("--edition <ed>", "the edition for that answer (default: the site's)")
    .option("--deck <file>", "put a deck of jobs into the card reader", collect)
    .option("--tape <unit=file>", "mount a .tap file; a new one is written, one that exists only read", collect)
    .option("--ring", "let the jobs write on tape files that exist")
    .option("--printer <file>", "write the printer's output there instead of showing it")
    .option("--punch <file>", "write the punched cards there, as text")
    .option("--save", "on leaving, keep what has been done to the packs")
    .action(async (system, options) => (await import("../boot/index.js")).boot(system, options));
}
