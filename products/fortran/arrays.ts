/** The arithmetic of arrays. */
import { ADDRESS_MASK } from "../../media/words.js";
import { fail } from "../compiler/diagnostics.js";
import { integerConstant, integerValue } from "./constants.js";
import type { Name } from "./names.js";
import { arithmetic, shortInteger } from "./operators.js";
import type { Expression, Reference } from "./tree.js";
import type { Unit } from "./unit.js";

/** `varying` + `fixed`. */
interface Offset {
  readonly varying?: Expression;
  readonly fixed: number;
}

function offsetOf(value: Expression): Offset {
  const fixed = integerValue(value);
  if (fixed !== undefined) return { fixed };
  if (value.kind === "arithmetic" && (value.operator === "+" || value.operator === "-")) {
    const step = integerValue(value.right);
    if (step !== undefined) return { varying: value.left, fixed: value.operator === "+" ? step : -step };
  }
  return { varying: value, fixed: 0 };
}

function whole({ varying, fixed }: Offset): Expression {
  if (!varying) return integerConstant(fixed);
  return fixed === 0 ? varying : arithmetic("+", varying, integerConstant(fixed));
}

function sum(a: Offset, b: Offset): Offset {
  const varying = a.varying && b.varying ? arithmetic("+", a.varying, b.varying) : (a.varying ?? b.varying);
  return { varying, fixed: a.fixed + b.fixed };
}

function times(offset: Offset, factor: Expression): Offset {
  const known = integerValue(factor);
  if (known === 1 || (!offset.varying && offset.fixed === 0)) return offset;
  if (known === undefined) return { varying: arithmetic("*", whole(offset), factor), fixed: 0 };
  return { varying: offset.varying && arithmetic("*", offset.varying, factor), fixed: offset.fixed * known };
}

/** The number of elements of an array; 1 for a variable. */
export function elementCount({ name, dimensions = [] }: Name): Expression {
  return dimensions.reduce<Expression>(
    (count, { extent }) => arithmetic("*", count, extent ?? fail(`THE SIZE OF ${name} IS NOT KNOWN`)),
    integerConstant(1),
  );
}

/** The words of a variable or an array that is not a dummy argument. */
export const storageWords = (unit: Unit, name: Name): number =>
  (integerValue(elementCount(name)) ?? 1) * unit.wordsOf(unit.names.typeOf(name));

export function element(unit: Unit, array: Name, subscripts: readonly Expression[]): Reference {
  const { name, dimensions = [], dummy } = array;
  if (subscripts.length !== dimensions.length) {
    fail(`${name} NEEDS ${dimensions.length === 1 ? "1 SUBSCRIPT" : `${dimensions.length} SUBSCRIPTS`}`);
  }
  const first = unit.names.reference(array);
  const elements = dimensions.reduceRight<Offset>(
    (outer, { lower, extent }, i) => {
      const subscript = offsetOf(shortInteger(subscripts[i], `A SUBSCRIPT OF ${name}`));
      return sum(extent ? times(outer, extent) : outer, { ...subscript, fixed: subscript.fixed - lower });
    },
    { fixed: 0 },
  );
  const words = times(elements, integerConstant(unit.wordsOf(first.type)));
  // An index register has 15 bits, so the fixed part goes in the address only if the rest is sure to fit.
  const separable = !words.varying || (!dummy && Math.abs(words.fixed) + storageWords(unit, array) < ADDRESS_MASK);
  return separable ? { ...first, index: words.varying, displacement: words.fixed } : { ...first, index: whole(words) };
}
