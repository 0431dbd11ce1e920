import type { Incumbent } from '../incumbent.js';
import { FRONT } from '../labelling.js';
import { backwardPass, type Pass } from './pass.js';
import type { Dual, Pricer } from './pricing.js';
import { FREE, type Region, splitByJobs, splitByOverrun } from './region.js';

const MOST_PARTS = 200;
/** A split that leaves this share of the effort is good enough to stop at. */
const AMPLE = 0.3;

interface Part {
  readonly region: Region;
  readonly bound: number;
  readonly price: number;
  /** How it would be split in turn. */
  readonly halves: readonly Region[];
}

export interface Split {
  /** Those within the cutoff. */
  readonly parts: readonly Part[];
  /**
   * What the parts need as a share of what the whole needs, taking effort to grow as the square of the gap. It is
   * infinite where there is nothing to split on.
   */
  readonly effort: number;
}

/**
 * Splits the pass's region, then its worst part, and so on for about `work`, since with several long jobs the bounds
 * may rise only after a few splits. Returns the best stage reached. `dual` must be the pricer's latest.
 */
export function trySplit(incumbent: Incumbent, pricer: Pricer, pass: Pass, dual: Dual, work: number): Split {
  const { sorted, search } = incumbent;
  const until = search.work + work;
  const mostParts = Math.min(MOST_PARTS, search.memory.available / (8 * sorted.count));
  const gapOf = (bound: number): number => incumbent.cutoff - bound;
  let parts: Part[] = [{ ...dual, region: pass.region, halves: splitBlend(pass, dual, pricer) }];
  let best: Split = { parts, effort: Infinity };
  while (parts.length > 0 && parts[0].halves.length > 0) {
    const [worst, ...others] = parts;
    for (const region of worst.halves) {
      const partPass = backwardPass(sorted, region);
      const partDual = pricer.solve(partPass, worst.price);
      const halves = partDual.bound > incumbent.cutoff ? [] : splitBlend(partPass, partDual, pricer);
      others.push({ region, bound: Math.max(partDual.bound, worst.bound), price: partDual.price, halves });
    }
    parts = others.filter(({ bound }) => bound <= incumbent.cutoff).sort((a, b) => a.bound - b.bound);
    const effort = parts.reduce((total, { bound }) => total + (gapOf(bound) / gapOf(dual.bound) || 1) ** 2, 0);
    if (effort <= best.effort) best = { parts, effort };
    if (effort <= AMPLE || search.work >= until || parts.length >= mostParts) break;
  }
  return best;
}

/**
 * A dual's bound is that of a blend of its two traces, which no schedule may match. This splits the region on what
 * they disagree about most: u0, or whether some job is in front.
 */
function splitBlend(pass: Pass, { over, under }: Dual, pricer: Pricer): Region[] {
  if (over === undefined || under === undefined) return [];
  const { sorted, region, steps, status } = pass;
  const { time, rate } = sorted;
  const { overLabels, underLabels } = pricer;
  let disputed = -1;
  let stake = Math.abs(over.factor - under.factor);
  for (const position of steps) {
    const differs = (overLabels[position] === FRONT) !== (underLabels[position] === FRONT);
    if (differs && time[position] > stake) [disputed, stake] = [position, time[position]];
  }
  if (stake === 0) return [];
  if (disputed < 0) return splitByOverrun(region, region.low + Math.floor((region.high - region.low) / 2));

  // Among identical jobs, the split falls at the number of them that the blend puts in front.
  const twins = steps.filter(
    (job) => status[job] === FREE && time[job] === time[disputed] && rate[job] === rate[disputed],
  );
  const inFront = (labels: Uint8Array): number => twins.filter((position) => labels[position] === FRONT).length;
  const share = under.excess / (under.excess - over.excess);
  const blend = share * inFront(overLabels) + (1 - share) * inFront(underLabels);
  return splitByJobs(region, twins.reverse(), Math.min(twins.length - 1, Math.floor(blend)));
}
