import { describe, expect, test } from 'vitest';
import { axisMarks } from '../../src/web/gantt/axis.js';
import { labelsOf } from '../../src/web/gantt/labels.js';
import { moved, quietSpells, Scale } from '../../src/web/gantt/scale.js';
import { sceneOf } from '../../src/web/gantt/scene.js';
import { machinePlans } from '../../src/web/model/lanes.js';
import { Times } from '../../src/web/model/words.js';

const times = new Times({ startAt: '2027-03-27T00:00', timeZone: 'Europe/Berlin', timeUnit: 'hours' });
const job = (id, start, end, more) => ({ type: 'job', id, start, end, ...more });

describe('the timeline', () => {
  test('folds only long spells in which every machine is closed and none is maintained', () => {
    const plans = [
      { closed: [4, 5, 8, 24, 32, 48], entries: [{ type: 'maintenance', start: 36, end: 38 }] },
      { closed: [4, 5, 16, 24, 32, 48], entries: [] },
    ];
    const folded = quietSpells(plans, 3);
    expect(folded).toEqual([16, 24, 32, 36, 38, 48]);
    const scale = new Scale(folded);
    expect(scale.positionOf(50)).toBeCloseTo(28 + 22 * 0.03);
    for (let time = -2; time < 52; time += 0.5) expect(scale.timeAt(scale.positionOf(time))).toBeCloseTo(time);
  });

  test('zooms about a point and stays within the plan', () => {
    expect(moved({ from: 0, span: 100 }, 100, 1, 4, 0.5)).toEqual({ from: 37.5, span: 25 });
    expect(moved({ from: 70, span: 20 }, 100, 1, 1, 0, 2)).toEqual({ from: 80, span: 20 });
    expect(moved({ from: 70, span: 20 }, 100, 1, 0.01, 0.5)).toEqual({ from: 0, span: 100 });
  });

  test('has a day of 23 hours where the clocks go forward', () => {
    const { band } = axisMarks(times, 1, 60, 20, 1180);
    expect(band.map(({ time, labels }) => [time, labels[0]])).toEqual([
      [0, 'Sat 27 Mar'],
      [24, 'Sun 28 Mar'],
      [47, 'Mon 29 Mar'],
      [71, 'Tue 30 Mar'],
    ]);
  });

  test('has a handful of ticks at every zoom', () => {
    for (let span = 0.2; span < 1e6; span *= 1.7) {
      const { length } = axisMarks(times, 5, 5 + span, 1000 / span, 1000).ticks;
      expect(length).toBeGreaterThan(2);
      expect(length).toBeLessThan(60);
    }
  });

  test("joins an order's neighbouring pieces, and lets a setup wait out a pause", () => {
    const schedule = [
      job('A#1', 0, 3, { jobId: 'A', setupTime: 1, pauses: [{ start: 0.5, end: 1.5 }] }),
      job('A#2', 3, 4, { jobId: 'A' }),
      { type: 'maintenance', start: 4, end: 5 },
      job('A#3', 5, 6, { jobId: 'A' }),
    ];
    const [{ bars }] = sceneOf(machinePlans(schedule, {}), times, false).lanes;
    expect(bars.map(({ label, from, setupTo, to, entry }) => [label, from, setupTo, to, entry.quantity])).toEqual([
      ['A', 0, 2, 4, 2],
      ['Maintenance', 4, 4, 5, undefined],
      ['A', 5, 5, 6, 1],
    ]);
  });

  test('names wide and slim bars, and counts those too slim for a name', () => {
    const schedule = Array.from({ length: 48 }, (_, i) => job(`ORDER-10${10 + i}`, i, i + 1));
    const [{ bars }] = sceneOf(machinePlans(schedule, {}), times, false).lanes;
    const labels = (pixels) =>
      labelsOf(bars, { xOf: (at) => at * pixels, left: 0, right: 1e4, height: 44, widthOf: (text) => 7 * text.length });
    expect(labels(90)[0]).toMatchObject({ text: 'ORDER-1010', style: 'level' });
    expect(labels(20)[47]).toMatchObject({ text: '…-1057', style: 'upright' });
    expect(labels(4).map(({ text }) => text)).toEqual(['24 orders', '24 orders']);
  });
});
