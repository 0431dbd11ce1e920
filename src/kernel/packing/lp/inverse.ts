import type { Effort } from '../../search.js';
import type { Patterns } from '../patterns.js';

const NEGLIGIBLE = 1e-11;

/** The inverse of a simplex basis, held in full. A variable is a pattern's index, or ~kind for a kind's surplus. */
export class BasisInverse {
  /** The loaded variable in terms of the basis. */
  readonly column: Float64Array;
  /** The inverse's row after the last pivot on it. */
  readonly pivotRow: Float64Array;
  /** One column after another, a column for each kind. */
  private readonly cells: Float64Array;
  private readonly nonzeroRows: Int32Array;
  private readonly nonzeroKinds: Int32Array;

  constructor(
    private readonly rows: number,
    private readonly patterns: Patterns,
    private readonly search: Effort,
  ) {
    // One column more, as a place for updates that have no kind.
    this.cells = search.memory.allocate(Float64Array, (rows + 1) * rows);
    this.column = new Float64Array(rows);
    this.pivotRow = new Float64Array(rows + 1);
    this.nonzeroRows = new Int32Array(rows);
    this.nonzeroKinds = new Int32Array(rows + 3);
  }

  /** Becomes the inverse of the basis of surpluses. */
  reset(): void {
    this.cells.fill(0);
    for (let row = 0; row < this.rows; row++) this.cells[row * this.rows + row] = -1;
  }

  load(variable: number): void {
    const { start, kind, copies } = this.patterns;
    this.column.fill(0);
    if (variable < 0) this.add(~variable, -1);
    else for (let entry = start[variable]; entry < start[variable + 1]; entry++) this.add(kind[entry], copies[entry]);
  }

  /** Loads the counts, which makes `column` the levels of the basic variables. */
  loadCounts(count: Int32Array): void {
    this.column.fill(0);
    for (let kind = 0; kind < this.rows; kind++) if (count[kind] > 0) this.add(kind, count[kind]);
  }

  /** What one item of a kind costs, given the cost of each basic variable. */
  dualOf(kind: number, costs: Float64Array): number {
    const { rows, cells } = this;
    let dual = 0;
    for (let row = 0; row < rows; row++) dual += costs[row] * cells[kind * rows + row];
    return dual;
  }

  /** Replaces a basic variable by its negative. */
  negate(row: number): void {
    for (let kind = 0; kind < this.rows; kind++) this.cells[kind * this.rows + row] *= -1;
  }

  /** The loaded variable takes the place of the one in this row. */
  pivot(leaving: number): void {
    const { rows, cells, column, pivotRow, nonzeroRows, nonzeroKinds } = this;
    let height = 0;
    let width = 0;
    for (let at = 0; at < rows; at++) {
      if (at !== leaving && Math.abs(column[at]) > NEGLIGIBLE) nonzeroRows[height++] = at;
      const cell = cells[at * rows + leaving];
      cells[at * rows + leaving] = pivotRow[at] = Math.abs(cell) > NEGLIGIBLE ? cell / column[leaving] : 0;
      if (pivotRow[at] !== 0) nonzeroKinds[width++] = at;
    }
    // Four columns at a time share their loads.
    nonzeroKinds.fill(rows, width, width + 3);
    for (let at = 0; at < width; at += 4) {
      const first = nonzeroKinds[at] * rows;
      const second = nonzeroKinds[at + 1] * rows;
      const third = nonzeroKinds[at + 2] * rows;
      const fourth = nonzeroKinds[at + 3] * rows;
      const firstFactor = cells[first + leaving];
      const secondFactor = cells[second + leaving];
      const thirdFactor = cells[third + leaving];
      const fourthFactor = cells[fourth + leaving];
      for (let i = 0; i < height; i++) {
        const row = nonzeroRows[i];
        const entry = column[row];
        cells[first + row] -= firstFactor * entry;
        cells[second + row] -= secondFactor * entry;
        cells[third + row] -= thirdFactor * entry;
        cells[fourth + row] -= fourthFactor * entry;
      }
    }
    this.search.tick(8 * rows + (height * width) / 2);
  }

  private add(kind: number, copies: number): void {
    const { rows, column, cells } = this;
    for (let row = 0, at = kind * rows; row < rows; row++, at++) column[row] += copies * cells[at];
    this.search.tick(rows);
  }
}
