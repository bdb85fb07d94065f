import type { Command } from "commander";

export function machineCommand(program: Command): void {
  program
    .command("machine")
    .description("the bare computer and its debugger, with SIMH's commands")
    .argument("[script]", "a file of commands (default: standard input, or the terminal)")
    .option("--system <system>", "use the hardware, packs and symbols of a build; its packs are never changed")
    .option(
      "--fault <fault>",
      "make a unit of that system fail, as in MT:C0E0U01,parity,after=3,times=5",
      (text, all: string[] = []) => [...all, text],
    )
    .action(async (script, options) => (await import("../debugger/index.js")).debug(script, options));
}
