/** One writer at a time in a build's folder. */
import { mkdirSync, readdirSync, readFileSync, renameSync, rmdirSync, rmSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

/** What sysgen keeps in a folder only while it writes there starts with this. */
export const WORK_PREFIX = ".sysgen-";
const LOCK = `${WORK_PREFIX}lock`;
const RETRY_MS = 15;
const HOST = hostname().replace(/\W/g, "_");
/** In milliseconds. Claims are numbered from the clock, so those of an earlier process with our id are below it. */
const STARTED = Date.now() - Math.ceil(process.uptime() * 1000);
let claims = Date.now();

/** A name that no other claim has, and that tells whose it is. */
export const ownName = (): string => `${process.pid}-${claims++}-${HOST}`;

/** A killed process stays in the table until its parent asks after it, which in a container may be never. */
function isZombie(pid: string): boolean {
  try {
    return /\) [ZX] [^)]*$/.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}

/** Whether the process that made up a name has gone. Of another host's, nothing can be told. */
export function isAbandoned(name: string): boolean {
  const [, pid, claim, host] = /(\d+)-(\d+)-(\w*)$/.exec(name) ?? [];
  if (host !== HOST) return false;
  if (Number(pid) === process.pid) return Number(claim) < STARTED;
  try {
    process.kill(Number(pid), 0);
    return isZombie(pid);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ESRCH";
  }
}

/** The lock is a folder with its holder's name in it. Renaming onto a folder succeeds only if that is empty. */
function tryLock(claim: string, lock: string): boolean {
  try {
    renameSync(claim, lock);
    return true;
  } catch (error) {
    if (!["ENOTEMPTY", "EEXIST", "EPERM"].includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
  }
  try {
    for (const holder of readdirSync(lock)) if (isAbandoned(holder)) rmSync(join(lock, holder));
    rmdirSync(lock);
  } catch {
    // It is held, or another has just taken or dropped it.
  }
  return false;
}

/** Does `work` while no other sysgen writes in the folder. The lock of a killed one is taken over. */
export async function whileLocked<T>(folder: string, work: () => T | Promise<T>): Promise<T> {
  const name = ownName();
  const [claim, lock] = [join(folder, `${LOCK}-${name}`), join(folder, LOCK)];
  try {
    mkdirSync(claim);
    writeFileSync(join(claim, name), "");
    for (let tries = 1; !tryLock(claim, lock); tries++) {
      if (tries === 200) console.error(`waiting for another sysgen; if there is none, remove ${lock}`);
      await sleep(RETRY_MS);
    }
  } finally {
    rmSync(claim, { recursive: true, force: true });
  }
  try {
    return await work();
  } finally {
    rmSync(join(lock, name), { force: true });
    try {
      rmdirSync(lock);
    } catch {
      // The next writer has it already.
    }
  }
}
