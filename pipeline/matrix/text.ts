/** A matrix's results as a table, and as JUnit. */

import { printable } from "../../media/printable.js";
import { counted } from "../../media/wording.js";
import { junitXml } from "../junit.js";
import type { CaseResult, Change, Results } from "./results.js";

/** A case with more values than this shows only their number in the table. */
const MOST_VALUES_SHOWN = 6;
const DIGEST_DIGITS = 12;

function table(rows: readonly (readonly string[])[]): string[] {
  const widths = rows[0].map((_, column) => rows.reduce((most, row) => Math.max(most, row[column].length), 0));
  return rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column]))
      .join("  ")
      .trimEnd(),
  );
}

function valuesText({ values = {} }: CaseResult, most = Infinity): string {
  const entries = Object.entries(values);
  if (entries.length > most) return counted(entries.length, "value");
  const textOf = (value: unknown) => (typeof value === "string" ? value : (JSON.stringify(value ?? undefined) ?? "~"));
  return entries.map(([path, value]) => `${path.replace(/^(options|computer)\./i, "")}=${textOf(value)}`).join(" ");
}

const ruleText = ({ rule }: CaseResult): string => (rule ? `${rule.code}: ${rule.message}` : "");

function failureText({ stage, message, command }: CaseResult): string {
  return `${stage ? `stage ${stage} failed: ` : ""}${message}\nto repeat it: ${command}`;
}

function changeText({ id, what, from, to }: Change): string {
  if (from === undefined || to === undefined) return `${id}: ${from ? `gone, had ${from}` : `new, ${to}`}`;
  const short = (value: string | number) => `${value}`.slice(0, DIGEST_DIGITS);
  return `${id}: ${what === "digest" ? "pack digest" : what} was ${short(from)}, is ${short(to)}`;
}

export function summaryText({ cases, changes, shard }: Results): string {
  const rows = cases.map((each) => [
    each.id,
    each.status,
    `${each.resident ?? ""}`,
    each.digest?.slice(0, DIGEST_DIGITS) ?? "",
    [valuesText(each, MOST_VALUES_SHOWN), ruleText(each)].filter(Boolean).join(" -- "),
  ]);
  const withStatus = (status: string) => cases.filter((each) => each.status === status);
  const totals = ["passed", "failed", "excluded"].map((status) => `${withStatus(status).length} ${status}`);
  const paragraphs = [
    table([["case", "status", "resident", "pack", "values"], ...rows]),
    ...withStatus("failed").map((each) => [`${each.id}: ${failureText(each).replaceAll("\n", "\n  ")}`]),
    ...(changes ? [[`${counted(changes.length, "change")} from the baseline`, ...changes.map(changeText)]] : []),
    [`${shard ? `shard ${shard.index}/${shard.count}: ` : ""}${counted(cases.length, "case")}: ${totals.join(", ")}`],
  ];
  return printable(`${paragraphs.map((lines) => lines.join("\n")).join("\n\n")}\n`);
}

export function matrixJunit({ matrix, cases }: Results): string {
  const tests = cases.map((each) => ({
    name: each.id,
    outcome: each.status === "excluded" ? ("skipped" as const) : each.status,
    message: each.status === "failed" ? failureText(each) : ruleText(each),
    output: valuesText(each),
  }));
  return junitXml(`matrix ${matrix.name}`, tests);
}
