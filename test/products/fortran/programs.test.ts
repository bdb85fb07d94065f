/** Each program in programs/ prints what gfortran printed for it, which is kept in NAME.out. */
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { runCards } from "./support.js";

const FOLDER = join(import.meta.dirname, "programs");
const NAMES = readdirSync(FOLDER).flatMap((file) => (file.endsWith(".f") ? [file.slice(0, -2)] : []));
const textOf = (file) => (existsSync(join(FOLDER, file)) ? readFileSync(join(FOLDER, file), "utf8") : "");
const linesOf = (file) => textOf(file).split("\n").slice(0, -1);

/** Records as the printer puts them on paper. */
const ADVANCE = { 0: "\n\n", 1: "\n\f", "+": "\r" };
const paper = (records) => records.map((record) => (ADVANCE[record[0]] ?? "\n") + record.slice(1).trimEnd()).join("");

const TAPES = ["$EQUIP,1=MT,2=MT"];
const files = (...sizes) =>
  sizes.flatMap((size, i) => [`$FET,TEST,F${sizes.join("")}${i},${size}`, "$ALLOCATE,60", `$OPEN,${i + 1}`]);

function check(name, options) {
  const { output } = runCards(linesOf(`${name}.f`), { data: linesOf(`${name}.dat`), before: TAPES, ...options });
  expect(output.trimEnd()).toBe(
    paper(linesOf(`${name}.out`))
      .slice(1)
      .trimEnd(),
  );
}

describe.each([
  ["FORTRAN", true],
  ["UFORTRAN", true],
  ["UFORTRAN,S", false],
  ["UFORTRAN", false],
])("$%s, floating point hardware %s", (compiler, floatingPoint) => {
  it.each(NAMES)("%s", (name) => check(name, { compiler, settings: { computer: { floatingPoint } } }));
});

it.each([
  [1280, 4096],
  [80, 256],
  [960, 510],
])("files works with blocks of %i and %i characters", (...sizes) => check("files", { before: files(...sizes) }));

describe.each([
  { memory: "32K", variant: "memory-protect" },
  { memory: "65K", variant: "extended-core" },
])("$variant", (computer) => {
  it.each(["functions", "reading", "procedures"])("%s", (name) => check(name, { settings: { computer } }));
  it("files", () => check("files", { settings: { computer }, before: files(1280, 256) }));
});

it.each(["control", "reading", "editing"])("%s runs in 16K", (name) =>
  check(name, { settings: { computer: { memory: "16K", floatingPoint: false } } }),
);

describe.skipIf(spawnSync("gfortran", ["--version"]).status !== 0)("the expected output is gfortran's", () => {
  it.each(NAMES)("%s", (name) => {
    const cwd = mkdtempSync(join(tmpdir(), "fortran-"));
    try {
      execFileSync("gfortran", ["-std=legacy", "-w", "-fdefault-real-8", join(FOLDER, `${name}.f`)], { cwd });
      const printed = execFileSync(join(cwd, "a.out"), { cwd, input: textOf(`${name}.dat`), encoding: "utf8" });
      expect(printed).toBe(textOf(`${name}.out`));
    } finally {
      rmSync(cwd, { recursive: true });
    }
  });
});
