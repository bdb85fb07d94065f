import type { Command } from "commander";
import { compassCommand } from "./compass.js";
import { machineCommand } from "./machine.js";
import { installationCommands } from "./installation.js";
import { siteCommands } from "./sites.js";

/** Each command's definition. A definition is light: it imports the command's work only in its action. */
export const COMMANDS: readonly ((program: Command) => void)[] = [
  // One line a command.
  siteCommands,
  compassCommand,
  machineCommand,
  installationCommands,
];
