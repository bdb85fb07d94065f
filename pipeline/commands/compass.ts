import type { Command } from "commander";

export function compassCommand(program: Command): void {
  program
    .command("compass")
    .description("assemble a COMPASS source file and print the listing")
    .argument("<file>", "the source cards, as text")
    .option("-o, --binary <file>", "write the binary deck, as ~raw cards that a job deck can hold")
    .option("--macros <file>", "the macro library for LIBM (default: the release's COMAC)")
    .option("-q, --quiet", "print no listing, only the diagnostics")
    .action(async (file, options) => (await import("../cross/compass.js")).crossCompass(file, options));
}
