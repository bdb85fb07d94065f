/** The hardware that a correction deck describes or implies. */
import type { Hardware } from "../derive.js";
import { LEVELS } from "../derive.js";
import type { Report } from "../reading/report.js";
import { defaultMst } from "../reading/units.js";
import { BDP_KINDS, isMassStorage, type OptionValues, type SiteComputer } from "../site.js";
import type { DeckContents } from "./deck-contents.js";

/** The plainest computer that fits the options which the deck sets. */
export function impliedComputer(set: OptionValues): SiteComputer {
  const variant = set.EMP ? "extended-core" : set.MP ? "memory-protect" : "standard";
  const looks16K = set.SXTK || set.MACHSIZE || [...LEVELS, "UFTN"].every((name) => set[name] === 0);
  const small = variant === "standard" && looks16K && !set.UFTN;
  return {
    model: set.MP === 32 || set.PMP ? 3200 : 3300,
    memory: variant === "extended-core" ? (set.MACHSIZE ? "48K" : "65K") : small ? "16K" : "32K",
    variant,
    floatingPoint: set.FDP !== 0,
    bdp: BDP_KINDS[set.BDP ?? set.BDP3312 ?? 0] ?? "none",
  };
}

/** What a deck's AUT ordinal becomes once the units without a driver are left out. */
export function newOrdinal({ aut }: DeckContents, ordinal: number): number {
  if (ordinal > aut.length) return ordinal;
  return aut[ordinal - 1]?.unit ? aut.slice(0, ordinal).filter(({ unit }) => unit).length : 0;
}

export function importedUnits(contents: DeckContents, report: Report): Pick<Hardware, "aut" | "mst"> {
  for (const { at } of contents.aut.filter(({ unit }) => !unit)) {
    const hint = "it is left out, and later units move up";
    report.warning({
      code: "import-driver",
      at,
      message: "this release has no driver for the unit",
      hint,
      section: "table III-5-1",
    });
  }
  for (const { aut, device, at } of contents.mst) {
    const unit = contents.aut[aut - 1]?.unit;
    if (unit?.device === device && isMassStorage(unit)) continue;
    const message = `the MST card says that AUT entry ${aut} is mass storage of type ${device}, and it is not`;
    report.error({ code: "mst-device", at, message, hint: "count the AUT cards from 1", section: "III-5.4" });
  }
  const aut = contents.aut.flatMap(({ unit }) => unit ?? []);
  const mst = contents.mst.map((entry) => ({
    aut: newOrdinal(contents, entry.aut),
    use: aut[newOrdinal(contents, entry.aut) - 1]?.use === "down" ? ("down" as const) : entry.use,
  }));
  return { aut, mst: mst.length ? mst : defaultMst(aut) };
}
