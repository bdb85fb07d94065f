/** Whether the system fits in core, on the library device and in a site file. */
import { MAX_BLOCK_CHARACTERS } from "../../media/ocarem/sizes.js";
import { MAX_FILE_BYTES } from "../reading/tree.js";
import { estimateResident, estimateSpace, residentTables } from "../space.js";
import { optionPath, type Rule } from "./rule.js";

const STACKS = ["SCHCR", "SCHPR", "SCHCP"];
/** What a resolved site file needs for everything but the site's own cards. */
const OTHER_BYTES = 1 << 15;

const core: Rule = ({ site, report }) => {
  const { words, limit } = estimateResident(site);
  if (words <= limit) return;
  const [largest] = residentTables(site).sort((a, b) => b.words - b.released - (a.words - a.released));
  report.error({
    code: "resident-size",
    at: ["options", largest.name],
    message: `the resident would take about ${words} words; in ${site.computer.memory} the limit is ${limit}`,
    hint: `save ${words - limit} words: ${largest.name} alone takes ${largest.words}`,
    section: "II-2.3.17",
  });
};

const tracks: Rule = ({ site, report }) => {
  const space = estimateSpace(site);
  if (!space || space.tracks <= space.capacity) return;
  const key = ["mfc", "msc", "routines"].find((each) => report.has([each]));
  report.error({
    code: "library-space",
    at: key ? [key] : ["aut", site.options.SYSLIB - 1],
    message: `the system needs about ${space.tracks} tracks, and the ${space.device} has ${space.capacity}`,
    hint: "lower mfc or msc, leave out a product, or put the library on a larger device",
    section: "III-11",
  });
};

/** The restart file's block holds 8 words and 2 for each stacked job or file, and APC keeps one such block in core. */
const restartBlock: Rule = (examined) => {
  const { site, report } = examined;
  const entries = STACKS.reduce((sum, name) => sum + site.options[name], 0);
  const { words } = estimateResident(site);
  const most = Math.floor((Math.min(MAX_BLOCK_CHARACTERS / 4, 0o100000 - words - 12000) - 8) / 2);
  if (entries <= most || most < 0) return;
  report.error({
    code: "apc-stacks",
    at: optionPath(examined, ...STACKS.toSorted((a, b) => site.options[b] - site.options[a])),
    message: `SCHCR, SCHPR and SCHCP add up to ${entries}; a block of APC's restart file can hold ${most}`,
    hint: "lower them",
    section: "II-2.3.64",
  });
};

const ownCards: Rule = ({ site: { corrections, routines }, report }) => {
  const lists = [...corrections.flatMap(({ edits }) => edits), ...routines];
  // Each line is indented in the site file, and each list has lines of its own around it.
  const bytes = lists.reduce((sum, { cards }) => cards.reduce((part, card) => part + card.length + 5, sum + 128), 0);
  if (bytes <= MAX_FILE_BYTES - OTHER_BYTES) return;
  report.error({
    code: "own-cards",
    at: [routines.length ? "routines" : "corrections"],
    message: "with its corrections and routines written out, the site would pass the limit of 1 MB",
    hint: "put the larger routines on an auxiliary library by a job",
  });
};

export const ROOM_RULES = [core, tracks, restartBlock, ownCards];
