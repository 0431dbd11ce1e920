/**
 * Branch and bound on where the maintenances go. Where batches are few and long, the priced bound is weak because its
 * best prices balance paths with very different cuts. Either some range of places holds a cut or it holds none; each
 * case gets prices of its own, and the lowest bound of all the cases holds for every schedule.
 */
import type { Search } from '../../../kernel/search.js';
import { Ascent } from './ascent.js';
import type { Jobs } from './jobs.js';
import type { CutRule, Relaxation } from './relaxation.js';

/** A case is left after this many steps without progress, and its last few paths choose where to branch. */
const PATIENCE = 5;
const RECENT_PATHS = 12;
const MOST_CASES = 4096;

interface Case {
  readonly rules: readonly CutRule[];
  readonly prices: Float64Array;
  readonly bound: number;
  /** The range to branch on next. Absent where the paths agree. */
  readonly range?: Omit<CutRule, 'wanted'>;
}

export class Branching {
  private readonly ascent: Ascent;
  /** By falling bound. */
  private readonly cases: Case[] = [];
  bound = 0;

  constructor(
    private readonly jobs: Jobs,
    private readonly search: Search,
  ) {
    this.ascent = new Ascent(jobs, search);
  }

  /** Branches on the lowest case, again and again, for about this long. */
  improve(relaxation: Relaxation, prices: Float64Array, effort: number): void {
    const { cases, search } = this;
    const until = search.work + effort;
    if (cases.length === 0) cases.push(this.solve(relaxation, [], { rules: [], prices, bound: search.bound }));
    while (search.work < until && cases.length < MOST_CASES && 2 * prices.byteLength <= search.memory.available) {
      const parent = cases[cases.length - 1];
      const { range } = parent;
      if (range === undefined || search.closed) return;
      const halves = [true, false].map((wanted) =>
        this.solve(relaxation, [...parent.rules, { ...range, wanted }], parent),
      );
      search.memory.charge(prices.byteLength);
      cases.splice(-1, 1, ...halves);
      cases.sort((one, other) => other.bound - one.bound);
      this.bound = cases[cases.length - 1].bound;
      search.raiseBound(this.bound, 'branching on the places for maintenance, with a price on each job');
    }
  }

  private solve(relaxation: Relaxation, rules: readonly CutRule[], parent: Case): Case {
    const { ascent, search } = this;
    const paths: number[][] = [];
    relaxation.restrict(rules);
    ascent.start(parent.prices);
    while (ascent.idle < PATIENCE && ascent.bound < search.value) {
      ascent.step(relaxation);
      paths.push(relaxation.cuts);
    }
    relaxation.restrict([]);
    const bound = Math.min(search.value, Math.max(parent.bound, ascent.bound));
    return { rules, prices: ascent.prices.slice(), bound, range: this.mostDisputed(paths.slice(-RECENT_PATHS)) };
  }

  /** The range for which both answers would move the paths' cuts furthest. */
  private mostDisputed(paths: readonly number[][]): Case['range'] {
    const { count, typicalBatch } = this.jobs;
    let best: Case['range'];
    let highest = 0;
    for (let width = Math.ceil(typicalBatch / 2); width > 0; width >>= 2) {
      for (let high = 1; high <= count; high++) {
        const low = Math.max(1, high - width + 1);
        let toLeave = 0;
        let toEnter = 0;
        for (const cuts of paths) {
          this.search.tick(2 * cuts.length + 2);
          // How deep in the range the path's nearest cut lies. Not positive where it lies outside.
          let depth = -width;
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
