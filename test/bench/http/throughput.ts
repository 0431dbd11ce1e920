import { fileURLToPath } from 'node:url';
import { hammer, rateOf, solveRequest, withService } from './load.js';
import { cpuMsOf, printTable, quantile } from './report.js';

const BARE = fileURLToPath(new URL('bare-server.mjs', import.meta.url));
const ROUNDS = 3;

async function teach(bare, service, { path, body }) {
  const { text } = await service.post(path, body, { 'content-type': 'application/json' });
  await bare.send('PUT', '/answer', text, { 'content-type': 'text/plain' });
}

/** The two servers take turns, so that a slow moment of the machine hits both. The middle round by share is shown. */
async function compare(service, bare, request, connections) {
  await teach(bare, service, request);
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

/** Processor time for each request, which other load on the machine disturbs far less than it does a rate. */
export async function cost() {
  const microsOf = async (server, request) => {
    const before = cpuMsOf(server.pid);
    const result = await hammer(server, request, { connections: 32, amount: 10_000 });
    return (1000 * (cpuMsOf(server.pid) - before)) / (rateOf(result) * result.duration);
  };
  const rows = [];
  const measure = async (service, bare) => {
    for (const algorithm of ['lpt', 'auto']) {
      const request = solveRequest('periodic', 20, { algorithm });
      await teach(bare, service, request);
      let figures;
      // The first round warms both up.
      for (let round = 0; round < 2; round++)
        figures = [await microsOf(service, request), await microsOf(bare, request)];
      rows.push([algorithm, ...figures, (100 * figures[1]) / figures[0]]);
    }
  };
  await withService({}, (service) => withService({}, (bare) => measure(service, bare), BARE));
  printTable('Processor time for 20 jobs', ['Algorithm', 'µs', 'Bare µs', '% of bare'], rows);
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
