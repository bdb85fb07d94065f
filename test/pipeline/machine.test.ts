import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { Pack } from "../../media/pack.js";
import { Tape, tapeRecord } from "../../media/tape.js";
import { scratchFolder, sysgen } from "../support/cli.js";
import { words } from "../support/machine.js";

const cwd = scratchFolder();
const path = (file) => join(cwd, file);
const machine = (input) => sysgen(["machine"], { input, cwd });

it("runs a script, and goes on after a mistake but exits with 2", async () => {
  writeFileSync(path("a.sim"), "\ufeffd 200 5\r\nexamine 9\r\nexamine 200\r\nquit\r\nexamine 200\r\n");
  const { stdout, stderr, exitCode } = await sysgen(["machine", "a.sim"], { cwd });
  expect([stdout, exitCode]).toEqual(["200:\t00000005", 2]);
  expect(stderr).toMatch(/^a\.sim:2: error: 9 is not an octal number\n {2}hint: .*$/);
});

it("copies a card to a printer, a punch, a new tape and a new pack", async () => {
  writeFileSync(path("my deck.txt"), "hello\n");
  const write = (channel) => `OUTW ${channel},1000,1002`;
  const steps = ["CON 0,1", "INPW 1,1000,1002", "CON 2000,1", write(1), "CON 1000,1", write(1), "CON 1,0", write(0)];
  let address = 0o200;
  const program = [...steps, "CON 10,2", "SEL 41,2", write(2), "SEL 0,2"].flatMap((step) => {
    const start = address;
    address += /^(INPW|OUTW)/.test(step) ? 3 : 2;
    return [`d ${start.toString(8)} ${step}`, `d ${(address - 1).toString(8)} UJP ${start.toString(8)}`];
  });
  const files = ['cr "my deck.txt"', "pr out.txt", "cp punched.txt", "mt1 new.tap", "dp0 new.pack"];
  const { exitCode } = await machine([...files.map((file) => `attach ${file}`), ...program, "go 200"].join("\n"));
  expect(exitCode).toBe(0);
  const hello = words("30254343 46606060");
  expect(["out.txt", "punched.txt"].map((file) => readFileSync(path(file), "utf8"))).toEqual(["HELLO\n", "HELLO\n"]);
  expect(Tape.fromBytes(readFileSync(path("new.tap")), "t").entries).toEqual([tapeRecord("binary", hello)]);
  expect(Pack.fromBytes(readFileSync(path("new.pack")), "p").read(0, 2)).toEqual(hello);
});

it("boots a tape, which it does not write again", async () => {
  writeFileSync(path("boot.tap"), Tape.ofFiles([[tapeRecord("binary", words("14600007 00000000"))]]).toBytes());
  const { ino } = statSync(path("boot.tap"));
  const { stdout } = await machine("at mt:c4e3u2 boot.tap\nboot mt\ne a\n");
  expect(stdout).toMatch(/A:\t00000007$/);
  expect(statSync(path("boot.tap")).ino).toBe(ino);
});

it("refuses a foreign file, and leaves it alone", async () => {
  writeFileSync(path("notes"), "not a medium");
  const { stderr, exitCode } = await machine("attach dp notes\nattach mt notes\nattach cr missing\nattach pr no/where");
  expect(stderr.match(/^\S+(?=: error)/gm)).toEqual(["notes", "notes", "missing", "no/where"]);
  expect([exitCode, readFileSync(path("notes"), "utf8")]).toEqual([2, "not a medium"]);
});

it("boots a build with --system, knows its symbols, and leaves its packs alone", async () => {
  expect((await sysgen(["build", "--out", "system"], { cwd })).exitCode).toBe(0);
  const before = readFileSync(path("system/system.pack"));
  const input = "send 51\nsend 011774\nsend 120000\nbreak CIO\nboot\nnobreak all\ncontinue";
  const { stdout } = await sysgen(["machine", "--system", "system"], { input, cwd });
  expect(stdout).toMatch(/^EDITION.*51$.*^Breakpoint, P: \d+ .* in CIO\+\d+$.*^Waiting for the operator/ms);
  expect(readFileSync(path("system/system.pack")).equals(before)).toBe(true);
});
