/** Results as JUnit XML, which CI servers show. */

export interface TestCase {
  readonly name: string;
  readonly outcome: "passed" | "failed" | "skipped";
  readonly message?: string;
  readonly output?: string;
}

/** What XML 1.0 cannot hold at all becomes a line end or a replacement character. */
const escaped = (text: string): string =>
  text
    .replaceAll("\f", "\n")
    .replace(/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, "\ufffd")
    .replace(/[&<>"]/g, (character) => `&${{ "&": "amp", "<": "lt", ">": "gt", '"': "quot" }[character]};`);

function caseXml(suite: string, { name, outcome, message = "", output }: TestCase): string[] {
  const summary = `message="${escaped(message.split("\n")[0])}"`;
  return [
    `    <testcase classname="${escaped(suite)}" name="${escaped(name)}">`,
    ...(outcome === "failed" ? [`      <failure ${summary}>${escaped(message)}</failure>`] : []),
    ...(outcome === "skipped" ? [`      <skipped ${summary}/>`] : []),
    ...(output ? [`      <system-out>${escaped(output)}</system-out>`] : []),
    "    </testcase>",
  ];
}

export function junitXml(suite: string, cases: readonly TestCase[]): string {
  const count = (outcome: TestCase["outcome"]) => cases.filter((each) => each.outcome === outcome).length;
  const totals = `tests="${cases.length}" failures="${count("failed")}" errors="0"`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${totals}>`,
    `  <testsuite name="${escaped(suite)}" ${totals} skipped="${count("skipped")}">`,
    ...cases.flatMap((each) => caseXml(suite, each)),
    "  </testsuite>",
    "</testsuites>\n",
  ].join("\n");
}
