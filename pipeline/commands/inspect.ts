import { type Command, Option } from "commander";

/** The commands that look inside systems, packs and tapes. */
export function inspectCommands(program: Command): void {
  const instead = (flags: string, description: string, ...others: string[]) =>
    new Option(flags, description).conflicts(["json", "library", "map", ...others]);
  program
    .command("inspect")
    .description("show what a system, a pack or a tape holds, and check it")
    .argument("<path>", "a build's folder or bundle, a pack, or a .tap image")
    .option("--json", "print everything as JSON")
    .option("--library", "list each subprogram with its address, length and entry points")
    .option("--map", "list the use of every track")
    .addOption(instead("--file <name>", "print a file as text: [OWNER,]NAME[,EDITION], or a tape file's number"))
    .option("--octal", "with --file: print its blocks or records in octal and BCD")
    .addOption(instead("--sector <range>", "print sectors in octal and BCD, as 0 or 32-35", "file", "track"))
    .addOption(instead("--track <range>", "the same for whole tracks", "file"))
    .action(async (path, options) => (await import("../inspect/run.js")).inspect(path, options));
  program
    .command("diff")
    .description("tell how two systems differ: options, hardware, decks, sizes and files")
    .argument("<a>", "a build's folder or bundle, or a pack")
    .argument("<b>", "another")
    .option("--json", "print the differences as JSON")
    .option("--exit-code", "exit with 1 if there are any")
    .action(async (a, b, options) => (await import("../inspect/run.js")).diff(a, b, options));
}
