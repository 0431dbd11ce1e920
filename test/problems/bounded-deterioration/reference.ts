// The problem's rules, written apart from the solvers, and the requests that the tests draw.
import fc from 'fast-check';
import { Random } from '../../../src/kernel/random.js';
import { Incumbent } from '../../../src/problems/bounded-deterioration/incumbent.js';
import { boundedDeterioration } from '../../../src/problems/bounded-deterioration/index.js';
import { sortJobs } from '../../../src/problems/bounded-deterioration/labelling.js';
import { offerFirst } from '../../../src/problems/bounded-deterioration/start.js';
import { instanceOf, searchFor } from '../../support/solving.js';

export const problem = boundedDeterioration;

export function requestOf(pairs, deteriorationStart, deteriorationEnd?) {
  const jobs = pairs.map(([processingTime, deteriorationRate]) => ({ processingTime, deteriorationRate }));
  return { jobs, deteriorationStart, deteriorationEnd };
}

function endOf({ deteriorationStart, deteriorationEnd = Infinity }, job, start) {
  const waited = Math.max(0, Math.min(start, deteriorationEnd) - deteriorationStart);
  return start + job.processingTime + job.deteriorationRate * waited;
}

export function optimumOverOrders(request, jobs = request.jobs, now = 0) {
  if (jobs.length === 0) return now;
  return Math.min(...jobs.map((job, i) => optimumOverOrders(request, jobs.toSpliced(i, 1), endOf(request, job, now))));
}

export function optimumOverSubsets(request) {
  const { jobs } = request;
  const earliest = new Float64Array(1 << jobs.length).fill(Infinity);
  earliest[0] = 0;
  for (let set = 0; set < earliest.length; set++) {
    for (let job = 0; job < jobs.length; job++) {
      const grown = set | (1 << job);
      if (grown !== set) earliest[grown] = Math.min(earliest[grown], endOf(request, jobs[job], earliest[set]));
    }
  }
  return earliest[earliest.length - 1];
}

// Fractions are sixteenths, so that the rules above stay exact where a large start is subtracted.
const TIMES = [
  (random) => random.between(0, 4),
  (random) => random.between(1, 100),
  (random) => random.between(1, 1e9),
  (random) => random.between(0, 400) / 16,
  (random) => (random.below(4) === 0 ? random.between(1e5, 1e6) : random.between(1, 9)),
];
const RATES = [
  (random) => random.between(0, 2),
  (random) => random.between(1, 10),
  (random) => random.between(0, 8) / 16,
  (random) => random.between(1, 1000) / 4096,
];

/** Zeros, ties, identical jobs, giants and decimals, with no cap, a near one or a far one. */
export function requests(fewest, most) {
  return fc.noShrink(fc.noBias(fc.nat())).map((seed) => {
    const random = new Random(seed);
    const time = TIMES[random.below(TIMES.length)];
    const rate = RATES[random.below(RATES.length)];
    const pairs = [[time(random), rate(random)]];
    for (let count = random.between(fewest, most); pairs.length < count; ) {
      pairs.push(random.below(6) === 0 ? pairs[0] : [time(random), rate(random)]);
    }
    const work = pairs.reduce((total, [each]) => total + each, 0);
    const start = Math.floor(work * random.next() * 0.8);
    const window = [undefined, random.below(20), Math.floor(work * random.next()), Math.ceil(20 * work)][
      random.below(4)
    ];
    return requestOf(pairs, start, window === undefined ? undefined : start + window);
  });
}

/** Deterioration starts after 30% of the work and, if capped, ends after 60%. */
export function generated(count, seed, job, capped = true) {
  const random = new Random(seed);
  const pairs = Array.from({ length: count }, () => job(random));
  const start = Math.round(0.3 * pairs.reduce((total, [time]) => total + time, 0));
  return requestOf(pairs, start, capped ? 2 * start : undefined);
}

export function check(arbitrary, numRuns, body) {
  return fc.assert(
    fc.asyncProperty(arbitrary, async (value) => void (await body(value))),
    { seed: 1, numRuns },
  );
}

/** A search with the first schedules. Nothing is returned where they settle the instance. */
export function opened(request, options = {}) {
  const instance = instanceOf(problem, request);
  const incumbent = new Incumbent(sortJobs(instance), searchFor(problem, instance, options), 0, 1e-13);
  return offerFirst(incumbent) ? undefined : incumbent;
}
