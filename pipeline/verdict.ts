/** A verification's result in words. */
import type { JobResult, Verification } from "./stages/verify.js";

const indented = (text: string): string => text.replaceAll("\n", "\n  ");

/** Why it failed: what the packs show, and each different failure once with the jobs that had it. */
export function failureText({ jobs, findings }: Verification): string {
  const failed = jobs.filter(({ status }) => status === "failed");
  const headline = ({ message = "" }: JobResult) => message.split("\n")[0];
  const failures = [...new Set(failed.map(headline))].map((text) => {
    const alike = failed.filter((job) => headline(job) === text);
    return `${alike.map(({ name }) => name).join(", ")}: ${alike[0].message}`;
  });
  const lines = [...findings, ...failures];
  return indented(["verification failed", ...lines].join("\n"));
}

/** A line a job, and the use of core. */
export function verdictText({ jobs, core }: Pick<Verification, "jobs" | "core">): string {
  const lines = jobs.map(({ name, status }) => `${name.padEnd(10)}${status}`);
  if (core)
    lines.push(`The resident takes ${core.resident} words, and leaves ${core.user} for a program and its common.`);
  return `${lines.join("\n")}\n`;
}
