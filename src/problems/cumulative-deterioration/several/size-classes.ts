/**
 * A few sizes that stand for all the jobs. A job between two of them counts as a share of each, so that its mean size
 * is right. A group's sum over pairs is linear in each job's size, so if the jobs took one size or the other at random,
 * its mean would be the true sum. A bound for these classes is thus a bound for the jobs.
 */

export interface SizeClasses {
  /** Rising, from the class of empty jobs. */
  readonly size: Float64Array;
  /** By job: the least class that is as large, and the job's share in the one before it. */
  readonly upper: Int32Array;
  readonly lowerShare: Float64Array;
  /** A class for each job with a share in it, in order. No group has more of a class than this. */
  readonly members: Int32Array;
}

/**
 * `level` is about the work of a group. A job of twice that runs alone, and counts as no longer. A job between classes
 * d apart weakens a bound by up to d²/8, which is kept to `loss` for each step of its work.
 */
export function classify(time: Float64Array, byTime: Int32Array, level: number, loss: number): SizeClasses {
  const longest = time[byTime.find((job) => time[job] >= 2 * level) ?? byTime[byTime.length - 1]];
  const sorted = Float64Array.from(byTime, (job) => Math.min(time[job], longest));
  const distinct = sorted.filter((each, rank) => each > (sorted[rank - 1] ?? 0));
  const size = [0];
  for (const [i, each] of distinct.entries()) {
    const before = size[size.length - 1];
    if (!(distinct[i + 1] - before <= Math.sqrt(8 * loss * before))) size.push(each);
  }
  const upper = new Int32Array(time.length);
  const lowerShare = new Float64Array(time.length);
  const members: number[] = [];
  for (let rank = 0, at = 0; rank < sorted.length; rank++) {
    while (size[at] < sorted[rank]) at++;
    upper[byTime[rank]] = at;
    if (at > 0) members.push(at);
    if (size[at] === sorted[rank]) continue;
    lowerShare[byTime[rank]] = (size[at] - sorted[rank]) / (size[at] - size[at - 1]);
    members.push(at - 1);
  }
  return { size: Float64Array.from(size), upper, lowerShare, members: Int32Array.from(members).sort() };
}

/** The price of a job that is not empty, given the price of each class. */
export function priceOf({ upper, lowerShare }: SizeClasses, price: Float64Array, job: number): number {
  return price[upper[job]] * (1 - lowerShare[job]) + price[upper[job] - 1] * lowerShare[job];
}

/** Adds `amount` of a job that is not empty to the totals of its classes. */
export function spread({ upper, lowerShare }: SizeClasses, totals: Float64Array, job: number, amount: number): void {
  totals[upper[job]] += amount * (1 - lowerShare[job]);
  totals[upper[job] - 1] += amount * lowerShare[job];
}
