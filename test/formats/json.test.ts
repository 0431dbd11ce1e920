import { expect, test } from 'vitest';
import { parseJson } from '../../src/formats/input/json.js';

test('a body crowded with values is refused before it is parsed', () => {
  expect(() => parseJson(`{"jobs":[${'{},'.repeat(400_000)}`, 100)).toThrow('400000 jobs, and the limit is 100');
  expect(() => parseJson('['.repeat(1_000_000), 100)).toThrow('about 1000000 values, and the limit is 2200');
});

test('what stands inside text is not counted', () => {
  const id = '\\"{[,'.repeat(300_000);
  expect(parseJson(JSON.stringify({ id }), 1)).toEqual({ id });
});
