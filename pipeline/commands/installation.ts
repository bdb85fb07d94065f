import type { Command } from "commander";

export function installationCommands(program: Command): void {
  program
    .command("release")
    .description("write the release tapes, for an installation by hand")
    .argument("<dir>", "the folder for them; it is made if need be")
    .action(async (folder) => (await import("../release/folder.js")).writeRelease(folder));
  program
    .command("iup")
    .description("run the installation utility program on packs, tapes and decks")
    .argument("<file>", "IUP's statements, as cards")
    .option(
      "-a, --attach <lun=file>",
      "the medium of a unit that a DEV card defines (repeatable)",
      (value: string, earlier: string[] = []) => [...earlier, value],
    )
    .action(async (file, { attach = [] }) => (await import("../iup/cross-iup.js")).crossIup(file, attach));
}
