import type { Problem } from '../../model/problem.js';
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
  chart: 'deterioration',
  jobFields,
  parameters,
  examples,
  algorithms,
  prepare,
  timeline,
  placeMaintenance,
  remarks,
} satisfies Problem<CumulativeParameters, CumulativeInstance>;
