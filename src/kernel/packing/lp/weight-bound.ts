import type { BinType } from '../bins.js';
import { type Demand, totalOf } from '../items.js';
import type { Progress } from '../progress.js';
import { before } from '../progress.js';
import { Pricer } from './pricing.js';
import { NO_RULES } from './rules.js';

/** The steps of a knapsack for a capacity of the deadline in question, which is kept, and for any other. */
const PATIENCE = { lasting: 100_000, passing: 2000 };

/**
 * Raises the bound by any whole weights, provided that the items' total weight is below 2^53. No bin is worth more than
 * the best knapsack of its capacity, so a deadline is refuted where those add up to less than the total. `demand` is
 * the items, or shorter ones.
 */
export function refuteByWeights(progress: Progress, demand: Demand, weights: Float64Array, basis: string): void {
  const { search } = progress;
  const total = totalOf(demand, weights);
  if (total === 0 || !progress.open) return;
  const latest = progress.typesAt(before(progress.upper));
  const capacity = Math.max(demand.size[0], latest[0]?.capacity ?? 0);
  const lasting = new Map<number, number | undefined>();
  for (const type of progress.typesAt(progress.aim())) lasting.set(type.capacity, undefined);
  search.memory.scoped(() => {
    const pricer = new Pricer({ ...demand, capacity }, NO_RULES, search);
    pricer.setWeights(weights);
    const worthOf = (room: number, enough: number): number => {
      pricer.patience = lasting.has(room) ? PATIENCE.lasting : PATIENCE.passing;
      if (!lasting.has(room)) return pricer.price(room, enough);
      const most = lasting.get(room) ?? pricer.price(room, 0);
      lasting.set(room, most);
      return most;
    };
    const cannotFit = (types: BinType[]): boolean => {
      let rest = total;
      for (const [at, type] of types.entries()) {
        // For the last type it only matters whether it can hold the rest, which prunes its knapsack.
        const enough = at + 1 === types.length ? Math.floor((rest - 1) / type.count) : 0;
        rest -= type.count * worthOf(type.capacity, enough);
        if (rest <= 0) return false;
      }
      return true;
    };
    progress.refuteWhile(cannotFit, basis);
  });
}
