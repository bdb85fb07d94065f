/** The options that follow from the hardware, the products and each other. */
import type { HardwareType } from "../media/hardware.js";
import { counted, listed } from "../media/wording.js";
import { EQUATES, type Equate } from "./catalogue.js";
import {
  BDP_KINDS,
  isMassStorage,
  isSmallModel,
  type OptionValues,
  PRODUCTS,
  type Product,
  type Site,
  type SiteUnit,
} from "./site.js";

export type Hardware = Pick<Site, "computer" | "aut" | "mst">;

export interface Derivation {
  readonly value: number;
  readonly reason: string;
  /** How a stated value must compare with `value`. Without it, any may be stated. */
  readonly bound?: "exactly" | "at least" | "at most";
  /** What to change, other than the option, when a stated value contradicts this one. */
  readonly remedy?: string;
}

interface Facts extends Hardware {
  readonly stated: OptionValues;
  /** The products, if the site lists them. */
  readonly listed?: readonly Product[];
  /** An option's final value. */
  value(name: string): number;
}
type Rule = (facts: Facts) => Derivation | undefined;

/** 1:1, at which the code for the 3234 drives an 841 too. */
const PLAIN_INTERLACE = 0o10;

export const LEVELS = ["P1", "P2", "P3", "P4"];

/** 1 if some unit passes the test, and then the site cannot do without unless `optional`. */
function presence(what: string, test: (unit: SiteUnit) => boolean, optional = false): Rule {
  return ({ aut }) => {
    const ordinal = aut.findIndex(test) + 1;
    if (!ordinal) return { value: 0, reason: `the site has no ${what}` };
    const reason = `the site has ${/^[8aeiou]/.test(what) ? "an" : "a"} ${what}: AUT entry ${ordinal}`;
    return { value: 1, reason, bound: optional ? undefined : "at least" };
  };
}

const devices = (numbers: number[], optional = false): Rule =>
  presence(listed(numbers), ({ device }) => numbers.includes(device), optional);
const drivesWith = (feature: "CB" | "PCL"): Rule =>
  presence(`tape unit with ${feature}`, ({ features }) => features.includes(feature), true);

/** The first unit that is up and passes the test. The rules on system units say what may be stated instead. */
function systemUnit(what: string, test: (unit: SiteUnit) => boolean): Rule {
  return ({ aut }) => {
    const value = aut.findIndex((unit) => unit.use === "up" && test(unit)) + 1;
    return { value, reason: value ? `the first ${what} that is up` : `no ${what} is up` };
  };
}

const ofType = (type: HardwareType) => (unit: SiteUnit) => unit.type === type;

const memoryProtect: Rule = ({ computer, value }) => {
  const { variant, model } = computer;
  const remedy = "change computer.variant";
  if (variant === "memory-protect" && isSmallModel(computer) && !value("PMP")) {
    // 1 may be stated: enhanced block control can be there without its programmable protection being used.
    return { value: 32, reason: `the variant is memory-protect on a ${model}, and PMP is 0` };
  }
  const reason = `the variant is ${variant}${variant === "standard" ? "" : ` on a ${model}`}`;
  return { value: variant === "standard" ? 0 : 1, reason, bound: "exactly", remedy };
};

const businessProcessor: Rule = ({ computer: { bdp } }) => ({
  value: BDP_KINDS.indexOf(bdp),
  reason: `computer.bdp is ${bdp}`,
  bound: "exactly",
  remedy: "change computer.bdp",
});

const level: Rule = ({ computer }) =>
  computer.memory === "16K" ? { value: 0, reason: "16K leaves no room for priority programs" } : undefined;

/** APC drives the system's own printer or punch, and can drive no more than there are. */
function spooled(type: HardwareType, what: string): Rule {
  return ({ aut }) =>
    aut.some(ofType(type)) ? undefined : { value: 0, reason: `the site has no ${what}`, bound: "at most" };
}

const RULES: Readonly<Record<string, Rule>> = {
  MP: memoryProtect,
  EMP: ({ computer: { variant } }) => ({
    value: Number(variant === "extended-core"),
    reason: `the variant is ${variant}`,
    bound: "exactly",
    remedy: "change computer.variant",
  }),
  PMP: ({ computer }) =>
    computer.variant === "extended-core" && isSmallModel(computer)
      ? { value: 1, reason: `extended core on a ${computer.model} needs enhanced block control` }
      : undefined,
  FDP: ({ computer: { floatingPoint } }) => ({
    value: Number(floatingPoint),
    reason: `floatingPoint is ${floatingPoint}`,
  }),
  BDP: businessProcessor,
  NOCH: ({ aut }) => {
    const highest = Math.max(0, ...aut.flatMap(({ channels }) => channels));
    return { value: highest + 1, reason: `the highest channel is ${highest}`, bound: "at least" };
  },
  SYSLIB: systemUnit("pack drive or drum", ({ type }) => type === "DP" || type === "DR"),
  SYSTYPE: systemUnit("typewriter", ofType("TY")),
  SYSINP: systemUnit("card reader", ofType("CR")),
  SYSOUT: systemUnit("printer", ofType("PR")),
  SYSPUN: systemUnit("card punch", ofType("CP")),
  ASCII: presence("unit with ASCII", ({ features }) => features.some((feature) => feature.startsWith("ASCII")), true),
  T659: devices([659]),
  T657: devices([657]),
  T607: devices([602, 604, 607, 608]),
  T601: devices([601, 603, 606, 608]),
  "MT.CBKSP": drivesWith("CB"),
  "MT.PCL": drivesWith("PCL"),
  PCL: drivesWith("PCL"),
  PR501: devices([501, 505, 3254]),
  PR512: devices([512], true),
  PR580: devices([580], true),
  CARDPNCH: presence("card punch", ofType("CP"), true),
  RATL: ({ mst }) => ({
    value: mst.length,
    reason: `the MST has ${counted(mst.length, "entry", "entries")}`,
    bound: "exactly",
  }),
  NRATL: ({ mst }) => ({ value: mst.length, reason: `RATL is ${mst.length}`, bound: "at least" }),
  MS: (facts) => {
    const derived = presence("3234 on two channels", isDualAccess, true)(facts);
    return derived && { ...derived, bound: "at most", remedy: "give the controller's units a second channel" };
  },
  MS3234: devices([853, 854, 813]),
  MS3553: (facts) => devices([841], facts.value("INTRLACE") === PLAIN_INTERLACE)(facts),
  DT841: devices([841]),
  DT813: devices([813]),
  MSBIAS: ({ computer, aut }) =>
    computer.model === 3500 && aut.some(({ device }) => device === 841)
      ? { value: 1, reason: "a 3500 has 841s" }
      : undefined,
  ...Object.fromEntries(LEVELS.map((name) => [name, level])),
  NRPR: spooled("PR", "printer"),
  NRCP: spooled("CP", "card punch"),
  ALG: () => ({ value: 0, reason: "ALGOL is not in the release" }),
  CBL: () => ({ value: 0, reason: "MS COBOL is not in the release" }),
  UCBL: () => ({ value: 0, reason: "ANSI COBOL is not in the release" }),
  MACHSIZE: ({ computer: { memory, variant } }) => {
    const half = memory === "16K" || (memory === "48K" && variant === "extended-core");
    return { value: Number(half), reason: `programs run in a bank of ${half ? "16K" : "32K"}` };
  },
  SXTK: ({ computer: { memory } }) => ({ value: Number(memory === "16K"), reason: `the memory is ${memory}` }),
  BDP3312: businessProcessor,
  BDPMULDV: ({ computer: { floatingPoint } }) => ({
    value: Number(!floatingPoint),
    reason: `floatingPoint is ${floatingPoint}`,
  }),
  MEMPTKT: ({ computer: { variant, bdp } }) => ({
    value: variant !== "standard" && bdp === "none" ? 2 : 0,
    reason: `the variant is ${variant} and computer.bdp is ${bdp}`,
  }),
  UMSDEVIC: ({ aut }) =>
    aut.filter(isMassStorage).every(({ device }) => device === 841)
      ? { value: 2, reason: "all drives are 841s" }
      : undefined,
};

const isDualAccess = ({ device, channels }: SiteUnit): boolean =>
  [853, 854, 813].includes(device) && channels.length > 1;

/** Why the computer cannot run the product, if it cannot. */
export const productObstacle = (product: Product, { computer }: Pick<Site, "computer">): string | undefined =>
  product === "UFORTRAN" && computer.memory === "16K" ? "ANSI FORTRAN needs 32K" : undefined;

function productCount(product: Product, { release }: Equate, facts: Facts): Derivation {
  if (facts.listed) {
    const has = facts.listed.includes(product);
    const reason = `${product} is ${has ? "" : "not "}among the products`;
    return { value: has ? release : 0, reason, bound: "exactly", remedy: "change products" };
  }
  const obstacle = productObstacle(product, facts);
  return obstacle ? { value: 0, reason: obstacle } : { value: release, reason: `${product} is installed by default` };
}

/** An option that needs another is idle without it. Of two that need each other, only a stated one switches off. */
function idleValue({ name, needs = [], idle = 0, release }: Equate, facts: Facts): Derivation | undefined {
  const isOn = (other: string) => {
    const mutual = EQUATES.find((each) => each.name === other)?.needs?.includes(name);
    return (mutual ? facts.stated[other] : facts.value(other)) !== 0;
  };
  if (needs.length === 0 || idle === release || needs.some(isOn)) return undefined;
  return { value: idle, reason: `${listed(needs, "and")} ${needs.length > 1 ? "are" : "is"} 0` };
}

export interface Resolution {
  readonly options: OptionValues;
  readonly products: readonly Product[];
  /** What each option would be if the site did not state it, where that is not simply the release value. */
  readonly derivations: ReadonlyMap<string, Derivation>;
}

/** Every option's value: the stated one, else the derived one, else the release value. */
export function resolveOptions(hardware: Hardware, stated: OptionValues, listed?: readonly Product[]): Resolution {
  const options: Record<string, number> = {};
  const derivations = new Map<string, Derivation>();
  const equates = new Map(EQUATES.map((option) => [option.name, option]));
  const facts: Facts = { ...hardware, stated, listed, value };

  function value(name: string): number {
    const option = equates.get(name);
    if (option && !(name in options)) {
      const { product } = option;
      const derivation = product
        ? productCount(product, option, facts)
        : (RULES[name]?.(facts) ?? idleValue(option, facts));
      if (derivation) derivations.set(name, derivation);
      options[name] = stated[name] ?? derivation?.value ?? option.release;
    }
    return options[name];
  }

  const isDefault = (product: Product): boolean => {
    if (product === "APC") return LEVELS.some(value);
    const count = EQUATES.find((option) => option.product === product);
    return !count || value(count.name) > 0;
  };
  return {
    options: Object.fromEntries(EQUATES.map(({ name }) => [name, value(name)])),
    products: PRODUCTS.filter((product) => (listed ? listed.includes(product) : isDefault(product))),
    derivations,
  };
}

/** The fewest options that must be stated for all of `wanted` to come out. */
export function optionsToState(hardware: Hardware, wanted: OptionValues, listed?: readonly Product[]): OptionValues {
  const stated: Record<string, number> = {};
  const outcome = (values: OptionValues) => resolveOptions(hardware, values, listed).options;
  const missed = (values: OptionValues) => {
    const options = outcome(values);
    return Object.keys(wanted).filter((name) => options[name] !== wanted[name]);
  };
  for (let names = missed(stated); names.length > 0; names = missed(stated)) {
    for (const name of names) stated[name] = wanted[name];
  }
  // Only an option that depends on another can have become needless.
  for (const { name, needs } of EQUATES.toReversed()) {
    if (!(name in stated) || !(needs || name === "MP")) continue;
    const { [name]: _, ...others } = stated;
    if (missed(others).length === 0) delete stated[name];
  }
  return stated;
}
