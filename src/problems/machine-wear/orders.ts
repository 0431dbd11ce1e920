/** The two orders that total completion time is built from. */

import { sortedBy } from '../../kernel/arrays.js';
import type { Plan } from '../../kernel/plan.js';
import type { Search } from '../../kernel/search.js';
import { zeros } from '../../kernel/zeros.js';
import type { WearInstance } from './instance.js';

export interface Orders {
  /** q = p + r·δ: a job's time together with the maintenance that undoes its wear. */
  readonly gross: Float64Array;
  /** Shortest first: by p, then by δ. */
  readonly spt: Int32Array;
  /** Smallest sum first: by q, then as in `spt`. */
  readonly ssf: Int32Array;
}

export function grossTimes({ time, wear, restoreTime }: WearInstance): Float64Array {
  const gross = zeros(Float64Array, time.length);
  for (let job = 0; job < time.length; job++) gross[job] = time[job] + restoreTime * wear[job];
  return gross;
}

export function ordersOf(instance: WearInstance): Orders {
  const gross = grossTimes(instance);
  const spt = sortedBy(instance.time, sortedBy(instance.wear));
  return { gross, spt, ssf: sortedBy(gross, spt) };
}

/** How many jobs at the front of an order need no maintenance. */
export function headLength({ wear, initialLevel }: WearInstance, order: Int32Array): number {
  let length = 0;
  for (let level = initialLevel; length < order.length && wear[order[length]] <= level; length++) {
    level -= wear[order[length]];
  }
  return length;
}

/** The first `length` jobs of an order, shortest first, and then the others by rising q. */
export function splitOrder({ spt, ssf }: Orders, order: Int32Array, length: number): Int32Array {
  const inHead = new Uint8Array(order.length);
  for (let position = 0; position < length; position++) inHead[order[position]] = 1;
  const split = zeros(Int32Array, order.length);
  for (let rank = 0, head = 0, tail = length; rank < order.length; rank++) {
    if (inHead[spt[rank]]) split[head++] = spt[rank];
    if (!inHead[ssf[rank]]) split[tail++] = ssf[rank];
  }
  return split;
}

/** Each job's position in an order. */
export function ranksOf(order: Int32Array): Int32Array {
  const ranks = zeros(Int32Array, order.length);
  for (let position = 0; position < order.length; position++) ranks[order[position]] = position;
  return ranks;
}

export function bestPlan({ plan }: Search): Plan {
  if (plan === undefined) throw new Error('No plan has been offered');
  return plan;
}
