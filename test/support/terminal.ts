/** The built command on a real pseudo-terminal, which util-linux's `script` provides. */
import { spawn, spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { expect, onTestFinished, vi } from "vitest";
import { SYSGEN, scratchFolder } from "./cli.js";

export const noScript = !`${spawnSync("script", ["--version"]).stdout}`.includes("util-linux");

const quoted = (word) => `'${word.replaceAll("'", "'\\''")}'`;

/** The shell around the command shows its process number, its exit status, and the terminal's modes before and after. */
export function onTerminal(args, cwd) {
  const command = [process.execPath, SYSGEN, ...args].map(quoted).join(" ");
  const statusFile = join(scratchFolder(), "status");
  const shell = `trap : HUP; stty -g; sh -c 'echo "pid $$"; exec "$@"' - ${command}
    status=$?; echo $status > ${quoted(statusFile)}; echo "exit $status"; stty -g`;
  const child = spawn("script", ["-qc", shell, "/dev/null"], { cwd, env: { ...process.env, SHELL: "/bin/sh" } });
  onTestFinished(() => child.kill());
  const closed = new Promise((resolve) => child.on("close", resolve));
  let [raw, seen] = ["", 0];
  child.stdout.setEncoding("utf8").on("data", (text) => (raw += text));
  const text = () => stripVTControlCharacters(raw).replaceAll("\r", "");
  return {
    raw: () => raw,
    pid: () => Number(/^pid (\d+)/m.exec(text())[1]),
    press: (keys) => child.stdin.write(keys),
    /** Waits for text that no earlier call has passed. */
    async see(wanted) {
      await vi.waitFor(() => expect(text().slice(seen)).toContain(wanted), { timeout: 60_000, interval: 10 });
      seen = text().indexOf(wanted, seen) + wanted.length;
    },
    /** Takes the terminal away, as closing its window does, and gives the command's exit status. */
    async hangUp() {
      child.kill("SIGKILL");
      const status = () => (existsSync(statusFile) ? readFileSync(statusFile, "utf8") : "");
      await vi.waitFor(() => expect(status()).toContain("\n"), { timeout: 60_000, interval: 10 });
      return Number(status());
    },
    async ended() {
      await closed;
      const lines = text().trim().split("\n");
      return { status: Number(/^exit (\d+)/m.exec(text())?.[1]), restored: lines[0] === lines.at(-1) };
    },
  };
}
