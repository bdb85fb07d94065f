/** FORTRAN jobs on a running system. */
import { Tape } from "../../../media/tape.js";
import { bootSystem } from "../../support/system.js";
import { cardsOf } from "./cards.js";

const TAPE_DRIVES = ["MT:C0E0U00", "MT:C0E0U01"];

const systems = new Map();

/** One system for each setting, shared by the tests of a file. */
export function systemWith(settings = {}) {
  const key = JSON.stringify(settings);
  if (!systems.has(key)) systems.set(key, bootSystem({ patience: 300_000_000, ...settings }));
  return systems.get(key);
}

/** Compiles, loads and runs source cards. Two blank tapes are mounted. `output` is what was printed after RUN and before the job's end. */
export function runCards(cards, { compiler = "FORTRAN", before = [], data = [], settings, answers } = {}) {
  const job = ["$JOB,TEST,FORTRAN,600,30000,1000", ...before, `$${compiler},X`, ...cards, "$LOAD,56", "$RUN", ...data];
  const system = systemWith(settings);
  for (const drive of TAPE_DRIVES) system.station.mountTape(drive, new Tape(), { ring: true });
  const result = system.run(job.join("\n"), { answers });
  const afterRun = result.printer.split(/^ *RUN\n/m)[1] ?? result.printer;
  const output = afterRun.split(/^ *(?:EOJ\n|[ADI] SYS \d)/m)[0];
  return {
    ...result,
    output,
    lines: output.split("\n").filter(Boolean),
    aborted: /JOB ABORTED/.test(result.typewriter),
  };
}

export const run = (text, options) => runCards(cardsOf(text), options);
