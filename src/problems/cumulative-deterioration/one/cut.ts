import { type Plan, planOf } from '../../../kernel/plan.js';
import type { CumulativeInstance } from '../instance.js';
import { duration } from '../timeline.js';

/**
 * The best place for one maintenance in a fixed order, in O(n). Both parts are built from sums of positive terms, as
 * the closed formula cancels in doubles.
 */
export function placeOne(instance: CumulativeInstance, order: Int32Array): Plan {
  const { time, growth } = instance;
  const tail = new Float64Array(order.length + 1);
  for (let position = order.length - 1, later = 0; position >= 0; position--) {
    const job = order[position];
    tail[position] = tail[position + 1] + duration(instance, job, later);
    later += time[job];
  }
  let best = { position: 0, length: tail[0] };
  for (let position = 0, head = 0, done = 0; position < order.length; position++) {
    const length = (1 + growth) * head + tail[position];
    if (length < best.length) best = { position, length };
    head += duration(instance, order[position], done);
    done += time[order[position]];
  }
  const plan = planOf(order);
  plan.maintenanceBefore[best.position] = 1;
  return plan;
}
