// A preload that kills its process outright before the KILL_AT-th of its renames, removals and new packs.
const fs = require("node:fs");

let left = Number(process.env.KILL_AT);
for (const name of ["renameSync", "rmSync", "ftruncateSync"]) {
  const real = fs[name];
  fs[name] = (...args) => {
    if (--left === 0) process.kill(process.pid, "SIGKILL");
    return real(...args);
  };
}
