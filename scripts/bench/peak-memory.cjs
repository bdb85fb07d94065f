// A preload that adds a line with its process's peak memory, in kilobytes, to the file PEAK_FILE.
// A worker is killed when its work is done, so it reports after each case.
const { appendFileSync } = require("node:fs");

const report = () => appendFileSync(process.env.PEAK_FILE, `${process.resourceUsage().maxRSS}\n`);
process.on("exit", report);
const send = process.send?.bind(process);
if (send) {
  process.send = (...args) => {
    report();
    return send(...args);
  };
}
