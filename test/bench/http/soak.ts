// npm run bench:soak [-- SECONDS]: mixed, malformed and excess load on loopback. Fails on a 500, a fault or a crash.
import { setTimeout as sleep } from 'node:timers/promises';
import { Random } from '../../../src/kernel/random.js';
import { FAMILIES, generate } from '../../support/families.js';
import { workbookOf } from '../../support/workbooks.js';
import { withService } from './load.js';
import { memoryOf, printMachine, printTable, quantile } from './report.js';

const SECONDS = Number(process.argv[2] ?? 300);
const CLIENTS = 24;
const random = new Random(1);
const pick = (items) => items[random.below(items.length)];

function damaged(content) {
  const bytes = Buffer.from(content);
  for (let flips = random.below(4); flips > 0; flips--) bytes[random.below(bytes.length)] = random.below(256);
  return bytes;
}

function nextRequest() {
  const { problem, request } = generate(pick(FAMILIES), pick([3, 8, 20, 20, 60, 300, 3000]), random.below(1e6));
  const { jobs, ...fields } = {
    ...request,
    timeLimitMs: pick([0, 20, 100]),
    algorithm: pick(['auto', 'auto', 'auto', 'dp', 'fptas', 'lpt']),
  };
  const path = `/v1/${problem}/${pick(['solve', 'solve', 'evaluate', 'runs'])}?`;
  const format = path.includes('runs') ? '' : `format=${pick(['json', 'json', 'csv', 'svg'])}&`;
  const rows = [Object.keys(jobs[0]), ...jobs.map(Object.values)];
  const json = (body) => [path + format, 'application/json', body];
  const table = (body) => [path + format + new URLSearchParams(fields), 'text/csv', body];
  if (random.below(1000) === 0) return json(Buffer.alloc(34 * 2 ** 20));
  return pick([
    () => json(JSON.stringify({ jobs, ...fields })),
    () => json(JSON.stringify({ jobs, ...fields })),
    () => json(damaged(JSON.stringify({ jobs, ...fields }))),
    () =>
      json(
        JSON.stringify({ jobs, ...fields, [pick(Object.keys(fields))]: pick([null, -1, 0, 1e-300, 1e300, '5', []]) }),
      ),
    () => table(damaged(rows.join('\n'))),
    () => table(damaged(workbookOf([{ name: 'Orders', rows: rows.slice(0, 300) }]))),
  ])();
}

async function visit({ url }, counts) {
  const count = (outcome) => counts.set(outcome, (counts.get(outcome) ?? 0) + 1);
  const [path, type, body] = nextRequest();
  // One client in twenty leaves early.
  const signal = AbortSignal.timeout(random.below(20) === 0 ? random.below(50) : 60_000);
  try {
    const answer = await fetch(url + path, { method: 'POST', headers: { 'content-type': type }, body, signal });
    await answer.arrayBuffer();
    count(answer.status);
    if (answer.status === 503) await sleep(50);
    if (answer.status !== 202) return;
    const [method, step] = pick([
      ['GET', '/events'],
      ['GET', '/result'],
      ['POST', '/cancel'],
      ['DELETE', ''],
    ]);
    const followUp = await fetch(url + answer.headers.get('location') + step, { method, signal });
    await followUp.arrayBuffer();
    count(followUp.status);
  } catch {
    count(signal.aborted ? 'left' : 'broken');
  }
}

printMachine();
await withService({ MAX_QUEUE: 8, MAX_RUNS: 100 }, async (service) => {
  const counts = new Map();
  const samples = [];
  const end = performance.now() + SECONDS * 1000;
  const sampler = setInterval(() => samples.push(memoryOf(service.pid, 'VmRSS')), 500);
  await Promise.all(
    Array.from({ length: CLIENTS }, async () => {
      while (performance.now() < end) await visit(service, counts);
    }),
  );
  clearInterval(sampler);
  const outcomes = [...counts.keys()].sort();
  printTable('Answers', outcomes.map(String), [outcomes.map((outcome) => counts.get(outcome))]);
  const fifths = [0, 1, 2, 3, 4].map((i) => samples.slice((i * samples.length) / 5, ((i + 1) * samples.length) / 5));
  printTable(
    'Resident MB in each fifth of the time',
    ['', '1', '2', '3', '4', '5'],
    [
      ['Median', ...fifths.map((part) => quantile(part, 0.5))],
      ['Highest', ...fifths.map((part) => quantile(part, 1))],
    ],
  );
  const errors = service
    .output()
    .split('\n')
    .filter((line) => /"level":[56]0/.test(line));
  console.log(`\nErrors logged: ${errors.length}\n${errors.slice(0, 3).join('\n')}`);
  const isReady = (await service.get('/readyz')).status === 200;
  if (counts.has(500) || counts.has('broken') || errors.length > 0 || !isReady) process.exitCode = 1;
});
