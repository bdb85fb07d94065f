// npm run bench [-- MEASURE...]: prints the table of docs/performance.md. A missed target is marked, and is no failure.
import { availableParallelism, cpus, loadavg } from "node:os";
import { MEASURES } from "./bench/measures.mjs";

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(MEASURES);
if (!chosen.every((name) => Object.hasOwn(MEASURES, name))) {
  console.error(`the measures are ${Object.keys(MEASURES).join(", ")}`);
  process.exit(2);
}

function rowText({ name, value, unit, least, most, detail }) {
  const figure = value === undefined ? "not measured" : `${value.toFixed(value < 5 ? 2 : value < 100 ? 1 : 0)} ${unit}`;
  const target = least ? `at least ${least}` : most ? `at most ${most}` : "";
  return `| ${name} | ${figure} | ${target}${value < least || value > most ? ": MISSED" : ""} | ${detail} |`;
}

const host = `${cpus()[0]?.model}, ${availableParallelism()} cores, load ${loadavg()[0].toFixed(1)}`;
console.log(`${host}; ${process.platform}, Node ${process.versions.node}\n`);
console.log("| Measure | Result | Target | From |\n|---|---|---|---|");
for (const name of chosen) for (const row of MEASURES[name]()) console.log(rowText(row));
