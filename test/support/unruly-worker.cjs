// A preload for matrix workers: one is killed by a site with LINECNT 41, and hangs on one with 42.
if (process.argv.includes("matrix-worker")) {
  const emit = process.emit.bind(process);
  process.emit = (event, ...args) => {
    const lines = event === "message" && args[0].site.options.LINECNT;
    if (lines === 41) process.kill(process.pid, "SIGKILL");
    return lines === 42 || emit(event, ...args);
  };
}
