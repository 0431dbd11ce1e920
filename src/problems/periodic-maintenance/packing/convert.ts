/** Between packings, which place each item, and patterns, which only count kinds. */
import { sortedBy } from '../../../kernel/arrays.js';
import { FirstFit } from '../../../kernel/packing/first-fit.js';
import type { Packing, RankedJobs } from '../jobs.js';
import { Patterns } from './patterns.js';

/**
 * Gives the patterns' places to the items, where `count` divides the ranks into kinds. Places with no item to take
 * them, the filler's among them, stay empty. Items with no place go first-fit, longest first.
 */
export function packingOf({ size, capacity }: RankedJobs, count: Int32Array, patterns: Patterns): Packing {
  const next = new Int32Array(count.length);
  for (let kind = 1; kind < count.length; kind++) next[kind] = next[kind - 1] + count[kind - 1];
  const left = count.slice();
  const periodOf = new Int32Array(size.length).fill(-1);
  let periods = 0;
  let placed = 0;
  for (let pattern = 0; pattern < patterns.length; pattern++) {
    for (let use = 0; use < patterns.uses[pattern]; use++) {
      const before = placed;
      for (let entry = patterns.start[pattern]; entry < patterns.start[pattern + 1]; entry++) {
        const kind = patterns.kind[entry];
        const taken = kind < count.length ? Math.min(patterns.copies[entry], left[kind]) : 0;
        for (let copy = 0; copy < taken; copy++, left[kind]--, placed++) periodOf[next[kind]++] = periods;
      }
      if (placed > before) periods++;
    }
  }
  if (placed === size.length) return { periodOf, periods };

  const row = new FirstFit(periods + size.length - placed, capacity);
  for (let rank = 0; rank < size.length; rank++) if (periodOf[rank] >= 0) row.take(periodOf[rank], size[rank]);
  for (let rank = 0; rank < size.length; rank++) {
    if (periodOf[rank] < 0) periodOf[rank] = row.place(size[rank]);
    periods = Math.max(periods, periodOf[rank] + 1);
  }
  return { periodOf, periods };
}

/** The pattern of each period, where `count` divides all the ranks into kinds. */
export function patternsOf({ periodOf }: Packing, count: Int32Array): Patterns {
  const kindOf = new Int32Array(periodOf.length);
  for (let kind = 0, rank = 0; kind < count.length; rank += count[kind++]) kindOf.fill(kind, rank, rank + count[kind]);
  const patterns = new Patterns();
  const ranks = sortedBy(periodOf);
  for (let at = 0; at < ranks.length; at++) {
    patterns.put(kindOf[ranks[at]], 1);
    if (at + 1 === ranks.length || periodOf[ranks[at + 1]] !== periodOf[ranks[at]]) patterns.end(1);
  }
  return patterns;
}
