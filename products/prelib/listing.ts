/** PRELIB's history on OUT: the absolute records, and the PLOV2 listing of handbook III-8.5. */
import { readOverlayCard } from "../../media/binary.js";
import { octal } from "../../media/words.js";
import type { AbsoluteSystem } from "./absolute.js";
import type { NamedAddress } from "./records.js";
import { namesOf } from "./relocatable.js";
import type { Member } from "./source.js";

const PER_LINE = 8;

/** A title and its items in columns; nothing if there are none. */
function table(title: string, items: readonly string[]): string[] {
  const lines = items.length > 0 ? [`    ${title}`] : [];
  for (let i = 0; i < items.length; i += PER_LINE) lines.push(`    ${items.slice(i, i + PER_LINE).join("  ")}`);
  return lines;
}

const located = ({ name, address }: NamedAddress): string => `${octal(address, 5)} ${name.padEnd(8)}`;

export function absoluteHistory({ records, systemEntries }: AbsoluteSystem, suppressed: boolean): string[] {
  if (suppressed) return records.map(({ name }) => `  ${name}`);
  return [
    ...records.flatMap(({ name, origin, words, transfer, subprograms, entries }) => [
      `  ${name.padEnd(8)} ORIGIN=${octal(origin, 5)} LENGTH=${octal(words.length, 5)} TRANSFER=${octal(transfer, 5)}`,
      ...table("SUBPROGRAMS", subprograms.map(located)),
      ...table("ENTRY POINTS", entries.map(located)),
    ]),
    ...table("SYSTEM ENTRY POINTS", systemEntries.map(located)),
  ];
}

const titleOf = (member: Member): string =>
  `${member.kind === "macros" ? "M" : readOverlayCard(member.cards[0]) ? "V" : " "} ${member.name.padEnd(8)}`;

/** An entry point is uncallable if a system entry point has its name, since LOADER links that one. */
export function relocatableHistory(
  members: readonly Member[],
  system: readonly string[],
  suppressed: boolean,
): string[] {
  if (suppressed) return members.map(titleOf);
  const defined = new Set<string>();
  const flagged = (flag: string, name: string) => `${flag} ${name.padEnd(8)}`;
  return members.flatMap((member) => {
    const names = namesOf(member);
    const entries = names.map((name) => flagged(system.includes(name) ? "S" : defined.has(name) ? "D" : " ", name));
    for (const name of names) defined.add(name);
    if (member.kind === "macros") return [titleOf(member)];
    const { length, commonLength, dataLength, date, externals } = member.module;
    const sizes = `LENGTH=${octal(length, 5)} COMM=${octal(commonLength, 5)} DATA=${octal(dataLength, 5)}`;
    return [
      `${titleOf(member)} ${sizes} ** ${date.replaceAll("/", " ")}`,
      ...table("ENTRY POINTS", entries),
      ...table(
        "EXTERNAL REFERENCES",
        externals.map(({ name }) => flagged(defined.has(name) ? "B" : " ", name)),
      ),
    ];
  });
}
