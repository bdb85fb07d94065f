/** Follows docs/tutorial.md: its files are saved, its commands run, and what it shows must be what they print. */
import { appendFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { packagePath } from "../../pipeline/installation.js";
import { scratchFolder, sysgen } from "../support/cli.js";

const literal = (text) => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");

/** `...` is any lines if it stands alone, and else any text on its line. */
function pattern(shown) {
  const lines = shown.trimEnd().split("\n");
  const parts = lines.map((line) => (line === "..." ? "(?:.*\n)*?" : `${line.split("...").map(literal).join(".*")}\n`));
  return new RegExp(`^${parts.join("")}$`);
}

it("the tutorial's commands print what it shows", async () => {
  const cwd = scratchFolder();
  const tutorial = readFileSync(packagePath("docs/tutorial.md"), "utf8");
  let commands = 0;
  for (const [, info, body] of tutorial.matchAll(/^```(\w.*)\n([\s\S]*?)^```$/gm)) {
    const file = /(?:file|append)=(\S+)/.exec(info)?.[1];
    if (file) appendFileSync(join(cwd, file), body);
    const input = /typed="(.*)"/.exec(info)?.[1].replaceAll("|", "\n") ?? "";
    for (const [, command, shown] of body.matchAll(/^\$ sysgen (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
      const { stdout, stderr, exitCode } = await sysgen(command.split(" "), { cwd, input });
      // Standard error is shown only for a command that has no result.
      const printed = `${stdout || stderr}\n`.replace(/ +$/gm, "").replaceAll("\f", "");
      expect(exitCode, `${command}: ${stderr}`).toBe(0);
      expect(printed).toMatch(pattern(shown));
      commands++;
    }
  }
  expect(commands).toBe(tutorial.match(/^\$ /gm).length);
});
