import { describe, expect, test } from 'vitest';
import { gapInWords } from '../../../src/formats/verdict.js';
import { TIGHT } from '../../support/client.js';
import { generate } from '../../support/families.js';
import { chart, labels } from './support.js';

const named = (...ids) => ({ ...TIGHT, jobs: ids.map((id) => ({ id, processingTime: 0.5 })) });

describe('the chart of one machine', () => {
  test('has a row for each period, with idle time and hatched maintenance', async () => {
    const svg = await chart('periodic-maintenance', {
      ...TIGHT,
      startAt: '2027-01-04T06:00:00+01:00',
      timeUnit: 'hours',
    });
    expect(labels(svg)).toEqual(
      expect.arrayContaining([
        'Makespan 37 hours, at most 28% above the best possible',
        'Period 3',
        '2027-01-05 16:00',
      ]),
    );
    expect([...svg.matchAll(/Idle for (\d+)/g)].map(([, idle]) => idle)).toEqual(['2', '1']);
    expect(svg.match(/fill="url\(#hatch\)"><title>/g)).toHaveLength(2);
  });

  test('joins neighbouring pieces of an order within a period, and gives units in the legend', async () => {
    const jobs = [
      { id: 'Gear', processingTime: 2, quantity: 7 },
      { id: 'Pin', processingTime: 1, quantity: 3 },
    ];
    const svg = await chart('periodic-maintenance', {
      jobs,
      workPeriod: 11,
      maintenanceDuration: 4,
      timeUnit: 'hours',
    });
    expect(labels(svg).filter((label) => /Gear|Pin|\(/.test(label))).toEqual([
      'Maintenance (4 hours)',
      'Idle (1 hour)',
      'Gear ×5',
      'Gear ×2',
      'Pin ×3',
    ]);
  });

  test("shows each job's share of deterioration", async () => {
    const jobs = [
      { processingTime: 10, deteriorationRate: 1 },
      { processingTime: 6, deteriorationRate: 0.25 },
    ];
    const svg = await chart('bounded-deterioration', { jobs, deteriorationStart: 2 });
    expect(labels(svg).filter((label) => /^\d+%$/.test(label))).toEqual(['25%']);
  });

  test('draws the level as a curve', async () => {
    const svg = await chart('machine-wear', { jobs: [{ processingTime: 1, wear: 2, quantity: 2 }], maxLevel: 2 });
    const heights = /<polyline points="([^"]*)"/
      .exec(svg)[1]
      .split(' ')
      .map((point) => Number(point.split(',')[1]));
    expect(heights.map((y) => y - heights[0])).toEqual([0, 110, 0, 110]);
  });

  test('keeps ids as text that XML can carry', async () => {
    const svg = await chart('periodic-maintenance', named('<script>&"', 'a\0\ud800b'));
    expect(svg).toContain('&lt;script&gt;&amp;&quot;');
    expect(svg).toContain('a\uFFFD\uFFFDb');
    expect(svg).not.toContain('<script');
  });

  test.each(['periodic', 'wear-full', 'cumulative-growing', 'bounded-slow'])(
    'of %s stays small at any size',
    async (family) => {
      for (const count of [3, 90, 200, 20_000]) {
        const { problem, request } = generate(family, count);
        expect((await chart(problem, request)).length).toBeLessThan(100_000);
      }
    },
  );
});

test.each([
  [1.003, '0.3%'],
  [1.00301, '0.31%'],
  [1 + 1e-12, '0.0001%'],
  [2, '100%'],
])('a ratio of %d is at most %s above', (ratio, percent) => {
  expect(gapInWords(ratio)).toBe(`at most ${percent} above the best possible`);
});

test('a ratio too large for a percentage is put in words', () => {
  expect(gapInWords(1e307)).toBe('possibly far above the best possible');
});
