import type { Command } from "commander";

/** The commands that write, check and explain site files. */
export function siteCommands(program: Command): void {
  program
    .command("init")
    .description("write a commented site file")
    .argument("[file]", "where to write it; - for standard output", "site.yaml")
    .option("--sample <name>", "start from a sample (--list names them)", "default")
    .option("--list", "list the samples")
    .option("--force", "replace the file if it exists")
    .action(async (file, options) => (await import("../sites/init.js")).init(file, options));
  program
    .command("check")
    .description("report every problem of a site file, its derived options and its size")
    .argument("<site>", "the site file")
    .option("--json", "print the result as JSON")
    .action(async (file, options) => (await import("../sites/check.js")).check(file, options));
  program
    .command("options")
    .description("list the assembly options, or explain one")
    .argument("[name]", "an option's name in the handbook")
    .option("--json", "print the catalogue's entries as JSON")
    .option("--markdown", "print the catalogue as a page of documentation")
    .action(async (name, options) => (await import("../sites/options.js")).showOptions(name, options));
  program
    .command("corrections")
    .description("print the COSY correction deck of a site")
    .argument("<site>", "the site file")
    .action(async (file) => (await import("../sites/decks.js")).printCorrections(file));
  program
    .command("import")
    .description("print the site file that a COSY correction deck describes")
    .argument("<deck>", "the corrections, alone or inside their job")
    .option("--name <name>", "the site's name (default: imported)")
    .option("--model <model>", "the computer's model, which no deck states")
    .option("--memory <size>", "its memory: 16K, 32K, 48K or 65K")
    .action(async (file, options) => (await import("../sites/decks.js")).printImport(file, options));
  program
    .command("schema")
    .description("print the JSON Schema of a site file, for editors")
    .action(async () => console.log((await import("../../options/schema.js")).schemaText()));
}
