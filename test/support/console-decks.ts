/** Jobs without limits that give an operator something to do. */
const job = (name, body) =>
  [
    `$JOB,TEST,${name},0,0,0`,
    "$COMPASS,X",
    ...["\tIDENT\tT", "\tENTRY\tT", "\tEXT\tCIO", "T\tUJP\t**", ...body, "\tUJP,I\tT", "\tEND\tT", "\tFINIS"],
    "$LOAD,56",
    "$RUN",
  ].join("\n");

const write = (unit, words) => ["L\tRTJ\tCIO", `\t02\t${unit}`, "\tUJP\t*-2", "\t00\tTEXT", `\t00\t${words}`];
const wait = (unit) => ["\tRTJ\tCIO", `\t13\t${unit}`, "\tAZJ,GE\t*-2"];

/** Its text is in the deck only, not in a listing. */
export const printing = (text) => job("PRINT", [...write(61, 12), ...wait(61), "\tUJP,I\tT", `TEXT\tBCD\t12, ${text}`]);
/** The first character is the carriage control. */
export const endlessOutput = (unit, text = " AGAIN") =>
  job("FLOOD", [...write(unit, 2), "\tUJP\tL", `TEXT\tBCD\t2,${text}`]);
export const ENDLESS = job("LOOP", ["L\tINA\t1", "\tUJP\tL"]);
export const HALTING = job("HALT", ["\tHLT\t*+1"]);
/** No interrupt can end it. */
export const DEAF = job("DEAF", ["\tDINT", "L\tINA\t1", "\tUJP\tL"]);
