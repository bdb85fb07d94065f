/** LIST and MAP: what the labels and the maps say. */
import { checkMap } from "../../media/ocarem/check.js";
import { packName } from "../../media/ocarem/device-label.js";
import { type FileLabel, fileBlocks, fileName, fileTracks } from "../../media/ocarem/file-label.js";
import { freeTracks, runName, type StoredMap, trackUses } from "../../media/ocarem/storage-map.js";
import { decimal } from "../../media/words.js";
import { openPrinter, typeLine } from "../io/index.js";
import { type Steps, UNITS } from "../requests.js";
import { mapOf, readFiles, readMaps } from "./directory.js";
import type { Statement } from "./statements.js";

export function* writeLines(unit: number, lines: readonly string[]): Steps {
  if (unit === UNITS.toOperator) {
    for (const line of lines) yield* typeLine(line);
    return;
  }
  const printer = yield* openPrinter(unit);
  for (const line of lines) yield* printer.line(line);
  yield* printer.close();
}

const LABEL_HEADING = [
  "OWNER    NAME                           ED",
  " BLOCK  BLOCKS WRITTEN TRACKS   USES P CREATED EXPIRES    USED SEGMENTS",
].join(" ");
const SEGMENT_COLUMN = LABEL_HEADING.indexOf("SEGMENTS");

/** One line for each segment. The privacy codes are not shown. */
function labelLines(file: FileLabel): string[] {
  const column = (value: number, width: number) => String(value).padStart(width);
  const date = (value: number) => decimal(value, 6).padStart(7);
  const fields = [
    file.owner.padEnd(8),
    file.name.padEnd(30),
    file.edition.padEnd(2),
    column(file.blockCharacters, 6),
    column(fileBlocks(file), 7),
    column(file.blockCount, 7),
    column(fileTracks(file), 6),
    column(file.usageCount, 6),
    file.protection,
    ...[file.created, file.expires, file.accessed].map(date),
  ].join(" ");
  return file.segments.map((segment, i) => {
    const place = `${packName({ device: file.device, number: segment.deviceNumber })} ${runName(segment)}`;
    return `${(i === 0 ? fields : "").padEnd(SEGMENT_COLUMN - 1)} ${place}${file.rlabBlock ? " R" : ""}`;
  });
}

/** `LIST,lu,owner` */
export const LIST: Statement = {
  parameters: 2,
  *run(parameters) {
    const [unit, owner] = [parameters.unit(1, UNITS.output), parameters.text(2)];
    const files = (yield* readFiles()).filter((file) => !owner || file.owner === owner);
    yield* writeLines(unit, [LABEL_HEADING, ...files.flatMap(labelLines), `${files.length} FILES`]);
  },
};

export function mapLines(map: StoredMap, files: readonly FileLabel[]): string[] {
  const { label, assigned } = map;
  const name = `${packName(label)} ${label.externalId}${label.classR ? " CLASS R" : ""}`;
  return [
    `MAP OF ${name}, ${freeTracks(map)} OF ${assigned.length} TRACKS FREE`,
    ...trackUses(map, checkMap(map, files, []).owners).map(
      ({ use, ...run }) => `${runName(run).padStart(13)}  ${typeof use === "string" ? use : fileName(use)}`,
    ),
  ];
}

/** `MAP,lu,dt/dn` */
export const MAP: Statement = {
  parameters: 2,
  *run(parameters) {
    const unit = parameters.unit(1, UNITS.output);
    const maps = parameters.text(2) ? [yield* mapOf(parameters.pack(2))] : yield* readMaps();
    const files = yield* readFiles();
    yield* writeLines(
      unit,
      maps.flatMap((map) => mapLines(map, files)),
    );
  },
};
