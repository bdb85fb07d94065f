/** The core map, from PRELIB's map on the pack. */
import { BANK_WORDS } from "../../machine/cpu.js";
import { octal } from "../../media/words.js";
import { MEMORY_WORDS } from "../../options/site.js";
import { type Html, html } from "../html.js";
import { type LibrarySymbol, librarySymbols, type System } from "../stages/system.js";
import type { CoreUse } from "../stages/verify.js";
import { colour, figure, swatch, table } from "./words.js";

interface Area {
  readonly name: string;
  readonly address: number;
  readonly length: number;
  readonly kind: string;
}

const addresses = ({ address, length }: Omit<Area, "kind">): Html =>
  html`<code>${octal(address, 5)}–${octal(address + length - 1, 5)}</code>`;

function bar(caption: string, areas: readonly Area[]): Html {
  const total = areas.reduce((sum, { length }) => sum + length, 0);
  const part = ({ name, length, kind }: Area) =>
    html`<span class="${kind}" style="flex-grow:${length}" title="${name}: ${figure(length)} words">${length > total / 14 && name}</span>`;
  return html`<figure><figcaption>${caption}</figcaption><div class="bar">${areas.map(part)}</div></figure>`;
}

/** All of core. Under extended core the batch program has the second bank, and the rest of the first is the system's. */
function wholeCore({ site }: System, resident: number): Area[] {
  const words = MEMORY_WORDS[site.computer.memory];
  const first = Math.min(words, BANK_WORDS);
  const isExtended = site.computer.variant === "extended-core";
  const above = isExtended ? "Job control and priority programs" : "Job control, then programs";
  return [
    { name: "Resident", address: 0, length: resident, kind: "reserved" },
    { name: above, address: resident, length: first - resident, kind: isExtended ? "down" : "free" },
    ...(words > first
      ? [{ name: "Bank 1: the batch program", address: first, length: words - first, kind: "free" }]
      : []),
  ];
}

function overlays(subprograms: readonly Required<LibrarySymbol>[], resident: number): Html {
  const others = subprograms.filter(({ record, address }) => record !== subprograms[0].record || address >= resident);
  const rows = others.map((each) => [each.name, each.record, addresses(each), figure(each.length)]);
  return html`<details><summary>The ${rows.length} subprograms that are in core only when needed</summary>
${table(["Subprogram", "Record", "Octal addresses", "#Words"], rows)}</details>`;
}

export function coreMap(system: System, core?: CoreUse): Html {
  const symbols = librarySymbols(system);
  const resident = symbols.find(({ name, length }) => name === "VARRES" && length === undefined)?.address;
  if (resident === undefined) return html`<p>The pack has no map of edition ${system.site.edition}.</p>`;
  const subprograms = symbols.filter((each): each is Required<LibrarySymbol> => (each.length ?? 0) > 0);
  const parts = subprograms
    .filter(({ record, address }) => record === subprograms[0].record && address < resident)
    .map((each, i) => ({ ...each, length: Math.min(each.length, resident - each.address), kind: colour(i) }));
  const room = core ? `, of which a program may have ${figure(core.user)}` : "";
  const rows = parts.map((part) => [swatch(part.kind, part.name), addresses(part), figure(part.length)]);
  return html`${bar(`All ${figure(MEMORY_WORDS[system.site.computer.memory])} words${room}`, wholeCore(system, resident))}
${bar(`The resident, enlarged: ${figure(resident)} words`, parts)}
${table(["Subprogram", "Octal addresses", "#Words"], rows)}
${overlays(subprograms, resident)}`;
}
