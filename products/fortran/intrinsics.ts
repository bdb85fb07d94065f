/** The intrinsic and basic external functions: tables 3 and 4 of X3.9-1966, and TAN. */
import { fail } from "../compiler/diagnostics.js";
import { zero } from "./constants.js";
import { arithmetic, choice, commonType, compare, convert, isSimple, libraryCall, negate, unary } from "./operators.js";
import { type Dialect, type Expression, type Relation, TYPE_NAMES, type Type } from "./tree.js";
import type { Unit } from "./unit.js";

type Body = (values: Expression[], unit: Unit) => Expression;

export interface StandardFunction {
  readonly name: string;
  readonly takes: Type;
  readonly gives: Type;
  /** Infinity stands for two or more. */
  readonly count: number;
  /** What an intrinsic function is compiled to. One without is on the library. */
  readonly body?: Body;
}

/** An expression in which `value` is worked out once, however often `use` names it. */
function once(unit: Unit, value: Expression, use: (value: Expression) => Expression): Expression {
  if (isSimple(value)) return use(value);
  const variable = unit.temporary(value.type);
  const right = use(variable);
  return { kind: "binding", type: right.type, variable, left: value, right };
}

const zeroLike = (value: Expression) => zero(commonType(value));

const extreme =
  (relation: Relation): Body =>
  (values, unit) =>
    values.reduce((best, next) =>
      once(unit, best, (a) => once(unit, next, (b) => choice(compare(relation, a, b), a, b))),
    );

const same: Body = ([a]) => unary("copy", a);
const abs: Body = ([a]) => unary("abs", a);
const sign: Body = ([a, b], unit) =>
  once(unit, unary("abs", a), (size) => choice(compare("LT", b, zeroLike(b)), negate(size), size));
const difference: Body = ([first, second], unit) =>
  once(unit, first, (a) => once(unit, second, (b) => choice(compare("GT", a, b), arithmetic("-", a, b), zeroLike(a))));
const pair: Body = ([left, right]) => ({ kind: "pair", type: "complex", left, right });
const imaginary: Body = ([z]) => unary("imaginary", z, "real");
const conjugate: Body = ([value], unit) =>
  once(unit, value, (z) => pair([convert(z, "real"), negate(imaginary([z], unit))], unit));
const remainder: Body = ([left, right]) => ({ kind: "routine", type: "real", entry: "Q8QAMOD", left, right });

const TYPES: Record<string, Type> = { I: "integer", R: "real", D: "double", C: "complex" };

/** `NAME:tg` takes arguments of type t and gives type g. */
function family(count: number, members: string, body?: Body): StandardFunction[] {
  return members.split(" ").map((member) => {
    const [name, types] = member.split(":");
    return { name, takes: TYPES[types[0]], gives: TYPES[types[1]], count, body };
  });
}

/** The members of a family differ only in type. */
const FAMILIES: StandardFunction[][] = [
  [...family(1, "ABS:RR IABS:II DABS:DD", abs), ...family(1, "CABS:CR")],
  family(1, "AINT:RR", ([a]) => unary("truncate", a)),
  family(1, "INT:RI IFIX:RI IDINT:DI", same),
  family(1, "REAL:CR FLOAT:IR SNGL:DR", same),
  family(1, "DBLE:RD", same),
  [
    ...family(2, "MOD:II", ([a, b]) => arithmetic("%", a, b)),
    ...family(2, "AMOD:RR", remainder),
    ...family(2, "DMOD:DD"),
  ],
  family(Infinity, "MAX0:II AMAX1:RR DMAX1:DD", extreme("GE")),
  family(Infinity, "MIN0:II AMIN1:RR DMIN1:DD", extreme("LE")),
  family(Infinity, "AMAX0:IR", extreme("GE")),
  family(Infinity, "AMIN0:IR", extreme("LE")),
  family(Infinity, "MAX1:RI", extreme("GE")),
  family(Infinity, "MIN1:RI", extreme("LE")),
  family(2, "SIGN:RR ISIGN:II DSIGN:DD", sign),
  family(2, "DIM:RR IDIM:II", difference),
  family(1, "AIMAG:CR", imaginary),
  family(2, "CMPLX:RC", pair),
  family(1, "CONJG:CC", conjugate),
  family(1, "EXP:RR DEXP:DD CEXP:CC"),
  family(1, "ALOG:RR DLOG:DD CLOG:CC"),
  family(1, "ALOG10:RR DLOG10:DD"),
  family(1, "SIN:RR DSIN:DD CSIN:CC"),
  family(1, "COS:RR DCOS:DD CCOS:CC"),
  family(1, "TAN:RR"),
  family(1, "TANH:RR"),
  family(1, "SQRT:RR DSQRT:DD CSQRT:CC"),
  family(1, "ATAN:RR DATAN:DD"),
  family(2, "ATAN2:RR DATAN2:DD"),
];

export const STANDARD_FUNCTIONS = new Map(FAMILIES.flat().map((each) => [each.name, each]));

/** The type of the dialect that a table entry means. */
export const inDialect = (type: Type, dialect: Dialect): Type => (type === "integer" ? dialect.integer : type);

/** The function that takes arguments of `type`: the one named, or for the first of a family any of its members. */
function memberFor(named: StandardFunction, type: Type, dialect: Dialect): StandardFunction {
  const members = FAMILIES.find(([first]) => first === named) ?? [named];
  const member = members.find(({ takes }) => inDialect(takes, dialect) === type);
  return member ?? fail(`${named.name} TAKES ${TYPE_NAMES[named.takes]} ARGUMENTS, NOT ${TYPE_NAMES[type]}`);
}

export function standardCall(unit: Unit, named: StandardFunction, given: Expression[]): Expression {
  if (named.count === Infinity ? given.length < 2 : given.length !== named.count) {
    fail(`${named.name} TAKES ${["ONE ARGUMENT", "TWO ARGUMENTS"][named.count - 1] ?? "TWO OR MORE ARGUMENTS"}`);
  }
  const type = commonType(...given);
  const { name, gives, body } = memberFor(named, type, unit.dialect);
  const values = given.map((value) => convert(value, type));
  return body ? convert(body(values, unit), inDialect(gives, unit.dialect)) : libraryCall(name, gives, ...values);
}
