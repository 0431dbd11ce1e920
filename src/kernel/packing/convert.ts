/** Between packings, which give the bin of each item, and patterns, which only count kinds. */
import { sortedBy } from '../arrays.js';
import { zeros } from '../zeros.js';
import { FirstFit, UNPLACED } from './first-fit.js';
import { kindsOf } from './items.js';
import { Patterns } from './patterns.js';

/**
 * Gives the patterns' places to the items, where `count` divides the ranks into kinds. The heaviest pattern gets the
 * largest bin, and so on down. Places with no item to take them, the fillers' among them, stay empty.
 */
export function packingOf(
  size: Float64Array,
  count: Int32Array,
  patterns: Patterns,
  capacities: Float64Array,
): Int32Array {
  const next = zeros(Int32Array, count.length);
  for (let kind = 1; kind < count.length; kind++) next[kind] = next[kind - 1] + count[kind - 1];
  const left = zeros(Int32Array, count.length);
  left.set(count);
  const useOf = zeros(Int32Array, size.length).fill(UNPLACED);
  const lightness: number[] = [];
  for (let pattern = 0; pattern < patterns.length; pattern++) {
    for (let use = 0; use < patterns.uses[pattern]; use++) {
      let load = 0;
      for (let entry = patterns.start[pattern]; entry < patterns.start[pattern + 1]; entry++) {
        const kind = patterns.kind[entry];
        const taken = kind < count.length ? Math.min(patterns.copies[entry], left[kind]) : 0;
        for (let copy = 0; copy < taken; copy++, left[kind]--) {
          useOf[next[kind]] = lightness.length;
          load += size[next[kind]++];
        }
      }
      lightness.push(-load);
    }
  }
  const smallness = zeros(Float64Array, capacities.length);
  for (let bin = 0; bin < capacities.length; bin++) smallness[bin] = -capacities[bin];
  const [largestFirst, heaviestFirst] = [sortedBy(smallness), sortedBy(lightness)];
  const binOfUse = zeros(Int32Array, lightness.length);
  for (let at = 0; at < binOfUse.length; at++) binOfUse[heaviestFirst[at]] = largestFirst[at] ?? UNPLACED;
  const binOf = zeros(Int32Array, size.length);
  for (let item = 0; item < size.length; item++)
    binOf[item] = useOf[item] === UNPLACED ? UNPLACED : binOfUse[useOf[item]];
  return binOf;
}

/** Takes out the items that overflow their bins, and places all that have no bin by first fit, where they fit. */
export function fillUp(size: Float64Array, binOf: Int32Array, capacities: Float64Array): Int32Array {
  const room = zeros(Float64Array, capacities.length);
  room.set(capacities);
  for (let item = 0; item < size.length; item++) {
    if (binOf[item] !== UNPLACED && size[item] <= room[binOf[item]]) room[binOf[item]] -= size[item];
    else binOf[item] = UNPLACED;
  }
  if (!binOf.includes(UNPLACED)) return binOf;
  const row = new FirstFit(room);
  for (let item = 0; item < size.length; item++) if (binOf[item] === UNPLACED) binOf[item] = row.place(size[item]);
  return binOf;
}

/** The pattern of each bin, where `count` divides all the ranks into kinds. */
export function patternsOf(binOf: Int32Array, count: Int32Array): Patterns {
  const kindOf = kindsOf(count, binOf.length);
  const patterns = new Patterns();
  const ranks = sortedBy(binOf).filter((rank) => binOf[rank] !== UNPLACED);
  for (let at = 0; at < ranks.length; at++) {
    patterns.put(kindOf[ranks[at]], 1);
    if (at + 1 === ranks.length || binOf[ranks[at + 1]] !== binOf[ranks[at]]) patterns.end(1);
  }
  return patterns;
}
