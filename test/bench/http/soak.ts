// npm run bench:soak [-- SECONDS [memory]]: mixed, malformed and excess load on loopback, with runs on a Redis that is
// killed again and again, or in the process. Fails on a 500, a fault, a crash, or an accepted run that does not end well.
import { setTimeout as sleep } from 'node:timers/promises';
import { Random } from '../../../src/kernel/random.js';
import { randomShop } from '../../problems/work-center/support.js';
import { FAMILIES, generate } from '../../support/families.js';
import { startRedis } from '../../support/processes.js';
import { workbookOf } from '../../support/workbooks.js';
import { withService } from './load.js';
import { memoryOf, printMachine, printTable, quantile } from './report.js';

const SECONDS = Number(process.argv[2] ?? 300);
const CLIENTS = 24;
const RESTART_EVERY_MS = 15_000;
const LOCK_MS = 2000;
const DRAIN_MS = 120_000;
const random = new Random(1);
const pick = (items) => items[random.below(items.length)];

function damaged(content) {
  const bytes = Buffer.from(content);
  for (let flips = random.below(4); flips > 0; flips--) bytes[random.below(bytes.length)] = random.below(256);
  return bytes;
}

function nextInstance() {
  const count = pick([3, 8, 20, 20, 60, 300, 3000]);
  if (random.below(4) === 0) return { problem: 'work-center', request: randomShop(random, { jobs: [count, count] }) };
  const { problem, request } = generate(pick(FAMILIES), count, random.below(1e6));
  return { problem, request: { ...request, algorithm: pick(['auto', 'auto', 'auto', 'dp', 'fptas', 'lpt']) } };
}

function nextRequest() {
  const { problem, request } = nextInstance();
  const { jobs, ...fields } = { ...request, timeLimitMs: pick([0, 20, 100, 100, 400]) };
  const path = `/v1/${problem}/${pick(['solve', 'solve', 'evaluate', 'runs', 'runs', 'read'])}?`;
  const format = /runs|read/.test(path) ? '' : `format=${pick(['json', 'json', 'csv', 'svg', 'xlsx'])}&`;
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

async function visit({ url }, counts, accepted) {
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
    const run = answer.headers.get('location');
    if (method !== 'DELETE') accepted.push(run);
    const followUp = await fetch(url + run + step, { method, signal });
    await followUp.arrayBuffer();
    count(followUp.status);
  } catch {
    count(signal.aborted ? 'left' : 'broken');
  }
}

/** Every other outage outlasts the lock. */
async function restartUntil(end, redis) {
  let restarts = 0;
  while (performance.now() + RESTART_EVERY_MS < end) {
    await sleep(RESTART_EVERY_MS);
    await redis.kill();
    await sleep(restarts++ % 2 === 0 ? 1.5 * LOCK_MS : 0);
    await redis.start();
  }
  return restarts;
}

/** A run may be refused when its search is over, as for a result too large. Any other failure has lost it. */
async function fateOf(service, run, deadline) {
  for (; ; await sleep(200)) {
    const { status, json } = await service.get(run);
    if (json.state === 'failed') return json.error.status < 500 ? 'refused' : 'lost';
    if (json.state === 'cancelled') return 'cancelled';
    if (json.state === 'succeeded' && (await service.get(`${run}/result`)).status === 200) return 'succeeded';
    if (status === 404 || performance.now() > deadline) return 'lost';
  }
}

async function reportRuns(service, accepted, restarts) {
  const fates = { succeeded: 0, cancelled: 0, refused: 0, lost: 0 };
  const deadline = performance.now() + DRAIN_MS;
  for (const run of accepted) fates[await fateOf(service, run, deadline)]++;
  printTable(`Accepted runs, over ${restarts} restarts of Redis`, Object.keys(fates), [Object.values(fates)]);
  if (fates.lost > 0 || fates.succeeded === 0) process.exitCode = 1;
}

printMachine();
const redis = process.argv[3] === 'memory' ? undefined : await startRedis();
const onRedis = redis && { REDIS_URL: redis.url, RUN_LOCK_MS: LOCK_MS };
await withService({ MAX_QUEUE: 8, MAX_RUNS: 100, ...onRedis }, async (service) => {
  const accepted = [];
  const counts = new Map();
  const samples = [];
  const end = performance.now() + SECONDS * 1000;
  const sampler = setInterval(() => samples.push(memoryOf(service.pid, 'VmRSS')), 500);
  const restarting = redis && restartUntil(end, redis);
  await Promise.all(
    Array.from({ length: CLIENTS }, async () => {
      while (performance.now() < end) await visit(service, counts, accepted);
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
  // In the process, ended runs are forgotten to make room, so there is nothing to count.
  if (redis) await reportRuns(service, accepted, await restarting);
  const errors = service
    .output()
    .split('\n')
    .filter((line) => /"level":[56]0/.test(line));
  console.log(`\nErrors logged: ${errors.length}\n${errors.slice(0, 3).join('\n')}`);
  const isReady = (await service.get('/readyz')).status === 200;
  if (counts.has(500) || counts.has('broken') || errors.length > 0 || !isReady) process.exitCode = 1;
}).finally(() => redis?.remove());
