import { NO_FAMILY } from '../model/instance.js';
import type { Shop } from '../model/shop.js';
import { leastSetups } from './alone.js';

/** More families than this share slots, which only lets more setups be skipped. */
const MOST_SLOTS = 16;

/** What a path needs to know of setups: a job needs `within` after one of its own slot, and else at least `across`. */
export interface Setups {
  readonly slots: number;
  /** By job; `NO_FAMILY` where the job before it makes no difference. */
  readonly slot: Int32Array;
  readonly within: Float64Array;
  readonly across: Float64Array;
}

/** `isSkipped` tells the jobs that a path leaves out. One of them could have paid for its whole family's setup. */
export function setupsOf(shop: Shop, isSkipped: (job: number) => boolean): Setups {
  const { family, families, setup, changeovers } = shop.data;
  const within = leastSetups(shop);
  const slots = Math.min(families, MOST_SLOTS);
  const cheapestInto = new Float64Array(families).fill(Number.POSITIVE_INFINITY);
  for (const [pair, time] of changeovers) {
    const to = pair % families;
    if (pair !== to * families + to) cheapestInto[to] = Math.min(cheapestInto[to], time);
  }
  for (const [job, own] of family.entries()) if (own !== NO_FAMILY && isSkipped(job)) cheapestInto[own] = 0;
  const across = setup.map((time, job) => Math.max(within[job], Math.min(time, cheapestInto[family[job]] ?? time)));
  return { slots, within, across, slot: family.map((own) => (own === NO_FAMILY ? NO_FAMILY : own % slots)) };
}
