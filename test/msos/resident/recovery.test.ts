import { describe, expect, it } from "vitest";
import { Tape } from "../../../media/tape.js";
import { control, flags, job, program, read, shown, write } from "../../support/programs.js";
import { bootSystem } from "../../support/system.js";

const TAPE = "MT:C0E0U00";
const DATA = "TEXT: BCD 6, THE QUICK BROWN FOX; BUF: BSS 20";
const WORD = 0o60633025;
const readBack = (unit) => `${control("04", unit)}; ${read(unit, "BUF", 6)}; RTJ SHOW; LDA BUF; RTJ SHOW`;
const PAUSE = `${write(59, "ASK", 2)}; ${read(58, "BUF+10", 1)}`;

/** Runs `before`, sets the fault while the program waits at the typewriter, and runs `after`. */
function withFault(fault, { before = "NOP", after, options, reply = "A" }) {
  const system = bootSystem({ options });
  system.station.mountTape(TAPE, new Tape(), { ring: true });
  const arm = () => {
    system.station.injectFault(fault);
    return "";
  };
  const deck = job(`$EQUIP,1=MT\n${program(`${before}; ${PAUSE}; ${after}`, `ASK: BCD 2,&FAULT; ${DATA}`, 59)}`);
  const result = system.run(deck, {
    answers: [
      ["R, A OR D", reply],
      ["FAULT", arm],
    ],
  });
  return { ...result, values: shown(result.typewriter), system };
}

const ON_TAPE = { before: write(1, "TEXT", 6), after: readBack(1) };
const CASES = [
  ["MTB.RTRY", { "MTB.RTRY": 3, "MTS.RTRY": 1 }, 3, `${TAPE},read-parity`, ON_TAPE],
  ["MTS.RTRY", { "MTB.RTRY": 3, "MTS.RTRY": 2 }, 6, `${TAPE},read-parity`, ON_TAPE],
  ["MTE.RTRY", { "MTE.RTRY": 4 }, 4, `${TAPE},write-parity`, { after: `${write(1, "TEXT", 6)}; ${readBack(1)}` }],
  ["MS.RETRY", { "MS.RETRY": 3 }, 3, "DP:C2E0U10,read-parity", { before: write(54, "TEXT", 6), after: readBack(54) }],
  ["MS.RETRY", { "MS.RETRY": 2 }, 2, "DP:C2E0U10,write-parity", { after: `${write(54, "TEXT", 6)}; ${readBack(54)}` }],
];

describe.each(CASES)("option %s:", (name, options, retries, fault, code) => {
  it(`loses nothing to a fault that strikes ${retries} times`, () => {
    const { values, typewriter } = withFault(`${fault},times=${retries}`, { ...code, options });
    expect(typewriter).not.toContain("IRRECOVERABLE");
    expect([flags(values[0]), values[1]]).toEqual([[], WORD]);
  });

  it("reports one that strikes once more, which a higher count outlasts", () => {
    const higher = { ...options, [name]: options[name] + 1 };
    const patient = withFault(`${fault},times=${retries + 1}`, { ...code, options: higher });
    expect(patient.typewriter).not.toContain("IRRECOVERABLE");
    const { typewriter } = withFault(`${fault},times=${retries + 1}`, { ...code, options });
    expect(typewriter).toMatch(/A SYS 301 IRRECOVERABLE (READ|WRITE) ERROR +(MT C0E0U00|DP C2E0U10)/);
  });
});

describe("unit record errors", () => {
  const printing = (times, retries = 2) =>
    withFault(`PR,error,times=${times}`, { after: write(61, "TEXT", 6), options: { "PR.RETRY": retries } });
  const punching = (times, options) => withFault(`CP,error,times=${times}`, { after: write(62, "TEXT", 6), options });

  it("option PR.RETRY: prints the line again in its place", () => {
    expect(printing(2).printer).toMatch(/RUN\nTHE QUICK BROWN FOX\n/);
    expect(printing(3).typewriter).toContain("IRRECOVERABLE WRITE ERROR");
    expect(printing(1, 0).typewriter).toContain("IRRECOVERABLE WRITE ERROR");
    expect(printing(511, 511).printer).toMatch(/RUN\nTHE QUICK BROWN FOX\n/);
  });

  it("option CP.RETRY: punches the card again", () => {
    expect(punching(7, { "CP.RETRY": 7 }).punched).toHaveLength(1);
    expect(punching(8, { "CP.RETRY": 8 }).punched).toHaveLength(1);
    expect(punching(8, { "CP.RETRY": 7 }).typewriter).toContain("IRRECOVERABLE WRITE ERROR");
  });

  it("option CARDPNCH: without it the first error goes to the operator", () => {
    expect(punching(1, { CARDPNCH: 1 }).typewriter).not.toContain("IRRECOVERABLE");
    expect(punching(1, { CARDPNCH: 0 }).typewriter).toContain("IRRECOVERABLE WRITE ERROR");
  });
});

describe("the operator's answer", () => {
  const options = { "MTB.RTRY": 1, "MTS.RTRY": 1 };

  it("R tries again", () => {
    expect(withFault(`${TAPE},read-parity,times=2`, { ...ON_TAPE, options, reply: "R" }).values[1]).toBe(WORD);
  });

  it("A gives the program the error", () => {
    expect(flags(withFault(`${TAPE},read-parity,permanent`, { ...ON_TAPE, options }).values[0])).toEqual(["error"]);
  });

  it("D takes the unit down", () => {
    const after = `${readBack(1)}; RTJ CIO; 04 1; RTJ SHOW`;
    expect(withFault(`${TAPE},read-parity,permanent`, { ...ON_TAPE, after, options, reply: "D" }).values[2]).toBe(4);
  });
});

describe("tape noise", () => {
  // A reread meets the flaw twice, once in each parity.
  const noisy = (times, options) => withFault(`${TAPE},noise,times=${times}`, { ...ON_TAPE, options });

  it("option MTN.RTRY: noise that outlasts the rereads is discarded", () => {
    const [discarded, outlasted] = [noisy(6, { "MTN.RTRY": 2 }), noisy(6, { "MTN.RTRY": 3 })];
    expect(discarded.typewriter).toContain("I SYS 302 NOISE RECORD DISCARDED MT C0E0U00");
    expect(outlasted.typewriter).not.toContain("NOISE");
    expect([discarded.values[1], outlasted.values[1]]).toEqual([WORD, WORD]);
  });

  it("option NSTDNL: a record as long as the minimum is a read error, not noise", () => {
    const lasting = (NSTDNL) => withFault(`${TAPE},noise,permanent`, { ...ON_TAPE, options: { NSTDNL } }).typewriter;
    expect(lasting(5)).toContain("NOISE RECORD DISCARDED");
    expect(lasting(4)).toContain("IRRECOVERABLE READ ERROR");
  });
});

describe.each(["PCL", "MT.PCL"])("option %s:", (name) => {
  it("reads a weak record at another clipping level", () => {
    const weak = (value) => withFault(`${TAPE},weak,permanent`, { ...ON_TAPE, options: { [name]: value } });
    expect(weak(1).values[1]).toBe(WORD);
    expect(weak(0).typewriter).toContain("IRRECOVERABLE READ ERROR");
  });
});

describe("hardware rejects", () => {
  const rejecting = (times, options) =>
    withFault(`${TAPE},reject-connect,times=${times}`, { after: `${control("04", 1)}; RTJ SHOW`, options });

  it("option REJLIM: that many rejects are an error", () => {
    expect(flags(rejecting(5, { REJLIM: 6 }).values[0])).toEqual(["loadPoint"]);
    expect(flags(rejecting(6, { REJLIM: 7 }).values[0])).toEqual(["loadPoint"]);
    expect(flags(rejecting(6, { REJLIM: 6 }).values[0])).toEqual(["error"]);
  });

  it("option REJMESS: the error is typed", () => {
    expect(rejecting(4, { REJMESS: 1 }).typewriter).toMatch(/D SYS 002 +CONNECT REJECT +MT C0E0U00/);
    expect(rejecting(4, { REJMESS: 0 }).typewriter).not.toContain("REJECT");
  });
});

describe("the overlays", () => {
  const once = (options) => withFault(`${TAPE},read-parity,times=1`, { ...ON_TAPE, options });

  it("option REC: without them an error goes straight to the program", () => {
    expect(flags(once({}).values[0])).toEqual([]);
    expect(flags(once({ REC: 0 }).values[0])).toEqual(["error"]);
  });

  it("a unit that is not ready is waited for", () => {
    const { typewriter, values } = withFault(`${TAPE},not-ready,times=3`, ON_TAPE);
    expect(typewriter).toMatch(/A SYS 001 READY +MT C0E0U00/);
    expect(values[1]).toBe(WORD);
  });
});
