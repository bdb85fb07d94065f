import { createHash } from "node:crypto";
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { systemFile } from "../../media/ocarem/file-label.js";
import { AUTOLOAD_TRACK } from "../../media/ocarem/sizes.js";
import { sampleText } from "../../options/samples.js";
import { writePackFile } from "../../pipeline/folder/pack-file.js";
import { run, verify } from "../../pipeline/index.js";
import { volumeOf } from "../../pipeline/stages/system.js";
import { openSystem } from "../../pipeline/system-folder.js";
import { scratchFolder, sysgen } from "../support/cli.js";

const home = scratchFolder();
const built = join(home, "build/default");
let first: Awaited<ReturnType<typeof sysgen>>;
beforeAll(async () => {
  first = await sysgen(["build", "--json"], { cwd: home });
});

const sha256 = (path) => createHash("sha256").update(readFileSync(path)).digest("hex");
const digests = (folder) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true, encoding: "utf8" })
      .filter((path) => statSync(join(folder, path)).isFile())
      .map((path) => [path, sha256(join(folder, path))]),
  );

function copyOfBuild() {
  const folder = join(scratchFolder(), "copy");
  cpSync(built, folder, { recursive: true });
  return folder;
}

function fileWith(name, text) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, text);
  return path;
}

describe("build", () => {
  it("goes through the nine stages, and lists every file with its digest", () => {
    const { ok, stages, core } = JSON.parse(first.stdout);
    expect([first.exitCode, ok]).toEqual([0, true]);
    expect(stages.map(({ name }) => name).join(" ")).toBe(
      "check release initialize install interim assemble edit generate verify",
    );
    expect(first.stderr).toMatch(/^\[1\/9\] check /);
    expect(core.resident + core.user).toBe(0o77777);
    const { "manifest.json": _, ...files } = digests(built);
    expect(JSON.parse(readFileSync(join(built, "manifest.json"), "utf8")).files).toEqual(files);
    expect(Object.keys(files)).toEqual(
      expect.arrayContaining(["system.pack", "site.yaml", "corrections.cosy", "console.log", "jobs/edit.job"]),
    );
  });

  it("gives the same bytes again, from its own site.yaml, in another place and time zone", async () => {
    const out = join(scratchFolder(), "é 2");
    const env = { TZ: "Pacific/Kiritimati", LANG: "tr_TR.UTF-8", SYSGEN_CACHE: scratchFolder() };
    expect((await sysgen(["build", join(built, "site.yaml"), "--out", out], { env })).exitCode).toBe(0);
    expect(digests(out)).toEqual(digests(built));
  });

  it("leaves alone a folder that is no build", async () => {
    const notes = fileWith("notes.txt", "mine");
    const { exitCode, stderr } = await sysgen(["build", "--out", join(notes, "..")]);
    expect([exitCode, readdirSync(join(notes, ".."))]).toEqual([2, ["notes.txt"]]);
    expect(stderr).toContain("neither empty nor an earlier build");
  });

  it("names a failed stage and its cause, keeps the listing, and spares the earlier build", async () => {
    // It assembles, so that the check passes, but it does not link.
    const cards = ["\tINSERT/\t2", "\tEXT\tNOWHERE", "\tRTJ\tNOWHERE", "DRIVCR\tDECK/"].map((card) => `    ${card}\n`);
    const site = fileWith("site.yaml", `${sampleText("default")}corrections:\n  - |2\n${cards.join("")}`);
    const out = copyOfBuild();
    const { exitCode, stderr } = await sysgen(["build", site, "--out", out], { env: { TMPDIR: scratchFolder() } });
    expect(exitCode).toBe(1);
    expect(stderr).toMatch(/stage generate failed[\s\S]*NOWHERE[\s\S]*last lines[\s\S]*I SYS 401/);
    const kept = /console\.log are in (.*)/.exec(stderr)[1];
    expect(readFileSync(join(kept, "listings/generate.txt"), "utf8")).toContain("NOWHERE");
    expect(digests(out)).toEqual(digests(built));
  });
});

describe("verify", () => {
  it("reports as JSON and JUnit, and changes nothing", async () => {
    const [before, junit] = [digests(built), join(scratchFolder(), "junit.xml")];
    const { exitCode, stdout } = await sysgen(["verify", built, "--json", "--junit", junit]);
    expect(exitCode).toBe(0);
    expect(JSON.parse(stdout).jobs).toContainEqual({ name: "COMPASS", status: "passed" });
    expect(readFileSync(junit, "utf8")).toMatch(/failures="0"[\s\S]*name="ALGOL">\s*<skipped/);
    expect(digests(built)).toEqual(before);
  });

  const damagePack = (damage) => (folder) => {
    const system = openSystem(folder);
    damage(system.packs[0].pack, volumeOf(system));
    writePackFile(join(folder, "system.pack"), system.packs[0].pack);
  };
  const wipe = (name) =>
    damagePack((_, volume) => {
      const file = volume.find(systemFile(name, "51"));
      for (const [i, block] of volume.readBlocks(file).entries()) volume.writeBlock(file, i + 1, block.fill(0));
    });
  const movePrinter = (folder) => {
    const path = join(folder, "site.yaml");
    writeFileSync(path, readFileSync(path, "utf8").replace(/(type: PR.*channel:) 1/, "$1 6"));
  };

  it.each([
    [
      "the autoload track",
      damagePack((pack) => pack.writeTrack(AUTOLOAD_TRACK, new Int32Array(1024))),
      /autoload track/,
    ],
    ["LIBFILE", wipe("LIBFILE"), /LIBFILE of edition 51 is blank[\s\S]*COSY.*aborted/],
    ["ABSFILE", wipe("ABSFILE"), /ABSFILE of edition 51 is blank[\s\S]*does not start/],
    ["the printer's channel", movePrinter, /printer on channel 1[\s\S]*CONNECT REJECT +PR/],
  ])("fails without %s, and says why", async (_, damage, message) => {
    const folder = copyOfBuild();
    damage(folder);
    const { exitCode, stderr, stdout } = await sysgen(["verify", folder, "--json"]);
    expect([exitCode, JSON.parse(stdout).ok]).toEqual([1, false]);
    expect(stderr).toMatch(message);
  });

  it("refuses what is not a whole build", () => {
    const folder = copyOfBuild();
    expect(() => verify(home)).toThrow("it is not a build");
    writeFileSync(join(folder, "system.pack"), "short");
    expect(() => verify(folder)).toThrow(/system\.pack: error: 5 bytes is not the size of a pack/);
    rmSync(join(folder, "system.pack"));
    expect(() => verify(folder)).toThrow("the build lacks this file");
  });
});

describe("run", () => {
  const job = (text) => fileWith("a.job", text.replaceAll(";", "\n"));
  const program = (cards) => `$COMPASS,X;\tIDENT\tP;\tENTRY\tP;P\tUJP\t**;${cards};\tEND\tP;\tFINIS;$LOAD,56;$RUN`;
  const allocate = (name) => job(`$JOB;$FET,ME,${name},512;$ALLOCATE,1`);
  const myFiles = (folder) =>
    volumeOf(openSystem(folder))
      .files()
      .flatMap(({ owner, name }) => (owner === "ME" ? name : []));

  it("tells how to wrap a bare program in a job", async () => {
    const { exitCode, stderr } = await sysgen(["run", built, job("      X=1;      END")]);
    expect(exitCode).toBe(1);
    expect(stderr).toMatch(/CTL CD ERROR\n {2}hint: a program needs a job around it/);
  });

  it("goes on after a program that halts, and exits with 1", async () => {
    const { exitCode, stdout, stderr } = await sysgen([
      "run",
      built,
      job(`$job;${program("\tHLT\t*")}`),
      job("$job,,next"),
    ]);
    expect(exitCode).toBe(1);
    expect(stdout).toMatch(/TERMINATED BY THE OPERATOR[\s\S]*I SYS 400 .* NEXT/);
    expect(stderr).toMatch(/MI +TERM,FG/);
  });

  it("autoloads again after a job that stops the system, and saves nothing", async () => {
    const folder = copyOfBuild();
    const wrecks = ["\tDINT;\tHLT\t*", "\tENI\t7777B,1;L\tSTI\t0,0;\tSTA\t0,1;\tIJD\tL,1;\tHLT", "L\tLDA,I\tL"];
    const stack = job(`${wrecks.map((cards, n) => `$JOB,,BAD${n};${program(cards)};`).join("")}$SEQUENCE,9;$JOB,,NEXT`);
    const { ok, paper, message } = await run(folder, [stack, allocate("LOST")], { save: true });
    expect(ok).toBe(false);
    expect(paper.match(/(?<=JOB,,)\w+/g)).toEqual(["BAD0", "BAD1", "BAD2", "NEXT"]);
    expect(paper).toMatch(/SEQ= 009[\s\S]*ALLOCATE,1/);
    expect(message?.match(/P = \d+/g)).toHaveLength(3);
    expect(message).toContain("autoloaded again, and went on at SEQUENCE,9");
    expect(myFiles(folder)).toEqual([]);
  });

  it("gives up a job that keeps reading the typewriter", async () => {
    const { message, paper } = await run(built, [job("$JOB;$UTILITY;$JOB,,NEXT")]);
    expect([message, paper]).toEqual([
      expect.stringContaining("keeps reading the typewriter"),
      expect.stringContaining("NEXT"),
    ]);
  });

  it("stops an endless job at its budget, with P and the last lines", async () => {
    const { ok, message } = await run(built, [job(`$JOB,,LOOP;${program("\tUJP\t*")}`)], { budget: 2_000_000 });
    expect(ok).toBe(false);
    expect(message).toMatch(/2000000 instructions passed[\s\S]*P = 77776[\s\S]*JOB,,LOOP/);
  });

  it("changes the packs only with --save, and loses no concurrent save", async () => {
    const folder = copyOfBuild();
    expect((await run(folder, [allocate("LOST")])).ok).toBe(true);
    expect(digests(folder)).toEqual(digests(built));
    await Promise.all(["A", "B", "C"].map((name) => sysgen(["run", folder, allocate(name), "--save"])));
    expect(myFiles(folder).sort()).toEqual(["A", "B", "C"]);
    const { "manifest.json": _, ...files } = digests(folder);
    expect(openSystem(folder).manifest.files).toEqual(files);
  });

  it("autoloads another edition", async () => {
    expect((await run(built, [job("$JOB")], { edition: "il" })).paper).toContain("ED=IL");
    await expect(run(built, [job("$JOB")], { edition: "99" })).rejects.toThrow(/no edition "99"\n.*IL, 51/);
  });

  it("writes a new tape, reads it by any name of its unit, and punches", async () => {
    const [tape, punch] = ["a.tap", "cards.txt"].map((name) => join(scratchFolder(), name));
    const write = job("$JOB;$EQUIP,9=MT,7=MT;$UTILITY,60,61.;COPYS,60,7,1.;HELLO;~eof;SCOPE.");
    const read = job("$JOB;$EQUIP,5=MT;$UTILITY,60,61.;COPYS,5,62,1.;SCOPE.");
    expect((await run(built, [write], { tape: [`7=${tape}`] })).ok).toBe(true);
    for (const unit of ["5", "0", "MT:C0E0U00"]) {
      rmSync(punch, { force: true });
      await run(built, [read], { tape: [`${unit}=${tape}`], punch });
      expect(readFileSync(punch, "utf8")).toBe("HELLO\n~eof\n");
    }
    const before = sha256(tape);
    expect((await run(built, [write], { tape: [`7=${tape}`] })).message).toContain("--ring");
    expect(sha256(tape)).toBe(before);
    const faulty = await run(built, [read], { tape: [`5=${tape}`], fault: ["MT,read-parity,permanent"] });
    expect(faulty.log).toMatch(/A SYS 301 .* A\n.*A UTIL 007 READ ERROR +ABANDON/);
  });

  it("makes a unit ready when the system asks", async () => {
    const deck = job("$JOB;$EQUIP,1=MT;$UTILITY,60,61.;UNLOAD,1.;WREOF,1.;SCOPE.");
    const { ok, log } = await run(built, [deck], { fault: ["PR,not-ready"] });
    expect([ok, log.match(/(?<=A SYS 001 READY +)(PR|MT)/g)]).toEqual([true, ["PR", "MT"]]);
  });

  it("types the answers that it is given", async () => {
    const { log } = await run(built, [job("$JOB;$UTILITY")], { answer: ["spin.", "scope"] });
    expect(log).toMatch(/SPIN\.\nI UTIL 004[\s\S]*SCOPE\nI SYS 400/);
  });

  it.each([
    [["--tape", "a.tap"], "is not UNIT=FILE"],
    [["--tape", "6=a.tap"], "there is no such unit"],
    [["--fault", "MT,melt"], "has no fault"],
  ])("refuses %j", async (options, message) => {
    const cwd = scratchFolder();
    const { exitCode, stderr } = await sysgen(["run", built, job("$JOB"), ...options], { cwd });
    expect([exitCode, existsSync(join(cwd, "a.tap"))]).toEqual([2, false]);
    expect(stderr).toContain(message);
  });
});
