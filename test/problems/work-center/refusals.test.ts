import { expect, test } from 'vitest';
import { Random } from '../../../src/kernel/random.js';
import { awkwardShop } from './awkward-shops.js';
import { machinesOf, optimumOf } from './reference.js';
import { OBJECTIVES, refusalOf, runsOr } from './support.js';

const DATED = { startAt: '2027-01-04T00:00:00', timeZone: 'Europe/Berlin', timeUnit: 'hours' };
const DAY_SHIFT = [{ days: ['mon', 'tue', 'wed', 'thu', 'fri'], from: '06:00', to: '13:30' }];
const job = (processingTime, fields = {}) => ({ jobs: [{ processingTime, ...fields }] });
const times = (length, make) => Array.from({ length }, (_, i) => make(i));

/** By code: what is wrong, the request, the pointer, and the words that the message must have. */
const REFUSALS = {
  '422 job-does-not-fit': [
    [
      'a job longer than the shift',
      { ...DATED, shifts: DAY_SHIFT, ...job(7.75) },
      '/jobs/0/processingTime',
      /7\.75 hours .* is 7\.5 hours\. With canPause/,
    ],
    [
      'a job that its setup makes too long',
      { ...DATED, shifts: DAY_SHIFT, ...job(7, { setupTime: 0.6 }) },
      '/jobs/0/processingTime',
      /7\.6 hours with its setup/,
    ],
    [
      'a job that would pause across maintenance',
      { maintenance: [{ start: 0, end: 1, every: 10.5 }], ...job(12, { canPause: true }) },
      '/jobs/0/processingTime',
      /takes 12 .* between two maintenances there is 9\.5\.$/,
    ],
    [
      'a job released after the only long stretch',
      { ...DATED, breaks: [{ start: 48, end: 49, every: 5 }], ...job(10, { releaseAt: '2027-01-07' }) },
      '/jobs/0/processingTime',
      /from 2027-01-07T00:00:00\+01:00 on is 4 hours/,
    ],
    [
      'a machine that is never open',
      { ...DATED, shifts: DAY_SHIFT, breaks: DAY_SHIFT, ...job(1) },
      '/jobs/0/processingTime',
      /never open/,
    ],
    [
      'maintenance that never ends',
      { maintenance: [{ start: 3, end: 20, every: 10 }], ...job(5) },
      '/jobs/0/processingTime',
      /takes 5 .* is 3\./,
    ],
    ['wear above the interval', { serviceInterval: 2.5, ...job(1, { wear: 2.75 }) }, '/jobs/0/wear', /2\.75 .* 2\.5/],
    [
      'a run time above the interval',
      { machines: [{ speed: 0.5, serviceInterval: 5 }], ...job(3) },
      '/jobs/0/processingTime',
      /6 \(its run time\) .* 5/,
    ],
  ],
  '422 calendar-ends': [
    [
      'shifts that occur once',
      { ...DATED, machines: [{}, { shifts: [{ startAt: '2027-01-04', endAt: '2027-01-08' }] }], ...job(1) },
      '/machines/1/shifts',
      /2027-01-09T00:00:00\+01:00.* as breaks/,
    ],
    ['no shifts in the list', { shifts: [], ...job(1) }, '/shifts', /never open/],
  ],
  '422 maintenance-overlaps': [
    [
      'a duration above its span',
      { ...DATED, maintenance: [{ ...DAY_SHIFT[0], duration: 8 }], ...job(1) },
      '/maintenance/0/duration',
      /is 8, above the 7\.5/,
    ],
    [
      'two that clash long after the work has ended',
      {
        ...DATED,
        maintenance: [{ id: 'Oil', days: ['mon'], from: '06:00', to: '08:00', duration: 1.5 }],
        machines: [{ maintenance: [{ id: 'Audit', startAt: '2027-07-05T07:00', endAt: '2027-07-05T09:00' }] }],
        ...job(1),
      },
      '/machines/0/maintenance/0',
      /"Oil" takes 1\.5 hours between 2027-07-05T06:00:00\+02:00 .* "Audit" takes 2 hours/,
    ],
    [
      'one that takes longer than its period',
      { maintenance: [{ start: 0, end: 100, every: 10, duration: 11 }], ...job(1) },
      '/maintenance/0',
      /takes 11 between/,
    ],
  ],
  '422 service-does-not-fit': [
    [
      'a service longer than the time between maintenances',
      {
        maintenance: [{ start: 0, end: 1, every: 10 }],
        machines: [{ serviceInterval: 5, serviceDuration: 9.5, initialWear: 5 }],
        ...job(1),
      },
      '/machines/0/serviceDuration',
      /service of 9\.5 .* is 9\./,
    ],
  ],
  '422 unknown-machine': [
    [
      'a misspelt machine',
      { machines: [{ id: 'Mill', quantity: 2 }], ...job(1, { machines: ['Mill#2', 'Mil'] }) },
      '/jobs/0/machines/1',
      /"Mil"\. Did you mean "Mill"/,
    ],
  ],
  '422 duplicate-id': [
    [
      "a machine named like one of another's quantity",
      { machines: [{ id: 'Mill', quantity: 2 }, { id: 'Mill#2' }], ...job(1) },
      '/machines/1/id',
      /"Mill#2"/,
    ],
  ],
  '422 end-before-start': [
    ['numbers', { breaks: [{ start: 5, end: 4.5 }], ...job(1) }, '/breaks/0/end', /4\.5, before the start of 5/],
    [
      'bare dates',
      { ...DATED, breaks: [{ startAt: '2027-03-02', endAt: '2027-03-01' }], ...job(1) },
      '/breaks/0/endAt',
      /2027-03-01, before the startAt of 2027-03-02/,
    ],
  ],
  '422 calendar-too-long': [
    [
      'a job that pauses a billion times',
      { shifts: [{ start: 0, end: 1, every: 2 }], ...job(1e9, { canPause: true }) },
      '/jobs/0/processingTime',
      /takes 1000000000\. .* 1000000 open stretches/,
    ],
    [
      'a release behind a trillion shifts',
      { shifts: [{ start: 0, end: 1, every: 2 }], ...job(1, { releaseTime: 2e12 }) },
      '/jobs/0/processingTime',
      /look-ahead/,
    ],
  ],
  '422 number-too-large': [
    ['an end past 2^53', { jobs: times(2, () => ({ processingTime: 9e15 })) }, '/jobs/1/processingTime', /larger unit/],
    ['a speed', { machines: [{ speed: 1e308 }], ...job(1) }, '/machines/0/speed', /1e\+308/],
  ],
  '422 number-too-small': [['a speed', { machines: [{ speed: 5e-324 }], ...job(0) }, '/machines/0/speed', /5e-324/]],
  '413 shop-too-large': [
    ['machines', { machines: [{ quantity: 500 }, {}], ...job(1) }, '/machines', /501 .* 500/],
    ['spans', { breaks: times(20_001, (start) => ({ start, end: start })), ...job(1) }, '', /20001 .* 20000/],
    [
      'changeovers',
      { changeovers: times(250_001, (to) => ({ from: 'a', to, time: 1 })), ...job(1) },
      '/changeovers',
      /250001 .* 250000/,
    ],
  ],
  '400 invalid-request': [
    ['a date with no start', job(1, { dueAt: '2027-01-05' }), '/jobs/0/dueAt', /startAt/],
    ['weekdays with no start', { shifts: DAY_SHIFT, ...job(1) }, '/shifts/0/days', /startAt/],
    ['a moment given twice', { ...DATED, ...job(1, { dueTime: 3, dueAt: '2027-01-05' }) }, '/jobs/0/dueAt', /both/],
    ['two spellings of a span', { breaks: [{ start: 1, to: '06:00' }], ...job(1) }, '/breaks/0', /has start, to/],
    ['half a span', { breaks: [{ start: 1 }], ...job(1) }, '/breaks/0/end', /missing/],
    [
      'weekdays with every',
      { ...DATED, shifts: [{ ...DAY_SHIFT[0], every: 9 }], ...job(1) },
      '/shifts/0/every',
      /week/,
    ],
  ],
};

for (const [answer, cases] of Object.entries(REFUSALS)) {
  test.each(cases)(`${answer}: %s`, (_, request, pointer, words) => {
    const { status, code, errors } = refusalOf(request) ?? {};
    expect(`${status} ${code}`).toBe(answer);
    expect(errors).toEqual([{ pointer, message: expect.stringMatching(words) }]);
  });
}

test('a job that fits only before a stop begins to repeat gets that stretch, wherever it is listed', () => {
  const jobs = [3, 3, 20].map((processingTime) => ({ processingTime }));
  expect(refusalOf({ breaks: [{ start: 20, end: 21, every: 5 }], jobs })).toBeUndefined();
});

test('a single job is refused just where it has no schedule, and maintenance just where it overlaps', () => {
  const random = new Random(1);
  const codes = new Set();
  for (let left = runsOr(400); left > 0; left--) {
    const request = awkwardShop(random, { jobs: [1, 1], machines: [1, 2], objectives: OBJECTIVES });
    const code = refusalOf(request)?.code;
    const context = `${code} ${JSON.stringify(request)}`;
    const overlaps = machinesOf(request).some(({ maintenances }) => maintenances.some((m) => m.latest < m.opens));
    expect(code === 'maintenance-overlaps', context).toBe(overlaps);
    if (!overlaps) expect(code === undefined, context).toBe(optimumOf(request) < Infinity);
    codes.add(code);
  }
  expect([...codes]).toEqual(expect.arrayContaining([undefined, 'maintenance-overlaps', 'job-does-not-fit']));
});

test('a machine that is far too slow for a job does not cut short the calendar that it shares', () => {
  const request = { machines: [{ speed: 0.01 }, {}], shifts: [{ start: 0, end: 1, every: 2 }], canPause: true };
  expect(refusalOf({ ...request, ...job(150_000) })).toBeUndefined();
});
