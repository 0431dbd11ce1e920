import { execFileSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { FAMILIES } from '../../support/families.js';
import { hammer, solveRequest, timeOf, withService } from './load.js';
import { memoryOf, printTable, quantile } from './report.js';

const LIVE_MEMORY = fileURLToPath(new URL('live-memory.mjs', import.meta.url));

/** The time is the median of five requests after a first one, and the peak is the process's after that first one. */
async function measureLarge(request) {
  const args = ['--expose-gc', LIVE_MEMORY, request.path.split('/')[2]];
  const live = Number(execFileSync(process.execPath, args, { input: request.body }));
  return withService({ WORKERS: 1 }, async (service) => {
    const idle = memoryOf(service.pid, 'VmRSS');
    const first = await timeOf(service, request);
    const peak = memoryOf(service.pid, 'VmHWM');
    const times = [];
    while (times.length < 5) times.push(await timeOf(service, request));
    return [first, quantile(times, 0.5), live, idle, peak];
  });
}

export async function scaling() {
  const rows = [];
  for (const [family, algorithm] of [
    ['periodic', 'lpt'],
    ['wear-partial', 'ssf-spt'],
  ]) {
    const small = await measureLarge(solveRequest(family, 10_000, { algorithm }));
    const large = await measureLarge(solveRequest(family, 100_000, { algorithm }));
    rows.push(
      [algorithm, 10_000, ...small],
      [algorithm, 100_000, ...large],
      [algorithm, 'ratio', ...large.map((figure, i) => figure / small[i])],
    );
  }
  printTable(
    'Large requests',
    ['Algorithm', 'Jobs', 'First ms', 'Median ms', 'Live MB', 'Idle process MB', 'Peak process MB'],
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
