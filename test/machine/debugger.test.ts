import fc from "fast-check";
import { expect, it } from "vitest";
import { obey } from "../../machine/debugger/commands.js";
import { encodeInstruction } from "../../machine/debugger/encode.js";
import { Session } from "../../machine/debugger/session.js";
import { disassemble } from "../../machine/disassemble.js";
import { Machine } from "../../machine/machine.js";
import { Symbols } from "../../machine/symbols.js";
import { InputError } from "../../media/problems.js";

function debuggerOf(symbols) {
  let output = "";
  const print = (text) => {
    output += text;
  };
  const session = new Session(new Machine(), { print }, symbols);
  return async (script) => {
    output = "";
    for (const line of script.split("|")) await obey(session, line);
    return output;
  };
}

const COUNT = "d 200 INA 1|d 201 ASE 3|d 202 UJP *-2|d 203 HLT 204";
const ASK = "d r23 1400|d r33 1410|d 200 CTI|d 201 PAUS 400|d 202 UJP 201|d 203 HLT";

it.each([
  ["d 0 CON 10,3|d 1 UJP 0|go 0", /^Infinite loop, P: 0000[01]/],
  ["d 0 INPW 1,100,110|d 2 UJP 0|go 0", /^Infinite loop/],
  ["d 0 INA 1|d 1 UJP 0|set cpu budget=1000|go 0|e a", "Instruction budget used up, P: 00000 (INA 1)\nA:\t00000764\n"],
  ["deposit 200 5|examine 200", "200:\t00000005\n"],
  ["D A,Q -1 ; both|dep b1 17|EX a q,B1|e p", "A:\t77777776\nQ:\t77777776\nB1:\t00017\nP:\t00000\n"],
  ["d 10-11 7|e 10:11|e 11/2", "10:\t00000007\n11:\t00000007\n11:\t00000007\n12:\t00000000\n"],
  ["d -d 0 -99|e -d 0|e 0", "0:\t-99\n0:\t77777634\n"],
  ['d 0 "a;cde"|e -c 0-1', '0:\t"A;CD"\n1:\t"E   "\n'],
  ["d 0 lda,i 300, 1|d 1 OUTW,INT 2,100,110|e 0-2", "0:\t20500300\n1:\t76000110\n2:\t20400100\n"],
  ["d 0 74000050|d 1 10000000|d 2 77640000|e -m 0-2", "0:\tINPW 1,0,50\n2:\tOCT 77640000\n"],
  [`${COUNT}|g 200|e a`, "HALT instruction, P: 00204 (HLT 0), stopped at 00203\nA:\t00000003\n"],
  [`${COUNT}|br 201|go 200|c|e a`, "Breakpoint, P: 00201 (ASE 3)\nBreakpoint, P: 00201 (ASE 3)\nA:\t00000002\n"],
  [`${COUNT}|b 201|b 202|nobreak 201|sh br|nob all|show break`, "202:\tbreakpoint\n"],
  [`${COUNT}|d p 200|s|step 3`, "Step expired, P: 00201 (ASE 3)\nStep expired, P: 00201 (ASE 3)\n"],
  ["d 0 PAUS 1000|d 1 INA 1|d 2 UJP 0|step 8|e a", "Step expired, P: 00002 (UJP 0)\nA:\t00000003\n"],
  [`${COUNT}|br 202|d p 200|step 9`, /^Breakpoint, P: 00202/],
  ["d 0 RTJ 100|br 100|go", "Breakpoint, P: 00101 (HLT 0)\n"],
  [`${ASK}|go 200`, /^Waiting for typing, P: 00202/],
  [`${ASK}|send hello|go 200|e -c 300`, /^HELLO\nHALT.*\n300:\t"HELL"\n$/],
  ["d 0 PAUS 1000|d 1 UJP 0|go", /^Waiting for the operator/],
  ["d 0 UJP *|go", "Infinite loop, P: 00000 (UJP 0)\n"],
  ['d 300 "HI|d r23 1400|d r33 1402|d 0 CTO|go', /^HI\nHALT/],
  [`${COUNT}|set cpu history=2|go 200|show history`, /\n00201 04600003 ASE 3 +A=00000003 .*\n00203 .*\n$/],
  [`${COUNT}|set cpu trace|d p 200|step`, /^00200 15600001 INA 1 +A=00000000 Q=00000000 B=00000 00000 00000\nStep/],
  ["d 5 1|set cpu 16K,nofp|show cpu|e 40005", "CPU\t16K, no floating point, memory protect: none\n40005:\t00000001\n"],
  ["set jump 1,6|set nojump 1|e jump", "JUMP:\t40\n"],
  ["set mt:c3e1u2 607|set fault mt,noise|sh mt|sh faults", /^MT:C3E1U02\t607, not ready.*\n.*mt,noise: struck 0 of 0/],
])("%s", async (script, output) => {
  expect(await debuggerOf()(script)).toEqual(typeof output === "string" ? output : expect.stringMatching(output));
});

it.each([
  ["frob", /no command "frob"/],
  ["d 200 8", /8 is not an octal number/],
  ["d 200 100000000", /does not fit in 24 bits/],
  ["d a,b1 100000", /does not fit in 15 bits/],
  ["e 100000", /outside core/],
  ["e 7-3", /range 7-3 is empty/],
  ["d 200 LDA 1,4", /4 is out of range/],
  ["d 200 LDA", /wrong number of operands/],
  ["d 200 LAD 5", /LAD is no instruction/],
  ["e CIO", /only with --system/],
  ["e -z 0", /no switch -z/],
  ["send {", /not one of the 64/],
  ["boot mt", /has no unit mt/],
  ["set pr 501|set mt:c1e2u1 604", /PR:C1E2U00 is in the way/],
])("%s is a mistake, and changes nothing", async (script, message) => {
  const run = debuggerOf();
  await expect(run(script)).rejects.toThrow(message);
  expect(await run("e 200,a")).toBe("200:\t00000000\nA:\t00000000\n");
});

it("names an entry point alone, and counts offsets from the subprogram", async () => {
  const symbols = new Symbols([
    { name: "CIO", address: 0o100, length: 0o100 },
    { name: "CIO", address: 0o120 },
  ]);
  const output = await debuggerOf(symbols)("d cio+2 RTJ CIO|e -m 102|d a CIO+21|e a");
  expect(output).toMatch(/^102:\tRTJ CIO +; CIO\+2\nA:\t00000121\n$/);
});

it("reads back every instruction that it prints", () => {
  const word = fc.noBias(fc.tuple(fc.nat(0o7777), fc.nat(0o7777), fc.boolean()));
  const words = word.map(([high, low, short]) => (high << 12) | (short ? low & 0o17 : low));
  const property = fc.property(words, words, (first, second) => {
    const { text, length } = disassemble(first, second);
    expect(encodeInstruction(text, { here: 0 })).toEqual([first, second].slice(0, length));
  });
  fc.assert(property, { numRuns: 3000 });
});

it("answers any line with a result or a mistake", async () => {
  const command = fc.constantFrom("e", "d", "br", "nobreak", "set", "show", "send", "detach", "constructor");
  const piece = fc.constantFrom(
    ..."200 -m -c -d a state cpu mt0 fault LDA MOVE * - + / , = \" ' ; 9 é toString".split(" "),
  );
  const lines = fc.tuple(command, fc.array(fc.tuple(piece, fc.constantFrom("", " ")), { maxLength: 6 }));
  const run = debuggerOf();
  const property = fc.asyncProperty(lines, ([name, pieces]) =>
    run(`${name} ${pieces.flat().join("")}`).then(
      (output) => expect(output).not.toMatch(/NaN|undefined/) && true,
      (error) => error instanceof InputError,
    ),
  );
  await fc.assert(property, { numRuns: 2000 });
});
