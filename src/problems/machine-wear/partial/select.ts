import { valueAtRank } from '../../../kernel/select.js';

/** Sets `marks` to 1 for the `wanted` smallest keys and to 0 for the rest. `scratch` is as long as `keys`. */
export function markSmallest(keys: Float64Array, wanted: number, marks: Uint8Array, scratch: Float64Array): void {
  scratch.set(keys);
  const threshold = wanted > 0 ? valueAtRank(scratch, wanted - 1) : Number.NEGATIVE_INFINITY;
  let ties = wanted;
  for (let i = 0; i < keys.length; i++) if (keys[i] < threshold) ties--;
  for (let i = 0; i < keys.length; i++) marks[i] = keys[i] < threshold || (keys[i] === threshold && ties-- > 0) ? 1 : 0;
}
