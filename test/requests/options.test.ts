// The options that every problem shares, on each of the single-machine problems.
import { describe, expect, test } from 'vitest';
import { chartOf } from '../../src/formats/gantt/chart.js';
import { evaluate, solve } from '../../src/library.js';
import { problemNamed } from '../../src/problems/registry.js';

/** Each problem's parameters, and the further fields of a job with this much wear. */
const PROBLEMS = [
  ['periodic-maintenance', { workPeriod: 100, maintenanceDuration: 10 }, () => ({})],
  ['machine-wear', { maxLevel: 20, initialLevel: 12, maintenanceMode: 'full' }, (wear) => ({ wear })],
  [
    'cumulative-deterioration',
    { deteriorationRate: 0.02, maintenanceDuration: 5, maintenanceLimit: 1 },
    () => ({ baseFactor: 1.5 }),
  ],
  ['bounded-deterioration', { deteriorationStart: 40 }, () => ({ deteriorationRate: 0.1 })],
];

const ORDERS = [
  { id: 'A', quantity: 3, each: [20.1, 4], all: [60.3, 12] },
  { id: 'B', quantity: 2.5, each: [18, 2.2], all: [45, 5.5] },
  { id: 'C', each: [30, 9], all: [30, 9] },
];

const jobsIn = ({ schedule }) => schedule.filter(({ type }) => type === 'job');

describe.each(PROBLEMS)('%s', (name, parameters, fieldsFor) => {
  const jobOf = (id, [processingTime, wear]) => ({ id, processingTime, ...fieldsFor(wear) });
  const plain = { ...parameters, jobs: ORDERS.map(({ id, all }) => jobOf(id, all)) };

  test.each([
    ['lot', 'each'],
    ['total', 'all'],
  ])('plans and draws a %s as one job of the whole order', async (quantityMode, figures) => {
    const jobs = ORDERS.map((order) => ({ ...jobOf(order.id, order[figures]), quantity: order.quantity }));
    const request = { ...parameters, jobs, quantityMode };
    for (const action of [solve, evaluate]) {
      const [expected, answer] = [await action(name, plain), await action(name, request)];
      const quantityOf = ({ id }) => ORDERS.find((order) => order.id === id)?.quantity;
      expect(answer.schedule).toEqual(expected.schedule.map((entry) => ({ ...entry, quantity: quantityOf(entry) })));
      expect(answer.warnings).toEqual([]);
      expect(chartOf(problemNamed(name), request, answer)).toBe(chartOf(problemNamed(name), plain, expected));
    }
  });

  test('gives the data of an order back on each of its pieces', async () => {
    const data = { customer: '<Ærø & Co>', lines: [1, { rush: null }] };
    const jobs = [{ ...jobOf('A', [20, 4]), quantity: 2, data }, jobOf('B', [30, 9])];
    const entries = jobsIn(await solve(name, { ...parameters, jobs }));
    expect(Object.fromEntries(entries.map((entry) => [entry.id, entry.data]))).toEqual({ 'A#1': data, 'A#2': data });
  });

  test('dates its entries in elapsed time across a change of the clocks', async () => {
    const { schedule } = await solve(name, { ...plain, startAt: '2027-03-28T01:00', timeZone: 'Europe/Berlin' });
    expect(schedule[0].startAt).toBe('2027-03-28T01:00:00+01:00');
    expect(schedule.at(-1).endAt).toMatch(/\+02:00$/);
    for (const { end, endAt } of schedule) {
      expect(Date.parse(endAt)).toBe(Date.UTC(2027, 2, 28) + Math.round(end * 60_000));
      expect(endAt.slice(-6)).toBe(end < 60 ? '+01:00' : '+02:00');
    }
  });

  test('states as the gap what a plan loses against the optimum', async () => {
    const best = await solve(name, plain);
    const { objective, guarantee } = await evaluate(name, { ...plain, sequence: ['B', 'A', 'C'] });
    expect(best.status).toBe('optimal');
    expect(best.guarantee.gap).toBeCloseTo(0, 6);
    expect(guarantee.gap).toBeGreaterThan(1);
    expect(guarantee.gap).toBeCloseTo(objective.value - best.objective.value, 6);
  });
});

test.each([
  ['periodic-maintenance', { workPeriod: 50, maintenanceDuration: 1 }, {}, 'job-exceeds-period', 'processingTime'],
  ['machine-wear', { maxLevel: 10 }, { wear: 4 }, 'wear-exceeds-maximum', 'wear'],
])('%s refuses a lot that is too large, though its pieces fit', async (name, parameters, fields, code, field) => {
  const request = { ...parameters, jobs: [{ processingTime: 20, quantity: 3, ...fields }] };
  expect(jobsIn(await solve(name, request))).toHaveLength(3);
  await expect(solve(name, { ...request, quantityMode: 'lot' })).rejects.toMatchObject({
    status: 422,
    code,
    errors: [{ pointer: `/jobs/0/${field}` }],
  });
});

test('a large lot is not taken for rounded input', async () => {
  const jobs = [{ processingTime: 8.2, quantity: 3e6 }];
  const { objective, warnings } = await solve('work-center', { jobs });
  expect([objective.value, warnings]).toEqual([24_600_000, []]);
});
