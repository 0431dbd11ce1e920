import { FRONT } from '../lineup.js';
import type { Course } from './course.js';
import type { Pricer, Quote } from './pricing.js';
import { type Region, splitByJob, splitByOverrun, twinsOf } from './region.js';

/**
 * A quote's bound is that of a blend of its two traces, which no schedule may match. This splits the region on what
 * they disagree about most: u0, or whether some job is in front. It returns nothing where they give no lead.
 */
export function splitBlend(region: Region, course: Course, { over, under }: Quote, pricer: Pricer): Region[] {
  if (over === undefined || under === undefined) return [];
  const { lineup, steps, barred } = course;
  const { overLabels, underLabels } = pricer;
  let disputed = -1;
  let stake = Math.abs(over.factor - under.factor);
  for (const position of steps) {
    const differs = (overLabels[position] === FRONT) !== (underLabels[position] === FRONT);
    if (differs && lineup.time[position] > stake) [disputed, stake] = [position, lineup.time[position]];
  }
  if (stake === 0) return [];
  if (disputed < 0) return splitByOverrun(region, region.low + Math.floor((region.high - region.low) / 2));

  // Among identical jobs, the split falls at the number of them that the blend puts in front.
  const [first, last] = twinsOf(lineup, disputed);
  const twins = steps.filter((position) => position >= first && position <= last && !barred[position]).reverse();
  const inFront = (labels: Uint8Array): number => twins.filter((position) => labels[position] === FRONT).length;
  const share = under.excess / (under.excess - over.excess);
  const blend = share * inFront(overLabels) + (1 - share) * inFront(underLabels);
  return splitByJob(lineup, region, twins[Math.min(twins.length - 1, Math.floor(blend))]);
}
