/** Units by name, as the operator writes them: `MT:C0E0U01`, `MTC0E0U01`, or less, down to `PR`. */
import { HARDWARE_TYPES, type HardwareType, type UnitAddress } from "../media/hardware.js";
import { octal } from "../media/words.js";

/** What is left out matches any unit. */
export interface UnitName {
  readonly type: HardwareType;
  readonly channel?: number;
  readonly equipment?: number;
  readonly unit?: number;
}

const isType = (text: string): text is HardwareType => Object.hasOwn(HARDWARE_TYPES, text);

export function parseUnitName(text: string): UnitName | undefined {
  const match = /^([A-Z]{2}):?(?:C([0-7]))?(?:E([0-7]))?(?:U?([0-7]{1,3}))?$/.exec(text.toUpperCase());
  if (!match || !isType(match[1])) return undefined;
  const [channel, equipment, unit] = match.slice(2).map((digits) => (digits ? Number.parseInt(digits, 8) : undefined));
  // As in a site file, a pack drive's 0 to 7 means 10 to 17.
  return { type: match[1], channel, equipment, unit: match[1] === "DP" && unit !== undefined ? unit | 0o10 : unit };
}

export const unitName = ({ type, channels, equipment, unit }: UnitAddress): string =>
  channels.length === 0 ? type : `${type}:C${channels[0]}E${equipment}U${octal(unit, 2)}`;

export const isNamed = (address: UnitAddress, { type, channel, equipment, unit }: UnitName): boolean =>
  address.type === type &&
  (channel === undefined || address.channels.includes(channel)) &&
  (equipment ?? address.equipment) === address.equipment &&
  (unit ?? address.unit) === address.unit;
