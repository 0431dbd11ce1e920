/**
 * The Lagrangian bound again, but every batch on the path is a real one: distinct jobs that fit together. Jobs may
 * still repeat from batch to batch. This is the bound of column generation, and matters where batches hold few jobs.
 */
import { indices, sum } from '../../../../kernel/arrays.js';
import type { Search } from '../../../../kernel/search.js';
import { BatchSearch } from '../batch-search.js';
import type { Jobs } from '../jobs.js';
import type { Relaxation, ShortestPath } from './relaxation.js';

/** The work after which one batch's search settles for a bound. */
const PATIENCE = 20_000;

export class RealBatches extends BatchSearch implements ShortestPath {
  readonly toGo: Float64Array;
  private readonly all: Int32Array;
  /** For each node, its cheapest batch: the jobs after it, its jobs, and whether they are known to fit. */
  private readonly cutBefore: Int32Array;
  private readonly batches: Int32Array;
  private readonly fits: Uint8Array;
  /** The arc in hand, and what it costs besides its batch. */
  private node = 0;
  private cut = 0;
  private beside = 0;

  constructor(
    jobs: Jobs,
    search: Search,
    tables: Float64Array,
    private readonly relaxation: Relaxation,
  ) {
    const { count, longestBatch } = jobs;
    super(jobs, search, tables, new Float64Array(count));
    this.all = indices(count);
    this.toGo = new Float64Array(count + 2);
    this.cutBefore = new Int32Array(count + 2);
    this.batches = search.memory.allocate(Int32Array, (count + 2) * longestBatch);
    this.fits = new Uint8Array(count + 2);
  }

  solve(prices: Float64Array, uses: Float64Array): number {
    const { count, longestBatch } = this.jobs;
    this.prices.set(prices);
    this.relaxation.price(prices);
    for (this.node = 1; this.node <= count + 1; this.node++) this.settle(this.node);
    for (let node = count + 1; node > 0; node = this.cutBefore[node]) {
      const size = Math.min(node, count) - this.cutBefore[node];
      for (let i = 0; i < size; i++) uses[this.batches[node * longestBatch + i]]++;
    }
    return sum(prices) + this.toGo[count + 1] - this.relaxation.margin;
  }

  protected found(cost: number): void {
    this.keep(cost, 1);
  }

  protected allows(): boolean {
    return true;
  }

  private settle(node: number): void {
    const { jobs, toGo, relaxation, all: pool, search } = this;
    const top = Math.min(node, jobs.count);
    const level = jobs.levelAt(node);
    // The last cheapest batch is usually near the cheapest now, which rules out most arcs at once.
    toGo[node] = this.fits[node] ? this.lastCost(node) : Number.POSITIVE_INFINITY;
    search.tick(4 * Math.min(node, jobs.longestBatch));
    for (let after = node - 1; after >= Math.max(0, top - jobs.longestBatch); after--) {
      if (toGo[after] + relaxation.batchBound(after, node, toGo[node] - toGo[after]) >= toGo[node]) continue;
      const slot = { pool, poolSize: jobs.count, after, size: top - after, level, mu: relaxation.mu(after) };
      this.cut = after;
      this.beside = toGo[after] + jobs.waitAt(node, after);
      this.limit = toGo[node] - this.beside;
      this.deadline = search.work + PATIENCE + 4 * slot.size * slot.poolSize;
      if (!this.pick(slot)) this.keep(this.relaxedBatch(slot), 0);
    }
  }

  private keep(cost: number, fits: number): void {
    const { node, jobs } = this;
    if (cost + this.beside >= this.toGo[node]) return;
    this.limit = cost;
    this.toGo[node] = cost + this.beside;
    this.cutBefore[node] = this.cut;
    this.fits[node] = fits;
    this.batches.set(this.batch, node * jobs.longestBatch);
  }

  private lastCost(node: number): number {
    const { jobs, prices } = this;
    const after = this.cutBefore[node];
    let cost = this.toGo[after] + jobs.waitAt(node, after);
    for (let place = Math.min(node, jobs.count); place > after; place--) {
      const job = this.batches[node * jobs.longestBatch + place - after - 1];
      cost += place * jobs.time[job] + after * jobs.restore[job] - prices[job];
    }
    return cost;
  }
}
