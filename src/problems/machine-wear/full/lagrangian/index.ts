/**
 * Lower bounds for full maintenance by Lagrangian relaxation: each job has a price, and may then run any number of times.
 * This file decides which bound gets the work. Read the parts in this order:
 *
 * - `relaxation.ts`: the bound for given prices, as a shortest path. `place-table.ts` and `arcs.ts` make it fast.
 * - `ascent.ts`: the search for the best prices, in the metric of `metric.ts`.
 * - `real-batches.ts`: a sharper path, where batches hold few jobs.
 * - `branching.ts`: branch and bound on the cuts, where they hold many.
 */
import { BundleMethod } from '../../../../kernel/bundle-method/index.js';
import type { Search } from '../../../../kernel/search.js';
import type { Orders } from '../../orders.js';
import { tableLength } from '../batch-search.js';
import type { Jobs } from '../jobs.js';
import { marginalPrices } from '../marginal-costs.js';
import { Ascent, sortedPrices } from './ascent.js';
import { Branching } from './branching.js';
import { PlaceTable } from './place-table.js';
import { RealBatches } from './real-batches.js';
import { Relaxation } from './relaxation.js';

const FINEST_STEP = 0.5;
/** The values of t to a typical batch. */
const ROWS_A_BATCH = 6;
/** After this many steps without progress a bound gives way to the next, and after this many it rests. */
const STALLED = 6;
const SPENT = 40;
/** The searches over batches recurse once for each job. */
const MOST_JOBS_TO_SEARCH = 1000;
/** Of the real batches and the branching, the one with the higher bound gets this share of the work. */
const LEADER_SHARE = 0.8;

/** Prices, and bounds that belong to them. The relaxation was last given these prices. */
export interface Duals {
  readonly prices: Float64Array;
  readonly bound: number;
  readonly toGo: Float64Array;
  readonly relaxation: Relaxation;
  /** Room for the searches over batches to work in. */
  readonly tables: Float64Array;
}

/** The relaxation with no branching, and its prices. */
interface Root {
  readonly relaxation: Relaxation;
  readonly ascent: Ascent;
}

export class LagrangianBounds {
  private root: Root | undefined;
  private realBatches: RealBatches | undefined;
  private branching: Branching | undefined;
  private searchTables: Float64Array | undefined;
  /** Whether memory, and not effort, has stood in the way of a stage. */
  lacksMemory = false;

  constructor(
    private readonly jobs: Jobs,
    private readonly orders: Orders,
    private readonly search: Search,
  ) {}

  get hasRealBatches(): boolean {
    return this.realBatches !== undefined;
  }

  get branchingLeads(): boolean {
    return this.branching !== undefined && this.branching.bound > (this.root?.ascent.bound ?? 0);
  }

  /** Works on the bound for about this long, or until it has nothing more to give. */
  improve(effort: number): void {
    const { search } = this;
    const until = search.work + effort;
    this.root ??= this.begin(effort);
    if (this.root === undefined) return;
    if (this.realBatches === undefined) {
      if (!this.ascend(this.root, STALLED, until)) return;
      this.sharpen(this.root, effort);
    }
    const share = this.branchingLeads ? 1 - LEADER_SHARE : LEADER_SHARE;
    if (this.branching === undefined) this.ascend(this.root, SPENT, until);
    else if (this.realBatches !== undefined) this.ascend(this.root, SPENT, search.work + share * (until - search.work));
    this.branching?.improve(until);
  }

  /** The best prices with their bounds, unless the exact search has no room or nothing to go by. */
  duals(): Duals | undefined {
    const tables = this.root && this.tables();
    if (this.root === undefined || tables === undefined) return undefined;
    const { relaxation, ascent } = this.root;
    const path = this.realBatches ?? relaxation;
    path.solve(ascent.prices, new Float64Array(this.jobs.count));
    return { prices: ascent.prices, bound: ascent.bound, toGo: path.toGo, relaxation, tables };
  }

  /** Makes the relaxation with the finest table that fits, if one path over it is within the effort. */
  private begin(effort: number): Root | undefined {
    const { jobs, search } = this;
    const { count, typicalBatch } = jobs;
    let step = Math.max(FINEST_STEP, Math.floor(typicalBatch / ROWS_A_BATCH));
    for (; !this.fits(PlaceTable.needs(jobs, step).bytes + BundleMethod.bytes(count)); step *= 2) {
      if (step > count) return undefined;
    }
    if (PlaceTable.needs(jobs, step).work > effort) return undefined;
    const prices = jobs.hasFewLongBatches ? marginalPrices(jobs, search) : sortedPrices(jobs, this.orders);
    const ascent = new Ascent(jobs, search);
    ascent.start(prices);
    return { relaxation: new Relaxation(jobs, search, step), ascent };
  }

  /** Steps until the search has done this much work. Returns true if `patience` steps without progress came first. */
  private ascend({ relaxation, ascent }: Root, patience: number, until: number): boolean {
    const { search } = this;
    while (ascent.idle < patience && search.work < until && !search.closed) {
      ascent.step(this.realBatches ?? relaxation);
      search.raiseBound(ascent.bound, 'a shortest path over batches, with a price on each job');
    }
    return ascent.idle >= patience;
  }

  /** Starts whichever of the sharper bounds suit the instance, the effort and the memory. */
  private sharpen({ relaxation, ascent }: Root, effort: number): void {
    const { jobs, search } = this;
    const { count, longestBatch } = jobs;
    if (jobs.hasLongBatches && this.branching === undefined && this.fits(BundleMethod.bytes(count))) {
      this.branching = new Branching(jobs, search, relaxation, ascent.prices);
    }
    const tables = count ** 2 * longestBatch <= effort && this.tables();
    if (!tables || !this.fits(4 * (count + 2) * longestBatch)) return;
    this.realBatches = new RealBatches(jobs, search, tables, relaxation);
    ascent.start(ascent.prices);
  }

  private tables(): Float64Array | undefined {
    const length = tableLength(this.jobs);
    if (this.searchTables === undefined && this.jobs.count <= MOST_JOBS_TO_SEARCH && this.fits(8 * length)) {
      this.searchTables = this.search.memory.allocate(Float64Array, length);
    }
    return this.searchTables;
  }

  private fits(bytes: number): boolean {
    const fits = bytes <= this.search.memory.available;
    this.lacksMemory ||= !fits;
    return fits;
  }
}
