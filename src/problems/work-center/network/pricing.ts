// The network at the root of the search, with its prices, and what can be done to it.
import type { ShopPlan } from '../model/plan.js';
import type { ShopSearch } from '../phase.js';
import { Ascent } from './ascent.js';
import { Beam } from './beam.js';
import { Detours } from './detours.js';
import { firstPrices } from './first-prices.js';
import type { Incumbent } from './incumbent.js';
import { type Space, type Steps, TooLarge } from './limits.js';
import type { Network } from './network.js';
import { withoutBadPairs } from './pairs.js';
import { Paths } from './paths.js';
import type { Relaxation } from './relaxation.js';

const NEVER = Number.POSITIVE_INFINITY;
const PATIENCE = 60;

/** Every bound here is for the plans up to the cutoff, and infinite where there are none. */
export class Pricing {
  readonly prices: Float64Array;
  readonly ascent: Ascent;
  paths: Paths;

  constructor(
    public root: Network,
    readonly relaxation: Relaxation,
    readonly incumbent: Incumbent,
    readonly space: Space,
    search: ShopSearch,
  ) {
    const { prices, metric } = firstPrices(relaxation, relaxation.time(search.plan as ShopPlan).ends);
    this.prices = prices;
    this.ascent = new Ascent(relaxation, incumbent, search, space, metric);
    this.paths = this.newPaths();
  }

  /** Raises the root's bound until it stalls, makes a plan of its paths, and prunes it. */
  *ascend(): Steps<number> {
    const { root, paths, prices, ascent, incumbent } = this;
    const bound = yield* ascent.run(root, paths, prices, PATIENCE);
    if (bound === NEVER) return NEVER;
    yield ascent.schedule() + 5 * root.arcs;
    return paths.tighten(root, prices, incumbent.cutoff) ? bound : NEVER;
  }

  *forbidBadPairs(): Steps {
    const { root } = this;
    this.paths.release();
    this.root = yield* withoutBadPairs(this.relaxation, root, this.space);
    root.resize(1, 0);
    this.root.resize(this.root.vertices, this.root.arcs);
    this.paths = this.newPaths();
  }

  /** Prunes a network and searches it. There is no bound if the beam was too narrow, or too wide for the memory. */
  *beam(width: number, network = this.root, prices = this.prices): Steps<number | undefined> {
    const { relaxation, paths, incumbent, space } = this;
    const { cutoff } = incumbent;
    if (!paths.tighten(network, prices, cutoff)) return NEVER;
    const { used } = space;
    try {
      const detours = new Detours(relaxation, network, paths, cutoff - paths.bound, space);
      const beam = new Beam(detours, incumbent, space, width);
      yield* detours.fill();
      return yield* beam.search();
    } catch (error) {
      if (!(error instanceof TooLarge)) throw error;
      return undefined;
    } finally {
      space.release(space.used - used);
    }
  }

  private newPaths(): Paths {
    return new Paths(this.root, [...this.relaxation.kinds.map(({ machines }) => machines.length), 1], this.space);
  }
}
