/** Gives each variable its place, as COMMON and EQUIVALENCE ask. */
import { ADDRESS_MASK } from "../../../media/words.js";
import { fail } from "../../compiler/diagnostics.js";
import { at } from "../../compiler/object-code.js";
import { element, storageWords } from "../arrays.js";
import { integerValue } from "../constants.js";
import type { Name } from "../names.js";
import { expression } from "../syntax/expressions.js";
import { enclosed, nameAndList, split } from "../syntax/text.js";
import type { Unit } from "../unit.js";

/** Names whose places are fixed with respect to each other. */
interface Group {
  readonly block?: string;
  readonly offsets: Map<Name, number>;
}

/** A word of a variable or an array. */
export interface Position {
  readonly name: Name;
  readonly offset: number;
}

/** Where a variable, or an element with constant subscripts, lies. One subscript counts through the whole array. */
export function positionOf(unit: Unit, text: string): Position {
  const { name: spelling, list } = nameAndList(text);
  const name = unit.names.variable(spelling);
  if (name.dummy) fail(`THE DUMMY ARGUMENT ${spelling} HAS NO STORAGE OF ITS OWN`);
  if (!list) return { name, offset: 0 };
  if (!name.dimensions) fail(`${spelling} IS NOT AN ARRAY`);
  const subscripts = list.map((each) => expression(unit, each));
  if (subscripts.some((each) => integerValue(each) === undefined)) fail(`THE SUBSCRIPTS OF ${text} MUST BE CONSTANT`);
  const dimensions = list.length === 1 ? name.dimensions.slice(0, 1) : name.dimensions;
  const offset = element(unit, { ...name, dimensions }, subscripts).displacement;
  if (offset < 0 || offset >= storageWords(unit, name)) fail(`${text} IS OUTSIDE THE ARRAY`);
  return { name, offset };
}

class Layout {
  private readonly groups = new Map<Name, Group>();

  constructor(private readonly unit: Unit) {
    for (const [block, members] of unit.blocks) {
      const group: Group = { block, offsets: new Map() };
      let next = 0;
      for (const member of members) {
        group.offsets.set(member, next);
        this.groups.set(member, group);
        next += storageWords(unit, member);
      }
    }
  }

  private groupOf(name: Name): Group {
    const group = this.groups.get(name) ?? { offsets: new Map([[name, 0]]) };
    this.groups.set(name, group);
    return group;
  }

  private offsetOf({ name, offset }: Position): number {
    return (this.groupOf(name).offsets.get(name) ?? 0) + offset;
  }

  equate(first: Position, second: Position): void {
    const [fixed, moving] = this.groupOf(second.name).block === undefined ? [first, second] : [second, first];
    const [into, from] = [this.groupOf(fixed.name), this.groupOf(moving.name)];
    const shift = this.offsetOf(fixed) - this.offsetOf(moving);
    const pair = `${first.name.name} AND ${second.name.name}`;
    if (into === from) {
      if (shift !== 0) fail(`${pair} ALREADY LIE OTHERWISE TO EACH OTHER`);
      return;
    }
    if (from.block !== undefined) fail(`${pair} ARE IN DIFFERENT COMMON BLOCKS`);
    for (const [name, offset] of from.offsets) {
      if (into.block !== undefined && offset + shift < 0) fail(`${name.name} WOULD START BEFORE ITS COMMON BLOCK`);
      name.block = into.block;
      into.offsets.set(name, offset + shift);
      this.groups.set(name, into);
    }
  }

  allocate(): void {
    const { unit } = this;
    const { code, names } = unit;
    for (const name of names) if (name.role === "variable" && !name.dummy) this.groupOf(name);
    for (const { block, offsets } of new Set(this.groups.values())) {
      const members = [...offsets];
      const start = members.reduce((least, [, offset]) => Math.min(least, offset), 0);
      const end = members.reduce((most, [name, offset]) => Math.max(most, offset + storageWords(unit, name)), 0);
      const length = end - start;
      if (block !== undefined && length > ADDRESS_MASK)
        fail(`COMMON /${block}/ NEEDS ${length} WORDS, MORE THAN THERE CAN BE`);
      const area = block === undefined ? code.reserve(length) : code.common(block, length);
      for (const [name, offset] of members) code.alias(name.label, at(area, offset - start));
    }
  }
}

/** Applies the EQUIVALENCE statements. Returns what allocates the storage, once every variable has been named. */
export function layOutStorage(unit: Unit): () => void {
  const layout = new Layout(unit);
  for (const statement of unit.equivalences) {
    unit.within(statement, () => {
      for (const list of split(statement.text)) {
        const items = split(enclosed(list) ?? fail("EACH LIST OF AN EQUIVALENCE STANDS IN PARENTHESES"));
        if (items.length < 2) fail("EACH LIST OF AN EQUIVALENCE NEEDS TWO NAMES OR MORE");
        const [first, ...others] = items.map((item) => positionOf(unit, item));
        for (const other of others) layout.equate(first, other);
      }
    });
  }
  return () => layout.allocate();
}
