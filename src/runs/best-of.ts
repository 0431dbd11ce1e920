import { distanceOf } from '../requests/solution.js';
import type { Solution } from '../requests/solution-schema.js';

/** A run that starts again keeps what its earlier try had: the better schedule, with the higher bound. */
export function bestOf(earlier: Solution | undefined, latest: Solution): Solution {
  if (earlier === undefined) return latest;
  const { stopReason, elapsedMs } = latest;
  const best = earlier.objective.value < latest.objective.value ? earlier : latest;
  // An earlier release may have made the earlier try. Claims that the latest schedule disproves are dropped.
  if (latest.objective.value < earlier.guarantee.lowerBound) return latest;
  const prover = earlier.guarantee.lowerBound > latest.guarantee.lowerBound ? earlier : latest;
  const { value } = best.objective;
  const lowerBound = Math.min(value, prover.guarantee.lowerBound);
  const { ratio, gap } = distanceOf(value, lowerBound, prover.guarantee.worstCaseRatio);
  const status = earlier.status === 'optimal' || latest.status === 'optimal' || ratio === 1 ? 'optimal' : 'feasible';
  return { ...best, status, stopReason, elapsedMs, guarantee: { ...prover.guarantee, lowerBound, ratio, gap } };
}
