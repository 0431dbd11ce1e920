import { chartOf } from '../../../src/formats/gantt/chart.js';
import { evaluate } from '../../../src/library.js';
import { problemNamed } from '../../../src/problems/registry.js';

/** The chart of the jobs as listed. `claims` replace parts of the solution. */
export async function chart(problem, request, claims = {}) {
  const solution = await evaluate(problem, { ...request, timeLimitMs: 0 });
  return chartOf(problemNamed(problem), request, { ...solution, ...claims });
}

export const labels = (svg) => [...svg.matchAll(/<text[^>]*>([^<]*)</g)].map(([, label]) => label);
