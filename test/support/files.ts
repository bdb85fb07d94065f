/** For tests of OCAREM and its utilities on the running system. */
import { createHash } from "node:crypto";
import { readDeviceLabel } from "../../media/ocarem/volume.js";
import { PRODUCT_NUMBERS } from "../../products/catalogue.js";
import { locate, parseStatement, printLine } from "../../products/io/index.js";
import { describe, environment, transfer } from "../../products/requests.js";
import { bootSystem, HARDWARE } from "./system.js";

/** What `$UTILITY,unit,first,count,seed` writes in a block. */
export const pattern = (seed, block, words) =>
  Int32Array.from({ length: words }, (_, i) => (seed * 7919 + block * 4099 + i) % 0o77777777);

function* writer() {
  const { parameters } = parseStatement((yield* environment()).statement);
  const [unit, first, count, seed] = parameters.map(({ key }) => Number(key));
  const { blockCharacters } = yield* describe(unit);
  yield* locate(unit, first);
  for (let block = first; block < first + count; block++) {
    const words = pattern(seed, block, Math.ceil(blockCharacters / 4));
    const { rejected, error } = yield* transfer({ op: "write", unit, mode: "binary", words });
    if (rejected || error) yield* printLine(`D SYS BLOCK ${block} NOT WRITTEN`);
  }
  return "done";
}

/** The usual hardware with further drives, from C3E0U10 on. */
export const withDrives = (...devices) => [
  ...HARDWARE,
  ...devices.map((device, i) => ({
    type: device === 813 ? "DF" : "DP",
    device,
    channel: 3,
    equipment: i,
    unit: device === 813 ? 20 : 10,
  })),
];

export const YES = [[/Y OR N/, () => "Y"]];

/** A booted system whose UTILITY is the writer above, with `job` for one job of control cards and data. */
export function fileSystem(settings = {}) {
  const system = bootSystem({
    products: { [PRODUCT_NUMBERS.UTILITY]: writer },
    scratchTracks: 8,
    ...settings,
    site: { mfc: 80, ...settings.site },
  });
  const job = (...cards) => system.run(["$JOB,,,", ...cards.flat()].join("\n"), { answers: YES }).printer;
  const file = (name) => system.volume.files().find((each) => each.name === name);
  /** `1:46+3` is three tracks from track 46 of pack 1. */
  const places = (name) => file(name)?.segments.map((s) => `${s.deviceNumber}:${s.firstTrack}+${s.tracks}`);
  const packs = () => system.site.aut.filter(({ label }) => label).map((unit) => system.station.drive(unit).pack);
  const digest = () => {
    const hash = createHash("sha256");
    for (const { offset, bytes } of packs().flatMap((pack) => pack.extents())) hash.update(`${offset}`).update(bytes);
    return hash.digest("hex");
  };
  const { device, number } = readDeviceLabel(system.pack);
  return Object.assign(system, { job, file, places, digest, systemPack: `${device}/${number}` });
}

export const fet = (name, block = 512, rest = "") => `$FET,QA,${name},${block}${rest}`;
export const msutil = (...statements) => ["$MSUTIL", ...statements, "END"];
export const enter = (pack, kind = "") => `ENTER,,${pack},${kind},,,,PACK`;

/** Changes one word of a pack. */
export function poke(pack, sector, word, change) {
  const words = pack.read(sector);
  words[word] = change(words[word]);
  pack.write(sector, words);
}

/** The first sector of a file on an 854. */
export const sectorOf = (file) => file.segments[0].firstTrack * 16;
