/** Selection without sorting, in expected O(n). */

/** The value that sorting would put at index `rank`. It reorders the values. */
function valueAtRank(values: Float64Array, rank: number): number {
  for (let low = 0, high = values.length - 1; low < high; ) {
    const pivot = values[low + Math.floor((high - low) * 0.618)];
    let left = low;
    let right = high;
    while (left <= right) {
      while (values[left] < pivot) left++;
      while (values[right] > pivot) right--;
      if (left > right) break;
      const value = values[left];
      values[left++] = values[right];
      values[right--] = value;
    }
    if (rank > right) low = left;
    if (rank < left) high = right;
  }
  return values[rank];
}

/** Sets `marks` to 1 for the `wanted` smallest keys and to 0 for the rest. `scratch` is as long as `keys`. */
export function markSmallest(keys: Float64Array, wanted: number, marks: Uint8Array, scratch: Float64Array): void {
  scratch.set(keys);
  const threshold = wanted > 0 ? valueAtRank(scratch, wanted - 1) : Number.NEGATIVE_INFINITY;
  let ties = wanted;
  for (let i = 0; i < keys.length; i++) if (keys[i] < threshold) ties--;
  for (let i = 0; i < keys.length; i++) marks[i] = keys[i] < threshold || (keys[i] === threshold && ties-- > 0) ? 1 : 0;
}
