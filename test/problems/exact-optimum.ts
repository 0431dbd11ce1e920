// The optimum of a request in whole numbers, in BigInt, by a search over every set of jobs that can run first.
// A state has a `cost` so far, and a `key` that says all else on which the rest of the schedule depends.

const max = (a, b) => (a > b ? a : b);

/** By problem: the states in which a schedule can start, and those that running one more job leads to. */
const rules = {
  'periodic-maintenance': ({ workPeriod, maintenanceDuration }) => ({
    starts: [{ cost: 0n, opened: 0n }],
    next({ cost, opened }, { processingTime }) {
      if (cost + processingTime <= opened + workPeriod) return [{ cost: cost + processingTime, opened }];
      const reopened = opened + workPeriod + maintenanceDuration;
      return [{ cost: reopened + processingTime, opened: reopened }];
    },
  }),
  'machine-wear': ({ maxLevel, initialLevel, maintenanceTimePerUnit, maintenanceMode, objective }) => ({
    starts: [{ cost: 0n, now: 0n, key: initialLevel }],
    next: ({ cost, now, key: level }, { processingTime, wear }) =>
      (maintenanceMode === 'full' ? [level, maxLevel] : [max(level, wear)])
        .filter((restored) => restored >= wear)
        .map((restored) => {
          const end = now + (restored - level) * maintenanceTimePerUnit + processingTime;
          return { cost: objective === 'makespan' ? end : cost + end, now: end, key: restored - wear };
        }),
  }),
  // A job that a maintenance will follow pays at once for how much it lengthens that maintenance.
  'cumulative-deterioration'({ deteriorationRate, maintenanceDuration, maintenanceGrowth, maintenanceLimit }) {
    const state = (cost, done, left) => ({ cost, done, left, key: `${done} ${left}` });
    const counts =
      maintenanceLimit === undefined ? [1] : Array.from({ length: Number(maintenanceLimit) + 1 }, (_, k) => k);
    return {
      starts: counts.map((left) => state(0n, 0n, left)),
      next: (from, { processingTime, baseFactor }) =>
        [from, ...(from.left > 0 ? [state(from.cost + maintenanceDuration, 0n, from.left - 1)] : [])].map(
          ({ cost, done, left }) => {
            const duration = processingTime * (baseFactor + deteriorationRate * done);
            return state(cost + duration * (left > 0 ? 1n + maintenanceGrowth : 1n), done + processingTime, left);
          },
        ),
    };
  },
  'bounded-deterioration': ({ deteriorationStart, deteriorationEnd }) => ({
    starts: [{ cost: 0n }],
    next({ cost }, { processingTime, deteriorationRate }) {
      const waited = max(0n, (cost > deteriorationEnd ? deteriorationEnd : cost) - deteriorationStart);
      return [{ cost: cost + processingTime + deteriorationRate * waited }];
    },
  }),
};

export function exactOptimum(name, given) {
  const request = JSON.parse(JSON.stringify(given), (_, value) => (typeof value === 'number' ? BigInt(value) : value));
  const { jobs } = request;
  const { starts, next } = rules[name](request);
  const reached = Array.from({ length: 2 ** jobs.length }, () => new Map());
  for (const state of starts) reached[0].set(state.key, state);
  for (const [set, states] of reached.entries()) {
    for (let job = 0; job < jobs.length; job++) {
      if ((set >> job) & 1) continue;
      const grown = reached[set | (1 << job)];
      for (const state of states.values()) {
        for (const to of next(state, jobs[job])) if (!(grown.get(to.key)?.cost <= to.cost)) grown.set(to.key, to);
      }
    }
  }
  const ends = [...reached.at(-1).values()].filter(({ left }) => !left);
  return ends.reduce((least, { cost }) => (cost < least ? cost : least), ends[0].cost);
}
