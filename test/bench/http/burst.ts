import { setTimeout as sleep } from 'node:timers/promises';
import { timeOf, withService } from './load.js';
import { memoryOf, printTable } from './report.js';

const startAt = '2027-01-04T06:00:00Z';

/** Requests of a few hundred bytes with the largest answers. */
const CASES = [
  {
    name: '100,000 dated jobs',
    count: 30,
    problem: 'periodic-maintenance',
    request: {
      jobs: [7, 5].map((processingTime) => ({ processingTime, quantity: 50_000 })),
      workPeriod: 40,
      maintenanceDuration: 3,
      algorithm: 'lpt',
      startAt,
    },
  },
  {
    name: 'a job with 900,000 dated pauses',
    count: 4,
    problem: 'work-center',
    request: { jobs: [{ processingTime: 900_000 }], shifts: [{ start: 0, end: 1, every: 2 }], canPause: true, startAt },
  },
];

async function measure(service, { name, count, problem, request }) {
  const ask = async (_, i) => {
    const url = `${service.url}/v1/${problem}/solve?format=${['json', 'json', 'csv', 'svg'][i % 4]}`;
    const headers = { 'content-type': 'application/json' };
    const answer = await fetch(url, { method: 'POST', headers, body: JSON.stringify(request) });
    for await (const _chunk of answer.body);
    return answer.status;
  };
  const idle = memoryOf(service.pid, 'VmRSS');
  const began = performance.now();
  const asking = Promise.all(Array.from({ length: count }, ask));
  let [slowest, statuses] = [0, undefined];
  while (statuses === undefined) {
    slowest = Math.max(slowest, await timeOf(service, { path: '/healthz' }));
    statuses = await Promise.race([asking, sleep(20)]);
  }
  const [solved, refused] = [200, 503].map((wanted) => statuses.filter((status) => status === wanted).length);
  const seconds = (performance.now() - began) / 1000;
  return [name, solved, refused, count - solved - refused, seconds, slowest, idle, memoryOf(service.pid, 'VmHWM')];
}

export async function burst() {
  const rows = [];
  for (const each of CASES) rows.push(await withService({}, (service) => measure(service, each)));
  printTable(
    'A burst of large answers',
    ['Each request', '200', '503', 'Other', 'Seconds', 'Slowest /healthz ms', 'Idle MB', 'Peak MB'],
    rows,
  );
}
