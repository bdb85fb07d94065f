import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { sampleText } from "../../../options/samples.js";
import { packagePath } from "../../../pipeline/installation.js";
import { runTasks } from "../../../pipeline/matrix/pool.js";
import { scratchFolder, sysgen } from "../../support/cli.js";

const unruly = { NODE_OPTIONS: `-r ${JSON.stringify(packagePath("test/support/unruly-worker.cjs"))}` };

function folderWith(files) {
  const cwd = scratchFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  return cwd;
}

async function matrix(cwd, args, env = {}) {
  const { exitCode, stdout } = await sysgen(["matrix", ...args, "--json"], { cwd, env });
  return { exitCode, ...JSON.parse(stdout) };
}

it("passes the small matrix", async () => {
  const cwd = scratchFolder();
  const { exitCode, cases } = await matrix(cwd, [packagePath("matrices/small.yaml"), "--out", "."]);
  expect([exitCode, ...cases.map(({ status }) => status)]).toEqual([0, ...new Array(9).fill("passed")]);
  expect([new Set(cases.map(({ digest }) => digest)).size, readdirSync(cwd)]).toEqual([9, ["results.json"]]);
});

it("goes on after a case that fails and one that is killed, and leaves what repeats them", async () => {
  const wrong = "routines:\n  - |2\n             IDENT     A\n             LDA       NOWHERE\n             END\n";
  const cwd = folderWith({
    "good.yaml": sampleText("default"),
    "bad.yaml": sampleText("default") + wrong,
    "m.yaml": "sites: [bad.yaml, good.yaml]\naxes: { options.LINECNT: [41, 50, 0] }",
  });
  const { exitCode, ok, cases } = await matrix(cwd, ["m.yaml", "--jobs", "1", "--junit", "new/j.xml"], unruly);
  const statuses = ["failed", "failed", "excluded", "failed", "passed", "excluded"];
  expect([exitCode, ok, cases.map(({ status }) => status)]).toEqual([1, false, statuses]);
  expect([cases[0].message, cases[1].stage]).toEqual(["the worker was killed by SIGKILL", "assemble"]);
  expect(readFileSync(join(cwd, "new/j.xml"), "utf8")).toContain('tests="6" failures="3" errors="0" skipped="2"');
  const has = (file) => cases.map(({ id }) => Number(existsSync(join(cwd, "build/matrix-m", id, file)))).join("");
  expect(["site.yaml", "repeat.txt", "build/system.pack"].map(has)).toEqual(["110100", "110100", "010000"]);
  const repeated = await sysgen(cases[1].command.split(" ").slice(1));
  expect([repeated.failed, repeated.stderr]).toEqual([true, expect.stringContaining("NOWHERE is undefined")]);

  expect((await matrix(cwd, ["m.yaml", "--case", cases[3].id])).cases).toMatchObject([{ status: "passed" }]);
  expect(has("site.yaml")).toBe("110000");
});

it("gives up on a worker that hangs, and starts another", async () => {
  const messages = [];
  function* tasks() {
    for (let i = 0; i < 2; i++) {
      yield { order: { site: { options: { LINECNT: 42 } } }, done: ({ message }) => messages.push(message) };
    }
  }
  const { NODE_OPTIONS = "" } = process.env;
  Object.assign(process.env, unruly);
  await runTasks(tasks(), 1, 0.3).finally(() => Object.assign(process.env, { NODE_OPTIONS }));
  expect(messages).toEqual(new Array(2).fill("the case hangs: it was stopped after 0.3 s"));
});

describe("shards", () => {
  const cwd = folderWith({ "m.yaml": "axes: { options.P4: [0, 1, 2] }" });
  const parts = ["out/results-1-of-2.json", "out/results-2-of-2.json"];

  it("merge into the results of the whole", async () => {
    for (const shard of ["1/2", "2/2"]) await matrix(cwd, ["m.yaml", "--out", "out", "--shard", shard]);
    const whole = await matrix(cwd, ["m.yaml", "--out", "out"]);
    expect(await matrix(cwd, ["--merge", ...parts.toReversed()])).toEqual(whole);
    const { include } = JSON.parse((await sysgen(["matrix", "m.yaml", "--list"], { cwd })).stdout);
    expect(include).toEqual(whole.cases.slice(0, 2).map(({ id, site, values }) => ({ id, site, values })));
  });

  it("do not merge if one is missing or is there twice", async () => {
    const merge = async (...files) => (await sysgen(["matrix", "--merge", ...files], { cwd })).stderr;
    expect(await merge(parts[0])).toContain("shard 2 of 2 is not among them");
    expect(await merge(parts[0], parts[0])).toContain("in an earlier file too");
    expect(await merge("m.yaml")).toContain("not the results of a matrix");
  });

  it("are compared with a baseline, and keep their packs if asked", async () => {
    const baseline = JSON.parse(readFileSync(join(cwd, "out/results.json"), "utf8"));
    const [first, second, third] = structuredClone(baseline.cases);
    Object.assign(baseline.cases[0], { digest: "0", resident: 1 });
    baseline.cases[1].status = "failed";
    baseline.cases[2].id = "gone";
    writeFileSync(join(cwd, "old.json"), JSON.stringify(baseline));
    const { exitCode, changes, cases } = await matrix(cwd, [
      "m.yaml",
      "--baseline",
      "old.json",
      "--exit-code",
      "--keep",
    ]);
    expect([exitCode, ...changes]).toEqual([
      1,
      { id: first.id, what: "digest", from: "0", to: first.digest },
      { id: first.id, what: "resident", from: 1, to: first.resident },
      { id: second.id, what: "status", from: "failed", to: "passed" },
      { id: third.id, what: "status", to: "excluded" },
      { id: "gone", what: "status", from: "excluded" },
    ]);
    const pack = readFileSync(join(cwd, cases[0].folder, "build/system.pack"));
    expect(createHash("sha256").update(pack).digest("hex")).toBe(first.digest);
  });
});
