import { fileURLToPath } from 'node:url';
import { hammer, rateOf, solveRequest, withService } from './load.js';
import { printTable, quantile } from './report.js';

const BARE = fileURLToPath(new URL('bare-server.mjs', import.meta.url));
const ROUNDS = 3;

/** The two servers take turns, so that a slow moment of the machine hits both. The middle round by share is shown. */
async function compare(service, bare, request, connections) {
  const { text } = await service.post(request.path, request.body, { 'content-type': 'application/json' });
  await bare.send('PUT', '/answer', text, { 'content-type': 'text/plain' });
  const rounds = [];
  for (let round = 0; round <= ROUNDS; round++) {
    const [ours, theirs] = [
      await hammer(service, request, { connections, duration: 3 }),
      await hammer(bare, request, { connections, duration: 3 }),
    ];
    if (round > 0)
      rounds.push([
        rateOf(ours),
        ours.latency.p99,
        rateOf(theirs),
        theirs.latency.p99,
        (100 * rateOf(ours)) / rateOf(theirs),
      ]);
  }
  const middle = quantile(
    rounds.map((row) => row[4]),
    0.5,
  );
  return rounds.find((row) => row[4] === middle);
}

export async function throughput() {
  const rows = [];
  for (const [count, algorithm, connections, LOG_LEVEL] of [
    [20, 'lpt', 32, 'warn'],
    [20, 'lpt', 32, 'info'],
    [20, 'auto', 32, 'warn'],
    [10_000, 'lpt', 4, 'warn'],
  ]) {
    const request = solveRequest('periodic', count, { algorithm });
    const row = await withService({ LOG_LEVEL }, (service) =>
      withService({}, (bare) => compare(service, bare, request, connections), BARE),
    );
    rows.push([count, algorithm, LOG_LEVEL, ...row]);
  }
  printTable(
    'Beside a bare route',
    ['Jobs', 'Algorithm', 'Log level', 'Requests/s', 'p99 ms', 'Bare requests/s', 'Bare p99 ms', '% of bare'],
    rows,
  );
}

/** The solve ends by its own proof and not by the clock, so that it is a fixed amount of work. */
export async function workers() {
  const request = solveRequest('wear-partial', 1000, { timeLimitMs: 60_000 });
  const rates = [];
  for (const WORKERS of [1, 2]) {
    await withService({ WORKERS }, async (service) => {
      await hammer(service, request, { connections: 4, duration: 3 });
      rates.push(rateOf(await hammer(service, request, { connections: 4, duration: 15 })));
    });
  }
  printTable(
    'One worker against two',
    ['Workers', 'Solves/s', 'Ratio'],
    rates.map((rate, i) => [i + 1, rate, rate / rates[0]]),
  );
}
