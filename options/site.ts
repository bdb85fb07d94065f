import type { UnitAddress } from "../media/hardware.js";
import type { Edit } from "../products/cosy/corrections.js";

export const MODELS = [3100, 3150, 3170, 3200, 3300, 3500] as const;
export const MEMORY_WORDS = { "16K": 0o40000, "32K": 0o100000, "48K": 0o140000, "65K": 0o200000 } as const;
export const VARIANTS = ["standard", "memory-protect", "extended-core"] as const;
/** In the order of the values of option BDP. */
export const BDP_KINDS = ["none", "standard", "enhanced"] as const;
/** The AUT macro's cb, pcl, asc1 and asc2. */
export const FEATURES = ["CB", "PCL", "ASCII", "ASCII-DEFAULT"] as const;
/** The products that a site may leave out. PLIBEDIT, PRELIB, MSUTIL and BDTRCK are always installed. */
export const PRODUCTS = ["COSY", "COMPASS", "UTILITY", "FORTRAN", "UFORTRAN", "APC"] as const;

export type Memory = keyof typeof MEMORY_WORDS;
export type Feature = (typeof FEATURES)[number];
export type Product = (typeof PRODUCTS)[number];
export type Use = "up" | "down";

export interface SiteComputer {
  readonly model: (typeof MODELS)[number];
  readonly memory: Memory;
  readonly variant: (typeof VARIANTS)[number];
  readonly floatingPoint: boolean;
  readonly bdp: (typeof BDP_KINDS)[number];
}

export interface SiteUnit extends UnitAddress {
  readonly features: readonly Feature[];
  readonly use: Use;
  /** What the device label says. Present on every mass storage unit, and on no other. */
  readonly label?: { readonly deviceNumber: number; readonly externalId: string };
}

export interface MstEntry {
  /** The AUT ordinal, counted from 1. */
  readonly aut: number;
  readonly use: Use;
}

/** One DELETE/ or INSERT/ card, with the cards that follow it. */
export type CardEdit = Omit<Edit, "line">;

export interface DeckCorrection {
  readonly deck: string;
  readonly edits: readonly CardEdit[];
}

/** One COMPASS subprogram, from IDENT to END, for LIBFILE. */
export interface Routine {
  readonly name: string;
  readonly cards: readonly string[];
}

export type OptionValues = Readonly<Record<string, number>>;

/** An installation with every default and derived value filled in. Plain data: it survives JSON. */
export interface Site {
  readonly name: string;
  readonly edition: string;
  /** `yyyy-mm-dd`. */
  readonly date?: string;
  readonly computer: SiteComputer;
  /** AUT ordinal n is `aut[n - 1]`. */
  readonly aut: readonly SiteUnit[];
  readonly mst: readonly MstEntry[];
  /** The value of every EQU option of the catalogue. */
  readonly options: OptionValues;
  /** MSEC: the system's access and modification privacy codes, four characters each. */
  readonly privacy: readonly [access: string, modification: string];
  /** The 16 words of the enhanced BDP's collating table. */
  readonly collating: readonly number[];
  /** IUP's maximum file count and maximum segment count. */
  readonly mfc: number;
  readonly msc: number;
  readonly products: readonly Product[];
  /** The site's own corrections, without those that its options make. */
  readonly corrections: readonly DeckCorrection[];
  readonly routines: readonly Routine[];
}

/** The units that SYSLIB, SYSINP, SYSOUT and SYSPUN name. Only the punch can be missing from a checked site. */
export function systemUnits({ aut, options }: Site): {
  library: SiteUnit;
  input: SiteUnit;
  output: SiteUnit;
  punch: SiteUnit | undefined;
} {
  return {
    library: aut[options.SYSLIB - 1],
    input: aut[options.SYSINP - 1],
    output: aut[options.SYSOUT - 1],
    punch: aut[options.SYSPUN - 1],
  };
}

export const isMassStorage = ({ type }: Pick<UnitAddress, "type">): boolean =>
  type === "DP" || type === "DF" || type === "DR";

/** Whether the model is one of those that need the enhanced block control option for more than switch protection. */
export const isSmallModel = ({ model }: SiteComputer): boolean => model === 3100 || model === 3150 || model === 3200;
