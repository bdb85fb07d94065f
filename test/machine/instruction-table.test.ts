import { expect, it } from "vitest";
import { INSTRUCTIONS, instructionOf } from "../../machine/instructions.js";
import { octal } from "../../media/words.js";

it("finds no instruction for a word that no card assembles to", () => {
  expect([0o02000000, 0o53050000, 0o77540000].map((word) => instructionOf(word))).toEqual(Array(3).fill(undefined));
});

it("is the table of docs/instructions.md (vitest -u rewrites the page)", async () => {
  const rows = INSTRUCTIONS.map(({ mnemonic, code, operands, modifiers, action }) => {
    const operation = mnemonic + modifiers.map(({ name }) => `[,${name}]`).join("");
    const address = operands.map(({ name, optional }, i) =>
      (optional ? "[#]" : "#").replace("#", (i ? "," : "") + name),
    );
    return `| ${code.map((word) => octal(word)).join(" ")} | \`${`${operation} ${address.join("")}`.trim()}\` | ${action} |`;
  });
  const page = [
    "# Instructions",
    "",
    "As COMPASS writes them, from the table in `machine/instructions.ts`. The code is in octal, with every operand zero.",
    "`m`, `n`, `y` and `k` have 15 bits; `r` and `s` are character addresses; `b` is an index register, and M is m + Bb.",
    "`,I` is indirect, `,INT` interrupts at the end, `,B` reads backward and `,N` does no assembly. To skip is to go on at P+2.",
    "RIS, ROS, RES, SYS and HOST are this project's own.",
    "",
    "| Code | Written | Action |",
    "|---|---|---|",
    ...rows,
  ];
  await expect(`${page.join("\n")}\n`).toMatchFileSnapshot("../../docs/instructions.md");
});
