import { setTimeout as sleep } from 'node:timers/promises';
import { FAMILIES } from '../../support/families.js';
import { hammer, solveRequest, timeOf, withService } from './load.js';
import { memoryOf, printTable, quantile } from './report.js';

/** Memory is how far the first request lifts the peak of a fresh process. Time is the median of the next five. */
export async function scaling() {
  const rows = [];
  for (const [family, algorithm] of [
    ['periodic', 'lpt'],
    ['wear-partial', 'ssf-spt'],
  ]) {
    const figures = [];
    for (const count of [10_000, 100_000]) {
      const request = solveRequest(family, count, { algorithm });
      await withService({ WORKERS: 1 }, async (service) => {
        const idle = memoryOf(service.pid, 'VmRSS');
        const first = await timeOf(service, request);
        const memory = memoryOf(service.pid, 'VmHWM') - idle;
        const times = [];
        while (times.length < 5) times.push(await timeOf(service, request));
        figures.push([quantile(times, 0.5), memory]);
        rows.push([
          algorithm,
          count,
          first,
          ...figures.at(-1),
          ...figures.at(-1).map((figure, i) => figure / figures[0][i]),
        ]);
      });
    }
  }
  printTable(
    'Large requests',
    ['Algorithm', 'Jobs', 'First ms', 'Median ms', 'Added MB', 'Time ratio', 'Memory ratio'],
    rows,
  );
}

export function deadlines() {
  return withService({}, async (service) => {
    const { problems } = (await service.get('/v1/problems')).json;
    const rows = [];
    for (const timeLimitMs of [100, 1000]) {
      let worst = { ms: 0 };
      for (const family of FAMILIES) {
        const { algorithms } = problems.find(({ name }) => solveRequest(family, 1).path.includes(name));
        for (const { name: algorithm } of algorithms) {
          const probe = solveRequest(family, 1, { algorithm });
          if ((await service.post(probe.path, JSON.parse(probe.body))).status === 422) continue;
          for (const count of [1000, 10_000]) {
            const ms = await timeOf(service, solveRequest(family, count, { algorithm, timeLimitMs }));
            if (ms > worst.ms) worst = { ms, name: `${family}, ${algorithm}, ${count} jobs` };
          }
        }
      }
      rows.push([timeLimitMs, timeLimitMs * 1.1 + 250, worst.ms, worst.name]);
    }
    printTable('Time limits', ['Limit ms', 'Allowed ms', 'Slowest answer ms', 'Its case'], rows);
  });
}

export function overload() {
  return withService({}, async (service) => {
    const request = solveRequest('wear-full', 300, { timeLimitMs: 200 });
    const rows = [];
    for (const connections of [4, 200]) {
      const load = hammer(service, request, { connections, duration: 10, overallRate: 1000 });
      const delays = [];
      await sleep(1000);
      for (const end = performance.now() + 8000; performance.now() < end; await sleep(20))
        delays.push(await timeOf(service, { path: '/healthz' }));
      const { statusCodeStats, errors, duration } = await load;
      const { 200: solved, 503: refused, ...others } = statusCodeStats;
      const unexpected = Object.values(others).reduce((total, { count }) => total + count, errors);
      rows.push([
        connections,
        (solved?.count ?? 0) / duration,
        (refused?.count ?? 0) / duration,
        unexpected,
        quantile(delays, 0.95),
      ]);
      await sleep(1000);
    }
    printTable('Busy and overloaded', ['Clients', 'Solved/s', '503/s', 'Other answers', '/healthz p95 ms'], rows);
  });
}
