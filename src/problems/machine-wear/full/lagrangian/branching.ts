/**
 * Branch and bound on where the maintenances go. Where batches are few and long, the Lagrangian bound is weak because
 * its best prices balance paths with very different cuts. Either some range of places holds a cut or it holds none. Each
 * subproblem gets prices of its own, and the lowest of their bounds holds for every schedule.
 */
import type { Search } from '../../../../kernel/search.js';
import type { Jobs } from '../jobs.js';
import { Ascent } from './ascent.js';
import type { CutRule, Relaxation } from './relaxation.js';

/** An ascent stalls after this many steps without progress. One that cannot branch gets twice as many, up to the most. */
const PATIENCE = 4;
const MOST_PATIENCE = 40;
/** A subproblem is put aside once its gap is this share of the lowest one's. */
const FAR_AHEAD = 0.4;
/** The last paths of an ascent choose where to branch. */
const RECENT_PATHS = 16;
const MOST_SUBPROBLEMS = 4096;

interface Subproblem {
  readonly rules: readonly CutRule[];
  readonly prices: Float64Array;
  readonly bound: number;
  /** The range to branch on next. Without one, the ascent goes on with this `patience`. */
  readonly range?: Omit<CutRule, 'wanted'>;
  readonly patience: number;
}

export class Branching {
  private readonly ascent: Ascent;
  /** By falling bound. */
  private readonly open: Subproblem[];

  constructor(
    private readonly jobs: Jobs,
    private readonly search: Search,
    private readonly relaxation: Relaxation,
    prices: Float64Array,
  ) {
    this.ascent = new Ascent(jobs, search);
    this.open = [{ rules: [], prices: prices.slice(), bound: search.bound, patience: PATIENCE }];
  }

  get bound(): number {
    return this.lowest.bound;
  }

  private get lowest(): Subproblem {
    return this.open[this.open.length - 1];
  }

  /** Works on the lowest subproblem, again and again, until the search has done this much work. */
  improve(until: number): void {
    const { open, search } = this;
    while (search.work < until && !search.closed && open.length < MOST_SUBPROBLEMS) {
      const parent = this.lowest;
      const { range, rules, prices } = parent;
      if (range === undefined ? parent.patience > MOST_PATIENCE : 2 * prices.byteLength > search.memory.available)
        return;
      const parts = range === undefined ? [rules] : [true, false].map((wanted) => [...rules, { ...range, wanted }]);
      search.memory.charge((parts.length - 1) * prices.byteLength);
      open.splice(-1, 1, ...parts.map((part) => this.solve(part, parent)));
      open.sort((one, other) => other.bound - one.bound);
      search.raiseBound(this.bound, 'branching on the places for maintenance, with a price on each job');
    }
  }

  private solve(rules: readonly CutRule[], parent: Subproblem): Subproblem {
    const { ascent, relaxation, search } = this;
    const patience = parent.range === undefined ? parent.patience : PATIENCE;
    const enough = search.value - FAR_AHEAD * (search.value - parent.bound);
    const paths: number[][] = [];
    relaxation.restrict(rules);
    ascent.start(parent.prices);
    while (ascent.idle < patience && ascent.bound < enough) {
      ascent.step(relaxation);
      paths.push(relaxation.cuts);
    }
    relaxation.restrict([]);
    const bound = Math.min(search.value, Math.max(parent.bound, ascent.bound));
    const solved = { rules, prices: ascent.prices.slice(), bound, patience };
    if (ascent.idle < patience) return solved;
    return { ...solved, patience: 2 * patience, range: this.mostDisputed(paths.slice(-RECENT_PATHS)) };
  }

  /** The range for which both answers would move the paths' cuts furthest. */
  private mostDisputed(paths: readonly number[][]): Subproblem['range'] {
    const { count, typicalBatch } = this.jobs;
    let best: Subproblem['range'];
    let highest = 0;
    for (let width = Math.ceil(typicalBatch); width * paths.length > 2 * highest; width >>= 1) {
      for (let high = 1; high <= count; high += Math.ceil(width / 16)) {
        const low = Math.max(1, high - width + 1);
        let toLeave = 0;
        let toEnter = 0;
        for (const cuts of paths) {
          this.search.tick(2 * cuts.length + 2);
          // How deep in the range the path's nearest cut lies. Not positive where it lies outside. A cut near either
          // end of the schedule costs next to nothing, so the ends count as cuts.
          let depth = Math.max(-width, 1 - low, high - count + 1);
          for (const cut of cuts) depth = Math.max(depth, Math.min(cut - low, high - cut) + 1);
          if (depth > 0) toLeave += depth;
          else toEnter += 1 - depth;
        }
        if (Math.min(toLeave, toEnter) <= highest) continue;
        highest = Math.min(toLeave, toEnter);
        best = { low, high };
      }
    }
    return best;
  }
}
