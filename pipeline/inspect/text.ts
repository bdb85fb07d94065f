/** The reports as text for a terminal. */
import { packName } from "../../media/ocarem/device-label.js";
import { runName } from "../../media/ocarem/storage-map.js";
import { counted } from "../../media/wording.js";
import { decimal, octal } from "../../media/words.js";
import { type Difference, SECTIONS } from "./difference.js";
import type { EditionReport } from "./edition.js";
import type { DeviceReport, FileReport, PackReport } from "./packs.js";
import type { RecordRun, TapeFileReport, TapeReport } from "./tape.js";

type Cell = string | number;
const LINE_WIDTH = 110;
const RUNS_SHOWN = 4;

/** An indented table. Numbers stand to the right. */
function table(heading: readonly string[], rows: readonly (readonly Cell[])[]): string[] {
  const all = [heading, ...rows];
  const widths = heading.map((_, i) => all.reduce((width, row) => Math.max(width, String(row[i]).length), 0));
  const cell = (value: Cell, i: number) =>
    typeof rows[0]?.[i] === "number" ? String(value).padStart(widths[i]) : String(value).padEnd(widths[i]);
  return all.map((row) => `  ${row.map(cell).join("  ")}`.trimEnd());
}

const section = (title: string, lines: readonly string[]): string[] => (lines.length > 0 ? ["", title, ...lines] : []);

function wrapped(names: readonly string[]): string[] {
  const lines: string[] = [];
  for (const name of names) {
    const last = lines.at(-1);
    if (last && last.length + name.length < LINE_WIDTH) lines[lines.length - 1] = `${last} ${name}`;
    else lines.push(`  ${name}`);
  }
  return lines;
}

const verdict = (faults: readonly string[], sound: string): string[] =>
  faults.length === 0
    ? ["", sound]
    : section(
        "Faults",
        faults.map((fault) => `  ${fault}`),
      );

const fileRow = (file: FileReport): Cell[] => [
  file.owner,
  file.name,
  file.edition,
  file.blockCharacters,
  file.blockCount,
  file.blocks,
  file.tracks,
  decimal(file.expires, 6),
  file.segments.map((each) => `${packName({ ...file, number: each.deviceNumber })}:${runName(each)}`).join(" "),
];

const deviceRow = (device: DeviceReport): Cell[] => [
  packName(device),
  device.externalId,
  device.classR ? "class R" : device.directory ? "system" : "",
  device.tracks,
  device.freeTracks,
  device.longestFreeRun,
];

const tableLines = ({ aut, mst }: EditionReport): string[] => [
  ...table(
    ["AUT", "type", "device", "channel", "equipment", "unit", "driver", "words", "notes"],
    aut.map((entry) => [
      entry.ordinal,
      entry.type,
      entry.device ? String(entry.device) : "",
      ...(entry.channels.length > 0 ? [entry.channels.join(","), String(entry.equipment), entry.unit] : ["", "", ""]),
      entry.driver,
      entry.words.join(" "),
      [...entry.features, ...(entry.down ? ["down"] : [])].join(" "),
    ]),
  ),
  "",
  ...table(
    ["MST", "AUT", "device", "use"],
    mst.map((entry) => [entry.ordinal, entry.aut, entry.device, entry.down ? "down" : "up"]),
  ),
];

const libraryLines = ({ records, library }: EditionReport): string[] => [
  ...table(
    ["record", "subprogram", "address", "words"],
    records.flatMap((record) =>
      record.subprograms.map(({ name, address, words }, i) => [i ? "" : record.name, name, octal(address, 5), words]),
    ),
  ),
  "",
  ...table(
    ["LIBFILE", "words", "cards", "entry points"],
    library.map(({ name, kind, words, cards, entries }) => [
      name,
      words,
      cards,
      kind === "macros" ? "(macros)" : entries.join(" "),
    ]),
  ),
];

function editionLines(edition: EditionReport, inFull: boolean): string[] {
  const { records, library, residentWords } = edition;
  const names = (items: readonly { name: string }[]) => items.map(({ name }) => name);
  const summary = [
    ...wrapped(["RESFILE:", ...names(records[0]?.subprograms ?? [])]),
    ...wrapped(["ABSFILE:", ...names(records.slice(1))]),
    ...wrapped(["LIBFILE:", ...names(library)]),
  ];
  const title = `Edition ${edition.edition}: a resident of ${residentWords} words`;
  return section(title, [...tableLines(edition), "", ...(inFull ? libraryLines(edition) : summary)]);
}

function headline({ kind, device, label, limits }: PackReport): string {
  if (!label) return `A blank ${device} pack`;
  const name = `${packName(label)}${label.externalId ? ` ${label.externalId}` : ""}`;
  if (limits) return `${name}: ${kind}, for ${limits.maxFiles} files of up to ${limits.maxSegments} segments`;
  return kind === "pack" ? `${name}: a pack whose files are in the directory of its system device` : `${name}: ${kind}`;
}

export function packLines(report: PackReport, show: { library?: boolean; map?: boolean }): string[] {
  const { files, devices, editions } = report;
  if (report.kind === "pack" || report.kind === "blank pack") return [headline(report)];
  const fileHeading = ["owner", "name", "ed", "block", "written", "of", "tracks", "expires", "segments"];
  const mapLines = (device: DeviceReport) =>
    section(
      `Tracks of ${packName(device)}`,
      table(
        ["tracks", "use"],
        device.map.map((run) => [runName(run), run.use]),
      ),
    );
  return [
    headline(report),
    ...section("Files", files.length > 0 ? table(fileHeading, files.map(fileRow)) : []),
    ...section("Space", table(["device", "name", "kind", "tracks", "free", "longest run"], devices.map(deviceRow))),
    ...(show.map ? devices.flatMap(mapLines) : []),
    ...editions.toReversed().flatMap((edition) => editionLines(edition, show.library === true)),
    ...verdict(report.faults, "The labels and the maps agree."),
  ];
}

const runText = ({ count, mode, characters, bad }: RecordRun): string =>
  `${count} x ${characters} ${mode}${bad ? " bad" : ""}`;

function tapeRow({ number, records, characters, runs, subprograms, firstLine }: TapeFileReport): Cell[] {
  const shape = runs.slice(0, RUNS_SHOWN).map(runText).join(", ") + (runs.length > RUNS_SHOWN ? ", ..." : "");
  const decks = subprograms.length > 0 ? `${counted(subprograms.length, "subprogram")} from ${subprograms[0]}` : "";
  return [number, records, characters, shape, decks || (firstLine ?? "").slice(0, 40)];
}

export const tapeLines = ({ files, faults }: TapeReport): string[] => [
  `A tape of ${counted(files.length, "file")}`,
  "",
  ...table(["file", "records", "characters", "lengths", "contents"], files.map(tapeRow)),
  ...verdict(faults, "No record has a parity error."),
];

export function differenceLines(found: readonly Difference[], a: string, b: string): string[] {
  if (found.length === 0) return ["No differences."];
  const lines = SECTIONS.flatMap((name) => {
    const rows = found
      .filter((each) => each.section === name)
      .map((each) => [each.name, String(each.a ?? "-"), each.note ?? String(each.b ?? "-")]);
    return rows.length > 0 ? section(name[0].toUpperCase() + name.slice(1), table(["", a, b], rows)) : [];
  });
  return lines.slice(1);
}
