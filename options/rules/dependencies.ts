/** What handbook II-2.3 requires of the options. */

import { counted, listed } from "../../media/wording.js";
import { EQUATES, equate, RELEASE_COLLATING, valueText } from "../catalogue.js";
import { UNREADABLE } from "../reading/units.js";
import { optionPath, type Rule } from "./rule.js";

const MAX_TAPE_TRIES = 511;

const contradictions: Rule = ({ site, stated, derivations, report }) => {
  if (site.aut.includes(UNREADABLE)) return;
  for (const [name, { value, reason, bound, remedy }] of derivations) {
    const given = stated[name] ?? value;
    if (given === value || !bound || bound === (given > value ? "at least" : "at most")) continue;
    const message = `${name} is ${given}, but must be ${bound === "exactly" ? "" : `${bound} `}${value}: ${reason}`;
    const hint = `remove ${name}, which is then derived${remedy ? `, or ${remedy}` : ""}`;
    report.error({ code: "contradiction", at: ["options", name], message, hint, section: equate(name).section });
  }
};

const needs: Rule = ({ site: { options }, report }) => {
  for (const option of EQUATES) {
    const { name, needs = [], idle = 0, section } = option;
    if (needs.length === 0 || options[name] === idle || needs.some((other) => options[other])) continue;
    const message = `${name} is ${valueText(option, options[name])}, which needs ${listed(needs)} to be other than 0`;
    report.error({
      code: "dependency",
      at: ["options", name],
      message,
      hint: `remove ${name}, or set ${needs[0]}`,
      section,
    });
  }
};

const tapeTries: Rule = (examined) => {
  const { "MTB.RTRY": rereads, "MTS.RTRY": passes } = examined.site.options;
  if (rereads * passes <= MAX_TAPE_TRIES) return;
  examined.report.error({
    code: "tape-retries",
    at: optionPath(examined, "MTS.RTRY", "MTB.RTRY"),
    message: `MTB.RTRY (${rereads}) times MTS.RTRY (${passes}) is ${rereads * passes}; the limit is ${MAX_TAPE_TRIES}`,
    hint: `lower MTS.RTRY to ${Math.floor(MAX_TAPE_TRIES / rereads)} or less`,
    section: "II-2.3.39",
  });
};

const trainPrinters: Rule = ({ site: { aut, options }, report }) => {
  const printer = aut.find(({ device }) => device === 512 || device === 580);
  if (!printer || options.PR512 || options.PR580) return;
  const name = `PR${printer.device}`;
  const message = `the site has a ${printer.device}, which needs PR512 or PR580 to be 1`;
  report.error({
    code: "train-printer",
    at: ["options", name],
    message,
    hint: `remove ${name}`,
    section: equate(name).section,
  });
};

const spooledPrinters: Rule = ({ site: { aut }, stated, report }) => {
  const printers = aut.filter(({ type }) => type === "PR").length;
  if (printers === 0 || !(stated.NRPR > printers)) return;
  const message = `NRPR is ${stated.NRPR}, but the site has ${counted(printers, "printer")}`;
  report.error({
    code: "apc-printers",
    at: ["options", "NRPR"],
    message,
    hint: "lower it, or add a printer",
    section: "II-2.3.47",
  });
};

/** The least values with which this release works, and what needs them. None applies while `unless` is 0. */
const FLOORS = [
  { name: "OVLENGTH", least: 0o120, need: "the longest error recovery overlay", unless: "REC" },
  { name: "FGFDTL", least: 33, need: "files 54 to 56, with which every job starts" },
];

const floors: Rule = ({ site: { options }, report }) => {
  for (const { name, least, need, unless } of FLOORS) {
    if (options[name] >= least || (unless && !options[unless])) continue;
    const option = equate(name);
    const message = `${name} is ${valueText(option, options[name])}, too small for ${need}`;
    const hint = `raise it to ${valueText(option, least)} or more${option.octal ? "; without the B a number is decimal" : ""}`;
    report.error({ code: "too-small", at: ["options", name], message, hint, section: option.section });
  }
};

const interimLibrary: Rule = ({ site, report }) => {
  if (!site.options["IL.INIT"]) return;
  const message = "IL.INIT is 1, but an interim library must keep the release's AUT and drivers, not a site's";
  const hint = "remove it: the build makes and installs edition IL by itself";
  report.error({ code: "interim", at: ["options", "IL.INIT"], message, hint, section: "III-6.4" });
};

const collating: Rule = ({ site, report }) => {
  if (site.options.BDP === 2 || `${site.collating}` === `${RELEASE_COLLATING}`) return;
  const message = "a collating sequence needs the enhanced BDP";
  const hint = "write bdp: enhanced under computer, or remove COLLATE";
  report.error({ code: "collating", at: ["options", "COLLATE"], message, hint, section: "II-2.3.5" });
};

export const DEPENDENCY_RULES = [
  contradictions,
  needs,
  tapeTries,
  trainPrinters,
  spooledPrinters,
  floors,
  interimLibrary,
  collating,
];
