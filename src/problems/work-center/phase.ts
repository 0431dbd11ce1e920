import type { Search } from '../../kernel/search.js';
import type { ShopPlan } from './model/plan.js';

export type ShopSearch = Search<ShopPlan>;

/** A method that takes turns with the others. It keeps its state between turns, and offers what it finds to the search. */
export interface Phase {
  /** The work that it asks for in the next round, relative to local search's 1. At 0 it is passed over. */
  readonly share: number;
  /** Works for about `effort` units of `search.work`. It stays within the memory budget without stopping the search. */
  run(effort: number): void | Promise<void>;
}
