import { describe, expect, test } from 'vitest';
import { PAINT } from '../../../src/formats/gantt/svg.js';
import { chart, labels } from './support.js';

const shop = (request, claims) => chart('work-center', request, claims);
const EVERY_DAY = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'];
/** With short names, the axis runs over these pixels. */
const [LEFT, LENGTH] = [140, 920];
const timeAt = (x, end) => Math.round(((Number(x) - LEFT) / LENGTH) * end * 10) / 10;
const spanOf = (x, width, end) => [timeAt(x, end), timeAt(Number(x) + Number(width), end)];

/** The start and end of each bar with this fill. */
function bars(svg, fill, end) {
  return [...svg.matchAll(/<rect x="([\d.]+)" y="[\d.]+" width="([\d.]+)" height="[\d.]+" fill="([^"]*)"><title>/g)]
    .filter((match) => match[3] === fill)
    .map(([, x, width]) => spanOf(x, width, end));
}

function closedTime(svg, end) {
  const paths = [...svg.matchAll(new RegExp(`<path d="([^"]*)" fill="${PAINT.closed}"`, 'g'))];
  return paths.map(([, d]) =>
    [...d.matchAll(/M([\d.]+) [\d.]+h([\d.]+)/g)].map(([, x, width]) => spanOf(x, width, end)),
  );
}

const ticks = (svg, end) =>
  [...svg.matchAll(/<text x="([\d.]+)"[^>]*>(\d\d:\d\d)</g)].map(([, x, label]) => `${label} at ${timeAt(x, end)}`);

describe('the chart of a shop', () => {
  test('shades the closed time of each calendar, and draws a setup across a pause', async () => {
    const svg = await shop({
      machines: [{ id: 'A', shifts: [{ start: 0, end: 2, every: 5 }] }, { id: 'B', availableTime: 1 }, { id: 'C' }],
      canPause: true,
      jobs: [{ id: 'J', processingTime: 2, setupTime: 3, machines: ['A'] }],
    });
    expect(closedTime(svg, 11)).toEqual([
      [
        [2, 5],
        [7, 10],
      ],
      [[0, 1]],
    ]);
    expect(bars(svg, PAINT.setup, 11)).toEqual([[0, 6]]);
    expect(bars(svg, PAINT.job, 11)).toEqual([
      [0, 11],
      [2, 10],
    ]);
    expect(labels(svg)).toEqual(expect.arrayContaining(['A', 'B', 'C', '0 jobs', 'Pause', 'Setup (3 time units)']));
  });

  test('marks maintenance, service and lateness', async () => {
    const svg = await shop({
      timeUnit: 'hours',
      maintenance: [{ id: 'Oil', start: 4, end: 5 }],
      serviceInterval: 8,
      serviceDuration: 2,
      jobs: ['A', 'B', 'C'].map((id) => ({ id, processingTime: 4, dueTime: 13 })),
    });
    expect(bars(svg, PAINT.maintenance, 15)).toEqual([[4, 5]]);
    expect(bars(svg, PAINT.service, 15)).toEqual([[9, 11]]);
    expect(svg).toContain('<title>Maintenance (Oil): 4 to 5</title>');
    expect(svg.split(`fill="${PAINT.late}"`).length - 1, 'the key and one job').toBe(2);
    expect(labels(svg)).toEqual(expect.arrayContaining(['3 jobs, 1 late', '1 service', 'Late: C (by 2 hours).']));
  });

  test('parts the pieces of an order where they become late', async () => {
    const svg = await shop({ quantityMode: 'pieces', jobs: [{ id: 'A', processingTime: 1, quantity: 9, dueTime: 6 }] });
    expect(labels(svg).filter((label) => label.startsWith('A'))).toEqual(['A ×6', 'A ×3']);
  });

  test('gives no colour to two named families', async () => {
    const jobs = Array.from({ length: 11 }, (_, i) => ({ processingTime: 20 - i, family: `F${i}` }));
    const svg = await shop({ jobs });
    const fills = [...svg.matchAll(/<rect[^>]*fill="([^"]*)"><title>/g)].map(([, fill]) => fill);
    expect([new Set(fills).size, new Set(fills.slice(8)).size]).toEqual([9, 1]);
    expect(labels(svg)).toContain('Other families (3)');
  });

  test.each([
    ['2027-03-28T00:00', 5, ['00:00 at 0', '01:00 at 1', '03:00 at 2', '04:00 at 3', '05:00 at 4', '06:00 at 5']],
    ['2027-10-31T00:00', 5, ['00:00 at 0', '01:00 at 1', '02:00 at 2', '02:00 at 3', '03:00 at 4', '04:00 at 5']],
    ['2027-03-27T18:00', 29, ['18:00 at 0', '00:00 at 6', '06:00 at 11', '12:00 at 17', '18:00 at 23', '00:00 at 29']],
    ['2027-10-30T18:00', 30, ['18:00 at 0', '00:00 at 6', '06:00 at 13', '12:00 at 19', '18:00 at 25']],
  ])('follows the wall clock from %s over a clock change', async (startAt, hours, expected) => {
    const svg = await shop({
      startAt,
      timeZone: 'Europe/Berlin',
      timeUnit: 'hours',
      jobs: [{ processingTime: hours }],
    });
    expect(ticks(svg, hours)).toEqual(expected);
    expect(svg).toContain('The clocks change');
  });

  test.each([
    ['makespan', 3, 'Makespan 5 hours, proven optimal'],
    ['totalTardiness', 1, 'Total tardiness 1 hour, proven optimal'],
    ['totalTardiness', 3, 'Weighted total tardiness 3, proven optimal'],
    ['lateJobs', 1, 'Late jobs 1, proven optimal'],
    ['lateJobs', 3, 'Weighted late jobs 3, proven optimal'],
    ['totalCompletionTime', 3, 'Weighted total completion time 15, proven optimal'],
  ])('names %s at a weight of %d', async (objective, weight, title) => {
    const request = { objective, timeUnit: 'hours', jobs: [{ processingTime: 5, dueTime: 4, weight }] };
    expect(labels(await shop(request, { status: 'optimal', guarantee: { ratio: 1, lowerBound: 1 } }))[0]).toBe(title);
  });

  test('claims no ratio where the bound is 0', async () => {
    const claims = { status: 'feasible', guarantee: { ratio: null, lowerBound: 0 } };
    const svg = await shop({ jobs: [{ processingTime: 5, dueTime: 4 }] }, claims);
    expect(labels(svg)[0]).toBe('Total tardiness 1, and the best possible may be as low as 0');
  });

  test("keeps the caller's names as text", async () => {
    const name = '<b>&"\0';
    const svg = await shop({
      machines: [{ id: name, maintenance: [{ id: name, start: 0, end: 1 }] }],
      jobs: [{ id: name, family: name, processingTime: 1, dueTime: 0 }],
    });
    expect(labels(svg).filter((label) => label.includes('&lt;b&gt;&amp;&quot;\uFFFD'))).toHaveLength(4);
    expect(svg).not.toMatch(/<b>|\0/);
  });

  test('draws a plan of no length', async () => {
    expect(await shop({ startAt: '2027-01-01T00:00Z', jobs: [{ processingTime: 0 }] })).not.toMatch(/NaN|Infinity/);
  });

  test.each([
    [400, 3, 200_000],
    [10_000, 1, 100_000],
    [10_000, 500, 400_000],
  ])('of %d jobs on %d machines stays small', async (count, machines, most) => {
    const svg = await shop({
      startAt: '2027-01-04T06:00Z',
      canPause: true,
      machines: Array.from({ length: machines }, (_, i) => ({
        shifts: [{ days: EVERY_DAY, from: '06:00', to: `14:${10 + (i % 50)}` }],
      })),
      jobs: Array.from({ length: count }, (_, i) => ({ processingTime: 100 + (i % 701), family: i % 13, dueTime: i })),
    });
    expect(svg.length).toBeLessThan(most);
    expect(labels(svg).filter((label) => label.startsWith('Machine '))).toHaveLength(machines);
    expect(closedTime(svg, 1).length).toBeGreaterThanOrEqual(machines === 1 ? 1 : 3);
  });
});
