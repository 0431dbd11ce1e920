/**
 * Part of a metric for the bundle method. Overload up to some time is eased only by making all earlier work dearer, so a
 * step should raise everything before it alike. This adds to `direction` the product of `slope` with the kernel
 * weight × size[i] × size[j] × (1 − max(when[i], when[j])), in O(n). `items` come by rising `when`, which is below 1.
 */
export function spreadBack(
  items: Int32Array,
  when: Float64Array,
  size: Float64Array,
  weight: number,
  slope: Float64Array,
  direction: Float64Array,
): void {
  let overload = 0;
  for (let rank = 0; rank < items.length; rank++) overload += size[items[rank]] * slope[items[rank]];
  for (let rank = items.length - 1, later = 1, rise = 0; rank >= 0; rank--) {
    const item = items[rank];
    rise += (later - when[item]) * overload;
    direction[item] += weight * size[item] * rise;
    overload -= size[item] * slope[item];
    later = when[item];
  }
}
