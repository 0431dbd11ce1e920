import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { inPlainWords } from '../../src/web/model/messages.js';
import { figures, headline, percentAtMost, quality } from '../../src/web/model/outcome.js';
import { lengthInWords, Times } from '../../src/web/model/words.js';

const times = new Times({ startAt: '2027-03-26T06:00', timeZone: 'Europe/Berlin' });
const job = (id, end, more) => ({ type: 'job', id, start: 0, end, ...more });

function outcome({ name = 'totalTardiness', value = 600, lowerBound = value, schedule = [], summary, ...more } = {}) {
  const guarantee = { lowerBound, gap: value - lowerBound };
  const status = lowerBound === value ? 'optimal' : 'feasible';
  return { times, ...more, solution: { status, objective: { name, value }, guarantee, schedule, summary } };
}

describe('a plan in words', () => {
  test('counts an order in pieces once', () => {
    const pieces = [job('A#1', 5, { jobId: 'A', tardiness: 0 }), job('A#2', 9, { jobId: 'A', tardiness: 2 })];
    const onTime = [job('B', 3, { tardiness: 0 }), job('C', 4)];
    expect(headline(outcome({ schedule: [...onTime, ...pieces] }))).toBe('1 of 3 orders is late');
    expect(headline(outcome({ schedule: onTime }))).toBe('All 2 orders are on time');
  });

  test("tells dates by the shop's clock, across a change of it", () => {
    const plan = outcome({ schedule: [job('A', 4320)], summary: { makespan: 4320 } });
    expect(headline(plan)).toBe('The order is done by Mon 29 Mar, 07:00');
    expect([times.due(1080), times.due(600), times.due(-200_000)]).toEqual([
      'Fri 26 Mar',
      'Fri 26 Mar, 16:00',
      'Sat 7 Nov 2026, 08:40',
    ]);
  });

  test('says what got worse as well as what got better', () => {
    const plan = outcome({
      schedule: [job('A', 700, { tardiness: 90 })],
      summary: { lateJobs: 1, totalTardiness: 90, makespan: 700 },
      listed: { summary: { lateJobs: 1, totalTardiness: 3090, makespan: 640 } },
    });
    expect(figures(plan).map(({ change }) => [change.trend, change.text])).toEqual([
      ['same', 'No change'],
      ['better', '2 d 2 h less'],
      ['worse', '1 h later'],
    ]);
  });

  test('claims only what is proven, and of the objective alone', () => {
    expect(quality(outcome()).text).toBe('It is proven that no plan has less lateness in total.');
    expect(quality(outcome({ name: 'lateJobs', value: 3, isWeighted: true })).text).toBe(
      'It is proven that no plan has fewer late orders, counting each order by its weight.',
    );
    const inPieces = outcome({ name: 'lateJobs', value: 3, schedule: [job('A#1', 5, { jobId: 'A', unit: 1 })] });
    expect(quality(inPieces).text).toBe(
      'It is proven that no plan has fewer late orders, counting each piece as an order.',
    );
    expect(quality(outcome({ lowerBound: 579.99 }))).toEqual({
      title: 'Close to the best possible',
      text: 'It is proven that no plan can cut the total lateness by more than 20.1 min (3.4%).',
    });
    expect(quality(outcome({ lowerBound: 0 }))).toEqual({
      title: 'The best plan found',
      text: 'The search could not rule out a plan that has less lateness in total.',
    });
  });

  test("puts the service's advice in the page's terms, and leaves quoted text alone", () => {
    const message =
      'The column "A. Set filter \\"1\\"" was read as the processingTime. Set columns to confirm it, as in {"id": "B"}.';
    expect(inPlainWords(message)).toBe(
      'The column “A. Set filter \\"1\\"” was read as the processing time. The picker above each column says what it is read as.',
    );
  });

  test('never rounds an upper limit down', () => {
    const MINUTES = { s: 1 / 60, min: 1, h: 60, d: 1440 };
    const minutesIn = (words) =>
      [...words.matchAll(/([\d.,]+) (\w+)/g)].reduce(
        (sum, [, n, unit]) => sum + n.replaceAll(',', '') * MINUTES[unit],
        0,
      );
    fc.assert(
      fc.property(
        fc.double({ min: -4, max: 7, noNaN: true }),
        fc.integer({ min: 1, max: 1e6 }),
        fc.boolean(),
        (power, n, inDays) => {
          const minutes = 10 ** power * (1 + n / 1e6);
          const told = minutesIn(lengthInWords(minutes, 'minutes', { inDays, atMost: true }));
          expect(told).toBeGreaterThanOrEqual(minutes * (1 - 1e-8));
          expect(told).toBeLessThanOrEqual(minutes * 1.11 + 1e-3);
          expect(Number.parseFloat(percentAtMost(n / 1e6))).toBeGreaterThanOrEqual(n / 1e4 - 1e-9);
        },
      ),
      { seed: 1, numRuns: 2000 },
    );
  });
});
