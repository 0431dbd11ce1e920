/** A master on HiGHS, whose sparse factors suit many kinds. The WebAssembly is loaded once a thread, on first use. */
import { setTimeout } from 'node:timers/promises';
import type { Highs, Model } from 'highs';
import type { Effort } from '../../search.js';
import type { Patterns } from '../patterns.js';
import type { Master, MasterFactory } from './master.js';

/** What HiGHS is charged: its heap at the start, and generous rates for a model and its factors. */
export const RUNTIME_BYTES = 32 * 2 ** 20;
const BYTES_PER_ROW = 4096;
const BYTES_PER_COLUMN = 512;
const BYTES_PER_ENTRY = 128;
const PRIMAL_SIMPLEX = 4;

let runtime: Promise<Highs> | undefined;

export async function loadHighsMaster(search: Effort): Promise<MasterFactory> {
  // The package's types describe its CommonJS build, whose default export lies one level deeper.
  runtime ??= import('highs').then((module) => (module.default as unknown as () => Promise<Highs>)());
  // Loading takes a while, and the search must be able to stop meanwhile.
  let highs: Highs | undefined;
  while (highs === undefined) {
    highs = await Promise.race([runtime, setTimeout(5, undefined)]);
    search.poll();
  }
  const loaded = highs;
  return (count, patterns) => new HighsMaster(loaded, count, patterns, search);
}

class HighsMaster implements Master {
  private readonly model: Model;
  /** The pattern of each column. */
  private columns: Int32Array = new Int32Array(0);
  private known = 0;
  private charged = 0;

  constructor(
    private readonly highs: Highs,
    private readonly count: Int32Array,
    private readonly patterns: Patterns,
    private readonly search: Effort,
  ) {
    search.memory.charge(RUNTIME_BYTES + BYTES_PER_ROW * count.length);
    this.model = highs.createModel();
  }

  solve(): Float64Array {
    const first = this.known === 0;
    if (first) this.addRows();
    this.addColumns();
    if (first) this.setBasis();
    this.run();
    const { colValue, colDual, rowDual } = this.model.getSolution();
    this.patterns.uses.fill(0);
    for (const [column, pattern] of this.columns.entries()) this.patterns.uses[pattern] = colValue[column];
    this.dropDearest(colDual);
    return rowDual;
  }

  dispose(): void {
    this.model.dispose();
  }

  private addRows(): void {
    const numRows = this.count.length;
    this.model.options.set({
      output_flag: false,
      presolve: 'off',
      simplex_strategy: PRIMAL_SIMPLEX,
      dual_feasibility_tolerance: 1e-9,
    });
    this.model.addRows({
      lower: new Float64Array(this.count),
      upper: new Float64Array(numRows).fill(this.highs.infinity),
      matrix: {
        format: 'csr',
        numRows,
        numCols: 0,
        starts: new Int32Array(numRows + 1),
        indices: new Int32Array(0),
        values: new Float64Array(0),
      },
    });
  }

  private addColumns(): void {
    const { patterns, known } = this;
    const numCols = patterns.length - known;
    if (numCols === 0) return;
    const held = this.columns.length;
    const columns = new Int32Array(held + numCols).map((_, at) => (at < held ? this.columns[at] : known + at - held));
    const entries = columns.reduce(
      (total, pattern) => total + patterns.start[pattern + 1] - patterns.start[pattern],
      0,
    );
    const bytes = Math.max(this.charged, BYTES_PER_COLUMN * columns.length + BYTES_PER_ENTRY * entries);
    this.search.memory.charge(bytes - this.charged);
    this.charged = bytes;
    const [first, end] = [patterns.start[known], patterns.start[patterns.length]];
    this.model.addCols({
      cost: new Float64Array(numCols).fill(1),
      lower: new Float64Array(numCols),
      upper: new Float64Array(numCols).fill(this.highs.infinity),
      matrix: {
        format: 'csc',
        numRows: this.count.length,
        numCols,
        starts: patterns.start.slice(known, patterns.length + 1).map((entry) => entry - first),
        indices: patterns.kind.slice(first, end),
        values: new Float64Array(patterns.copies.subarray(first, end)),
      },
    });
    this.columns = columns;
    this.known = patterns.length;
    this.search.tick(200 * entries);
  }

  /** Starts from the patterns in use. HiGHS trims or completes them to a basis. */
  private setBasis(): void {
    const { basic, lower } = this.highs.constants.basisStatus;
    this.model.setBasis({
      colStatus: this.columns.map((pattern) => (this.patterns.uses[pattern] > 0 ? basic : lower)),
      rowStatus: this.count.map((items) => (items > 0 ? lower : basic)),
    });
  }

  /** Ticks at every pivot, so HiGHS stops with the search and needs no clock of its own. */
  private run(): void {
    const work = 30 * this.count.length + 5 * this.columns.length;
    let stopped: unknown;
    this.model.run({
      [this.highs.constants.callbackType.simplexInterrupt]: (event: { interrupt(): void }): undefined => {
        try {
          if (stopped === undefined) this.search.tick(work);
        } catch (error) {
          stopped = error;
        }
        if (stopped !== undefined) event.interrupt();
      },
    });
    if (stopped !== undefined) throw stopped;
  }

  /** Keeps the model small. The patterns of one kind stay, so that it is always feasible. */
  private dropDearest(reducedCost: Float64Array): void {
    const rows = this.count.length;
    if (this.columns.length < 6 * rows) return;
    const dearest = Math.max(1e-7, reducedCost.slice().sort()[4 * rows]);
    const isDropped = (column: number): boolean => column >= rows && reducedCost[column] > dearest;
    const indices = this.columns.map((_, column) => column).filter(isDropped);
    if (indices.length > 0) this.model.deleteCols({ kind: 'set', indices });
    this.columns = this.columns.filter((_, column) => !isDropped(column));
  }
}
