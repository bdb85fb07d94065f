import { expect, it } from "vitest";
import { copier, endless, failures, job, linesOf, program, writer } from "../../support/jobs.js";
import { bootSystem, HARDWARE, installSystem } from "../../support/system.js";

const run = (options, deck, how) => bootSystem({ options }).run(deck, how);
const count = (printer, text) => linesOf(printer).filter((line) => line === text).length;
const secondsOf = (printer) => [...printer.matchAll(/SYS 400 00\/(\d+)\/(\d+)/g)].map(([, m, s]) => 60 * m + Number(s));
const withUnit = (type, changes) => HARDWARE.map((unit) => (unit.type === type ? { ...unit, ...changes } : unit));

it("option JOBTL: is the time limit of a job that states none", () => {
  const system = bootSystem({ options: { JOBTL: 3 } });
  const { printer } = system.run(`${job(endless())}$JOB,,,1\n${endless()}`);
  expect(failures(printer)).toEqual(Array(2).fill("D SYS 053 TIME LIMIT EXCEEDED P=77775"));
  const [usual, stated] = secondsOf(printer);
  expect([3, 4, 5]).toContain(usual);
  expect([60, 61, 62]).toContain(stated);
  expect([9, 10, 11]).toContain(secondsOf(run({ JOBTL: 9 }, job(endless())).printer)[0]);
});

it("a job is never timed out early, wherever in a second it starts", () => {
  const mostOfASecond = program(["|ENI|499,3", "SPIN|ENI|399,1", "|IJD|*,1", "|IJD|SPIN,3"]);
  expect(failures(run({ JOBTL: 1, JOBTI: 50 }, job(mostOfASecond).repeat(6)).printer)).toEqual([]);
});

it("option LINES: is the line limit of a job that states none", () => {
  const { printer } = run({ LINES: 10 }, `${job(writer(61, " A", 30))}$JOB,,,,20\n${writer(61, " B", 30)}`);
  // The echo of RUN is a line too.
  expect([count(printer, "A"), count(printer, "B")]).toEqual([9, 19]);
  expect(failures(printer)).toEqual(Array(2).fill(expect.stringContaining("D SYS 054 LINE LIMIT EXCEEDED")));
  expect(count(run({ LINES: 0 }, job(writer(61, " A", 30))).printer, "A")).toBe(30);
});

it("option CARDS: is the card limit of a job that states none", () => {
  const system = bootSystem({ options: { CARDS: 4 } });
  const { punched, printer } = system.run(job(writer(62, "A", 9)));
  expect([punched.length, failures(printer)[0].slice(0, 29)]).toEqual([4, "D SYS 055 CARD LIMIT EXCEEDED"]);
  expect(run({ CARDS: 0 }, job(writer(62, "A", 9))).punched).toHaveLength(9);
  expect(system.run(`$JOB,,,,,7\n${writer(62, "A", 9)}`).punched).toHaveLength(7);
  expect(system.run(`$JOB,,,,,0\n${writer(62, "A", 9)}`).punched).toHaveLength(9);
});

it("option LIMITS: 0 ignores the lines and cards of a JOB card", () => {
  const deck = `$JOB,,,,5,2\n${writer(61, " A", 9)}\n${writer(62, "A", 9)}`;
  expect(run({ LIMITS: 1 }, deck).punched).toHaveLength(0);
  expect(run({ LIMITS: 0 }, deck).punched).toHaveLength(9);
});

it("option SYSID: 0 leaves the JOB line bare", () => {
  expect(linesOf(run({ SYSID: 1 }, job()).printer)[0]).toContain("MSOS V5.0 ED=51");
  expect(linesOf(run({ SYSID: 0 }, job()).printer)[0]).toBe("JOB");
});

it("option ASCII: FMT chooses the card code for one job", () => {
  // 12-6-8 is the plus sign of the 029 keypunch, and the circumflex of the 026.
  const cards = [copier(60), "~raw 44004012"];
  const deck = job("$FMT,60=ASCII", ...cards) + job(...cards);
  const hardware = withUnit("CR", { features: ["ASCII"] });
  expect(
    bootSystem({ hardware, options: { ASCII: 1 } })
      .run(deck)
      .printer.match(/A[+^]/g),
  ).toEqual(["A+", "A^"]);
  expect(failures(run({ ASCII: 0 }, deck).printer)).toEqual(["D SYS 041 THAT CANNOT BE DONE ON UNIT 60"]);
});

/** What a printer makes of four characters after TRAIN, or why that failed. */
function afterTrain(device, options, train) {
  const system = bootSystem({ hardware: withUnit("PR", { device }), options });
  const answers = [[`A SYS 071 MOUNT TRAIN ${train} ON UNIT 61`, [""]]];
  const { printer } = system.run(job(`$TRAIN,${train}`, writer(61, " X%(;X")), { answers });
  return failures(printer)[0]?.slice(0, 9) ?? linesOf(printer).find((line) => line.startsWith("X"));
}

it.each([512, 580])("option PR%i: lets TRAIN change that printer's train", (device) => {
  expect(afterTrain(device, { [`PR${device}`]: 1 }, 2)).toBe("X%  X");
  expect(afterTrain(device, { PR512: 1, PR580: 1, [`PR${device}`]: 0 }, 2)).toBe("D SYS 072");
  expect(afterTrain(501, { [`PR${device}`]: 1 }, 2)).toBe("D SYS 072");
});

it.each([
  [1, "X%(;X"],
  [2, "X%  X"],
  [3, "X ( X"],
  [4, "X%(;X"],
])("option TRN595%i: says whether the site has that train", (train, printed) => {
  expect(afterTrain(512, { PR512: 1 }, train)).toBe(printed);
  expect(afterTrain(512, { PR512: 1, [`TRN595${train}`]: 0 }, train)).toBe("D SYS 072");
});

it.each([512, 580])("option PR%i: lets the operator fill the image memory at an autoload", (device) => {
  const answers = [
    ["A INIT 041", ["4", ""]],
    [/^IMAGE/, ["3"]],
    [/^(PUN|OUT|INP|CFO)/, ""],
  ];
  const printed = (options) => {
    const system = installSystem({ hardware: withUnit("PR", { device }), options });
    system.operator.setJumpKey(6);
    return linesOf(system.boot({ answers }).run(job(writer(61, " X%(;X"))).printer);
  };
  expect(printed({ [`PR${device}`]: 1 })).toContain("X ( X");
  expect(printed({ PR512: 1, PR580: 1, [`PR${device}`]: 0 })).toContain("X%(;X");
});
