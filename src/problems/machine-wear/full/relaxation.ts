/**
 * A bound for full maintenance that needs no grid of levels.
 *
 * A job in the k-th place from the end, in a batch with K jobs after it, costs k·p + K·w. Pay a price π for each job
 * run, and drop the rule that each runs once. Charge each batch μ·(its wear − M) for any μ ≥ 0, and drop the rule that
 * it fits. With t = K + μ, each place then takes the job with the least k·p + t·w − π, and the cuts are a shortest
 * path over K. That path plus Σπ is a lower bound for any prices.
 *
 * The least costs are tabled for t on a grid. One solve takes O(n) for each t, and O(1) for each possible batch.
 */
import type { Search } from '../../../kernel/search.js';
import { roundingMargin } from '../bounds.js';
import type { Jobs } from './jobs.js';
import { PlaceTable } from './place-table.js';

/** Whether some maintenance has from `low` to `high` jobs after it. */
export interface CutRule {
  readonly low: number;
  readonly high: number;
  readonly wanted: boolean;
}

/** A relaxation with a price on each job. */
export interface Priced {
  /** By K: a bound on the cost of the last K jobs, less their prices. Index n + 1 stands for the whole schedule. */
  readonly toGo: Float64Array;
  /** Fills `toGo`, and adds to `uses` how often the cheapest path runs each job. Returns its cost, rounded safely. */
  solve(prices: Float64Array, uses: Float64Array): number;
}

export class Relaxation implements Priced {
  readonly toGo: Float64Array;
  /** The most that rounding can have added to a bound from the last prices. */
  margin = 0;
  /** The t of the last `batchBound`, counted in steps. It is fractional only where t = K lies between two. */
  row = 0;
  /** The nodes of the last cheapest path, between its ends. */
  cuts: number[] = [];
  private readonly table: PlaceTable;
  private readonly cutBefore: Int32Array;
  /** For each node, the fewest jobs that may be left after its batch. */
  private readonly lowestCut: Int32Array;

  /** `step` is the distance between two values of t, and a power of two. */
  constructor(
    private readonly jobs: Jobs,
    private readonly search: Search,
    readonly step: number,
  ) {
    const { count } = jobs;
    this.table = new PlaceTable(jobs, search, step);
    this.toGo = new Float64Array(count + 2);
    this.cutBefore = new Int32Array(count + 2);
    this.lowestCut = new Int32Array(count + 2);
    this.restrict([]);
  }

  solve(prices: Float64Array, uses: Float64Array): number {
    const { toGo, cutBefore, lowestCut, jobs, search } = this;
    const { count } = jobs;
    this.price(prices);
    for (let node = 1; node <= count + 1; node++) {
      const top = Math.min(node, count);
      search.tick(4 * Math.max(0, node - lowestCut[node]));
      let least = Number.POSITIVE_INFINITY;
      this.row = top / this.step;
      for (let after = node - 1; after >= lowestCut[node]; after--) {
        if (toGo[after] === Number.POSITIVE_INFINITY) continue;
        const through = toGo[after] + this.batchBound(after, node, least - toGo[after]);
        if (through >= least) continue;
        least = through;
        cutBefore[node] = after;
      }
      toGo[node] = least;
    }
    this.cuts = [];
    for (let node = count + 1; node > 0 && Number.isFinite(toGo[node]); node = cutBefore[node]) {
      this.countUses(cutBefore[node], node, uses);
      if (node <= count) this.cuts.push(node);
    }
    return toGo[count + 1] - this.margin;
  }

  /** Keeps `solve` to the paths that obey these rules. */
  restrict(rules: readonly CutRule[]): void {
    const { lowestCut } = this;
    const { count, longestBatch } = this.jobs;
    for (let node = 1; node <= count + 1; node++) lowestCut[node] = Math.max(0, Math.min(node, count) - longestBatch);
    for (const { low, high, wanted } of rules) {
      if (!wanted) lowestCut.fill(count + 1, low, high + 1);
      else for (let node = high + 1; node <= count + 1; node++) lowestCut[node] = Math.max(lowestCut[node], low);
    }
  }

  /** Makes `batchBound` and `margin` hold for these prices. */
  price(prices: Float64Array): void {
    const { count, time, instance } = this.jobs;
    this.table.tabulate(prices);
    let largest = 0;
    for (let job = 0; job < count; job++) largest = Math.max(largest, Math.abs(prices[job]) + count * time[job]);
    const dearest = 2 * this.table.rows * this.step * instance.restoreTime * instance.maxLevel;
    this.margin = roundingMargin(instance, 4 * count * (largest + dearest));
  }

  /** The μ of the last `batchBound`. */
  mu(after: number): number {
    return this.row * this.step - after;
  }

  /**
   * A bound on the batch between two nodes, less its prices. It climbs from the last `row` to the best t, but stops
   * once it reaches `enough`.
   */
  batchBound(after: number, node: number, enough: number): number {
    const { count, instance, longestBatch } = this.jobs;
    const top = Math.min(node, count);
    const wait = this.jobs.waitAt(node, after);
    const capacity = instance.restoreTime * this.jobs.levelAt(node);
    const exact = after / this.step;
    const lowest = Math.ceil(exact);
    const highest = lowest + Math.floor((2 * longestBatch) / this.step);
    let row = Math.max(lowest, Math.min(highest, Math.ceil(this.row)));
    let best = this.cost(row, after, top, capacity);
    for (let direction = 1, first = row; direction >= -1 && row === first; direction -= 2) {
      for (; best + wait < enough && row !== (direction > 0 ? highest : lowest); row += direction) {
        const next = this.cost(row + direction, after, top, capacity);
        if (next <= best) break;
        best = next;
      }
    }
    this.row = row;
    if (row > lowest || exact === lowest) return best + wait;
    // The least cost is concave in t, so its chord bounds it at μ = 0.
    const chord = best + (lowest - exact) * (this.cost(row - 1, after, top, capacity) - best);
    if (chord > best) this.row = exact;
    return Math.max(best, chord) + wait;
  }

  private cost(row: number, after: number, top: number, capacity: number): number {
    return this.table.sum(row, after, top) - (row * this.step - after) * capacity;
  }

  /** Mixes the choices at the best t and the next so that they just fill the batch, as the best real t would. */
  private countUses(after: number, node: number, uses: Float64Array): void {
    const { count, longestBatch } = this.jobs;
    const top = Math.min(node, count);
    this.row = (after + top) / 2 / this.step;
    this.batchBound(after, node, Number.POSITIVE_INFINITY);
    const row = Math.ceil(this.row);
    const room = this.jobs.levelAt(node) - this.table.wearTaken(row, after, top);
    const next = room < 0 ? row + 1 : row - 1;
    const mu = row * this.step - after;
    const most = room < 0 ? Number(mu + this.step <= 2 * longestBatch) : Math.min(1, mu / this.step);
    const change = most > 0 ? this.table.wearTaken(next, after, top) - this.table.wearTaken(row, after, top) : 0;
    const share = room * change > 0 ? Math.min(most, room / change) : 0;
    for (let place = after + 1; place <= top; place++) {
      uses[this.table.job(row, place)] += 1 - share;
      if (share > 0) uses[this.table.job(next, place)] += share;
    }
  }
}
