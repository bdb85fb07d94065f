import { readSite } from "../../options/read-site.js";

export const UNITS = [
  "{ type: DP, device: 854, channel: 2, equipment: 0, unit: 10 }",
  "{ type: TY }",
  "{ type: CR, device: 3248, channel: 1, equipment: 0 }",
  "{ type: PR, device: 501, channel: 1, equipment: 1 }",
];

/** A small site's text. `more` adds units, `aut` replaces them, and any other key is written as it is. */
export function site({ aut = UNITS, more = [], computer = "", options = "", ...rest } = {}) {
  const lines = [
    `computer: { ${computer} }`,
    `options: { ${options} }`,
    "aut:",
    ...[...aut, ...more].map((unit) => `  - ${unit}`),
    ...Object.entries(rest).map(([key, value]) => `${key}: ${value}`),
  ];
  return `${lines.join("\n")}\n`;
}

export const read = (parts, settings) => readSite(site(parts), settings);

/** Each problem's severity and code. */
export const codes = ({ problems }) => problems.map(({ severity, code }) => `${severity} ${code}`);
