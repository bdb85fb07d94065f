import { describe, expect, it } from "vitest";
import { Tape, tapeRecord } from "../../media/tape.js";
import { Operator, Station } from "../../pipeline/operator/index.js";
import { unit, words } from "../support/machine.js";

const ENTER_AND_HALT = words("14000000 14612345 00000000");
const card = (text) => Int32Array.from({ length: 40 }, (_, i) => words(text)[i] ?? 0);

function bootedBy(units, autoload, memory = 32768) {
  const operator = new Operator(new Station({ units, memory }));
  autoload(operator, operator.station);
  operator.runUntilHalt();
  return operator.machine.cpu;
}

describe.each([16384, 32768, 65536])("the routines of III-1 in %i words", (memory) => {
  it("reads a tape's first record to 0", () => {
    const boot = (operator, station) => {
      station.mountTape("MT", Tape.ofFiles([[tapeRecord("binary", ENTER_AND_HALT)]]));
      operator.autoloadFromTape();
    };
    expect(bootedBy([unit(604, 3, 5, 2)], boot, memory).a).toBe(0o12345);
  });

  it.each([853, 854, 841, 813, 863])("reads track 1 of an %i to 20000", (device) => {
    const boot = (operator, station) => {
      station.mountPack(station.drive().address).writeTrack(1, ENTER_AND_HALT);
      operator.autoloadFromPack();
    };
    expect(bootedBy([unit(device, 7, 1, device === 863 ? 0 : 0o13)], boot, memory).a).toBe(0o12345);
  });
});

it.each([
  [854, 0o10, "77120010", "77120040 01000010 77120053 01000012", "00000020"],
  [841, 0o10, "77120012", "77120040 01000010 77120053 01000012", "00000100"],
  [863, 0, "77120040", "77120041 01000010 14000000 14000000", "00004000"],
])("an autoload card of III-3 boots an %i and leaves its connect code", (device, number, load, read, address) => {
  const connect = 0o23000 + number;
  const text = `14050000 770${connect.toString(8)} 01000001 ${load} 01000003 76000027 20000026 01000005 ${read}
    74020765 20020000 01000014 77220002 01000017 77120000 01000021 20000001 44020000 01020000 ${address}`;
  const cpu = bootedBy([unit(3248, 1, 0), unit(device, 2, 3, number)], (operator, station) => {
    station.drive().mount().writeTrack(1, words("14700000 00000000"));
    operator.autoloadFromCards([card(text)]);
  });
  expect(cpu.q).toBe(connect);
});

it("the routine of II-1.2.1 reads the first record of file 3", () => {
  const cpu = bootedBy([unit(607, 1, 2)], ({ machine }, station) => {
    const other = tapeRecord("binary", words("00000000"));
    station.mountTape("MT", Tape.ofFiles([[other, other], [other], [tapeRecord("binary", ENTER_AND_HALT)]]));
    const routine = `77012000 01020000 77110010 01020002 77110013 01020004 77110013 01020006
      74000050 10000000 01020010 77210002 01020013 01000000`;
    machine.cpu.memory.set(words(routine), 0o20000);
    machine.cpu.p = 0o20000;
  });
  expect(cpu.a).toBe(0o12345);
});
