/** The verification job for the units that the products' jobs do not touch: the punch and the tapes. */
import { type Site, type SiteUnit, systemUnits } from "../../options/site.js";
import { hardwareName } from "./autoload.js";
import type { VerificationJob } from "./verify.js";

interface Trial {
  readonly cards: readonly string[];
  readonly expected: readonly string[];
}

const JOB_CARD = "$JOB,VERIFY,UNITS,5,500,10";
const underUtility = (...cards: string[]): string[] => ["$UTILITY,60,61.", ...cards, "SCOPE."];

function tapeTrial(unit: SiteUnit, hasUtility: boolean): Trial {
  // The smallest file table has room only for the three scratch files.
  const equip = ["$CLOSE,54", `$EQUIP,01=${hardwareName(unit)}`];
  if (!hasUtility) return { cards: [...equip, "$REWIND,01"], expected: ["REWIND,01"] };
  const card = `THIS CARD HAS BEEN ON ${hardwareName(unit)}`;
  return {
    cards: [...equip, ...underUtility("COPYT,60,1,,1.", card, "REWIND,1.", "COPYT,1,,61,1.")],
    expected: [card],
  };
}

const PUNCH_TRIAL: Trial = {
  cards: underUtility("COPYT,60,62,,1.", "THE PUNCH WORKS"),
  expected: ["COPYT,60,62,,1.", "I UTIL 110 1 BCD RECORDS COPIED"],
};

/** None if there is nothing to try. Each unit has a job of its own, since a site's file table may hold only a few. */
export function unitsJob(site: Site): VerificationJob[] {
  const hasUtility = site.products.includes("UTILITY");
  const { input, output, punch } = systemUnits(site);
  const isFree = (unit: SiteUnit) => unit.use === "up" && ![input, output, punch].includes(unit);
  const trials = [
    ...site.aut.filter((unit) => unit.type === "MT" && isFree(unit)).map((unit) => tapeTrial(unit, hasUtility)),
    ...(punch?.use === "up" && hasUtility ? [PUNCH_TRIAL] : []),
  ];
  const text = trials.map(({ cards }) => `${[JOB_CARD, ...cards, "~eof", "$EOJ"].join("\n")}\n`).join("");
  return text === "" ? [] : [{ name: "UNITS", text, expected: trials.flatMap(({ expected }) => expected) }];
}
