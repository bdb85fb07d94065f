import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { scratchFolder, sysgen } from "../support/cli.js";
import { site } from "./sites.js";

const cwd = scratchFolder();
const run = (...args) => sysgen(args, { cwd });
const write = (name, text) => writeFileSync(join(cwd, name), text);

it("init writes a site that check accepts, and replaces no file unasked", async () => {
  expect((await run("init")).exitCode).toBe(0);
  const checked = await run("check", "site.yaml");
  expect(checked).toMatchObject({ exitCode: 0, stderr: "" });
  expect(checked.stdout).toMatch(/NOCH +3 +the highest channel is 2[\s\S]*of the 854's 2030 tracks/);
  expect(await run("init", "--sample", "841")).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining("--force"),
  });
  expect(readFileSync(join(cwd, "site.yaml"), "utf8")).toContain("name: default");
  expect((await run("init", "x.yaml", "--sample", "dual-chanel")).stderr).toContain("did you mean dual-channel?");
});

it("check reports on standard error, or as JSON, and exits with 2", async () => {
  write("bad.yaml", site({ options: "MIBUFLNG: 7" }));
  const message = 'MIBUFLNG "7" is not 8 to 20 (handbook II-2.3.30)';
  expect(await run("check", "bad.yaml")).toMatchObject({
    exitCode: 2,
    stdout: "",
    stderr: expect.stringContaining(`bad.yaml:2:22: error: ${message}`),
  });
  const { exitCode, stdout } = await run("check", "bad.yaml", "--json");
  expect([exitCode, JSON.parse(stdout)]).toMatchObject([
    2,
    {
      ok: false,
      problems: [{ severity: "error", code: "value", message, line: 2, column: 22, hint: "write 8 to 20" }],
    },
  ]);
  expect(JSON.parse((await run("check", "none.yaml", "--json")).stdout)).toMatchObject({
    ok: false,
    problems: [{ code: "file-read" }],
  });
});

it("corrections finds the site's files beside it, and import reads them back", async () => {
  mkdirSync(join(cwd, "mes données"));
  write("mes données/à nous.cosy", " INSERT/ 2\n* OURS\nEXEC DECK/\n");
  write("mes données/site é.yaml", site({ options: "LINECNT: 60", corrections: "[à nous.cosy]" }));
  const { stdout } = await run("corrections", "mes données/site é.yaml");
  expect(stdout).toContain("* OURS\n         DELETE/   8\nLINECNT  EQU       60\n");
  write("deck.cosy", stdout);
  write("again.yaml", (await run("import", "deck.cosy")).stdout);
  expect((await run("corrections", "again.yaml")).stdout).toBe(stdout);
});

it("options lists the catalogue, and explains one in any letter case", async () => {
  const all = JSON.parse((await run("options", "--json")).stdout);
  expect(all.find(({ name }) => name === "JOBTI")).toMatchObject({
    release: 0o3000,
    decks: [{ deck: "EXEC", card: 9 }],
  });
  expect(all.find(({ name }) => name === "SXTK").inert).toMatch(/not in the release/);
  expect((await run("options", "pr512")).stdout).toContain("INITIAL 7 (released as 0)");
  expect(await run("options", "JOBTK")).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining("did you mean JOBTL?"),
  });
});

it("check assembles a site's own cards, and places each error", async () => {
  write("plot.compass", "\tIDENT\tPLOT\nPLOT\tUJP\tNOWHERE\n\tEND\n");
  const corrections = "\n  - |2\n     INSERT/ 2\n    * A REMARK\n             FOO       1\n    EXEC DECK/";
  write("own.yaml", site({ routines: "[plot.compass]", corrections }));
  const { exitCode, stdout } = await run("check", "own.yaml", "--json");
  expect([exitCode, JSON.parse(stdout).problems]).toMatchObject([
    2,
    [
      { file: "own.yaml", line: 13, message: "FOO is not an operation" },
      { file: "plot.compass", line: 2, message: "NOWHERE is undefined" },
    ],
  ]);
});
