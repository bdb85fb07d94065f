/** Seeded faults of the peripherals, and their text form, such as `MT:C0E0U01,parity,after=3,times=5`. */
import type { HardwareType } from "../media/hardware.js";
import { inputError } from "../media/problems.js";
import { parseUnitName, type UnitName } from "./unit-name.js";

/** The moments at which a unit asks whether it should fail. */
export type Occasion =
  | "read"
  | "write"
  | "noise"
  | "weak"
  | "slow"
  | "bad-track"
  | "reject-connect"
  | "reject-select"
  | "reject-transfer"
  | "not-ready";

const STORAGE: HardwareType[] = ["DP", "DF", "DR"];
const CHECKED: HardwareType[] = ["MT", ...STORAGE];
const ALL: HardwareType[] = [...CHECKED, "CR", "PR", "CP"];

/** Each kind of fault: when it can strike, and on which hardware. */
const KINDS = new Map<string, { readonly occasions: Occasion[]; readonly types: HardwareType[] }>([
  ["parity", { occasions: ["read", "write"], types: CHECKED }],
  ["read-parity", { occasions: ["read"], types: CHECKED }],
  ["write-parity", { occasions: ["write"], types: CHECKED }],
  ["noise", { occasions: ["noise"], types: ["MT"] }],
  ["weak", { occasions: ["weak"], types: ["MT"] }],
  ["bad-track", { occasions: ["bad-track"], types: STORAGE }],
  ["error", { occasions: ["read", "write"], types: ALL }],
  ["reject", { occasions: ["reject-connect", "reject-select", "reject-transfer"], types: ALL }],
  ["reject-connect", { occasions: ["reject-connect"], types: ALL }],
  ["reject-select", { occasions: ["reject-select"], types: ALL }],
  ["reject-transfer", { occasions: ["reject-transfer"], types: ALL }],
  ["slow", { occasions: ["slow"], types: ALL }],
  ["not-ready", { occasions: ["not-ready"], types: ALL }],
]);

export interface Fault {
  /** As it was written. */
  readonly text: string;
  readonly unit: UnitName;
  readonly kind: string;
  /** How many occasions pass before it can strike. */
  readonly after: number;
  /** How often it strikes; infinite if it is permanent. */
  readonly times: number;
  readonly probability: number;
  readonly seed: number;
  /** Only transfers that touch this track are occasions. */
  readonly track?: number;
}

const SYNTAX = "write UNIT,KIND[,after=N][,times=N|permanent][,probability=P][,seed=N][,track=N]";
const SETTINGS = ["after", "times", "probability", "seed", "track"];

export const faultError = (text: string, what: string, hint = SYNTAX) =>
  inputError("bad-fault", `fault ${JSON.stringify(text)}: ${what}`, hint);

function parseSettings(text: string, parts: string[]): Map<string, number> {
  const settings = new Map<string, number>();
  for (const part of parts) {
    const [key, value = "", ...extra] = part === "permanent" ? ["times"] : part.split("=").map((side) => side.trim());
    if (!SETTINGS.includes(key) || extra.length > 0) throw faultError(text, `${JSON.stringify(part)} is no setting`);
    if (settings.has(key)) throw faultError(text, `${key} is given twice`);
    if (key === "probability") {
      if (!/^(0?\.\d+|0|1|1\.0+)$/.test(value)) throw faultError(text, "probability must be from 0 to 1");
    } else if (part !== "permanent" && !/^\d{1,9}$/.test(value)) throw faultError(text, `${key} needs a whole number`);
    settings.set(key, part === "permanent" ? Number.POSITIVE_INFINITY : Number(value));
  }
  return settings;
}

/** A fault strikes once unless `times` says otherwise; with a probability, or for a bad track, without limit. */
export function parseFault(text: string): Fault {
  const [name, kind = "", ...rest] = text.split(",").map((part) => part.trim().toLowerCase());
  const unit = parseUnitName(name);
  if (!unit)
    throw faultError(text, "it does not start with a unit", "name a unit as in MT:C0E0U01, or a type as in PR");
  const kinds = [...KINDS].flatMap(([each, { types }]) => (types.includes(unit.type) ? [each] : []));
  if (!kinds.includes(kind)) {
    const hint = kinds.length > 0 ? `the faults of ${unit.type} are ${kinds.join(", ")}` : "choose another unit";
    throw faultError(text, `${unit.type} has no fault ${JSON.stringify(kind)}`, hint);
  }
  const settings = parseSettings(text, rest);
  const track = settings.get("track");
  if (kind === "bad-track" && track === undefined) throw faultError(text, "bad-track needs track=N");
  if (track !== undefined && !(STORAGE.includes(unit.type) && /parity|error|track/.test(kind))) {
    throw faultError(text, "track goes only with the data faults of mass storage");
  }
  const unlimited = kind === "bad-track" || settings.has("probability");
  return {
    text,
    unit,
    kind,
    after: settings.get("after") ?? 0,
    times: settings.get("times") ?? (unlimited ? Number.POSITIVE_INFINITY : 1),
    probability: settings.get("probability") ?? 1,
    seed: settings.get("seed") ?? 1,
    track,
  };
}

/** A number from 0 up to 1 that depends only on the seed and the occasion's number. */
function chance(seed: number, occasion: number): number {
  let bits = Math.imul(seed, 0x9e3779b1) + occasion;
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
}

/** A fault that has been set on a unit, with its count of occasions and strikes. */
export interface ArmedFault {
  readonly fault: Fault;
  occasions: number;
  strikes: number;
}

const concerns = ({ fault }: ArmedFault, occasion: Occasion) => KINDS.get(fault.kind)?.occasions.includes(occasion);

/** The faults of one unit. */
export class UnitFaults {
  readonly armed: ArmedFault[] = [];

  add(fault: Fault): void {
    this.armed.push({ fault, occasions: 0, strikes: 0 });
  }

  /** Counts an occasion, and says whether the unit fails on it. Mass storage names the tracks that it touches. */
  strikes(occasion: Occasion, firstTrack = 0, lastTrack = firstTrack): boolean {
    if (this.armed.length === 0) return false;
    let struck = false;
    for (const armed of this.armed) {
      const { after, times, probability, seed, track = firstTrack } = armed.fault;
      if (!concerns(armed, occasion) || track < firstTrack || track > lastTrack) continue;
      if (++armed.occasions > after && armed.strikes < times && chance(seed, armed.occasions) < probability) {
        armed.strikes++;
        struck = true;
      }
    }
    return struck;
  }

  /** Whether a fault has struck that will strike on every such occasion from now on. */
  isPermanent(occasion: Occasion): boolean {
    return this.armed.some((armed) => {
      const { times, probability } = armed.fault;
      return concerns(armed, occasion) && armed.strikes > 0 && !Number.isFinite(times) && probability === 1;
    });
  }
}
