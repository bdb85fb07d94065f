/** The manual against the product: its links, its commands and its lists of messages. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { Command } from "commander";
import { expect, it } from "vitest";
import { FILE_ERRORS } from "../media/ocarem/request.js";
import { COMMANDS } from "../pipeline/commands/index.js";

const inRoot = (path) => new URL(`../${path}`, import.meta.url);
const read = (path) => readFileSync(inRoot(path), "utf8");
const filesIn = (folder, ending) =>
  readdirSync(inRoot(folder), { recursive: true })
    .filter((path) => path.endsWith(ending))
    .map((path) => `${folder}/${path}`);
const matches = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);

const PAGES = ["README.md", ...filesIn("docs", ".md")];
/** What `find` objects to in each page, after the page's name. */
const faults = (find) => PAGES.flatMap((page) => find(read(page), page).map((fault) => `${page}: ${fault}`));

const anchorsOf = (page) =>
  matches(read(page), /^#+ (.*)$/gm).map((title) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

it("links only to files and headings that exist", () => {
  const isBroken = (link, page) => {
    const [file, anchor] = link.split("#");
    const target = file ? posix.join(posix.dirname(page), file) : page;
    return !existsSync(inRoot(target)) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
  };
  expect(
    faults((text, page) => matches(text, /\]\((?!https?:)([^)\s]+)\)/g).filter((link) => isBroken(link, page))),
  ).toEqual([]);
});

it("names only source files that exist", () => {
  const path = /`((?:media|machine|products|options|pipeline|msos|test|scripts|matrices)\/[\w./-]*)`/g;
  expect(faults((text) => matches(text, path).filter((each) => !existsSync(inRoot(each))))).toEqual([]);
});

it("shows only commands and options that exist", () => {
  const program = new Command();
  for (const define of COMMANDS) define(program);
  const isUnknown = (line) => {
    const command = program.commands.find((each) => each.name() === line.split(" ")[0]);
    const known = ["--help", ...(command?.options ?? []).flatMap(({ short, long }) => [short, long])];
    return !command || matches(line, /[ [](--?[a-z][a-z-]*)/g).some((flag) => !known.includes(flag));
  };
  expect(faults((text) => matches(text, /(?:^|^\$ |`)sysgen ([a-z][^`\n#|>]*)/gm).filter(isUnknown))).toEqual([]);
});

it("lists every numbered message, and no other", () => {
  const message = /\b([ADI] (?:SYS|INIT|IUP|PRELIB|PLIBEDIT|UTIL|APC) \d{3})\b/g;
  const numbered = (prefix, numbers) => numbers.map((number) => `${prefix} ${String(number).padStart(3, "0")}`);
  const constants = filesIn("msos", ".compass").flatMap((file) => matches(read(file), /^[^*\n].* BCD +(.*)$/gm));
  const abortCauses = matches(read("msos/macros/COMAC.compass"), /^K\.(?!START|DONE)\w+ +EQU +(\d+)/gm);
  const inCode = [
    ...matches([...constants, ...filesIn("products", ".ts").map(read)].join("\n"), message),
    // These are put together from a number.
    ...numbered(
      "D SYS",
      abortCauses.map((cause) => 50 + Number(cause)),
    ),
    ...numbered(
      "D SYS",
      Object.values(FILE_ERRORS).map(({ code }) => 100 + code),
    ),
    ...numbered("D PRELIB", matches(read("products/prelib/messages.ts"), /: \[(\d+), "/g)),
  ];
  const firstCells = PAGES.flatMap((page) => matches(read(page), /^\| (`.*?) \|/gm));
  expect(new Set(matches(firstCells.join("\n"), message))).toEqual(new Set(inCode));
});
