import { expect, test } from 'vitest';
import { solve } from '../../src/library.js';
import { TIGHT } from '../support/client.js';

const times = (...values) => ({ jobs: values.map((processingTime) => ({ processingTime })) });
const bases = {
  periodic: ['periodic-maintenance', TIGHT],
  wear: ['machine-wear', { jobs: [{ processingTime: 1, wear: 5 }], maxLevel: 8 }],
  cumulative: ['cumulative-deterioration', { ...times(5, 6, 7, 8), deteriorationRate: 1, maintenanceDuration: 1 }],
  bounded: ['bounded-deterioration', { jobs: [{ processingTime: 1, deteriorationRate: 1 }], deteriorationStart: 5 }],
};

test.each([
  ['periodic', { jobs: [] }, 400, '/jobs', 'at least 1, not an empty list'],
  ['periodic', times(1, null), 400, '/jobs/1/processingTime', 'not null'],
  ['periodic', times('5'), 400, '/jobs/0/processingTime', 'not "5"'],
  ['periodic', times(-1), 400, '/jobs/0/processingTime', 'at least 0, not -1'],
  ['periodic', times(Infinity), 400, '/jobs/0/processingTime', 'not Infinity'],
  ['periodic', { jobs: [3] }, 400, '/jobs/0', 'must be an object, not 3'],
  ['periodic', { jobs: [{ processingTime: 1, id: '' }] }, 400, '/jobs/0/id', '1 to 200 characters'],
  ['periodic', { jobs: [{ processingTime: 1, quantity: 1.5 }] }, 400, '/jobs/0/quantity', 'whole number'],
  ['periodic', { jobs: [{ processing_time: 1 }] }, 400, '/jobs/0/processing_time', 'Did you mean processingTime?'],
  ['periodic', { timeLimit: 5 }, 400, '/timeLimit', 'Did you mean timeLimitMs?'],
  ['periodic', { 'a/b': 5 }, 400, '/a~1b', 'The fields are jobs, workPeriod'],
  ['periodic', { workPeriod: undefined }, 400, '/workPeriod', 'is missing'],
  ['periodic', { epsilon: 2 }, 400, '/epsilon', 'from 0 to 1, not 2'],
  ['periodic', { timeLimitMs: 4e6 }, 400, '/timeLimitMs', '4000000, above the limit of 3600000'],
  ['periodic', { algorithm: 'dp' }, 400, '/algorithm', 'one of auto, lpt'],
  ['periodic', { startAt: '2027-02-30T06:00:00Z' }, 400, '/startAt', 'a date and time'],
  ['periodic', { startAt: '2027-02-03T06:00:00' }, 400, '/startAt', 'UTC offset'],
  ['periodic', times(1, 13), 422, '/jobs/1/processingTime', 'of 13, above the workPeriod of 12'],
  ['periodic', { workPeriod: 1e-12 }, 422, '/workPeriod', 'rounds to 0'],
  ['periodic', { maintenanceDuration: 1e300 }, 422, '/maintenanceDuration', '1e+300'],
  ['periodic', { jobs: [{ processingTime: 1 }, { id: 1, processingTime: 1 }] }, 422, '/jobs/1/id', 'same id, "1"'],
  [
    'periodic',
    {
      jobs: [
        { id: 'A', quantity: 2, processingTime: 1 },
        { id: 'A#2', processingTime: 1 },
      ],
    },
    422,
    '/jobs/1/id',
    '"A#2"',
  ],
  [
    'periodic',
    { jobs: [{ processingTime: 1, quantity: 1e9 }] },
    413,
    '/jobs',
    '1000000000 jobs, and the limit is 100000',
  ],
  ['wear', { maxLevel: 4 }, 422, '/jobs/0/wear', 'of 5, above the maxLevel of 4'],
  ['wear', { initialLevel: 9 }, 422, '/initialLevel', '9, above the maxLevel of 8'],
  ['wear', { algorithm: 'ssf-spt', maintenanceMode: 'full' }, 422, '/algorithm', 'can use auto.'],
  ['cumulative', { algorithm: 'fptas', epsilon: 0 }, 400, '/epsilon', 'above 0'],
  ['cumulative', { deteriorationRate: 1e308 }, 422, expect.any(String), ''],
  ['bounded', { deteriorationEnd: 4 }, 422, '/deteriorationEnd', '4, before the deteriorationStart of 5'],
])('%s with %j gets %i at %s', async (base, change, status, pointer, words) => {
  const [problem, request] = bases[base];
  const error = await solve(problem, { ...request, ...change }).catch((thrown) => thrown);
  expect(error.status).toBe(status);
  expect(error.errors[0]).toMatchObject({ pointer, message: expect.stringContaining(words) });
});

test('many faults are listed up to a limit', async () => {
  const error = await solve('periodic-maintenance', { ...TIGHT, ...times(...Array(5000).fill(-1)) }).catch(
    (thrown) => thrown,
  );
  expect(error.errors).toHaveLength(20);
  expect(error.message).toContain('at least 20 more');
});
