import type { Command } from "commander";
import { bootCommand } from "./boot.js";
import { compassCommand } from "./compass.js";
import { cosyCommand, plibeditCommand } from "./editors.js";
import { inspectCommands } from "./inspect.js";
import { installationCommands } from "./installation.js";
import { machineCommand } from "./machine.js";
import { matrixCommands } from "./matrix.js";
import { siteCommands } from "./sites.js";
import { buildCommand, runCommand, verifyCommand } from "./systems.js";

/** Each command's definition. A definition is light: it imports the command's work only in its action. */
export const COMMANDS: readonly ((program: Command) => void)[] = [
  siteCommands,
  buildCommand,
  verifyCommand,
  runCommand,
  bootCommand,
  matrixCommands,
  compassCommand,
  cosyCommand,
  plibeditCommand,
  inspectCommands,
  machineCommand,
  installationCommands,
];
