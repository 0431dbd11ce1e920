/**
 * Longest processing time first: each job, longest first, joins the earliest period with room for it. This is
 * first-fit decreasing, with the periods kept in the order opened.
 *
 * Guarantee: at most twice the optimum. Cost: O(n log n). Source: Ji, He and Cheng, Section 2, whose batches are
 * our periods, T `period` and t `maintenance`.
 */

import { firstFit, type Packing } from '../../kernel/packing/first-fit.js';
import type { Search } from '../../kernel/search.js';
import { simpleBound } from './bounds.js';
import type { PeriodicInstance } from './instance.js';
import { makespanOf, planOfPacking, type RankedJobs, rankJobs } from './jobs.js';

/** Offers the schedule with its claims, and returns what `auto` goes on from. */
export function lpt(instance: PeriodicInstance, search: Search): { jobs: RankedJobs; packing: Packing } {
  const jobs = rankJobs(instance);
  const packing = firstFit(jobs.size, jobs.capacity);
  const bound = simpleBound(jobs);
  search.offer(planOfPacking(jobs, packing.binOf));
  search.raiseBound(makespanOf(instance, jobs, bound.periods, bound.last), bound.basis);
  search.certify(2, 'the theorem of Ji, He and Cheng on LPT');
  return { jobs, packing };
}
