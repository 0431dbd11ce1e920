/** Finds the τ with the highest assignment bound. The bound is concave in τ, so tangents close in on it. */
import type { Search } from '../../../kernel/search.js';
import { placeMaintenance } from '../cuts.js';
import type { WearInstance } from '../instance.js';
import { headLength, type Orders, splitOrder } from '../orders.js';
import { withSortedHead } from '../ssf-spt.js';
import { Assignment } from './assignment.js';

/** The search ends when a better τ could close no more than this share of the gap. */
const NEAR_ENOUGH = 0.1;
const MOST_TRIES = 60;

interface Tangent {
  readonly tau: number;
  readonly value: number;
  readonly slope: number;
}

export function bestAssignment(instance: WearInstance, orders: Orders, search: Search, start: Int32Array): Assignment {
  const { count } = instance;
  let rising: Tangent | undefined;
  let falling: Tangent | undefined;
  let best: Assignment | undefined;
  let order = start;
  let tau = count - headLength(instance, order);
  for (let tries = 1; ; tries++) {
    const assignment = new Assignment(instance, search, tau, splitOrder(orders, order, count - Math.floor(tau)));
    const { value } = assignment;
    order = assignment.order;
    search.offer(placeMaintenance(instance, withSortedHead(instance, order, orders.spt)));
    search.raiseBound(value - assignment.margin, 'the cheapest assignment of jobs to positions');
    if (best === undefined || value > best.value) best = assignment;

    const toTheRight = slopeWithHead(instance, order, count - Math.floor(tau));
    const toTheLeft = slopeWithHead(instance, order, count - Math.ceil(tau) + 1);
    if (toTheRight > 0) rising = { tau, value, slope: toTheRight };
    else if (toTheLeft < 0) falling = { tau, value, slope: toTheLeft };
    else return best;
    if (search.closed || tries === MOST_TRIES) return best;

    if (rising === undefined || falling === undefined) {
      // The jobs change sides in answer to τ, so the τ that suits this order overshoots the best one.
      const overshoot = count - headLength(instance, order) - tau;
      tau += Math.sign(overshoot) * Math.ceil(Math.abs(overshoot) / 2);
      continue;
    }
    const width = falling.tau - rising.tau;
    const step = (falling.value - falling.slope * width - rising.value) / (rising.slope - falling.slope);
    const room = rising.value + rising.slope * step - best.value;
    if (!(step > 0 && step < width && room > NEAR_ENOUGH * (search.value - best.value))) return best;
    tau = rising.tau + (width > 1 ? Math.min(width - 1, Math.max(1, Math.round(step))) : step);
  }
}

/** How fast an order's cost rises with τ while this many jobs lie before place τ. */
function slopeWithHead({ wear, initialLevel, restoreTime }: WearInstance, order: Int32Array, length: number): number {
  let excess = -initialLevel;
  for (let position = 0; position < length; position++) excess += wear[order[position]];
  return restoreTime * excess;
}
