/** Legal values that are unwise, or that change nothing. */
import { CATALOGUE, equate, valueText } from "../catalogue.js";
import { LEVELS } from "../derive.js";
import type { Site } from "../site.js";
import type { Rule } from "./rule.js";

interface Advice {
  readonly names: readonly string[];
  /** Asked only about an option that the site states. */
  readonly unwise: (value: number, site: Site) => boolean;
  readonly because: string;
  readonly hint: string;
}

const has = ({ aut }: Site, ...devices: number[]): boolean => aut.some(({ device }) => devices.includes(device));
const hasLevel = ({ options }: Site): boolean => LEVELS.some((level) => options[level]);

const ADVICE: readonly Advice[] = [
  {
    names: LEVELS,
    unwise: (value, { computer }) => value === 1 && computer.memory === "16K",
    because: "16K has little room for priority programs",
    hint: "remove it, unless the site runs one at this level",
  },
  {
    names: LEVELS.map((level) => `${level}FDTL`),
    unwise: (value) => value < 11,
    because: "a program at that level cannot open a file",
    hint: "allow 11 words for each open file",
  },
  {
    names: ["STACKENT"],
    unwise: (value) => value < 10,
    because: "interrupts may be lost",
    hint: "raise it to 10 or more",
  },
  {
    names: ["FDP"],
    unwise: (value, site) => value === 0 && site.computer.floatingPoint && hasLevel(site),
    because: "the computer has floating point, and a priority program could change another's E register",
    hint: "remove FDP, or write floatingPoint: false",
  },
  {
    names: ["FGFDTL"],
    unwise: (value) => value >= 33 && value < 66,
    because: "files 54 to 56 take 33 words, which leaves a job room for few of its own",
    hint: "allow 11 words for each open file",
  },
  {
    names: ["MSOS.4"],
    unwise: (value) => value === 1,
    because: "PLIBEDIT then refuses to run under this system",
    hint: "remove MSOS.4",
  },
  {
    names: ["ASCII"],
    unwise: (value, { aut }) =>
      value === 1 && !aut.some(({ type, features }) => type === "CP" || features.includes("ASCII")),
    because: "no unit has ASCII hardware",
    hint: "add features: [ASCII] to the reader or the printer",
  },
  {
    names: ["MMTC"],
    unwise: (value, site) => value === 1 && !has(site, 657, 659),
    because: "the site has no 657 or 659",
    hint: "remove MMTC",
  },
  {
    names: ["MTB.RTRY"],
    unwise: (value, { options }) => value !== equate("MTB.RTRY").release && options.PCL === 1,
    because: "with PCL each of the 7 rereads tries another clipping level",
    hint: "remove MTB.RTRY",
  },
  {
    names: ["JOBTI"],
    unwise: (value, site) => value > 0 && value < (has(site, 601) ? 13000 : 1000),
    because: "a slow transfer may be taken for a lost interrupt",
    hint: "raise it: 3000B suits most sites, and one with 601 tapes may need 13000",
  },
  {
    names: ["JOBTL"],
    unwise: (value, { options }) => value > 0 && value !== equate("JOBTL").release && !options.TIMELMT,
    because: "with TIMELMT 0 no job is timed",
    hint: "remove JOBTL, or set TIMELMT",
  },
  {
    names: ["LINECNT"],
    unwise: (value) => value < 20 || value > 88,
    because: "an 11-inch form holds 66 lines, or 88 at eight to the inch",
    hint: "the release has 58",
  },
  {
    names: ["LINES"],
    unwise: (value) => value < 100,
    because: "few jobs print less",
    hint: "raise it, or have each JOB card give a limit",
  },
  {
    names: ["SUBSET"],
    unwise: (value, site) => value === 0 && has(site, 512),
    because: "a 512 may then print dumps at under 300 lines a minute",
    hint: "remove SUBSET",
  },
  {
    names: ["REC"],
    unwise: (value) => value === 0,
    because: "every input or output error is then final",
    hint: "remove REC",
  },
  {
    names: ["PANIC"],
    unwise: (value) => value === 1,
    because: "that takes core, and helps only to debug the system",
    hint: "remove PANIC",
  },
  {
    names: ["SEGCNT"],
    unwise: (value) => value === 1,
    because: "a file can then grow only into the tracks that follow it",
    hint: "allow a few segments",
  },
];

const unwiseValues: Rule = ({ site, stated, report }) => {
  for (const { names, unwise, because, hint } of ADVICE) {
    for (const name of names.filter((each) => each in stated && unwise(stated[each], site))) {
      const option = equate(name);
      const message = `${name} is ${valueText(option, stated[name])}: ${because}`;
      report.warning({ code: "unwise", at: ["options", name], message, hint, section: option.section });
    }
  }
};

/** Why a stated option changes nothing at this site, although it would at another. */
function idleReason(name: string, deck: string, { options, products }: Site): string | undefined {
  if (/^P\dFDTL$/.test(name) && !options[name.slice(0, 2)]) return `${name.slice(0, 2)} is 0`;
  if (name.startsWith("TRN") && !options.PR512 && !options.PR580) return "PR512 and PR580 are 0";
  if (deck === "APCV50" && !products.includes("APC")) return "APC is not installed";
  if (deck === "BCDOUT" && !products.some((product) => product.endsWith("FORTRAN"))) return "no FORTRAN is installed";
  return undefined;
}

const withoutEffect: Rule = ({ site, stated, derivations, report }) => {
  for (const { name, inert, decks, section } of CATALOGUE) {
    const at = ["options", name];
    if (!report.has(at)) continue;
    const idle = stated[name] === derivations.get(name)?.value ? undefined : idleReason(name, decks[0].deck, site);
    const reason = inert ?? idle;
    if (!reason) continue;
    const message = `${name} has no effect: ${reason}`;
    report.warning({
      code: inert ? "inert" : "no-effect",
      at,
      message,
      hint: "it is accepted, and may be removed",
      section,
    });
  }
};

export const ADVICE_RULES = [unwiseValues, withoutEffect];
