import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { beforeAll, describe, expect, it } from "vitest";
import { overprinted } from "../../pipeline/boot/screen.js";
import { packagePath } from "../../pipeline/installation.js";
import { scratchFolder, sysgen } from "../support/cli.js";
import { ENDLESS, HALTING, printing } from "../support/console-decks.js";
import { noScript, onTerminal } from "../support/terminal.js";

const cwd = scratchFolder();
const read = (file) => readFileSync(join(cwd, file), "latin1");
const sample = (name) => packagePath(`msos/samples/${name}.job`);
const piped = (args, lines = []) =>
  sysgen(["boot", ...args], { cwd, input: lines.map((line) => `${line}\n`).join("") });
const filesOn = async (system) => (await sysgen(["inspect", system], { cwd })).stdout;
const copy = (name) => cpSync(join(cwd, "system"), join(cwd, name), { recursive: true });
const READY = "A SYS 001 READY CR";

beforeAll(async () => {
  expect((await sysgen(["build", "--out", "system"], { cwd })).exitCode).toBe(0);
  for (const [name, text] of Object.entries({ "a loop": ENDLESS, halt: HALTING, hello: printing("HELLO THERE") })) {
    writeFileSync(join(cwd, name), text);
  }
});

describe.skipIf(noScript)("boot on a pseudo-terminal", () => {
  it("takes the operator through the autoload, a job and operator control, and restores the terminal", async () => {
    const pack = read("system/system.pack");
    const terminal = onTerminal(["boot", "system"], cwd);
    const dialogue = [
      ["EDITION", "?"],
      ["MANUAL INTERRUPT", "\t\r"],
      ["DATE", "99\x12"],
      ["DATE", "07x\x7f0476\r"],
      ["TIME", "120000\r"],
      [READY, "\x0fhello\r"],
      ["D=07/04/76 T=12/00/", ""],
      ["| HELLO THERE", ""],
      [READY, "too soon\r"],
      ["has not asked", "\x14"],
      ["MI", "oper\r"],
      ["\nOP ", "cto,{typed} by hand\r"],
      ["\nTYPED BY HAND", "\r\x1b6"],
      ["SELECT JUMP 6 is on", "~autoload\r51\r070476\r120000\r"],
      ["PUN", "\x1bOP"],
      ["~quit", "\x04"],
    ];
    for (const [shown, keys] of dialogue) {
      await terminal.see(shown);
      terminal.press(keys);
    }
    expect(await terminal.ended()).toEqual({ status: 0, restored: true });
    expect(read("system/system.pack") === pack).toBe(true);
  });

  it("aborts an endless job and a halted one, and mounts a tape meanwhile", async () => {
    const terminal = onTerminal(["boot", "system", "--auto", "--deck", "a loop"], cwd);
    const dialogue = [
      ["| LOAD,56", "~tape 0=new.tap\r"],
      ["Mounted", "\x18"],
      ["TERMINATED BY THE OPERATOR", "~deck halt\r"],
      ["The computer has halted", "\x18"],
      ["JOB ABORTED", `~deck ${sample("TAPE")}\r`],
      ["TAPE L=", "\x03"],
    ];
    for (const [shown, keys] of dialogue) {
      await terminal.see(shown);
      terminal.press(keys);
    }
    expect(await terminal.ended()).toEqual({ status: 0, restored: true });
    expect((await sysgen(["inspect", "new.tap", "--file", "1"], { cwd })).stdout).toContain(
      "THESE CARDS GO ONTO A TAPE",
    );
  });

  it.skipIf(!existsSync("/proc/self/status"))(
    "sleeps while idle, and restores the terminal when terminated",
    async () => {
      const terminal = onTerminal(["boot", "system", "--auto"], cwd);
      await terminal.see(READY);
      const state = () =>
        readFileSync(`/proc/${terminal.pid()}/status`, "utf8").match(/^(State|\w*ctxt_switches):.*/gm);
      const sleptThrough = async () => {
        const before = `${state()}`;
        await setTimeout(500);
        return before.includes("sleeping") && before === `${state()}`;
      };
      await expect.poll(sleptThrough, { timeout: 30_000 }).toBe(true);
      process.kill(terminal.pid(), "SIGTERM");
      expect(await terminal.ended()).toEqual({ status: 143, restored: true });
    },
  );

  it("saves and ends in order when its window is closed", async () => {
    copy("closed");
    const terminal = onTerminal(["boot", "closed", "--auto", "--save", "--deck", sample("FILES")], cwd);
    await terminal.see("FILES L=");
    await terminal.see(READY);
    expect(await terminal.hangUp()).toBe(129);
    expect(await filesOn("closed")).toContain("NOTEBOOK");
  });

  it("does not save over what another has saved, and keeps its packs elsewhere", async () => {
    copy("shared");
    const terminal = onTerminal(["boot", "shared", "--auto", "--deck", sample("FILES")], cwd);
    await terminal.see(READY);
    writeFileSync(join(cwd, "other"), "$JOB\n$FET,OTHER,THEIRS,512\n$ALLOCATE,1");
    await sysgen(["run", "shared", "other", "--save"], { cwd });
    terminal.press("~save\r~quit\r");
    await terminal.ended();
    const [, rescued] = /packs are in ([\w/.-]+)/.exec(terminal.raw());
    expect(await filesOn("shared")).toContain("THEIRS");
    expect(await filesOn("shared")).not.toContain("NOTEBOOK");
    expect(await filesOn(join(rescued, "system.pack"))).toContain("NOTEBOOK");
    rmSync(rescued, { recursive: true });
  });
});

describe("boot on piped input", () => {
  it("answers prompts line by line, and shows the printer's last line too", async () => {
    const { stdout, exitCode } = await piped(
      ["system"],
      ["51", "011774", "080000", `~deck ${sample("WELCOME")}`, "Ada"],
    );
    expect(stdout).toMatch(/NAME\? +ADA\n[\s\S]*^\| +WELCOME TO THE MACHINE ROOM, ADA\n[\s\S]*^\| I SYS 400/m);
    expect(stdout).not.toMatch(/[^\P{Cc}\n]/u);
    expect(exitCode).toBe(0);
  });

  it("writes the paper and the cards that run gives", async () => {
    const { stdout } = await piped(["system", "--deck", sample("TAPE"), "--printer", "paper", "--punch", "cards"]);
    const run = await sysgen(["run", "system", sample("TAPE"), "--punch", "run-cards"], { cwd });
    const timeless = (paper) => paper.replace(/T=[\d/]+/, "");
    expect(timeless(read("paper"))).toBe(timeless(`${run.stdout}\n`));
    expect(read("cards")).toBe(read("run-cards"));
    expect(stdout).not.toContain("THESE CARDS");
  });

  it.each([
    [["--save"], []],
    [[], ["~save", "~save"]],
  ])("saves the packs with %j %j", async (options, lines) => {
    const name = `saved${options.length}`;
    copy(name);
    expect((await piped([name, "--auto", "--deck", sample("FILES"), ...options], lines)).exitCode).toBe(0);
    expect(await filesOn(name)).toContain("NOTEBOOK");
  });

  it("reports each mistake with its line, and goes on", async () => {
    const lines = ["early", "~dekc x", "~deck \x1b[2J", "~jump 7", "~mi", "caf\u00e9", "~deck hello", "TERM,FG"];
    const { stdout, stderr, exitCode } = await piped(["system", "--auto"], lines);
    expect(stderr.match(/<stdin>:\d/g)).toEqual([1, 2, 4, 6].map((line) => `<stdin>:${line}`));
    expect(stderr).toContain("did you mean deck");
    expect(stderr).not.toContain("\x1b");
    expect(stdout).toContain("HELLO THERE");
    expect(exitCode).toBe(2);
  });

  it("fails if the computer is left halted", async () => {
    expect(await piped(["system", "--deck", "halt"])).toMatchObject({
      exitCode: 1,
      stderr: expect.stringContaining("halted at"),
    });
  });

  it("shows an overprinted line as one", () => expect(overprinted("AB DE\r  C_\rX")).toBe("XBC_E"));
});

it("the debugger knows the library's symbols", async () => {
  const { address } = JSON.parse(read("system/symbols.json")).find(({ name, length }) => name === "CIO" && !length);
  const { stdout } = await sysgen(["machine", "--system", "system"], { cwd, input: "examine CIO\n" });
  expect(stdout).toContain(`${address.toString(8)}:`);
});
