/** The DATA statement. */
import { ADDRESS_MASK } from "../../../media/words.js";
import { fail } from "../../compiler/diagnostics.js";
import { type Address, at } from "../../compiler/object-code.js";
import { storageWords } from "../arrays.js";
import { integerConstant, integerValue, textAs } from "../constants.js";
import { convert } from "../operators.js";
import { expression } from "../syntax/expressions.js";
import { enclosed, impliedDo, loopControl, split } from "../syntax/text.js";
import type { Constant, Expression, Type } from "../tree.js";
import type { Unit } from "../unit.js";
import { positionOf } from "./storage.js";

interface Target {
  readonly name: string;
  readonly type: Type;
  readonly address: Address;
  /** It is an element of an array that was named whole, and not the last. */
  readonly hasNext: boolean;
}

export interface Preset {
  readonly address: Address;
  readonly words: readonly number[];
}

function* elements(unit: Unit, item: string): Generator<Target> {
  const { name, offset } = positionOf(unit, item);
  if (name.block === "") fail(`${name.name} IS IN BLANK COMMON, WHICH CANNOT BE GIVEN DATA`);
  const type = unit.names.typeOf(name);
  const size = unit.wordsOf(type);
  const end = item === name.name ? storageWords(unit, name) : offset + size;
  for (let word = offset; word < end; word += size) {
    yield { name: name.name, type, address: at(name.label, word), hasNext: word + size < end };
  }
}

function* repeated(unit: Unit, items: readonly string[], control: string): Generator<Target> {
  const { variable, parameters } = loopControl(control);
  const [first, last, step = 1] = parameters.map(
    (text) => integerValue(expression(unit, text)) ?? fail("AN IMPLIED DO IN DATA NEEDS INTEGER CONSTANTS"),
  );
  const count = Math.floor((last - first) / step) + 1;
  if (!(count >= 1 && count <= ADDRESS_MASK)) fail(`THE IMPLIED DO ${control} IS EMPTY OR TOO LONG`);
  for (let i = 0; i < count; i++) {
    unit.names.bound.set(variable, integerConstant(first + i * step));
    yield* targets(unit, items);
  }
  unit.names.bound.delete(variable);
}

function* targets(unit: Unit, items: readonly string[]): Generator<Target> {
  for (const item of items) {
    const inside = enclosed(item);
    if (inside === undefined) yield* elements(unit, item);
    else {
      const { items: inner, control } = impliedDo(inside);
      yield* control ? repeated(unit, inner, control) : targets(unit, inner);
    }
  }
}

const constantOf = (value: Expression): Constant =>
  value.kind === "constant" ? value : fail("THE VALUES IN A DATA STATEMENT MUST BE CONSTANTS");

function* values(unit: Unit, list: string): Generator<Constant> {
  for (const item of split(list)) {
    const [, count = "1", text] = /^(?:(\d+)\*)?(.*)$/.exec(item) ?? [];
    if (Number(count) < 1 || Number(count) > ADDRESS_MASK)
      fail(`THE REPEAT COUNT ${count} IS NOT FROM 1 TO ${ADDRESS_MASK}`);
    const value = constantOf(expression(unit, text));
    for (let left = Number(count); left > 0; left--) yield value;
  }
}

/** Text that is too long for one element of an array named whole runs on into the next. */
function* pairs(unit: Unit, names: string, list: string): Generator<Preset> {
  const source = values(unit, list);
  let overflow = "";
  for (const { name, type, address, hasNext } of targets(unit, split(names))) {
    const value = overflow ? undefined : (source.next().value ?? fail(`THERE IS NO VALUE LEFT FOR ${name}`));
    const text: string | undefined = value ? value.text : overflow;
    const size = unit.wordsOf(type);
    if (text === undefined) yield { address, words: constantOf(convert(value, type)).words };
    else {
      overflow = hasNext ? text.slice(4 * size) : "";
      yield { address, words: textAs(text.slice(0, text.length - overflow.length), type, size).words };
    }
  }
  if (!source.next().done) fail("THERE ARE MORE VALUES THAN PLACES FOR THEM");
}

/** The first values that the unit's DATA statements give. */
export function presetsOf(unit: Unit): Preset[] {
  const presets: Preset[] = [];
  for (const statement of unit.data) {
    unit.within(statement, () => {
      const parts = split(statement.text, "/");
      if (parts.length < 3 || parts.length % 2 === 0 || parts.at(-1) !== "") fail("DATA HAS THE FORM NAMES/VALUES/");
      for (let i = 0; i + 1 < parts.length; i += 2) {
        for (const preset of pairs(unit, i > 0 ? parts[i].replace(/^,/, "") : parts[i], parts[i + 1]))
          presets.push(preset);
      }
    });
  }
  return presets;
}
