/**
 * Cuts each run of interchangeable items into bundles of 1, 2, 4, … and a remainder. Whole bundles can make up any
 * count, so a dynamic program takes O(log m) steps for m copies.
 */
export function bundlesOf(items: Int32Array, alike: (a: number, b: number) => boolean): Bundles {
  const starts = new Int32Array(items.length + 1);
  let count = 0;
  for (let first = 0, runStart = 0; first < items.length; ) {
    if (!alike(items[runStart], items[first])) runStart = first;
    const limit = Math.min(items.length, 2 * first - runStart + 1);
    do first++;
    while (first < limit && alike(items[runStart], items[first]));
    starts[++count] = first;
  }
  return { count, starts };
}

/** Bundle b holds the positions from `starts[b]` up to `starts[b + 1]`. */
export interface Bundles {
  readonly count: number;
  readonly starts: Int32Array;
}
