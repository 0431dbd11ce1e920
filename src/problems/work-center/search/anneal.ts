/**
 * Simulated annealing over the moves of `walk.ts`. It proves nothing. Each cooling starts from the best plan known and is
 * longer than the last, so whenever the search is stopped, a fair share of its time has gone into one that ended.
 */
import { sum } from '../../../kernel/arrays.js';
import type { ShopPlan } from '../model/plan.js';
import type { Shop } from '../model/shop.js';
import { withBestUpkeep } from '../model/upkeep.js';
import type { Phase, ShopSearch } from '../phase.js';
import { improving } from './goal.js';
import { Walk } from './walk.js';

/** Units of work for handing over one job of a plan. */
const OFFERING = 30;
const STAGES = 24;
const BATCH = 32;
/** The first temperature, as a share of what it costs to delay one job by another. Setups make higher barriers. */
const HOT = { completion: 0.15, setups: 3, other: 0.6 };
/** A cooling with less work than this for each job starts cooler, as it could not repair what the heat undoes. */
const AMPLE_WORK = 300_000;
const COOLING = 20;
/** The work of a long cooling, for each pair of jobs. */
const LONG_PER_PAIR = 3500;
/** Where it finds nothing and the bound is this near, its share falls, as what is missing is most likely the proof. */
const SETTLED = { ratio: 1.02, share: 0.25 };
const HEATS = [1, 3, 0.4];

export class Annealing implements Phase {
  share = 1;
  private readonly walk: Walk;
  private readonly hot: number;

  constructor(
    private readonly shop: Shop,
    private readonly search: ShopSearch,
  ) {
    const { objective, weight } = shop.data;
    this.walk = new Walk(shop, search.random, improving(shop, search.value, search.bound));
    const perStep = objective === 'makespan' ? 0.03 : sum(weight) / shop.count;
    const delay = perStep * (objective === 'lateJobs' ? 0.3 : shop.meanRunTime);
    this.hot = delay * (shop.hasSetups ? HOT.setups : objective === 'totalCompletionTime' ? HOT.completion : HOT.other);
  }

  run(effort: number): void {
    const { search } = this;
    const before = search.value;
    // In a small shop, many short coolings of different heat find more than one long one.
    const coolings = Math.ceil((effort / (LONG_PER_PAIR * this.shop.count ** 2)) ** 0.75);
    for (let i = 0; i < coolings; i++) this.cool(effort / coolings, HEATS[i % HEATS.length]);
    const isSettled = search.value === before && search.value <= SETTLED.ratio * search.bound;
    this.share = isSettled ? Math.max(SETTLED.share, this.share / 2) : 1;
  }

  private cool(effort: number, heat: number): void {
    const { shop, search, walk } = this;
    const began = search.work;
    const hot = heat * this.hot * Math.min(1, Math.max(0.1, effort / shop.count / AMPLE_WORK));
    if (walk.load(search.plan as ShopPlan, improving(shop, search.value, search.bound))) {
      for (let stage = 1; stage <= STAGES; stage++) {
        // The last stage only descends.
        const temperature = stage < STAGES ? hot / COOLING ** (stage / STAGES) : 0;
        this.hold(temperature, began + (effort * stage) / STAGES);
      }
      search.offer(withBestUpkeep(shop, walk.plan()));
    }
    search.tick(Math.max(0, began + effort - search.work));
  }

  /** Walks at one temperature until `search.work` reaches `until`. */
  private hold(temperature: number, until: number): void {
    const { shop, search, walk } = this;
    // Handing over a large plan costs as much as many moves, so it is not done at every small gain.
    const offerEvery = 5 * OFFERING * (shop.count - 200);
    for (let offeredAt = search.work; search.work < until; ) {
      for (let move = 0; move < BATCH; move++) {
        const isMade = walk.step(-temperature * Math.log(1 - search.random.next()));
        if (!isMade || search.work - offeredAt < offerEvery || walk.value() >= search.value) continue;
        search.offer(walk.plan());
        search.tick(OFFERING * shop.count);
        offeredAt = search.work;
      }
      search.tick(walk.takeWork());
    }
  }
}
