/**
 * A makespan within 1 + ε of the least: the algorithms Eps1 and Eps2 of Kellerer, Rustogi and Strusevich. Their p is
 * `time`, A is `factor`, B is `rate`, β is `maintenance`, α is `growth` and Δ is `half`.
 *
 * Eps1, for α = 0, takes O(n + min(n/ε, 1/ε²)). Eps2, for α > 0, makes O(γ·n²/ε) states, where γ = (1 + α/2)(1 + ε′) is
 * the ratio of its first bounds. Each also gets an O(log n) bound, by which most are dropped.
 */
import { largest, sum } from '../../../kernel/arrays.js';
import { isExact, roundedDown, roundedUp } from '../../../kernel/exact.js';
import type { Search } from '../../../kernel/search.js';
import { nearlyFill } from '../../../kernel/subset-sum/approximate.js';
import { safely } from '../bounds.js';
import type { CumulativeInstance } from '../instance.js';
import { type Groups, groupTimes } from './groups.js';
import type { Blocks } from './program/blocks.js';
import type { States } from './program/frontier.js';
import { DynamicProgram } from './program/program.js';
import { keepIntervalEnds } from './program/trimming.js';
import { start } from './start.js';

/** ε′ */
const ROUGH_EPSILON = 0.05;
/** With more intervals than this, rounding would blur their edges. Keeping every state is then exact. */
const MOST_INTERVALS = 2 ** 40;
/** Leaves room for that rounding. */
const SHARE_OF_EPSILON = 0.999;

/** Pruning usually ends Eps2 before it has trimmed a state. Without it, the scheme runs as the paper prints it. */
export function fptas(instance: CumulativeInstance, search: Search, pruning = true): void {
  const started = start(instance, search);
  if (started === undefined) return;
  const { epsilon } = search;
  if (instance.growth > 0 && 'blocks' in started) {
    eps2(started.groups, started.blocks, epsilon, pruning);
    search.certify(1 + epsilon, 'the approximation scheme Eps2');
  } else {
    started.groups.offer(eps1(instance, epsilon, search));
    search.certify(1 + epsilon, 'the approximation scheme Eps1');
  }
}

/** A first group that is within 1 + ε of the best under constant maintenance. */
function eps1({ time, count }: CumulativeInstance, epsilon: number, search: Search): Uint8Array {
  const half = sum(time) / 2;
  const longest = largest(time);
  // Past 2^53, rounding must not push the best group over the target.
  const target = isExact(2 * half) ? half : roundedUp(half, count);
  if (longest < half) return nearlyFill(time, target, (half * epsilon) / (1 + epsilon), search);
  const first = new Uint8Array(count);
  first[time.indexOf(longest)] = 1;
  return first;
}

/** The swap that ends the paper's Step 2 is part of every offer. */
function eps2(groups: Groups, blocks: Blocks, epsilon: number, pruning: boolean): void {
  const { instance, search } = groups;
  const balanced = eps1(instance, ROUGH_EPSILON, search);
  groups.offer(balanced);
  const times = groupTimes(instance, balanced);
  const ifConstant = safely(instance, instance.maintenance + times.first + times.second);
  search.raiseBound(roundedDown(ifConstant / (1 + ROUGH_EPSILON), 2), 'Eps1 for a constant maintenance');

  const loss = (SHARE_OF_EPSILON * epsilon * search.bound) / Math.max(1, blocks.count);
  const cutoff = (best: number): number => best;
  const trim = (states: States): void => keepIntervalEnds(states, loss, search);
  const rules = search.value / loss < MOST_INTERVALS ? { cutoff, loss, trim } : { cutoff };
  const program = new DynamicProgram(groups, blocks);
  if (pruning) program.run(rules);
  else program.runUnpruned(rules);
}
