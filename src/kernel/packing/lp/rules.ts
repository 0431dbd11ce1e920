import type { Knapsack } from '../question.js';

/** What a bin must obey besides its capacity. */
export interface Rules {
  /** The most room that it may leave unused. */
  readonly slack: number;
  /** For each kind, the kinds that it may not share a bin with. Naming itself allows one copy. */
  readonly conflicts: readonly (readonly number[] | undefined)[];
}

export const NO_RULES: Rules = { slack: Number.POSITIVE_INFINITY, conflicts: [] };

/** The most items of one kind that a bin can hold. */
export function mostCopies({ size, count, capacity, exclusive }: Knapsack, { conflicts }: Rules, kind: number): number {
  return exclusive?.[kind] || conflicts[kind]?.includes(kind)
    ? 1
    : Math.min(count[kind], Math.floor(capacity / size[kind]));
}
