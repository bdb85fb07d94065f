/** Pieces of the programs and jobs that the loader's tests run. */
import { write } from "../../support/programs.js";

/** Statements that print a text. */
export const say = (text) => {
  const words = Math.ceil((text.length + 1) / 4);
  const skip = `UJP *+${words + 1}; BCD ${words}, ${text}`;
  return `${write(61, "*+6", words)}; ${skip}`;
};

/** A subprogram that is entered at GO and returns at its end. `rest` follows its code. */
export const program = (name, body, rest = "") =>
  `IDENT ${name}; EXT CIO; GO: UJP **; ${body}; UJP GO; ${rest}; END GO;`;

/** A subprogram whose one entry point has its name. */
export const routine = (name, body = "") =>
  `IDENT ${name}; ENTRY ${name}; EXT CIO; ${name}: UJP **; ${body}; UJP ${name}; END;`;

export const linesOf = (printer) => printer.split(/[\n\f]/).map((line) => line.trim().replace(/ +/g, " "));

/** Runs a job of these parts, each one or more lines, and returns the printed lines. */
export const job = (system, ...parts) =>
  linesOf(system.run(["$JOB,,,", ...parts.map((part) => part.trimEnd())].join("\n")).printer);

/** The lines that the programs of these tests print. */
export const spoken = (lines) => lines.filter((line) => line.startsWith(">")).map((line) => line.slice(1));
export const failures = (lines) => lines.filter((line) => line.startsWith("D SYS 2"));
