/** The number of passes of a DO, up to the ends of the range of integers. */
import { describe, expect, it } from "vitest";
import { run } from "./support.js";

const ranges = (most) =>
  [
    [most - 2, most, 1],
    [most, most, 1],
    [most - 8, most - 1, 3],
    [1, most, (most - 1) / 2],
    [-1, most, most],
    [-2, most, most],
    [-most, most, most],
    [-most, 2 - most, 1],
    [-most, -most, 5],
    [most, -most, 1],
    [-3, 0, 1],
    [-1, 0, 1],
    [-4, 0, 2],
    [1, 6, 2],
  ].flatMap((range) => [range, range.map((n) => 0 - n)]);

const passes = (range) => {
  const [first, last, step] = range.map(BigInt);
  return (last - first) * step < 0n ? 0 : Number((last - first) / step) + 1;
};

describe.each([
  ["FORTRAN", 2 ** 23 - 1],
  ["UFORTRAN", 2 ** 47 - 1],
])("$%s", (compiler, most) => {
  it.each(["###", "#L#", "J##", "JL#", "##M", "#LM", "J#M", "JLM"])(
    "counts passes with constants at # in %s",
    (form) => {
      const loops = ranges(most).map((range, i) => {
        const control = range.map((n, at) => (form[at] === "#" ? n : form[at]));
        return `J = ${range[0]}\nL = ${range[1]}\nM = ${range[2]}\nN = 0\nDO ${i + 2} I = ${control}
        IF (N .GT. 20) STOP\n${i + 2} N = N + 1\nPRINT 1, N`;
      });
      const { lines } = run(`${loops.join("\n")}\n1 FORMAT (I4)\nEND`, { compiler });
      expect(lines.map(Number)).toEqual(ranges(most).map(passes));
    },
  );

  it("ends an implied DO at the largest integer", () => {
    const { lines } = run(`N = ${most}\nPRINT 1, (N - I, I = N - 2, N)\n1 FORMAT (4I3)\nEND`, { compiler });
    expect(lines).toEqual([" 2  1  0"]);
  });
});
