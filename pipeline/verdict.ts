/** A verification's result in words. */
import type { Verification } from "./stages/verify.js";

const indented = (text: string): string => text.replaceAll("\n", "\n  ");

/** Why it failed: what the packs show, and each different failure once with the jobs that had it. */
export function failureText({ jobs, findings }: Verification): string {
  const failures = new Map<string, string[]>();
  for (const { name, status, message = "" } of jobs) {
    if (status === "failed") failures.set(message, [...(failures.get(message) ?? []), name]);
  }
  const lines = [...findings, ...[...failures].map(([message, names]) => `${names.join(", ")}: ${message}`)];
  return indented(["verification failed", ...lines].join("\n"));
}

/** A line a job, and the use of core. */
export function verdictText({ jobs, core }: Pick<Verification, "jobs" | "core">): string {
  const lines = jobs.map(({ name, status }) => `${name.padEnd(10)}${status}`);
  if (core) lines.push(`The resident takes ${core.resident} words, and leaves ${core.user} for a program.`);
  return `${lines.join("\n")}\n`;
}
