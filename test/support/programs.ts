/** Small COMPASS programs for tests of the running system. */
import { inColumns } from "./compass.js";

const SYSTEM = "CIO,ABNORMAL,WHATKIND,CLOCKV50,PEEKV50; EXT SETCLV50,SETMIV50,SETCHV50,BJSV50";

/** SHOW prints or types A in octal, after `A=`. */
const show = (unit) => `
  SHOW: UJP **; SHAQ 24; ENI 0,2
  SHOW1: ENA 0; SHAQ 3; SACH SHOWN+4,2; ISI 7,2; UJP SHOW1
  ${write(unit, "SHOWN", 3)}; UJP,I SHOW
  SHOWN: BCD 3,${unit === 59 ? "&" : " "} A=`;

/** Each of these calls CIO and waits, leaving the status in A and the length in Q. */
const waitFor = (unit) => `RTJ CIO; 13 ${unit}; AZJ,GE *-2`;
export const transfer = (code, unit, buffer, words, mode = "00") =>
  `RTJ CIO; ${code} ${unit}; UJP *-2; ${mode} ${buffer}; 00 ${words}; ${waitFor(unit)}`;
export const read = (...parameters) => transfer("01", ...parameters);
export const write = (...parameters) => transfer("02", ...parameters);
export const control = (code, unit) => `RTJ CIO; ${code} ${unit}; UJP *-2; ${waitFor(unit)}`;

/** The statements that assemble and run `code`, which may call SHOW and is followed by `data`. */
export const program = (code, data = "", unit = 61) =>
  `$COMPASS,X\n${inColumns(`IDENT TEST; EXT ${SYSTEM}; GO: UJP **; ${code}; UJP,I GO; ${show(unit)}; ${data}; END GO; FINIS`).join("\n")}\n$LOAD,56\n$RUN\n`;

export const job = (statements, limits = "") => `$JOB,,TEST,${limits}\n${statements}\n$EOJ\n`.replaceAll("\n\n", "\n");

/** A job that loads a priority program, whose SHOW types. */
export const priorityJob = (level, code, data, statements = "") =>
  `$PRIORITY,P${level}\n${statements}${program(code, data, 59)}$EOJ\n`;

/** The values that SHOW put in a text. */
export const shown = (text) => [...text.matchAll(/A=([0-7]{8})/g)].map(([, digits]) => Number.parseInt(digits, 8));

export const STATUS = { fileMark: 1 << 22, error: 1 << 21, binary: 1 << 20, end: 1 << 19, loadPoint: 1 << 18 };

/** The names of the bits that are set in a status word. */
export const flags = (status) => Object.keys(STATUS).filter((name) => status & STATUS[name]);
