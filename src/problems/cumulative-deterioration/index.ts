import type { Plan } from '../../kernel/plan.js';
import type { Chart } from '../../model/chart.js';
import { normalTimesOf, type Orders } from '../../model/jobs.js';
import type { Problem } from '../../model/problem.js';
import { singleMachine } from '../../model/single-machine/index.js';
import { algorithms } from './algorithms.js';
import { examples } from './examples.js';
import { type CumulativeInstance, prepare } from './instance.js';
import { remarks } from './remarks.js';
import { type CumulativeParameters, jobFields, parameters } from './schema.js';
import { placeMaintenance, timeline } from './timeline.js';

export const cumulativeDeterioration = {
  name: 'cumulative-deterioration' as const,
  title: 'Cumulative deterioration',
  description: 'The machine slows down the more work it has done, and one maintenance makes it as good as new.',
  notation: '1|Cumu, MP(α)|Cmax',
  source:
    'Kellerer, Rustogi and Strusevich, "Approximation schemes for scheduling on a single machine subject to cumulative deterioration and maintenance"',
  jobFields,
  parameters,
  examples,
  algorithms,
  prepare,
  ...singleMachine({ timeline, placeMaintenance }),
  chart: (request: Orders): Chart => ({ normalTimes: normalTimesOf(request, (job) => Number(job.baseFactor ?? 1)) }),
  remarks,
} satisfies Problem<CumulativeParameters, CumulativeInstance, Plan>;
