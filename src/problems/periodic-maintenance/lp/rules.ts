import type { Demand } from '../packing/demand.js';

/** What a period must obey besides its capacity. */
export interface Rules {
  /** The most room that it may leave unused. */
  readonly slack: number;
  /** For each kind, the kinds that it may not share a period with. Naming itself allows one copy. */
  readonly conflicts: readonly (readonly number[] | undefined)[];
}

export const NO_RULES: Rules = { slack: Number.POSITIVE_INFINITY, conflicts: [] };

/** The most items of one kind that a period can hold. */
export function mostCopies({ size, count, capacity }: Demand, { conflicts }: Rules, kind: number): number {
  return conflicts[kind]?.includes(kind) ? 1 : Math.min(count[kind], Math.floor(capacity / size[kind]));
}
