/**
 * A running MSOS for tests. The library is cross-built with the site's corrections and put on a pack by INST's own code;
 * from the autoload on, all is machine code.
 *
 *   const system = bootSystem({ options: { LINECNT: 40 }, trace: 100 });
 *   const { printer, typewriter, punched } = system.run("$JOB,,,\n$COMPASS,L,X\n...");
 */
import { Symbols } from "../../machine/symbols.js";
import { History } from "../../machine/trace.js";
import { textToWords } from "../../media/characters.js";
import { readJobDeck, readSource } from "../../media/deck-text.js";
import { Volume } from "../../media/ocarem/volume.js";
import { Pack } from "../../media/pack.js";
import { byCard, siteCorrections } from "../../options/corrections.js";
import { requireSite } from "../../options/read-site.js";
import { isMassStorage, systemUnits } from "../../options/site.js";
import { Operator, Station } from "../../pipeline/operator/index.js";
import { CrossBuild } from "../../pipeline/release/cross-build.js";
import { linesOf } from "../../pipeline/release/description.js";
import { readSources } from "../../pipeline/release/sources.js";
import { machineOf } from "../../pipeline/stages/machine-room.js";
import { hostedProduct } from "../../products/catalogue.js";
import { parseCorrections } from "../../products/cosy/index.js";
import { installLibrary } from "../../products/iup/install.js";
import { hostGate } from "../../products/msos/gate.js";
import { decodeAbsoluteFiles } from "../../products/prelib/absolute-files.js";
import { routineNamer } from "../../products/prelib/routine-names.js";

/** As in a site file. The names for `station` are DP:C2E0U10, DP:C2E0U11, MT:C0E0U00 to MT:C0E0U03 and so on. */
export const HARDWARE = [
  { type: "DP", device: 854, channel: 2, equipment: 0, unit: 10 },
  { type: "TY" },
  { type: "CR", device: 3248, channel: 1, equipment: 0 },
  { type: "PR", device: 501, channel: 1, equipment: 1 },
  { type: "CP", device: 3446, channel: 1, equipment: 2 },
  { type: "DP", device: 854, channel: 2, equipment: 0, unit: 11 },
  ...[0, 1, 2, 3].map((unit) => ({ type: "MT", device: 604, channel: 0, equipment: 0, unit, features: ["CB", "PCL"] })),
];

let shared: CrossBuild | undefined;
/** One for the test file, so that no deck is assembled twice. */
export function crossBuild() {
  shared ??= new CrossBuild(readSources());
  return shared;
}

/** The site's corrections, and over them the test's own. */
function correctionsOf(site, text) {
  const own = parseCorrections(readSource(text, "corrections"));
  const all = [...siteCorrections(site), ...own];
  return [...new Set(all.map(({ deck }) => deck))].map((deck) => {
    const editsIn = (list) => list.filter((each) => each.deck === deck).flatMap(({ edits }) => edits);
    const mine = editsIn(own);
    const single = editsIn(siteCorrections(site)).flatMap((edit) =>
      edit.cards.length === edit.last - edit.first + 1
        ? edit.cards.map((card, i) => ({ ...edit, first: edit.first + i, last: edit.first + i, cards: [card] }))
        : [edit],
    );
    const overlaps = (a) => mine.some((b) => b.kind === "delete" && a.first <= b.last && b.first <= a.last);
    return { deck, edits: [...single.filter((edit) => !overlaps(edit)), ...mine].sort(byCard) };
  });
}

/** The PRELIB source of a site's final library, as card images. */
export function finalSource(site, { corrections = "", without = [] } = {}) {
  const build = crossBuild();
  const isExtended = site.computer.variant === "extended-core";
  const dropped = [
    ...without,
    ...(site.options.REC === 0 ? [...build.sources.decks.values()] : [])
      .filter(({ file }) => file.includes("recovery"))
      .map(({ name }) => name),
  ];
  const lines = linesOf(build.sources.library, "final")
    .flatMap((line) => (line.text !== "UNIT,20" ? [line] : isExtended ? [{ kind: "deck", text: "INITUSER" }] : []))
    .filter(({ text }) => !dropped.includes(text));
  return build.prelibSource(lines, correctionsOf(site, corrections));
}

/** A site from the settings of `bootSystem`. */
export function testSite({ hardware = HARDWARE, memory, computer, options, site } = {}) {
  return requireSite(JSON.stringify({ aut: hardware, computer: { memory, ...computer }, options, ...site }));
}

/** A machine room with a site's hardware, a cleared pack on each drive, and the host gate. */
function stationOf(site, products = {}, extra = []) {
  const station = new Station(machineOf(site, extra));
  for (const unit of site.aut.filter(isMassStorage)) station.mountPack(unit);
  station.machine.host = hostGate((number) => products[number] ?? hostedProduct(number)?.product);
  return station;
}

function installedPack(site, dump, scratchTracks) {
  const { library } = systemUnits(site);
  const pack = new Pack(library.device);
  const workFiles = dump.workFiles.map((file, i) => (i > 0 ? { ...file, tracks: scratchTracks } : file));
  const privacy = site.privacy.map((code) => textToWords(code)[0]);
  installLibrary(
    pack,
    { ...dump, workFiles, privacy },
    {
      edition: site.edition,
      number: library.label.deviceNumber,
      externalId: library.label.externalId,
      maxFiles: site.mfc,
      maxSegments: site.msc,
      channel: library.channels[0],
      connectCode: (library.equipment << 9) | library.unit,
    },
  );
  return pack;
}

class TestSystem {
  constructor(settings) {
    const { interim, packs = {}, scratchTracks = 60, patience = 50_000_000, trace, products } = settings;
    const build = crossBuild();
    this.site = testSite(settings);
    this.source = interim
      ? build.prelibSource(linesOf(build.sources.library, "interim"), build.sources.interimCorrections)
      : finalSource(this.site, settings);
    this.dump = build.dump(this.source);
    this.station = stationOf(this.site, products, settings.extra);
    this.machine = this.station.machine;
    this.libraryUnit = systemUnits(this.site).library;
    this.station.mountPack(this.libraryUnit, installedPack(this.site, this.dump, scratchTracks));
    for (const [where, pack] of Object.entries(packs)) this.station.mountPack(where, pack);
    const namer = routineNamer(this.dump.edition);
    this.routineAt = (address, bank = 0) => (bank === 0 ? namer(address, this.machine.cpu.memory) : undefined);
    this.operator = new Operator(this.station, { patience, routineAt: this.routineAt });
    this.history = trace ? new History(trace) : undefined;
    this.machine.trace = this.history?.record;
  }

  /** The pack on the library unit, and its files as the host reads them. */
  get pack() {
    return this.station.drive(this.libraryUnit).pack;
  }

  get volume() {
    const packs = this.site.aut.filter(isMassStorage).map((unit) => this.station.drive(unit).pack);
    return new Volume(this.pack, packs.filter(Boolean));
  }

  /** The address of an entry point or a subprogram of the resident or of an absolute record. */
  addressOf(name) {
    const { records } = decodeAbsoluteFiles(this.dump.edition);
    const all = [...records.flatMap(({ entries }) => entries), ...records.flatMap(({ subprograms }) => subprograms)];
    return all.find((symbol) => symbol.name === name)?.address;
  }

  /** The last instructions, with `trace` set. Names are those of the overlays that are in core now. */
  trace(count) {
    const symbols = Object.assign(new Symbols(), { nameAt: (address) => this.routineAt(address, address >> 15) });
    return this.history?.lines(count, symbols).join("\n") ?? "";
  }

  /** Autoloads, and answers until the system is idle or has typed `until`. Rows of `answers` come before the usual. */
  boot({ edition = this.site.edition, answers = [], until } = {}) {
    const setSwitches = (prompt) => {
      this.machine.cpu.protectSwitches = Number.parseInt(/SWITCHES TO (\d+)/.exec(prompt)[1], 8);
      return "";
    };
    const usual = [
      [/^EDITION/, [edition]],
      [/^DATE/, ["011774"]],
      [/^TIME/, ["120000"]],
      ["SET PROTECT SWITCHES", setSwitches],
    ];
    this.operator.autoloadFromPack(this.libraryUnit);
    this.traced(() => this.operator.answerAll([...answers, ...usual], until));
    return this;
  }

  /**
   * Feeds jobs, as text or cards, and runs until the system is idle or has typed `until`. A missing last file card or
   * $EOJ is supplied to text. Returns what was printed, typed and punched meanwhile.
   */
  run(deck, { answers = [], until } = {}) {
    const { input, output, punch } = systemUnits(this.site);
    const paper = () => (output.type === "PR" ? this.operator.paper(output) : "");
    const stacker = punch?.type === "CP" ? this.station.punch(punch).cards : [];
    const [printed, typed, punched] = [paper().length, this.operator.log.length, stacker.length];
    this.operator.feedCards(typeof deck === "string" ? readJobDeck(deck, "deck") : deck, input);
    this.traced(
      () => this.operator.answerAll(answers, until),
      () => `\nthe printer's last lines:\n${paper().slice(printed).split("\n").slice(-12).join("\n")}`,
    );
    return {
      printer: paper().slice(printed),
      typewriter: this.operator.log.slice(typed),
      punched: stacker.slice(punched),
    };
  }

  traced(work, more = () => "") {
    try {
      work();
    } catch (error) {
      error.message += `${more()}\n${this.trace()}`;
      throw error;
    }
  }
}

/**
 * A system that is installed but not yet autoloaded. Every setting may be left out.
 * - `hardware`, `memory`, `computer`, `options`: a site file's `aut`, `computer.memory`, `computer` and `options`.
 *   `site` has any other keys.
 * - `corrections`: the text of a COSY correction deck, which wins over what the site derives.
 * - `without`: decks to leave out of the library. `interim`: the interim library in place of the site's.
 * - `extra`: units that are cabled but not in the AUT.
 * - `packs`: packs to mount, by unit name. Other drives get cleared, unlabelled ones.
 * - `scratchTracks`: the size of files 54, 55 and 56. `products`: hosted products by number, before the catalogue's.
 * - `trace`: how many instructions to remember and to show with a failure. `patience`: as the operator's.
 */
export const installSystem = (settings = {}) => new TestSystem(settings);

/** The same, autoloaded and waiting for cards. `answers` and `until` go to `boot`. */
export const bootSystem = (settings = {}) => installSystem(settings).boot(settings);
