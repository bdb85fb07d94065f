import { describe, expect, it } from "vitest";
import { parseFault } from "../../machine/faults.js";
import { controlCard, fileCard, textCard } from "../../media/cards.js";
import { textToWords, wordsToText } from "../../media/characters.js";
import { InputError } from "../../media/problems.js";
import { FILE_MARK, Tape, tapeRecord } from "../../media/tape.js";
import { Station } from "../../pipeline/operator/index.js";
import { load, runProgram, unit } from "../support/machine.js";

const BUFFER = 0o2000;

/** One unit on channel 1, equipment 2, driven by real instructions. Each verb returns the status, or "reject". */
function bench(device, number = 0, more = {}) {
  const station = new Station({ units: [{ ...unit(device, 1, 2, number), ...more }] });
  const { machine } = station;
  const { memory } = machine.cpu;
  const attempt = (text) => {
    const { cpu, at } = runProgram(`${text}; NO: HLT; EXS 2,1; UJP *-1; COPY 1; HLT`, machine);
    return machine.stoppedAt === at.NO ? "reject" : cpu.a;
  };
  const moved = () => machine.register(1) / 4 - BUFFER;
  const rig = {
    station,
    machine,
    attempt,
    connect: (code = 0o2000 + number) => attempt(`CON ${code},1`),
    select: (...codes) => codes.map((code) => attempt(`SEL ${code},1`)).at(-1),
    write(data) {
      const words = typeof data === "string" ? textToWords(data) : data;
      memory.set(words, BUFFER);
      return attempt(`OUTW 1,${BUFFER},${BUFFER + words.length}`);
    },
    read: (length = 100) => attempt(`INPW 1,${BUFFER},${BUFFER + length}`),
    words: (length = moved()) => [...memory.subarray(BUFFER, BUFFER + length)],
    text: () => wordsToText(rig.words()).trimEnd(),
  };
  rig.connect();
  return rig;
}

describe("a channel", () => {
  it("rejects a connect that nothing answers, and a function that is unknown or has no connection", () => {
    const rig = bench(604, 1);
    const internal = () => runProgram("CINS 1; HLT", rig.machine).cpu.a;
    expect([internal(), rig.select(0o77), internal()]).toEqual([0o100, "reject", 0o110]);
    expect([rig.connect(0o2002), internal(), rig.select(1), rig.read()]).toEqual(["reject", 0o20, "reject", "reject"]);
    expect([rig.connect(), rig.select(0), internal()]).toEqual([0o100, 0, 0]);
  });

  it("is busy during a transfer, whose output is taken at the start", () => {
    const { machine, station } = bench(501);
    const { cpu } = runProgram(
      "OUTW 1,L,L+1; HLT; STA L; CINS 1; SEL 1,1; INQ 1; PAUS 2; HLT; SEL 1,1; HLT; HLT; L: BCD 1,ABCD",
      machine,
    );
    expect([cpu.a, cpu.q, station.printer().paper.text]).toEqual([0o104, 1, "ABCD\n\n"]);
  });

  it("drops a transfer at IOCL", () => {
    const { machine, station } = bench(501);
    const { cpu } = runProgram("OUTW 1,0,1; HLT; IOCL 2; ENI 99,1; IJD *,1; CINS 1; HLT", machine);
    expect([cpu.a, station.printer().paper.text]).toEqual([0, ""]);
  });

  it("shares a busy controller with its other channel, and interrupts on the one in use", () => {
    const station = new Station({ units: [unit(853, 0, 1, 0o10), unit(854, 1, 1, 0o11), unit(813, [0, 1], 1, 0o20)] });
    station.mountPack("DP0");
    const text = `CON 1010B,1; HLT; SEL 22B,1; HLT; SEL 1,1; HLT; CON 1011B,0; INQ 1; CON 1011B,0; UJP *-1
      INTS 2,1; INQ 2; INTS 2,0; INQ 4; HLT`;
    expect(runProgram(text, station.machine).cpu.q).toBe(3);
  });

  it("moves characters, bytes without assembly, and words backward", () => {
    const rig = bench(604);
    const tape = rig.station.mountTape("MT", new Tape());
    rig.machine.cpu.memory.set(textToWords("ABCDEFGH"), BUFFER);
    rig.attempt("OUTC 1,10001B,10006B");
    rig.attempt("OUTW,N 1,2000B,2002B");
    expect(tape.entries.map((each) => wordsToText(each.words).slice(0, each.characters))).toEqual(["BCDEF", "CDGH"]);
    rig.select(0o41);
    rig.attempt("INPW,B 1,2001B,1777B");
    expect(wordsToText(rig.words(2))).toBe("ABCDCDGH");
    rig.select(0o10, 0o40);
    rig.attempt("INPC 1,10002B,10100B");
    expect([wordsToText(rig.words(2)), rig.machine.register(1)]).toEqual(["ABBCDEFH", 0o10007]);
    rig.select(0o10);
    rig.read();
    expect(rig.text()).toBe("BCDEF000");
  });
});

describe("the reader", () => {
  it("reads text, binary and file cards, to an empty tray", () => {
    const rig = bench(3447);
    expect([rig.connect(), rig.read()]).toEqual([0o40, "reject"]);
    rig.station.reader().feed([textCard("HELLO WORLD"), textCard("SHORTENED"), controlCard("JOB"), fileCard()]);
    expect([rig.read(), rig.words().length, rig.text()]).toEqual([1, 20, "HELLO WORLD"]);
    expect([rig.read(1), rig.text()]).toEqual([1, "SHOR"]);
    expect([rig.read(), rig.words()]).toEqual([5, [...controlCard("JOB")]]);
    expect([rig.read(), rig.words()]).toEqual([0o50, []]);
  });

  it("has the ASCII code only as an option, and reads what an ASCII punch punched", () => {
    expect(bench(3447).select(6)).toBe("reject");
    const [punch, reader] = [3446, 3447].map((device) => bench(device, 0, { ascii: true }));
    for (const rig of [punch, reader]) rig.select(6);
    punch.write("(A+B)='?'");
    const [card] = punch.station.punch().cards;
    expect(card[0]).toBe(0o40224400);
    reader.station.reader().feed([card]);
    reader.read();
    expect(reader.text()).toBe("(A+B)='?'");
  });
});

it("the punch punches BCD and binary, and offsets", () => {
  const rig = bench(3245);
  rig.write("TEXT");
  rig.select(1, 3);
  rig.write(controlCard("EOJ"));
  expect(rig.station.punch()).toMatchObject({ cards: [textCard("TEXT"), controlCard("EOJ")], offsets: new Set([1]) });
});

describe("a printer", () => {
  const printed = (device, steps) => {
    const rig = bench(device);
    for (const step of steps) expect(typeof step === "number" ? rig.select(step) : rig.write(step)).toBe(1);
    return rig.station.printer().paper.text;
  };

  it.each([
    [["A", 1, "B", 2, "C"], "A\n\nB\n\n\nC\n"],
    [[4, "A", 4, 4, "B"], "A\n\fB\n"],
    [[6, "A", "B", "C"], "A\rB\nC\n"],
    [[0o13, "A", "B", 0o11, "C"], "A\n\n\nB\nC\n\f"],
    [[5, 3, "A", "B"], `${"\n".repeat(63)}A\n\fB\n`],
    [["X".repeat(140)], `${"X".repeat(136)}\n`],
  ])("prints %j", (steps, text) => expect(printed(501, steps)).toBe(text));

  it("with a train prints only what is in its image memory", () => {
    expect(printed(512, [0o12, new Int32Array(144).fill(0o00210023), "ABCD"])).toBe("A C\n");
  });
});

describe("a tape drive", () => {
  const READY = 0o1101;
  function loaded(ring = true) {
    const rig = bench(604);
    const [one, two] = ["ONE", "TWO"].map((text) => tapeRecord("binary", textToWords(text)));
    return { ...rig, tape: rig.station.mountTape("MT", Tape.ofFiles([[one], [two]]), { ring }) };
  }

  it("reads records and file marks, to the end of the data", () => {
    const rig = loaded(false);
    const statuses = [0, 1, 2, 3, 4].map(() => [rig.read() - READY, rig.text()]);
    expect(statuses.flat()).toEqual([0, "ONE", 0o10, "", 0, "TWO", 0o10, "", 0o50, ""]);
    expect([rig.write("NO"), rig.select(0o15)]).toEqual(["reject", "reject"]);
  });

  it("searches, backspaces, and loses what follows a write", () => {
    const rig = loaded();
    rig.select(0o13, 0o13, 0o14, 0o12, 2);
    rig.write("NEW");
    rig.select(0o15);
    expect(rig.tape.entries.slice(1)).toEqual([FILE_MARK, tapeRecord("bcd", textToWords("NEW")), FILE_MARK]);
    expect([rig.select(0o10) & 0o21, rig.read() & 0o2000, rig.select(0o11) & 1]).toEqual([0o21, 0o2000, 0]);
  });

  it("fails as often as a fault says, after as many reads as it says", () => {
    const rig = loaded();
    rig.station.injectFault("MT:C1E2U00,parity,after=1,times=2");
    const reads = [0, 1, 2, 3].map(() => [rig.select(0o10) && rig.read() & 0o2000, rig.text() === "ONE"]);
    expect(reads.flat()).toEqual([0, true, 0o2000, false, 0o2000, false, 0, true]);
  });

  it("leaves a bad record after a write fault, and passes noise without losing a record", () => {
    const rig = loaded();
    for (const fault of ["MT,noise", "MT,write-parity"]) rig.station.injectFault(fault);
    expect([rig.read() & 0o2000, rig.read() & 0o2000, rig.text()]).toEqual([0o2000, 0, "ONE"]);
    expect([rig.write("BAD") & 0o2000, rig.tape.entries[1].bad]).toEqual([0o2000, true]);
  });
});

describe.each([
  [853, 0o10, [0o10, 0o41, 0o40], 0o00010237, 319, 0o01440000],
  [841, 0o10, [0o14, 0o41, 0o40], 0o00012315, 559, 0o00000016],
  [813, 0o20, [0o10, 0o41, 0o40], 0o00017777, 8191, 0o02000000],
  [863, 0, [0o40, 0o42, 0o41], 0o00007600, 31, 0o10000000],
])("an %i", (device, number, [loadAddress, write, read], address, sector, badAddress) => {
  function mounted() {
    const rig = bench(device, number);
    const seek = (where, mode) => [rig.select(loadAddress), rig.write([where]), rig.select(mode)][1];
    return { ...rig, seek, pack: rig.station.drive().mount() };
  }

  it("is not ready without a pack", () => expect(bench(device, number).connect()).toBe(0));

  it("runs on into the next track, and fills the last sector", () => {
    const { pack, seek, ...rig } = mounted();
    const size = pack.geometry.wordsPerSector;
    pack.write(sector, new Int32Array(3 * size).fill(7));
    seek(address, write);
    expect(rig.write(new Int32Array(size + 1).fill(5))).toBe(1);
    seek(address, read);
    rig.read(2 * size + 1);
    expect(rig.words()).toEqual([...Array(size + 1).fill(5), ...Array(size - 1).fill(0), 7]);
    expect(pack.read(sector + 1)[0]).toBe(5);
  });

  it("reports an address error, a data error and a defective track", () => {
    const { pack, seek, station, ...rig } = mounted();
    expect([seek(badAddress, read), rig.read(), rig.words()]).toEqual([5, 5, []]);
    const { type } = pack.model;
    station.injectFault(`${type},read-parity`);
    station.injectFault(`${type},bad-track,track=${(sector + 1) / pack.geometry.sectorsPerTrack}`);
    expect([seek(address, read), rig.read(1), rig.read(1), rig.words()]).toEqual([1, 0o11, 0o21, []]);
  });
});

describe("faults", () => {
  it("reject, fail a line, and take a unit off line for a while", () => {
    const rig = bench(501);
    for (const fault of ["PR,reject-select", "PR,reject-transfer", "pr,error"]) rig.station.injectFault(fault);
    expect([rig.select(6), rig.write("A"), rig.write("B"), rig.write("C")]).toEqual(["reject", "reject", 0o2001, 1]);
    rig.station.injectFault("PR,not-ready");
    expect([rig.connect(), rig.write("D")]).toEqual([0, "reject"]);
    runProgram("EXS 1,1; HLT; UJP *-2", rig.machine);
    expect([rig.write("E"), rig.station.printer().paper.text]).toEqual([1, "C\nE\n"]);
  });

  it("strike with their probability, the same way for one seed", () => {
    const strikes = (seed) => {
      const { station } = bench(501);
      station.injectFault(`PR,error,probability=0.25,seed=${seed}`);
      return Array.from({ length: 2000 }, () => station.printer().faults.strikes("write"));
    };
    expect(strikes(1)).toEqual(strikes(1));
    expect(strikes(1)).not.toEqual(strikes(2));
    expect(strikes(1).filter(Boolean).length / 2000).toBeCloseTo(0.25, 1);
  });

  it.each(["", "XX,parity", "PR,noise", "MT,parity,times=x", "MT,parity,often", "DP,bad-track", "MT,parity,track=1"])(
    "%j is refused",
    (text) => expect(() => parseFault(text)).toThrow(InputError),
  );

  it("need a unit", () => expect(() => bench(501).station.injectFault("MT,noise")).toThrow(/PR:C1E2U00/));
});

it("the typewriter types, and takes a line up to FINISH or REPEAT", () => {
  const { machine } = new Station({});
  const at = load(
    machine,
    `ECHA L; TAM 23B; ECHA L+4; TAM 33B; CTO; PAUS 400B; HLT; ECHA L+8; TAM 33B; CTI; PAUS 400B; UJP *-1
    PAUS 2000B; HLT; TMA 23B; HLT; L: BCD 2,A&B?....`,
  );
  expect([machine.run(1e6), machine.typewriter.log]).toEqual(["waiting", "A\nB?"]);
  machine.typewriter.enter("NO", "repeat");
  expect([machine.run(1e6), machine.cpu.a, machine.typewriter.log]).toEqual(["halt", at.L * 4 + 6, "A\nB?NO\n"]);
  expect(wordsToText([machine.cpu.memory[at.L + 1]])).toBe("NO..");
});
