/** The hardware that a deck of IUP statements describes. */
import { type Card, cardText } from "../../media/cards.js";
import { controlText } from "../../media/deck-text.js";
import type { UnitAddress } from "../../media/hardware.js";
import { inputError } from "../../media/problems.js";
import { deviceParameters } from "../../products/iup/equipment.js";
import { StatementFailed } from "../../products/iup/messages.js";
import { type Parameters, readCard } from "../../products/iup/parameters.js";

export interface DeclaredUnit extends UnitAddress {
  /** Its logical units. */
  readonly luns: number[];
}

const READER = { type: "CR", device: 3248, unit: 0 } as const;

/** Undefined for a bad card, which IUP itself will report. */
function declaration(parameters: Parameters) {
  try {
    const step = deviceParameters(parameters).next();
    return step.done ? step.value : undefined;
  } catch (error) {
    if (error instanceof StatementFailed) return undefined;
    throw error;
  }
}

const sharesController = (a: UnitAddress, b: UnitAddress) =>
  a.channels[0] === b.channels[0] && a.equipment === b.equipment;

export function declaredUnits(cards: readonly Card[], file: string): DeclaredUnit[] {
  const units: DeclaredUnit[] = [];
  cards.forEach((card, index) => {
    const { name, parameters } = readCard(controlText(card) ?? cardText(card) ?? "");
    const declared = name === "DEV" ? declaration(parameters) : undefined;
    if (!declared) return;
    const { model, channel, connectCode } = declared.cabling;
    const { type, device } = model;
    const channels = type === "TY" ? [] : [channel];
    const unit = { type, device, channels, equipment: connectCode >> 9, unit: connectCode & 0o777 };
    const same = units.find((other) => sharesController(other, unit) && other.unit === unit.unit);
    if (!same) units.push({ ...unit, luns: [declared.lun] });
    else if (same.device === device) same.luns.push(declared.lun);
    else {
      const message = `unit ${declared.lun} is at the address of unit ${same.luns[0]}, a ${same.device}`;
      throw inputError("iup-unit", message, "give it another channel, equipment or unit", { file, line: index + 1 });
    }
  });
  return units;
}

/** A card reader at an address that no unit has. */
export function spareReader(units: readonly UnitAddress[]): DeclaredUnit | undefined {
  const places = Array.from({ length: 64 }, (_, i) => ({ ...READER, channels: [i >> 3], equipment: i & 7, luns: [] }));
  return places.findLast((place) => !units.some((unit) => sharesController(unit, place)));
}
