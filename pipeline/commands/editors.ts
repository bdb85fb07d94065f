import type { Command } from "commander";
import { collect } from "./systems.js";

export function cosyCommand(program: Command): void {
  program
    .command("cosy")
    .description("apply a COSY correction deck, by default to the release's decks")
    .argument("<deck>", "the control cards and corrections, as text")
    .option("-i, --input <unit=file>", "what an I parameter reads: a .tap file, or cards as text", collect)
    .option("-o, --output <unit=file>", "where an H or C parameter writes (default: standard output)", collect)
    .option("--listing <file>", "write the listing there (default: standard output, if that is free)")
    .action(async (deck, options) => (await import("../cross/cosy.js")).crossCosy(deck, options));
}

export function plibeditCommand(program: Command): void {
  program
    .command("plibedit")
    .description("edit a PRELIB source file, by default the release's, and print the history")
    .argument("<deck>", "the PLIBEDIT statements and new cards, as text")
    .option("-i, --input <unit=file>", "a .tap file or cards as text; unit 1 is the source to edit", collect)
    .option("-o, --output <file>", "write the new source there, as a .tap file or as text")
    .action(async (deck, options) => (await import("../cross/plibedit.js")).crossPlibedit(deck, options));
}
