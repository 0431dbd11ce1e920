// Rules out each label that would take its job's region past the cutoff.
//
// The backward table prices the jobs before a given one, and the forward table those after it. Each line of the first
// stands for a way to reach that job with delay u (its slope) at a priced cost (its intercept), and the second says
// what follows from u. The least total over the lines bounds every labelling that gives the job one label.

import type { Incumbent } from '../incumbent.js';
import { FRONT, SUSPENDED, TARDY } from '../labelling.js';
import { earlyTimeOf, type Pass, suspendedTimeOf } from './pass.js';
import type { PriceTable } from './price-table.js';
import { LATE, type Region } from './region.js';

/** Both tables are filled for the pass's region, at one price. */
export function fixLabels(incumbent: Incumbent, pass: Pass, backward: PriceTable, forward: PriceTable): Region {
  const { steps, base, low, sorted } = pass;
  const { price, refund, shrink } = backward;
  const { xs, ys, slopes } = backward.envelopes;
  const allowance = (incumbent.cutoff + refund) / shrink ** 2 - base;
  const status = pass.status.slice();
  for (let step = 0; step < steps.length; step++) {
    const position = steps[step];
    if (status[position] === TARDY) continue;
    // The forward table starts at the least u0. Below it, a concave function is above its chord from 0.
    const after = (delay: number): number =>
      forward.envelopes.valueAt(steps.length - step, Math.min(Math.max(delay, low), Number.MAX_VALUE)) *
      Math.min(1, delay / low);
    let without = Infinity;
    let asTardy = Infinity;
    for (let point = backward.envelopes.first(step + 1); point < backward.envelopes.end(step + 1); point++) {
      const delay = slopes[point];
      const before = ys[point] * shrink - delay * xs[point];
      without = Math.min(without, before + after(delay));
      asTardy = Math.min(asTardy, before + after(delay + sorted.rate[position] * delay + sorted.time[position]));
      incumbent.search.tick(8);
    }
    // Written so that a sum spoilt by overflow rules nothing out.
    const mayLead = earlyTimeOf(pass, position) < Infinity && !(without + price * sorted.time[position] > allowance);
    const maySuspend = !(without + suspendedTimeOf(pass, position) > allowance);
    const mayBeTardy = !(asTardy > allowance);
    if (mayLead) {
      if (!maySuspend && !mayBeTardy) status[position] = FRONT;
    } else if (!maySuspend) status[position] = TARDY;
    else status[position] = mayBeTardy ? LATE : SUSPENDED;
  }
  return { ...pass.region, status };
}
