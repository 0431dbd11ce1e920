/**
 * Schedules and a bound for any number of jobs, at O(n) a step, by the method of Frank and Wolfe.
 *
 * Call the last m jobs the tail and the rest the head. Counting maintenance in the tail only, as D − L for each job,
 * never overstates a schedule. With the head shortest first and the tail by rising q, that count is
 *
 *   m·(q(head) − r·L) + ∫ H(H + 1)/2 + ∫ T(T + 1)/2,
 *
 * where H(t) counts the head's jobs with p above t, and T(t) the tail's jobs with q above t. It is convex in the shares
 * of the jobs that lie in the tail, so the least value of any tangent is a lower bound.
 */

import { safeLowerBound } from '../../../kernel/exact.js';
import type { Search } from '../../../kernel/search.js';
import { zeros } from '../../../kernel/zeros.js';
import { placeMaintenance } from '../cuts.js';
import type { WearInstance } from '../instance.js';
import { bestPlan, headLength, type Orders } from '../orders.js';
import { withSortedHead } from '../ssf-spt.js';
import { markSmallest } from './select.js';

/** One of the two integrals: over the head by p, or over the tail by q. Its arrays go by rank in `order`. */
class Side {
  /** How far each value lies above the one before it. */
  private readonly gap: Float64Array;
  /** By job: what the tangent charges for having it on this side. */
  readonly price: Float64Array;

  constructor(
    values: Float64Array,
    private readonly order: Int32Array,
    private readonly isTail: boolean,
  ) {
    this.gap = zeros(Float64Array, order.length);
    for (let rank = 0; rank < order.length; rank++)
      this.gap[rank] = values[order[rank]] - (rank > 0 ? values[order[rank - 1]] : 0);
    this.price = zeros(Float64Array, order.length);
  }

  /** Sets `price` to the tangent at these shares, and returns what must be taken off the sum of prices. */
  tangent(tailShare: Float64Array, tailCount: number): number {
    const { gap, order, price, isTail } = this;
    let offset = 0;
    for (let rank = 0, total = 0, above = isTail ? tailCount : order.length - tailCount; rank < order.length; rank++) {
      // A line of slope `above` + ½ touches N(N + 1)/2, over whole N, at the nearest whole number.
      const nearest = Math.floor(above + 0.5);
      offset += gap[rank] * nearest * (above - nearest / 2);
      total += gap[rank] * (above + 0.5);
      price[order[rank]] = total;
      above = Math.max(0, above - (isTail ? tailShare[order[rank]] : 1 - tailShare[order[rank]]));
    }
    return offset;
  }

  /** The second derivative along a change of the shares. */
  curvature(change: Float64Array): number {
    const { gap, order } = this;
    let total = 0;
    for (let rank = order.length - 1, above = 0; rank >= 0; rank--) {
      above += change[order[rank]];
      total += gap[rank] * above * above;
    }
    return total;
  }
}

export class ConvexRelaxation {
  private readonly head: Side;
  private readonly tail: Side;
  private readonly tailShare: Float64Array;
  private readonly slope: Float64Array;
  private readonly change: Float64Array;
  private readonly chosen: Uint8Array;
  /** m, which the shares add up to. */
  private tailCount = 0;

  constructor(
    private readonly instance: WearInstance,
    private readonly orders: Orders,
    private readonly search: Search,
  ) {
    this.head = new Side(instance.time, orders.spt, false);
    this.tail = new Side(orders.gross, orders.ssf, true);
    this.tailShare = zeros(Float64Array, instance.count);
    this.slope = zeros(Float64Array, instance.count);
    this.change = zeros(Float64Array, instance.count);
    this.chosen = new Uint8Array(instance.count);
  }

  /** Looks for the m at which the head uses up the initial level, where the bound is highest; each m gets `steps` steps. */
  solve(steps: number): void {
    const { count } = this.instance;
    const first = this.tailCount || count - headLength(this.instance, bestPlan(this.search).order);
    let low = { at: 0, excess: Number.NaN };
    let high = { at: count + 1, excess: Number.NaN };
    for (let at = first, reach = Math.ceil(count / steps ** 2); high.at - low.at > 1; reach *= 3) {
      const excess = this.improve(at, steps);
      if (excess > 0) low = { at, excess };
      else high = { at, excess };
      const share = Math.min(0.9, Math.max(0.1, low.excess / (low.excess - high.excess)));
      const next = Number.isNaN(share) ? at + (excess > 0 ? reach : -reach) : low.at + share * (high.at - low.at);
      at = Math.min(high.at - 1, Math.max(low.at + 1, Math.round(next)));
    }
  }

  /** Improves the shares with `tailCount` jobs in the tail. Returns the head's wear less the initial level. */
  private improve(tailCount: number, steps: number): number {
    const { instance, tailShare } = this;
    const { count, wear } = instance;
    const grows = tailCount >= this.tailCount;
    const kept = grows ? (count - tailCount) / Math.max(1, count - this.tailCount) : tailCount / this.tailCount;
    for (let job = 0; job < count; job++) tailShare[job] = kept * tailShare[job] + (grows ? 1 - kept : 0);
    this.tailCount = tailCount;
    for (let step = 0; step < steps; step++) this.step();
    this.offerRounded();
    let excess = -instance.initialLevel;
    for (let job = 0; job < count; job++) excess += wear[job] * (1 - tailShare[job]);
    return excess;
  }

  private step(): void {
    const { instance, search, head, tail, tailShare, tailCount, slope, change, chosen } = this;
    const { count } = instance;
    const { gross } = this.orders;
    search.tick(16 * count);
    const saved = tailCount * instance.restoreTime * instance.initialLevel;
    const offset = saved + head.tangent(tailShare, tailCount) + tail.tangent(tailShare, tailCount);
    for (let job = 0; job < count; job++) slope[job] = tail.price[job] - head.price[job] - tailCount * gross[job];
    markSmallest(slope, tailCount, chosen, change);
    let prices = 0;
    let magnitude = offset;
    let descent = 0;
    for (let job = 0; job < count; job++) {
      const inHead = head.price[job] + tailCount * gross[job];
      prices += chosen[job] ? tail.price[job] : inHead;
      magnitude += tail.price[job] + inHead;
      change[job] = chosen[job] - tailShare[job];
      descent -= slope[job] * change[job];
    }
    const bound = safeLowerBound(prices - offset, { magnitude: 2 * magnitude, roundings: count + 7 });
    search.raiseBound(bound, 'a convex relaxation of which jobs run before the first maintenance');
    if (!(descent > 0)) return;
    const length = Math.min(1, descent / (head.curvature(change) + tail.curvature(change)));
    for (let job = 0; job < count; job++) tailShare[job] += length * change[job];
  }

  /** Rounds the shares with the error carried from job to job, which keeps H near its fractional value. */
  private offerRounded(): void {
    const { instance, search, tailShare, chosen } = this;
    const { spt, ssf } = this.orders;
    const order = zeros(Int32Array, instance.count);
    let position = 0;
    for (let rank = 0, carried = 0; rank < spt.length; rank++) {
      carried += tailShare[spt[rank]];
      chosen[spt[rank]] = carried > 0.5 ? 1 : 0;
      if (carried > 0.5) carried--;
      else order[position++] = spt[rank];
    }
    for (let rank = 0; rank < ssf.length; rank++) if (chosen[ssf[rank]]) order[position++] = ssf[rank];
    search.tick(16 * instance.count);
    search.offer(placeMaintenance(instance, withSortedHead(instance, order, spt)));
  }
}
