import { sortedBy } from '../../../kernel/arrays.js';
import type { Incumbent } from '../incumbent.js';
import { FRONT, TARDY } from '../labelling.js';

/**
 * A guess at the best price. Around the incumbent, each job has a cost of running late. If the front went to the jobs
 * that save the most for their time, the price would be the saving of the first one left out.
 */
export function firstPrice({ sorted, labels }: Incumbent): number {
  const { count, time, rate, suspendedTime, instance } = sorted;
  const saving = new Float64Array(count);
  let delay = Math.max(
    1,
    time.reduce((total, each, position) => total + (labels[position] === FRONT ? each : 0), -instance.start),
  );
  for (let position = 0; position < count; position++) {
    saving[position] = time[position] + rate[position] * delay;
    if (labels[position] === TARDY) delay += saving[position];
  }
  for (let position = count - 1, growth = 1; position >= 0; position--) {
    saving[position] = Math.min(suspendedTime[position], growth * saving[position]) / time[position];
    if (labels[position] === TARDY) growth *= 1 + rate[position];
  }
  const order = sortedBy(saving);
  let next = count - 1;
  for (let room = instance.start; next > 0 && room >= time[order[next]]; next--) room -= time[order[next]];
  return saving[order[next]];
}
