/**
 * Learns from refused combinations which values cannot stand together, and finds combinations that avoid them. It knows
 * nothing of sites: a combination is a row with the index of a value for each axis, and a judge names what it breaks.
 */

/** In a partial row, an axis without a value. */
export const OPEN = -1;
export type Row = readonly number[];
/** The rules that a whole row breaks. */
export type Judge = (row: Row) => readonly string[];

/** Values that break a rule whatever the other axes are. */
export interface Conflict {
  readonly rule: string;
  readonly axes: readonly number[];
  /** A whole row that has those values. */
  readonly row: Row;
}

/** With no more completions than this, all are tried. Otherwise each value is tried several times, at random. */
const EXHAUSTIVE = 1024;
const LEAST_SAMPLES = 48;

/** Every row with the partial one's values. The last axis varies fastest. */
export function* completions(sizes: Row, partial: Row = sizes.map(() => OPEN)): Generator<Row> {
  const open = [...sizes.keys()].filter((axis) => partial[axis] === OPEN).reverse();
  const row = partial.map((value) => Math.max(value, 0));
  for (let goesOn = true; goesOn; ) {
    yield [...row];
    goesOn = open.some((axis) => {
      row[axis] = (row[axis] + 1) % sizes[axis];
      return row[axis] > 0;
    });
  }
}

export class Conflicts {
  readonly known: Conflict[] = [];
  private readonly byAxis: Conflict[][];
  private readonly verdicts = new Map<string, readonly string[]>();
  private seed = 1;
  private samples?: Row[];

  constructor(
    private readonly sizes: Row,
    private readonly judge: Judge,
  ) {
    this.byAxis = sizes.map(() => []);
  }

  /** Whether the row is legal. If not, it and all that are illegal for the same reasons are ruled out. */
  admit(row: Row): boolean {
    const rules = this.rulesBroken(row);
    for (const rule of new Set(rules)) {
      const conflict = { rule, row, axes: this.culprits(row, rule) };
      this.known.push(conflict);
      for (const axis of conflict.axes) this.byAxis[axis].push(conflict);
    }
    return rules.length === 0;
  }

  /** Whether the row may have this value, as far as its others tell. */
  allows(row: Row, axis: number, value: number): boolean {
    return !this.byAxis[axis].some((conflict) =>
      conflict.axes.every((each) => conflict.row[each] === (each === axis ? value : row[each])),
    );
  }

  /** A whole row with the partial one's values and no known conflict, if there is any. */
  complete(partial: Row): Row | undefined {
    if (this.known.some(({ axes, row }) => axes.every((axis) => row[axis] === partial[axis]))) return undefined;
    const row = [...partial];
    const tied = [...row.keys()].filter((axis) => row[axis] === OPEN && this.byAxis[axis].length > 0);
    return this.search(row, tied) ? row.map((value) => Math.max(value, 0)) : undefined;
  }

  /** Backtracks, taking first the axis that has lost most of its values. */
  private search(row: number[], open: readonly number[]): boolean {
    let next: { axis: number; values: number[]; share: number } | undefined;
    for (const axis of open) {
      const values: number[] = [];
      for (let value = 0; value < this.sizes[axis]; value++) if (this.allows(row, axis, value)) values.push(value);
      const share = values.length / this.sizes[axis];
      if (!next || share < next.share) next = { axis, values, share };
      if (values.length <= 1 && next.axis === axis) break;
    }
    if (!next) return true;
    const { axis, values } = next;
    const others = open.filter((other) => other !== axis);
    for (const value of values) {
      row[axis] = value;
      if (this.search(row, others)) return true;
    }
    row[axis] = OPEN;
    return false;
  }

  private rulesBroken(row: Row): readonly string[] {
    const key = row.join();
    const rules = this.verdicts.get(key) ?? this.judge(row);
    this.verdicts.set(key, rules);
    return rules;
  }

  /** Holds more and more axes at the row's values, until no change of the others escapes the rule. */
  private culprits(row: Row, rule: string): number[] {
    const breaks = (trial: Row) => this.rulesBroken(trial).includes(rule);
    const held = row.map(() => OPEN);
    for (;;) {
      const escaping = this.findCompletion(held, (trial) => !breaks(trial));
      if (!escaping) return [...held.keys()].filter((axis) => held[axis] !== OPEN);
      // Somewhere on the way from the row to the one that escapes, changing one more axis satisfies the rule.
      const differing = [...row.keys()].filter((axis) => row[axis] !== escaping[axis]);
      let [broken, satisfied] = [0, differing.length];
      while (satisfied - broken > 1) {
        const middle = (broken + satisfied) >> 1;
        if (breaks(row.map((value, axis) => (axis < differing[middle] ? escaping[axis] : value)))) broken = middle;
        else satisfied = middle;
      }
      held[differing[broken]] = row[differing[broken]];
    }
  }

  private findCompletion(held: Row, test: (row: Row) => boolean): Row | undefined {
    this.samples ??= this.sampleRows();
    const count = this.sizes.reduce((product, size, axis) => product * (held[axis] === OPEN ? size : 1), 1);
    for (const sample of count <= EXHAUSTIVE ? completions(this.sizes, held) : this.samples) {
      const row = sample.map((value, axis) => (held[axis] === OPEN ? value : held[axis]));
      if (test(row)) return row;
    }
    return undefined;
  }

  /** Each axis has its values equally often, in an order of its own that is the same on every host. */
  private sampleRows(): Row[] {
    const length = Math.max(LEAST_SAMPLES, 2 * Math.max(...this.sizes));
    const columns = this.sizes.map((size) =>
      Array.from({ length }, (_, i) => ({ value: i % size, order: this.random() })).sort((a, b) => a.order - b.order),
    );
    return Array.from({ length }, (_, i) => columns.map((column) => column[i].value));
  }

  /** Park and Miller's generator. */
  private random(): number {
    this.seed = (this.seed * 48271) % 0x7fff_ffff;
    return this.seed;
  }
}
