import { expect, test } from 'vitest';
import { parseJson } from '../../src/formats/input/json.js';

test('a body crowded with values is refused before it is parsed', () => {
  expect(() => parseJson(`{"jobs":[${'{},'.repeat(400_000)}`, 100)).toThrow('400000 jobs, and the limit is 100');
  expect(() => parseJson('['.repeat(1_000_000), 100)).toThrow('1000000 objects and lists, and the limit is 301000');
  expect(() => parseJson(`[${'0,'.repeat(2_000_000)}`, 100)).toThrow('2000001 values, and the limit is 1406400');
});

test('the largest shop is not crowded, with data on every job', () => {
  const span = {
    id: 1,
    days: ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'],
    from: '6:00',
    to: '7:00',
    duration: 1,
  };
  const data = Object.fromEntries(Array.from({ length: 30 }, (_, i) => [i, i]));
  const body = {
    jobs: Array(1000).fill({ id: 1, processingTime: 1, dueTime: 1, family: 1, machines: [1, 2, 3], data }),
    changeovers: Array(250_000).fill({ from: 1, to: 2, time: 3 }),
    maintenance: Array(20_000).fill(span),
  };
  expect(parseJson(JSON.stringify(body), 1000).changeovers.length).toBe(250_000);
});

test('what stands inside text is not counted', () => {
  const id = '\\"{[,'.repeat(300_000);
  expect(parseJson(JSON.stringify({ id }), 1)).toEqual({ id });
});
