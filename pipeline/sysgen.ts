/** The command line. */
import { Command, CommanderError } from "commander";
import { printable } from "../media/printable.js";
import { InputError, WorkFailed } from "../media/problems.js";
import { COMMANDS } from "./commands/index.js";
import { VERSION } from "./installation.js";

/** The exit status for an error, once it has been reported. Only a fault of our own keeps its stack trace. */
function report(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  if (!(error instanceof InputError || error instanceof WorkFailed)) throw error;
  console.error(printable(error.message));
  return error instanceof InputError ? 2 : 1;
}

// A reader that has seen enough, such as `head`, is no failure. Nor is a terminal whose window has been closed.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE" && !(error.code === "EIO" && process.stdout.isTTY)) throw error;
});

const program = new Command("sysgen")
  .description("Generates a bootable MSOS 5 for Control Data's 24-bit computers")
  .version(VERSION)
  .showHelpAfterError("(sysgen --help lists the commands)")
  .exitOverride();
for (const define of COMMANDS) define(program);

program.parseAsync().catch((error) => {
  process.exitCode = report(error);
});
