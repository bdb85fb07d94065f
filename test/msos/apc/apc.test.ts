import { describe, expect, it } from "vitest";
import { cardText } from "../../../media/cards.js";
import { CHARACTERS, wordsToText } from "../../../media/characters.js";
import { Tape } from "../../../media/tape.js";
import { control, copier, failures, job, linesOf, program, source, transfer, writer } from "../../support/jobs.js";
import { bootSystem, HARDWARE } from "../../support/system.js";

const files = (block = 512, tracks = 5) =>
  ["INPUT", "OUTPUT", "PUNCH"].map((name) => `$FET,APC,SYSTEM-${name},${block}\n$ALLOCATE,${tracks}`).join("\n");
const start = (...cards) => `${["$PRIORITY,P2", ...cards, "$APCV50", "~eof", "$EOJ"].join("\n")}\n`;

const SECOND = "PR:C3E1U00";
const TWO_PRINTERS = [...HARDWARE, { type: "PR", device: 501, channel: 3, equipment: 1 }];

function spooling(settings = {}, ...cards) {
  const system = bootSystem(settings);
  const { typewriter } = system.run(start(files(), ...cards));
  expect(typewriter).toContain("I APC 001");
  return system;
}

/** Sends APC a message. Gives its answer, and what came out afterwards. */
function tell(system, message) {
  system.operator.manualInterrupt(`P2,${message}`);
  const result = system.run([]);
  return { ...result, answer: linesOf(result.typewriter).find((line) => line.includes(" APC 0")) };
}

const named = (name) => `$JOB,,${name}\n${writer(62, name)}\n$EOJ\n`;
const ended = (text) => [...text.matchAll(/SYS 400 \S+ (\w) /g)].map(([, name]) => name).join("");
const punchedText = (cards) => cards.map((card) => cardText(card)).join("");
const THREE = ["A", "B", "C"].map(named).join("");

describe("under APC", () => {
  const columns = program(
    [...transfer("01", 60, "CARD", 40, "01"), ...transfer("02", 62, "CARD", 40, "01"), ...control("11", 62)],
    ["CARD|BSS|40"],
  );
  const hello = source(transfer("02", 61, "TEXT", 2), ["TEXT|BCD|2,0HELLO"]).join("\n");
  const deck = [
    job("$COMPASS,L,R,X,P", hello, "         FINIS", "$LOAD,56,M", "$RUN"),
    job(copier(60), CHARACTERS, "&&&&&&&&", "~eof", "UNREAD", "~79CTO,7/9"),
    job(columns, "~raw 777000011234", "$BOGUS", "$CTO,SKIPPED"),
    `$JOB,,,,150\n${writer(61, " MANY", 200)}\n`,
    job(writer(62, "CARD", 120)),
  ].join("");
  const timeless = (text) => text.replace(/SEQ= \d+|T=[\d/]+|400 [\d/]+|P=\d+|\b7[0-7]{4}\b/g, "").trim();
  const plain = () => bootSystem().run(deck);

  it.each([
    [512, 5],
    [176, 1],
    [3840, 3],
  ])("jobs print and punch the same, with blocks of %i characters on %i tracks", (block, tracks) => {
    const system = bootSystem();
    system.run(start(files(block, tracks)));
    const [spooled, direct] = [system.run(deck), plain()];
    expect(direct.printer).toContain("HELLO");
    expect(timeless(spooled.printer)).toBe(timeless(direct.printer));
    expect(spooled.punched).toEqual(direct.punched);
  });

  it.each([
    ["16K", { memory: "16K", options: { P2: 1 } }],
    ["memory protect", { computer: { variant: "memory-protect" } }],
    ["extended core", { memory: "65K", computer: { variant: "extended-core" } }],
  ])("jobs run with %s", (_, settings) => {
    const { printer, punched } = bootSystem(settings).run(start(files()) + THREE);
    expect([ended(printer), punchedText(punched), failures(printer)]).toEqual(["ABC", "ABC", []]);
  });

  it("batch runs while the printer is stopped", () => {
    const system = spooling();
    expect(tell(system, "DOWN,PR").answer).toBe("I APC 004 DONE");
    const { printer, typewriter } = system.run(THREE);
    expect([printer, ended(typewriter)]).toEqual(["", "ABC"]);
    expect(tell(system, "LIST").answer).toBe("I APC 003  INP=000 OUT=003 PUN=000");
    expect(ended(tell(system, "UP,PR").printer)).toBe("ABC");
  });

  it("nothing is lost when a device is not ready or errs", () => {
    const system = spooling();
    for (const fault of ["PR:C1E1U00,not-ready,after=3,times=40", "CP:C1E2U00,error", "DP:C2E0U10,parity,after=5"])
      system.station.injectFault(fault);
    const { printer, punched } = system.run(THREE);
    expect([ended(printer), punchedText(punched.slice(-2))]).toEqual(["ABC", "BC"]);
  });

  it("TERM gives the units back", () => {
    const system = spooling();
    system.operator.manualInterrupt("TERM,P2");
    expect(ended(system.run(THREE).printer)).toBe("ABC");
    expect(system.run(start()).typewriter).toContain("I APC 001");
  });

  it("the operator can switch OUT to a tape, but not INP", () => {
    const system = spooling();
    const tape = system.station.mountTape("MT:C0E0U00", new Tape());
    system.operator.manualInterrupt("OPER");
    const { typewriter } = system.run([], { answers: [[/^OP/, ["INP,MT", "PUN,00", "OUT,MT", ""]]] });
    expect(failures(typewriter)).toEqual(["D SYS 074 APC HAS UNIT 60", "D SYS 074 APC HAS UNIT 62"]);
    expect(system.run(THREE).printer).toBe("");
    expect(ended(tape.entries.map(({ words }) => wordsToText(words)).join("\n"))).toBe("ABC");
  });
});

it.each([
  [job("$APCV50"), "D APC 020 APC NEEDS A PRIORITY JOB"],
  [start(files()) + start().replace("P2", "P3"), "D APC 021 APC IS ALREADY RUNNING"],
  [start(files(172)), "D APC 023 A FILE OR ITS BLOCK IS TOO SMALL"],
  [start(), "D APC 024 A FILE DID NOT OPEN, SEE SYS 103"],
])("APC refuses to start (%#), and jobs go on", (deck, message) => {
  const { printer } = bootSystem().run(deck + THREE);
  expect([failures(printer)[0], ended(printer)]).toEqual([message, "ABC"]);
});

it("option NRPR: 0 prints directly, and 2 uses the printer on unit 21 too", () => {
  const direct = spooling({ options: { NRPR: 0 } });
  tell(direct, "DOWN,PR");
  expect(ended(direct.run(THREE).printer)).toBe("ABC");

  const settings = { hardware: TWO_PRINTERS, options: { NRPR: 2 } };
  expect(failures(bootSystem(settings).run(start(files())).printer)[0]).toContain("D APC 022");
  const two = spooling(settings, "$EQUIP,21=PR");
  tell(two, "DOWN,PR");
  two.run(named("D"));
  tell(two, "DOWN,21");
  two.run(named("E"));
  tell(two, "UP,PR");
  expect([ended(two.operator.paper()), ended(two.operator.paper(SECOND))]).toEqual(["E", "D"]);
});

it("two printers share a backlog, each job whole on one of them", () => {
  const system = spooling({ hardware: TWO_PRINTERS, options: { NRPR: 2 } }, "$EQUIP,21=PR");
  tell(system, "DOWN,PR");
  tell(system, "DOWN,21");
  const names = [..."ABCDEF"];
  system.run(names.map((name, i) => `$JOB,,${name}\n${writer(61, ` ${name}`, 40 - 5 * i)}\n$EOJ\n`).join(""));
  // A restart brings both printers up at the same moment.
  system.boot().run(start("$EQUIP,21=PR"));
  const papers = [system.operator.paper(), system.operator.paper(SECOND)];
  expect([...papers.map(ended).join("")].sort()).toEqual(names);
  for (const paper of papers) {
    const expected = [...ended(paper)].map((name) => name.repeat(40 - 5 * names.indexOf(name))).join("");
    expect(expected).not.toBe("");
    expect(
      linesOf(paper)
        .filter((line) => line.length === 1)
        .join(""),
    ).toBe(expected);
  }
});

it("option NRCP: 0 punches directly", () => {
  const punched = (NRCP) => {
    const system = spooling({ options: { NRCP } });
    tell(system, "DOWN,CP");
    return punchedText(system.run(THREE).punched);
  };
  expect([0, 1].map(punched)).toEqual(["ABC", ""]);
});

it("option SCHCR: is how many jobs are read ahead", () => {
  const unread = (SCHCR) => {
    const system = spooling({ options: { SCHCR } });
    system.run(job("$PAUS") + job() + job() + job(), { until: "A SYS 047" });
    for (let slice = 0; slice < 10; slice++) system.operator.runSlice(50_000);
    return system.station.reader().remaining;
  };
  // The four jobs have ten cards with the file card, and the first two have been read for the PAUS.
  expect([0, 1, 2, 50].map(unread)).toEqual([8, 7, 5, 0]);
});

it.each([
  ["SCHPR", "PR"],
  ["SCHCP", "CP"],
])("option %s: is how many jobs may wait for the device", (option, device) => {
  const system = spooling({ options: { [option]: 2 } });
  tell(system, `DOWN,${device}`);
  expect(ended(system.run(THREE).typewriter)).toBe("AB");
  expect(ended(tell(system, `UP,${device}`).typewriter)).toBe("C");
  const roomy = spooling({ options: { [option]: 3 } });
  tell(roomy, `DOWN,${device}`);
  expect(ended(roomy.run(THREE).typewriter)).toBe("ABC");
});

it("option REST: the queues survive an autoload", () => {
  const afterwards = (REST) => {
    const system = spooling({ options: { REST } });
    tell(system, "DOWN,PR");
    system.run(named("A") + job("$PAUS", "$CTO,DROPPED") + named("B"), { until: "A SYS 047" });
    for (let slice = 0; slice < 10; slice++) system.operator.runSlice(50_000);
    const { printer, typewriter } = system.boot().run(start() + named("C"));
    expect(typewriter).not.toContain("DROPPED");
    return ended(printer);
  };
  expect([0, 1].map(afterwards)).toEqual(["C", "ABC"]);
});

it("option UNRE: lets the operator move and stop devices", () => {
  const system = spooling({ hardware: TWO_PRINTERS });
  for (const wrong of ["MOVE,PR,7", "MOVE,PR,12", "MOVE,PR", "DOWN,21", "STOP,PR"])
    expect(tell(system, wrong).answer).toBe("D APC 011 MESSAGE REFUSED");
  expect(tell(system, "MOVE,PR,11").answer).toBe("I APC 004 DONE");
  expect(system.run(THREE).printer).toBe("");
  expect(ended(system.operator.paper(SECOND))).toBe("ABC");
  expect(tell(system, "MOVE,PR,4").answer).toBe("I APC 004 DONE");
  expect(tell(spooling({ options: { UNRE: 0 } }), "DOWN,PR").answer).toBe("D APC 011 MESSAGE REFUSED");
});

it("option ASCII: APC reads and punches in the code that each job chose", () => {
  const hardware = HARDWARE.map((unit) => (/CR|CP/.test(unit.type) ? { ...unit, features: ["ASCII"] } : unit));
  const settings = { hardware, options: { ASCII: 1 } };
  const cards = [copier(60, 62), "A=B+C"];
  const deck = job("$FMT,62=ASCII", ...cards) + job("$FMT,60=ASCII", ...cards) + job(...cards);
  const direct = bootSystem(settings).run(deck).punched;
  expect(new Set(direct.map(String)).size).toBe(3);
  const system = spooling(settings);
  tell(system, "DOWN,CP");
  system.run(deck);
  expect(tell(system, "UP,CP").punched).toEqual(direct);
});

it("option CLKTIME: is how long cards may lie in the reader, and does not slow a job", () => {
  const timesWith = (CLKTIME) => {
    const system = bootSystem({ options: { CLKTIME } });
    system.operator.watch.quietTime *= 1 + CLKTIME / 500;
    const { printer } = system.run(start(files()) + job(writer(61, " X", 140)));
    const [first, second] = [...printer.matchAll(/T=12\/00\/(\d+)/g)].map(([, seconds]) => Number(seconds));
    return { waited: second - first, ran: Number([...printer.matchAll(/400 00\/00\/(\d+)/g)][1][1]) };
  };
  const [short, long] = [timesWith(1), timesWith(9000)];
  expect(short.waited).toBeLessThan(3);
  expect(long.waited).toBeGreaterThanOrEqual(9);
  expect(long.ran).toBeLessThan(3);
});
