import type { Problem } from '../../model/problem.js';
import { algorithms } from './algorithms.js';
import { examples } from './examples.js';
import { type BoundedInstance, prepare } from './instance.js';
import { type BoundedParameters, jobFields, parameters } from './schema.js';
import { timeline } from './timeline.js';

export const boundedDeterioration = {
  name: 'bounded-deterioration' as const,
  title: 'Bounded deterioration',
  description: 'Jobs take longer the later they start, as when hot material cools, up to an optional cap.',
  notation: '1|pj = aj + wj·max(0, min(sj, D) − d)|Cmax',
  source: 'Wan, "A note on a fully polynomial-time approximation scheme for minimizing makespan of deteriorating jobs"',
  chart: 'deterioration',
  jobFields,
  parameters,
  examples,
  algorithms,
  prepare,
  timeline,
} satisfies Problem<BoundedParameters, BoundedInstance>;
