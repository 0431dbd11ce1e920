import { impossible } from '../../kernel/errors.js';
import type { Intake } from '../../model/intake.js';
import { mustOverflow } from './bounds.js';
import type { BoundedInstance } from './instance.js';
import type { BoundedParameters } from './schema.js';

export function prepare(parameters: BoundedParameters, intake: Intake): BoundedInstance {
  const { deteriorationStart, deteriorationEnd = Number.POSITIVE_INFINITY } = parameters;
  if (deteriorationEnd < deteriorationStart) {
    const message = `deteriorationEnd is ${deteriorationEnd}, before the deteriorationStart of ${deteriorationStart}.`;
    throw impossible('end-before-start', '/deteriorationEnd', message);
  }
  // A whole cap lies on every grid, so it stays out of the choice: a huge one must not coarsen the other times.
  const isOnAnyGrid = Math.floor(deteriorationEnd) === deteriorationEnd;
  const times = intake.grid('processingTime', {
    deteriorationStart,
    deteriorationEnd: isOnAnyGrid ? 0 : deteriorationEnd,
  });
  const { scale, jobs: time } = times;
  const start = times.parameters.deteriorationStart;
  const end = isOnAnyGrid ? deteriorationEnd * scale : times.parameters.deteriorationEnd;
  const rate = intake.column('deteriorationRate');
  const integral = rate.every(Number.isInteger);
  const whole = integral && scale === 1;
  const { count } = intake;
  const window = end - start;
  const instance: BoundedInstance = { count, objective: 'makespan', scale, integral, whole, time, rate, start, window };
  if (mustOverflow(instance)) {
    const message =
      'The delays compound until every schedule ends past 1.8e308, the largest number that can be held. Set a deteriorationEnd to cap them, or check the deterioration rates.';
    throw impossible('result-too-large', '/deteriorationEnd', message);
  }
  return instance;
}
