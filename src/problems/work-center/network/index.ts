/**
 * Bounds, plans and proofs for the sum objectives on shops of up to a few hundred jobs, by Lagrangian relaxation over a
 * time-indexed network. Read its parts in this order:
 *   - `relaxation.ts`: the easier shop that is solved, and the rules that narrow it;
 *   - `network.ts`, `time-indexed.ts`, `pairs.ts`: the network, first plain and then without bad pairs of jobs;
 *   - `paths.ts`: the bound at given prices on jobs, and pruning by it;
 *   - `first-prices.ts`, `ascent.ts`: how the prices are found;
 *   - `incumbent.ts`: the plan to beat;
 *   - `detours.ts`, `level.ts`, `beam.ts`: a beam search over the network, which finds plans and, if wide enough, proofs;
 *   - `pricing.ts`, `tree.ts`: the root, and branch and bound below it.
 * Given time and memory it proves the optimum, except where a shop has services, movable maintenance or jobs of no length.
 */
import type { ShopPlan } from '../model/plan.js';
import type { Shop } from '../model/shop.js';
import type { Phase, ShopSearch } from '../phase.js';
import { Incumbent } from './incumbent.js';
import { Space, type Steps, TooLarge } from './limits.js';
import { pairingWork } from './pairs.js';
import { Pricing } from './pricing.js';
import { Relaxation, withoutChoices } from './relaxation.js';
import { likelyArcs, timeIndexed } from './time-indexed.js';
import { Tree } from './tree.js';

const MOST = { jobs: 1000, jobsTimesMachines: 20_000 };
/** It takes the larger share where a proof is in prospect: the network is small, or the ratio is. */
const SHARE = { closing: 2, bounding: 0.25 };
const SMALL = { arcs: 700_000, ratio: 1.03 };
/** Bad pairs are forbidden once that costs no more than this and the work so far. */
const PAIRING_WORK = 6e8;
const BEAM = { first: 30, growth: 3, widest: 600_000, beforeTree: 250 };

export class NetworkSearch implements Phase {
  private readonly space: Space;
  private readonly steps: Steps;
  private isOver: boolean;
  private isHeldExactly = true;
  private arcs = 0;
  /** The work that `steps` has yielded. */
  private work = 0;

  constructor(
    private readonly shop: Shop,
    private readonly search: ShopSearch,
  ) {
    const { count, machines, data } = shop;
    this.isOver =
      data.objective === 'makespan' || count > MOST.jobs || count * machines.length > MOST.jobsTimesMachines;
    this.space = new Space(search.memory);
    this.steps = this.solve();
  }

  get share(): number {
    if (this.isOver) return 0;
    const isNear = this.arcs <= SMALL.arcs || this.search.value <= SMALL.ratio * this.search.bound;
    return this.isHeldExactly && isNear ? SHARE.closing : SHARE.bounding;
  }

  run(effort: number): void {
    const { search, steps } = this;
    try {
      for (const until = search.work + effort; !this.isOver && search.work < until; ) {
        const { done = false, value } = steps.next();
        this.isOver = done;
        this.work += value ?? 0;
        search.tick(value ?? 0);
      }
    } catch (error) {
      if (!(error instanceof TooLarge)) throw error;
      this.isOver = true;
    }
    if (this.isOver) this.space.release();
  }

  /** Solves the relaxation, and again with a longer horizon for as long as that holds the bound down. */
  private *solve(): Steps {
    const { shop, search } = this;
    const relaxation = new Relaxation(withoutChoices(shop));
    if (!relaxation.isValid) return;
    this.isHeldExactly = relaxation.shop === shop;
    this.arcs = likelyArcs(relaxation);
    for (let horizon = relaxation.horizonFor(search.plan as ShopPlan); ; horizon = Math.floor(1.5 * horizon) + 1) {
      relaxation.stopAt(horizon);
      const incumbent = new Incumbent(shop, relaxation, search);
      const network = yield* timeIndexed(relaxation, this.space);
      incumbent.claim(yield* this.close(new Pricing(network, relaxation, incumbent, this.space, search)));
      if (!incumbent.gainsByHorizon || relaxation.horizon !== horizon) return;
      this.space.release();
    }
  }

  /** Returns a bound on the plans up to the cutoff, once there is no more to be done. */
  private *close(pricing: Pricing): Steps<number> {
    const { relaxation, incumbent } = pricing;
    for (let width = BEAM.first; ; width *= BEAM.growth) {
      const bound = yield* pricing.ascend();
      if (bound > incumbent.cutoff) return bound;
      if (pairingWork(relaxation, pricing.root) <= PAIRING_WORK + this.work) break;
      const proven = yield* pricing.beam(Math.min(width, BEAM.widest));
      if (proven !== undefined) return proven;
    }
    yield* pricing.forbidBadPairs();
    const bound = yield* pricing.ascend();
    return bound > incumbent.cutoff ? bound : yield* this.branch(pricing, new Tree(pricing, bound));
  }

  /** Ever wider beams at the root take turns with the tree, as each closes shops that the other cannot. */
  private *branch(pricing: Pricing, tree: Tree): Steps<number> {
    const { incumbent } = pricing;
    for (let width = BEAM.first; !tree.isDone; width *= BEAM.growth) {
      const began = this.work;
      const proven = yield* pricing.beam(Math.min(width, BEAM.widest));
      if (proven !== undefined) return proven;
      this.arcs = pricing.root.arcs;
      if (width < BEAM.beforeTree) continue;
      const until = width < BEAM.widest ? this.work + (this.work - began) : Number.POSITIVE_INFINITY;
      while (!tree.isDone && this.work <= until) {
        yield* tree.step();
        incumbent.claim(tree.bound);
      }
    }
    return tree.bound;
  }
}
