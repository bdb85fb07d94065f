import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readJobDeck } from "../../../media/deck-text.js";
import { sampleSite } from "../../../options/samples.js";
import { Desk } from "../../../pipeline/console/desk.js";
import { MOST_PAGES, Printout } from "../../../pipeline/console/printout.js";
import { samplesFor } from "../../../pipeline/console/samples.js";
import { readSamples } from "../../../pipeline/pages.js";
import { copyOf } from "../../../pipeline/stages/machine-room.js";
import { DEAF, ENDLESS, endlessOutput, HALTING, printing } from "../../support/console-decks.js";
import { generate } from "../../support/generation.js";

const systems = new Map();

function sitAt(sample = "default", automatic = true) {
  if (!systems.has(sample)) systems.set(sample, generate(sampleSite(sample)).system);
  const seen = { typed: "", paper: "", notices: [] };
  const desk = new Desk(copyOf(systems.get(sample)), {
    typed: (text) => (seen.typed += text),
    printed: (text) => (seen.paper += text),
    notice: (text) => seen.notices.push(text),
  });
  const settle = (slices = 5000) => {
    for (let i = 0; i < slices && desk.state === "running"; i++) desk.run(20_000);
    return desk.state;
  };
  const run = (text, slices) => {
    desk.feed(readJobDeck(text));
    return settle(slices);
  };
  desk.autoload(automatic);
  return { desk, seen, settle, run };
}

describe("the desk", () => {
  it.each(["default", "memory-protect", "extended-core", "punchless-16k"])("runs each sample offered on %s", (name) => {
    const { desk, seen, settle, run } = sitAt(name);
    const samples = samplesFor(desk.system.site, readSamples());
    for (const { text } of samples) {
      if (run(text) === "prompt") desk.type("ada");
      expect(settle()).toBe("idle");
    }
    expect(seen.typed).not.toMatch(/D SYS|ABORTED/);
    expect(seen.typed.match(/I SYS 400/g)).toHaveLength(samples.length);
    expect(seen.paper).toMatch(/MACHINE ROOM, ADA *\r.*MACHINE ROOM, ADA/);
    const primes = Array.from({ length: 998 }, (_, i) => i + 2).filter((n, _, all) =>
      all.every((d) => d >= n || n % d),
    );
    expect(seen.paper.replace(/\s+/g, " ")).toContain(`RUN ${primes.join(" ")} EOJ`);
  });

  it("offers no sample whose product or unit is missing", () => {
    const files = (changes) =>
      samplesFor({ ...sampleSite("default"), ...changes }, readSamples()).map(({ file }) => file);
    expect(files({})).toHaveLength(readSamples().length);
    expect(files({ products: [] })).toEqual(["FILES.job"]);
    expect(files({ products: ["COMPASS"] })).toEqual(["PRIMES.job", "WELCOME.job", "FILES.job"]);
    expect(files({ aut: sampleSite("default").aut.filter(({ type }) => type !== "MT") })).not.toContain("TAPE.job");
  });

  it("leaves the autoload's questions to a person, and knows their usual answers", () => {
    const { desk, settle } = sitAt("memory-protect", false);
    const answers = [];
    while (settle() === "prompt") {
      answers.push(desk.usualAnswer);
      desk.type(desk.usualAnswer);
    }
    expect(answers.slice(0, 3)).toEqual(["51", "011774", "080000"]);
    expect(desk.state).toBe("idle");
  });

  it.each([
    ["a loop", ENDLESS, "running"],
    ["endless printing", endlessOutput(61), "running"],
    ["endless typing", endlessOutput(59), "running"],
    ["endless punching", endlessOutput(62), "running"],
    ["a halt", HALTING, "halted"],
    ["a pause", "$JOB\n$PAUS,WAIT", "prompt"],
    ["a question", readSamples().find(({ file }) => file === "WELCOME.job").text, "prompt"],
  ])("aborts %s, and the next job runs", (_, deck, state) => {
    const { desk, seen, settle, run } = sitAt();
    expect(run(deck, 200)).toBe(state);
    desk.abortJob(readJobDeck(printing("NEXT ONE")));
    expect(settle()).toBe("idle");
    expect(seen.typed).toContain("I SYS 401 JOB ABORTED");
    expect(seen.paper).toContain("NEXT ONE");
    expect(seen.notices).toEqual([]);
  });

  it("autoloads again when the system cannot be interrupted", () => {
    const { desk, seen, settle, run } = sitAt();
    run(DEAF, 200);
    desk.abortJob(readJobDeck(printing("NEXT ONE")));
    expect(settle()).toBe("idle");
    expect(seen.notices).toEqual([expect.stringContaining("autoloaded again")]);
    expect(seen.paper).toContain("NEXT ONE");
  });

  it("steps one instruction, and runs none while stopped", () => {
    const { desk, run } = sitAt();
    run(ENDLESS, 200);
    desk.stop();
    const { a } = desk.machine.cpu;
    desk.run(1000);
    for (let i = 0; i < 6; i++) desk.step();
    expect([desk.state, desk.machine.cpu.a]).toEqual(["stopped", a + 3]);
  });

  it("threads a tape again that a job has unloaded", () => {
    const { seen, run } = sitAt();
    expect(run("$JOB\n$EQUIP,01=MT\n$UNLOAD,01\n$UTILITY,60,61.\nWREOF,1.\nSCOPE.")).toBe("idle");
    expect(seen.paper).toMatch(/TASK COMPLETED[\s\S]*I SYS 400/);
  });
});

describe("the printout", () => {
  it("is the paper, in whatever pieces it comes", () => {
    const line = fc.constantFrom("A\n", "A\rB\n", "\n", "C\n\fD\n");
    fc.assert(
      fc.property(fc.array(line, { maxLength: 200, size: "max" }), fc.integer({ min: 1, max: 50 }), (lines, size) => {
        const paper = `TOP\n${lines.join("")}`;
        const printout = new Printout();
        for (let at = 0; at < paper.length; at += size) printout.add(paper.slice(at, at + size), 0);
        expect(printout.text).toBe(paper);
        expect(printout.pages.every(({ text }) => text.split("\n").length <= 67)).toBe(true);
      }),
    );
  });

  it("keeps two printers' pages apart, and only the last pages", () => {
    const printout = new Printout();
    for (const [text, printer] of [
      ["A", 0],
      ["B\n", 1],
      ["A\n", 0],
    ])
      printout.add(text, printer);
    expect(printout.pages.map(({ text }) => text)).toEqual(["AA\n", "B\n"]);
    printout.add("\fX\n".repeat(MOST_PAGES + 5), 0);
    expect([printout.pages.length, printout.count]).toEqual([MOST_PAGES, MOST_PAGES + 7]);
  });
});
