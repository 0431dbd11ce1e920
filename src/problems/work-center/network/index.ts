/**
 * Bounds and proofs for the sum objectives, by Lagrangian relaxation over time-indexed networks.
 */
import { largest } from '../../../kernel/arrays.js';
import { Cursor } from '../model/cursor.js';
import type { ShopPlan } from '../model/plan.js';
import type { Shop } from '../model/shop.js';
import type { Phase, ShopSearch } from '../phase.js';
import { Ascent } from './ascent.js';
import { Incumbent } from './incumbent.js';
import { Space, TooLarge } from './network.js';
import { withoutBadPairs } from './pairs.js';
import { Paths } from './paths.js';
import { firstPrices } from './prices.js';
import { Relaxation, withoutChoices } from './relaxation.js';
import { type Steps, timeIndexed } from './time-indexed.js';
import { Tree } from './tree.js';

const NEVER = Number.POSITIVE_INFINITY;
const SHARE = { exact: 2, relaxed: 0.5 };
/** Of jobs and machines. */
const MOST_PAIRS = 20_000;

export class NetworkSearch implements Phase {
  share: number;
  private readonly space: Space;
  private readonly steps: Steps;

  constructor(
    private readonly shop: Shop,
    private readonly search: ShopSearch,
  ) {
    const suits = shop.data.objective !== 'makespan' && shop.count * shop.machines.length <= MOST_PAIRS;
    this.share = !suits ? 0 : shop.machines.some(({ hasChoices }) => hasChoices) ? SHARE.relaxed : SHARE.exact;
    this.space = new Space(search.memory);
    this.steps = this.solve();
  }

  run(effort: number): void {
    const { search, steps } = this;
    try {
      for (const until = search.work + effort; search.work < until; ) {
        const step = steps.next();
        if (step.done) throw new TooLarge();
        search.tick(step.value);
      }
    } catch (error) {
      if (!(error instanceof TooLarge)) throw error;
      this.share = 0;
      this.space.release();
    }
  }

  private *solve(): Steps {
    const { shop, search } = this;
    const relaxation = new Relaxation(withoutChoices(shop));
    if (!relaxation.isValid) return;
    for (let horizon = horizonFor(relaxation, search.plan as ShopPlan); ; horizon = Math.ceil(1.5 * horizon)) {
      relaxation.stopAt(horizon);
      const incumbent = new Incumbent(shop, relaxation, search);
      yield* this.close(relaxation, incumbent);
      if (!incumbent.gainsByHorizon || relaxation.horizon !== horizon) return;
      this.space.release();
    }
  }

  private *close(relaxation: Relaxation, incumbent: Incumbent): Steps {
    const { search, space } = this;
    const copies = [...relaxation.kinds.map(({ machines }) => machines.length), 1];
    let network = yield* timeIndexed(relaxation, space);
    const { prices, metric } = firstPrices(relaxation, relaxation.time(search.plan as ShopPlan).ends);
    const ascent = new Ascent(relaxation, incumbent, search, space, metric);
    const onStep = (bound: number): void => incumbent.claim(bound);
    let paths = new Paths(network, copies, space);
    let bound = yield* ascent.run(network, paths, prices, { steps: NEVER, patience: 20, onStep });
    if (bound === NEVER) return incumbent.claim(bound);
    yield ascent.schedule();
    paths.solve(network, prices);
    paths.prune(network, incumbent.cutoff);
    paths.release();
    const first = network;
    network = yield* withoutBadPairs(relaxation, first, space);
    first.resize(1, 0);
    paths = new Paths(network, copies, space);
    bound = yield* ascent.run(network, paths, prices, { steps: NEVER, patience: 60, onStep });
    if (bound === NEVER) return incumbent.claim(bound);
    yield ascent.schedule();
    paths.solve(network, prices);
    paths.prune(network, incumbent.cutoff);
    network.resize(network.vertices, network.arcs);
    yield* new Tree(network, paths, ascent, incumbent, space).search(bound, prices);
  }
}

/** The time by which any one job could have been added to the end of the plan. Leaving a job out then hardly ever pays. */
function horizonFor(relaxation: Relaxation, plan: ShopPlan): number {
  const { shop } = relaxation;
  const { ends, cursors } = relaxation.time(plan);
  const trial = new Cursor(shop, shop.machines[0]);
  const again = ends.map((end, job) => {
    const soonest = Math.min(
      ...cursors.map((cursor) => (cursor.machine.mayRun(job) && trial.copy(cursor).run(job) ? trial.time : NEVER)),
    );
    return soonest < NEVER ? Math.max(end, soonest) : end;
  });
  return largest(again);
}
