/** Few legal rows that between them have every pair of values that any legal row has. Rows are chosen greedily. */
import { type Conflict, Conflicts, completions, type Judge, OPEN, type Row } from "./conflicts.js";

export interface Covering {
  readonly rows: readonly Row[];
  /** Why the other pairs have no row. */
  readonly conflicts: readonly Conflict[];
}

/** The pairs that no row has yet. */
class Wanted {
  /** For two axes, the later first, a flag for each pair of their values. */
  private readonly settled: Uint8Array[][];
  /** For each value of each axis, the number of its pairs that are wanted. */
  private readonly counts: number[][];

  constructor(private readonly sizes: Row) {
    this.settled = sizes.map((size, a) => sizes.slice(0, a).map((other) => new Uint8Array(size * other)));
    const total = sizes.reduce((sum, size) => sum + size, 0);
    this.counts = sizes.map((size) => new Array(size).fill(total - size));
  }

  has(a: number, x: number, b: number, y: number): boolean {
    return a < b ? this.has(b, y, a, x) : this.settled[a][b][x * this.sizes[b] + y] === 0;
  }

  /** Strikes out each pair of a whole or partial row. */
  settle(row: Row): void {
    const axes = [...row.keys()].filter((axis) => row[axis] !== OPEN);
    for (const a of axes) {
      for (const b of axes) {
        if (b >= a || !this.has(a, row[a], b, row[b])) continue;
        this.settled[a][b][row[a] * this.sizes[b] + row[b]] = 1;
        this.counts[a][row[a]]--;
        this.counts[b][row[b]]--;
      }
    }
  }

  /** An axis's values, first those that make most wanted pairs with the partial row, and then with any other. */
  ranked(row: Row, axis: number): number[] {
    const gains = this.counts[axis].map((_, value) =>
      row.reduce((gain, other, b) => gain + Number(other !== OPEN && this.has(axis, value, b, other)), 0),
    );
    return [...gains.keys()].sort((x, y) => gains[y] - gains[x] || this.counts[axis][y] - this.counts[axis][x]);
  }

  /** Each wanted pair as a partial row. The largest axes come first, since they need most rows. */
  *pairs(): Generator<Row> {
    const axes = [...this.sizes.keys()].sort((a, b) => this.sizes[b] - this.sizes[a]);
    for (const [i, a] of axes.entries()) {
      for (const b of axes.slice(i + 1)) {
        for (const [x, y] of completions([this.sizes[a], this.sizes[b]])) {
          if (this.has(a, x, b, y)) yield this.sizes.map((_, axis) => (axis === a ? x : axis === b ? y : OPEN));
        }
      }
    }
  }
}

/** The row with this pair that does most good and has no known conflict. */
function bestRow(pair: Row, wanted: Wanted, conflicts: Conflicts, turn: number): Row | undefined {
  const row = [...pair];
  let whole = conflicts.complete(row);
  // Each row starts at another axis, so that no axis always has the last choice.
  for (let step = 0; whole && step < row.length; step++) {
    const axis = (step + turn) % row.length;
    if (row[axis] !== OPEN) continue;
    for (const value of wanted.ranked(row, axis)) {
      row[axis] = value;
      const found: Row | undefined = conflicts.allows(whole, axis, value)
        ? whole.with(axis, value)
        : conflicts.complete(row);
      if (!found) continue;
      whole = found;
      break;
    }
  }
  return whole;
}

/** `sizes` has the number of values of each axis, of which there are at least two. It stops beyond `most` rows. */
export function coverPairs(sizes: Row, judge: Judge, most = Infinity): Covering {
  const [wanted, conflicts] = [new Wanted(sizes), new Conflicts(sizes, judge)];
  const rows: Row[] = [];
  for (const pair of wanted.pairs()) {
    let row = bestRow(pair, wanted, conflicts, rows.length);
    while (row && !conflicts.admit(row)) row = bestRow(pair, wanted, conflicts, rows.length);
    wanted.settle(row ?? pair);
    if (row && rows.push(row) > most) break;
  }
  return { rows, conflicts: conflicts.known };
}
