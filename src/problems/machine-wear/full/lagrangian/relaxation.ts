/**
 * A Lagrangian bound for full maintenance that needs no grid of levels.
 *
 * A job in the k-th place from the end, in a batch with K jobs after it, costs k·p + K·w. Pay a price π for each job
 * run, and drop the rule that each runs once. Charge each batch μ·(its wear − M) for any μ ≥ 0, and drop the rule that
 * it fits. With t = K + μ, each place then takes the job with the least k·p + t·w − π, and the cuts are a shortest
 * path over K. That path plus Σπ is a lower bound for any prices.
 *
 * One path takes O(n) for each value of t in the table, however long the batches are. The path's own jobs, mixed so that
 * each batch fits, show how much higher the best values of t could make it. Where that matters, it adds them and repeats.
 */
import { sum } from '../../../../kernel/arrays.js';
import { roundingError } from '../../../../kernel/exact.js';
import type { Search } from '../../../../kernel/search.js';
import type { Jobs } from '../jobs.js';
import { Arcs } from './arcs.js';
import { PlaceTable, type Row } from './place-table.js';

/** Rows are added until they could raise the bound by no more than this share of the gap, or this many times. */
const TOLERANCE = 0.15;
const MOST_ROUNDS = 6;

/** Whether some maintenance has from `low` to `high` jobs after it. */
export interface CutRule {
  readonly low: number;
  readonly high: number;
  readonly wanted: boolean;
}

/** A shortest path over batches with a price on each job. Its nodes are as in `Jobs.levelAt`. */
export interface ShortestPath {
  /** By K: a bound on the cost of the last K jobs, less their prices. Index n + 1 stands for the whole schedule. */
  readonly toGo: Float64Array;
  /**
   * Fills `toGo`, writes into `uses` how often the cheapest path runs each job, and returns the bound, rounded safely.
   * Where these prices cannot beat a `known` bound, it may return any figure from theirs up to that one.
   */
  solve(prices: Float64Array, uses: Float64Array, known?: number): number;
}

/** The jobs that one row puts in a batch: their wear as time, and their cost less their prices. */
interface Choice {
  readonly row: Row;
  readonly wear: number;
  readonly cost: number;
}

export class Relaxation implements ShortestPath {
  readonly toGo: Float64Array;
  /** The most that rounding can have added to a bound from the last prices. */
  margin = 0;
  /** The nodes of the last cheapest path, between its ends. */
  cuts: number[] = [];
  private readonly table: PlaceTable;
  private readonly arcs: Arcs;
  private readonly cutBefore: Int32Array;
  /** For each node, the lowest that its batch may lead to under the rules, or −1 if the node itself is ruled out. */
  private readonly lowestCut: Int32Array;
  /** The values of t at which a row would sharpen the last path. */
  private missingRows: number[] = [];
  private rules: readonly CutRule[] = [];

  /** `step` is the widest gap between two values of t. */
  constructor(
    private readonly jobs: Jobs,
    private readonly search: Search,
    step: number,
  ) {
    const { count } = jobs;
    this.table = new PlaceTable(jobs, search, step);
    this.arcs = new Arcs(jobs, this.table);
    this.toGo = new Float64Array(count + 2);
    this.cutBefore = new Int32Array(count + 2);
    this.lowestCut = new Int32Array(count + 2);
  }

  solve(prices: Float64Array, uses: Float64Array, known = Number.NEGATIVE_INFINITY): number {
    const { toGo, jobs, table } = this;
    this.price(prices);
    const paid = sum(prices);
    for (let round = 1; ; round++) {
      this.findPath();
      const bound = paid + toGo[jobs.count + 1] - this.margin;
      if (bound === Number.POSITIVE_INFINITY) return bound;
      const ceiling = paid + this.followPath(uses.fill(0));
      if (ceiling <= known) return ceiling;
      if (round === MOST_ROUNDS || ceiling - bound <= TOLERANCE * (this.search.value - ceiling)) return bound;
      if (this.missingRows.filter((t) => table.add(t)).length === 0) return bound;
    }
  }

  /** Keeps `solve` to the paths that obey these rules. */
  restrict(rules: readonly CutRule[]): void {
    const { lowestCut } = this;
    lowestCut.fill(0);
    this.rules = rules;
    for (const { low, high, wanted } of rules) {
      for (let node = high + 1; wanted && node < lowestCut.length; node++)
        lowestCut[node] = Math.max(lowestCut[node], low);
    }
    for (const { low, high, wanted } of rules) if (!wanted) lowestCut.fill(-1, low, high + 1);
  }

  /** Makes `batchBound` and `margin` hold for these prices. */
  price(prices: Float64Array): void {
    const { count, time, restore, instance } = this.jobs;
    const { table } = this;
    table.price(prices);
    const { t } = table.rows[table.rows.length - 1];
    let dearest = 0;
    for (let job = 0; job < count; job++) {
      dearest = Math.max(dearest, Math.abs(prices[job]) + count * time[job] + t * restore[job]);
    }
    const magnitude = count * dearest + t * instance.restoreTime * instance.maxLevel;
    // Each place is one addition, and each batch on a path a few more, of sums that are at most this large.
    this.margin = roundingError(4 * magnitude, 4 * (count + 2));
  }

  /** A bound on the batch between two nodes, less its prices. It need not be the best one once it is `enough`. */
  batchBound(after: number, node: number, enough: number): number {
    const { arcs, jobs } = this;
    arcs.start(after, jobs.instance.restoreTime * jobs.levelAt(node));
    arcs.add(after, jobs.waitAt(node, after));
    return arcs.bound(Math.min(node, jobs.count), enough);
  }

  /** The μ of the last `batchBound`. */
  mu(after: number): number {
    return Math.max(0, this.table.rows[this.arcs.row].t - after);
  }

  /** Fills `toGo` and `cutBefore`. The first batch starts from another level, so it has a pass of its own. */
  private findPath(): void {
    const { toGo, lowestCut, jobs } = this;
    const { count } = jobs;
    toGo.fill(Number.POSITIVE_INFINITY).fill(0, 0, 1);
    for (let first = 0; first < count; ) first = this.leaveBlock(first, first + 1, count);
    const lowest = Math.max(lowestCut[count + 1], count - jobs.longestBatch);
    for (let first = lowest; first <= count; ) first = this.leaveBlock(first, count + 1, count + 1);
  }

  /** Relaxes the arcs from the block that starts at `first` to the nodes from `low` to `high`. Returns the next block. */
  private leaveBlock(first: number, low: number, high: number): number {
    const { toGo, cutBefore, lowestCut, arcs, jobs } = this;
    if (toGo[first] === Number.POSITIVE_INFINITY) return first + 1;
    let last = Math.min(jobs.count, arcs.start(first, jobs.instance.restoreTime * jobs.levelAt(high)));
    // A block ends where a rule's range begins, so that each arc keeps the rule from all of its nodes or from none.
    for (const rule of this.rules) if (rule.low > first) last = Math.min(last, rule.low - 1);
    // The longest batch counts from the grid, so that adding a row does not change which paths there are.
    const end = low === high ? high : Math.min(high, this.table.gridCeiling(first) + jobs.longestBatch);
    let node = low;
    for (let next = first; node <= end && lowestCut[node] <= first; node++) {
      if (lowestCut[node] < 0) continue;
      for (; next < node && next <= last; next++) {
        if (toGo[next] < Number.POSITIVE_INFINITY) arcs.add(next, toGo[next] + jobs.waitAt(high, next));
      }
      const through = arcs.bound(Math.min(node, jobs.count), toGo[node]);
      if (through >= toGo[node]) continue;
      toGo[node] = through;
      cutBefore[node] = arcs.from;
    }
    this.search.tick(10 + 4 * (node - low + last - first));
    return last + 1;
  }

  /** Counts the cheapest path's uses of the jobs, and returns what they cost: at least what the best t would give. */
  private followPath(uses: Float64Array): number {
    const { cutBefore, jobs } = this;
    let cost = 0;
    this.cuts = [];
    this.missingRows = [];
    for (let node = jobs.count + 1; node > 0; node = cutBefore[node]) {
      cost += jobs.waitAt(node, cutBefore[node]) + this.fillBatch(cutBefore[node], node, uses);
      if (node <= jobs.count) this.cuts.push(node);
    }
    return cost;
  }

  /** Mixes the choices of the rows on either side of the best t so that they just fill the batch. Returns their cost. */
  private fillBatch(after: number, node: number, uses: Float64Array): number {
    const { jobs, arcs, table } = this;
    const top = Math.min(node, jobs.count);
    const capacity = jobs.instance.restoreTime * jobs.levelAt(node);
    this.batchBound(after, node, Number.POSITIVE_INFINITY);
    let index = Math.max(arcs.row, table.firstFrom(after));
    let light = this.choice(index, after, top);
    while (light.wear > capacity && arcs.allows(index + 1)) light = this.choice(++index, after, top);
    const heavy = arcs.allows(index - 1) ? this.choice(index - 1, after, top) : light;
    const extra = heavy.wear - light.wear;
    const saving = light.cost - heavy.cost;
    const share = extra > 0 && saving > 0 ? Math.max(0, Math.min(1, (capacity - light.wear) / extra)) : 0;
    for (let place = after + 1; place <= top; place++) {
      uses[light.row.job(place)] += 1 - share;
      uses[heavy.row.job(place)] += share;
    }
    table.keep(light.row);
    table.keep(heavy.row);
    this.missingRows.push(share > 0 && share < 1 ? after + saving / extra : after);
    return light.cost - share * saving + (light.row.t - after) * Math.max(0, light.wear - capacity);
  }

  private choice(index: number, after: number, top: number): Choice {
    const row = this.table.filled(index);
    const { restore } = this.jobs;
    let wear = 0;
    for (let place = after + 1; place <= top; place++) wear += restore[row.job(place)];
    this.search.tick(10 + top - after);
    return { row, wear, cost: row.sumTo(top) - row.sumTo(after) - (row.t - after) * wear };
  }
}
