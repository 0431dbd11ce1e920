import type { Search } from '../../../kernel/search.js';
import type { CumulativeInstance } from '../instance.js';
import { EvenSplit, isEvenSplit } from './even-split.js';
import { Groups } from './groups.js';
import { Blocks, byRatio } from './program/blocks.js';

/** An instance as subset-sum where it is one, and otherwise as blocks for the dynamic program. */
export type Start =
  | { readonly groups: Groups; readonly evenSplit: EvenSplit }
  | { readonly groups: Groups; readonly byRatio: Int32Array; readonly blocks: Blocks };

/** Offers the first plans and bounds in O(n log n). Returns nothing if even the best of these plans overflows. */
export function start(instance: CumulativeInstance, search: Search): Start | undefined {
  const groups = new Groups(instance, search);
  groups.start();
  let started: Start;
  if (isEvenSplit(instance)) {
    started = { groups, evenSplit: new EvenSplit(groups) };
  } else {
    const order = byRatio(groups);
    groups.offerBestCut(order);
    started = { groups, byRatio: order, blocks: new Blocks(instance, order) };
  }
  return Number.isFinite(search.value) ? started : undefined;
}
