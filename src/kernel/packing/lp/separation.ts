import type { Demand } from '../items.js';
import type { Patterns } from '../patterns.js';
import type { Cut } from './cuts.js';
import { sharedUses } from './pairs.js';

const LEAST_VIOLATION = 0.05;

/** The cuts that these uses break most: three single items, two or more of which share over one bin in all. */
export function brokenCuts({ count }: Demand, patterns: Patterns, wanted: number): Cut[] {
  const kinds = count.length;
  const shared = sharedUses(patterns, kinds);
  const partners: number[][] = Array.from(count, () => []);
  for (const key of shared.keys()) {
    const [low, high] = [Math.floor(key / kinds), key % kinds];
    if (count[low] === 1 && count[high] === 1) partners[low].push(high);
  }
  const holders: number[][] = Array.from(count, () => []);
  for (let pattern = 0; pattern < patterns.length; pattern++) {
    if (patterns.uses[pattern] === 0) continue;
    for (let e = patterns.start[pattern]; e < patterns.start[pattern + 1]; e++) holders[patterns.kind[e]].push(pattern);
  }
  const usesOf = (low: number, high: number): number => shared.get(low * kinds + high) ?? 0;
  const broken: { cut: Cut; excess: number }[] = [];
  for (let first = 0; first < kinds; first++) {
    for (const second of partners[first]) {
      for (const third of partners[second]) {
        let excess = usesOf(first, second) + usesOf(second, third) + usesOf(first, third) - 1;
        if (excess < LEAST_VIOLATION) continue;
        for (const pattern of holders[first]) {
          if (patterns.copiesOf(pattern, second) && patterns.copiesOf(pattern, third))
            excess -= 2 * patterns.uses[pattern];
        }
        if (excess >= LEAST_VIOLATION) broken.push({ cut: [first, second, third], excess });
      }
    }
  }
  return broken
    .sort((a, b) => b.excess - a.excess)
    .slice(0, wanted)
    .map(({ cut }) => cut);
}
