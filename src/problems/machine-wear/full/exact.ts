/**
 * The exact search for full maintenance: depth first, a batch at a time from the front, remembering each set of jobs
 * left. A Lagrangian bound prunes it, and so do two rules that some optimal schedule obeys. Of two jobs with equal wear
 * the shorter runs first. Batches that start from a full level run by rising mean q, as in Smith's rule.
 */
import { indices } from '../../../kernel/arrays.js';
import { roundedUp } from '../../../kernel/exact.js';
import type { Search } from '../../../kernel/search.js';
import { raiseAbove, worthFinding } from '../bounds.js';
import { BatchSearch } from './batch-search.js';
import { cheapestCuts } from './cheapest-cuts.js';
import type { Jobs } from './jobs.js';
import type { Duals } from './lagrangian/index.js';
import { Memo } from './memo.js';

/** What the depths of the search share. */
interface Shared {
  readonly jobs: Jobs;
  readonly search: Search;
  readonly memo: Memo;
  /** For each job, the one of equal wear that runs just before it, or −1. */
  readonly follows: Int32Array;
  /** The jobs left, as bits. */
  readonly left: Int32Array;
  readonly sequence: Int32Array;
  readonly duals: Duals;
  readonly deadline: number;
  /** Only schedules up to this value are wanted. */
  target: number;
}

const isIn = (set: Int32Array, job: number): boolean => (set[job >> 5] & (1 << job)) !== 0;

/** One depth of the search, which chooses the next batch. */
class Depth extends BatchSearch {
  private readonly jobsLeft: Int32Array;
  private deeper: Depth | undefined;
  private node = 0;
  private size = 0;
  private spent = 0;
  private grossLeft = 0;
  /** The bound on everything but the batch. */
  private beside = 0;

  constructor(private readonly shared: Shared) {
    super(shared.jobs, shared.search, shared.duals.tables, shared.duals.prices);
    this.jobsLeft = new Int32Array(shared.jobs.count);
    this.deadline = shared.deadline;
  }

  /** Tries every way on from a node of the path, with the jobs in `left`. Returns false if it gave up. */
  explore(node: number, spent: number, base: number): boolean {
    const { shared, jobs, jobsLeft: pool, prices } = this;
    const { toGo, relaxation } = shared.duals;
    let poolSize = 0;
    let pricesLeft = 0;
    this.grossLeft = 0;
    for (let job = 0; job < jobs.count; job++) {
      if (!isIn(shared.left, job)) continue;
      pool[poolSize++] = job;
      pricesLeft += prices[job];
      this.grossLeft += jobs.time[job] + jobs.restore[job];
    }
    this.search.tick(jobs.count + 4 * jobs.longestBatch);
    this.node = node;
    this.spent = spent;
    this.base = base;
    const level = jobs.levelAt(node);
    const smallest = level < jobs.instance.maxLevel ? 0 : 1;
    for (let size = Math.min(poolSize, jobs.longestBatch); size >= smallest; size--) {
      const after = poolSize - size;
      const rest = spent + pricesLeft + toGo[after] - relaxation.margin;
      if (rest + relaxation.batchBound(after, node, Number.POSITIVE_INFINITY) > shared.target) continue;
      this.size = size;
      this.beside = rest + jobs.waitAt(node, after);
      this.limit = shared.target - this.beside;
      if (!this.pick({ pool, poolSize, after, size, level, mu: relaxation.mu(after) })) return false;
    }
    return true;
  }

  protected allows(job: number, place: number): boolean {
    const earlier = this.shared.follows[job];
    if (earlier < 0 || !isIn(this.shared.left, earlier)) return true;
    for (let i = place; i < this.size; i++) if (this.batch[i] === earlier) return true;
    return false;
  }

  protected found(): void {
    const { shared, jobs, batch, size, node } = this;
    const top = Math.min(node, jobs.count);
    const after = top - size;
    let spent = this.spent + jobs.waitAt(node, after);
    let gross = 0;
    for (let i = 0; i < size; i++) {
      spent += (after + i + 1) * jobs.time[batch[i]] + after * jobs.restore[batch[i]];
      gross += jobs.time[batch[i]] + jobs.restore[batch[i]];
      shared.sequence[jobs.count - 1 - after - i] = batch[i];
    }
    this.search.tick(20 + 3 * size);
    const startsFull = jobs.levelAt(node) === jobs.instance.maxLevel;
    if (startsFull && gross * top > roundedUp(this.grossLeft * size, 2 * jobs.count + 6)) return;
    if (after > 0) this.goOn(after, spent);
    else if (spent <= shared.target) {
      this.search.offer(cheapestCuts(jobs.instance, jobs.orderOf(shared.sequence)));
      shared.target = Math.min(shared.target, worthFinding(jobs.instance, this.search));
    }
    this.limit = shared.target - this.beside;
  }

  private goOn(after: number, spent: number): void {
    const { shared } = this;
    const { left, memo } = shared;
    this.toggleBatch();
    if (spent <= shared.target && memo.above(left) < shared.target - spent) {
      this.deeper ??= new Depth(shared);
      if (this.deeper.explore(after, spent, this.end)) memo.record(left, Math.max(0, shared.target - spent));
    }
    this.toggleBatch();
  }

  private toggleBatch(): void {
    for (let i = 0; i < this.size; i++) this.shared.left[this.batch[i] >> 5] ^= 1 << this.batch[i];
  }
}

export class ExactSearch {
  private readonly memo: Memo;
  private readonly follows: Int32Array;
  private readonly left: Int32Array;

  constructor(
    private readonly jobs: Jobs,
    private readonly search: Search,
  ) {
    const { count, wear } = jobs;
    this.left = new Int32Array(Math.ceil(count / 32)).fill(-1);
    this.memo = new Memo(search, this.left.length);
    this.follows = indices(count).map((job) => wear.indexOf(wear[job], job + 1));
  }

  /** Looks for a schedule of value up to `target`, and raises the bound past it unless the effort runs out first. */
  run(duals: Duals, target: number, deadline: number): boolean {
    const { jobs, search, memo, follows, left } = this;
    const sequence = new Int32Array(jobs.count);
    const shared = { jobs, search, memo, follows, left, sequence, duals, deadline, target };
    if (!new Depth(shared).explore(jobs.count + 1, 0, 0)) return false;
    raiseAbove(jobs.instance, search, shared.target, 'a search over batches, pruned by a price on each job');
    return true;
  }
}
