// Concave, rising functions of one variable, held from below by a few points.
//
// A chord between points on or under a concave function stays under it. So does a ray from the last point at the
// function's final slope. Dropping points therefore loses accuracy, but never validity.

const HUGE = Number.MAX_VALUE;

/** One way to treat a job: x becomes stretch·x + shift, at a cost of toll·x. The other keeps x, at a cost of `fee`. */
export interface Choice {
  stretch: number;
  shift: number;
  toll: number;
  fee: number;
}

/** A numbered series of such functions, each with at most `detail` points. With room for two, they take turns. */
export class Envelopes {
  readonly xs: Float64Array;
  readonly ys: Float64Array;
  /** The slope from each point to the next, and from the last one on. */
  readonly slopes: Float64Array;
  private readonly sizes: Float64Array;
  /** Where `derive` drafts a function. A merge gives at most two points for each point of its two inputs. */
  private readonly draft: number;
  /** The error allowed in dropping a point at the focus. It drifts to whatever keeps the functions within `detail`. */
  private tolerance = 0;
  /** Turns a function's number into its row. */
  private readonly rowMask: number;

  static doublesFor(functions: number, detail: number): number {
    return 3 * (functions + 5) * detail + functions;
  }

  constructor(
    store: Float64Array,
    functions: number,
    readonly detail: number,
  ) {
    const points = (functions + 5) * detail;
    this.xs = store.subarray(0, points);
    this.ys = store.subarray(points, 2 * points);
    this.slopes = store.subarray(2 * points, 3 * points);
    this.sizes = store.subarray(3 * points);
    this.draft = functions * detail;
    this.rowMask = functions === 2 ? 1 : -1;
  }

  /** Whether the series has had to drop a point that matters. */
  get isLossy(): boolean {
    return this.tolerance > 0;
  }

  /** The place of a function's first point. */
  first(index: number): number {
    return (index & this.rowMask) * this.detail;
  }

  /** One past the place of its last point. */
  end(index: number): number {
    return (this.first(index) + this.sizes[index & this.rowMask]) | 0;
  }

  valueAt(index: number, x: number): number {
    const point = this.pointBefore(index, x);
    return this.ys[point] + this.slopes[point] * (x - this.xs[point]);
  }

  /** Begins a series with min(high·x, low·x + price·(high − low)), for x from `origin` on. */
  begin(index: number, origin: number, low: number, high: number, price: number): void {
    const { xs, ys, draft } = this;
    xs[draft] = origin;
    ys[draft] = Math.min(high * origin, low * origin + price * (high - low));
    xs[draft + 1] = price;
    ys[draft + 1] = high * price;
    this.tolerance = 0;
    this.thin(index, draft + (price > origin && high > low ? 2 : 1), origin, low);
  }

  /**
   * Sets function `index` to min(f(stretch·x + shift) + toll·x, f(x) + fee), where f is function `index` + 1. It is
   * most accurate near x = `focus`, and may be loose past `reach`. Returns the number of points.
   */
  derive(index: number, { stretch, shift, toll, fee }: Choice, focus: number, reach: number): number {
    const { xs, ys, slopes } = this;
    // Walks the corners of both branches in order of x, and adds a point wherever they cross.
    const last = this.end(index + 1) - 1;
    let kept = this.first(index + 1);
    let x = xs[kept];
    let moved = this.pointBefore(index + 1, stretch * x + shift);
    // The moved branch is the line through (fromX, fromY) at movedSlope, until its next point.
    let fromX = x;
    let fromY = Math.min(HUGE, ys[moved] + slopes[moved] * Math.min(HUGE, stretch * x + shift - xs[moved]) + toll * x);
    let movedY = fromY;
    let keptY = ys[kept] + fee;
    let out = this.draft;
    xs[out] = x;
    ys[out++] = Math.min(movedY, keptY);
    while (x < reach) {
      const movedSlope = Math.min(HUGE, slopes[moved] * stretch + toll);
      const movedNext = moved < last ? (xs[moved + 1] - shift) / stretch : Infinity;
      const keptNext = kept < last ? xs[kept + 1] : Infinity;
      const next = Math.min(movedNext, keptNext);
      const run = (keptY - movedY) / (movedSlope - slopes[kept]);
      if (run > 0 && x + run < next) {
        xs[out] = x + run;
        ys[out] = Math.min(movedY + movedSlope * run, keptY + slopes[kept] * run);
        if (ys[out] <= HUGE) out++;
      }
      if (next === Infinity) break;
      x = Math.max(x, next);
      if (next === movedNext) {
        fromX = x;
        fromY = ys[++moved] + toll * x;
      }
      if (next === keptNext) kept++;
      movedY = fromY + movedSlope * (x - fromX);
      keptY = ys[kept] + slopes[kept] * (x - xs[kept]) + fee;
      xs[out] = x;
      ys[out] = Math.min(movedY, keptY);
      if (ys[out] > HUGE) break;
      // A point of the higher branch is no corner, unless the branches cross there.
      const isCorner = next === (movedY < keptY ? movedNext : keptNext) || Math.abs(movedY - keptY) <= 1e-11 * ys[out];
      if (isCorner || x >= reach) out++;
    }
    return this.thin(index, out, focus, fee < Infinity ? slopes[last] : Math.min(HUGE, slopes[last] * stretch + toll));
  }

  private pointBefore(index: number, x: number): number {
    const { xs } = this;
    let low = this.first(index);
    let high = this.end(index) - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (xs[middle] <= x) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** Copies the draft, which ends before `end`, to function `index`, less the points that matter least. */
  private thin(index: number, end: number, focus: number, finalSlope: number): number {
    const first = this.first(index);
    let last = this.copyWithin(first, end, focus);
    while (last < 0) {
      this.tolerance = Math.max(1.5 * this.tolerance, 1e-9 * this.ys[this.draft]);
      last = this.copyWithin(first, end, focus);
    }
    const size = last - first + 1;
    if (size < 0.8 * this.detail && this.tolerance > 1e-30) this.tolerance *= 0.9;
    this.slopes[last] = finalSlope;
    this.sizes[index & this.rowMask] = size;
    return size;
  }

  /** Keeps the points that no chord passes within the tolerance. Returns the last one's place, or −1 for too many. */
  private copyWithin(first: number, end: number, focus: number): number {
    const { xs, ys, slopes, draft, tolerance } = this;
    let last = first;
    xs[last] = xs[draft];
    ys[last] = ys[draft];
    // Far from the focus a bound has slack to spare. The more points there are, the more of them can gather near it.
    const leniency = Math.max(1, this.detail / 32);
    let leastSlope = -Infinity;
    for (let point = draft + 1; point < end; point++) {
      const run = xs[point] - xs[last];
      if (run <= 0) continue;
      const rise = ys[point] - ys[last];
      if (point + 1 < end) {
        const allowed = tolerance > 0 ? tolerance * (1 + leniency * remoteness(xs[point], focus)) : 0;
        leastSlope = Math.max(leastSlope, (rise - allowed - 1e-14 * ys[point]) / run);
        if (ys[point + 1] - ys[last] >= leastSlope * (xs[point + 1] - xs[last])) continue;
      }
      if (last + 1 === first + this.detail) return -1;
      slopes[last] = Math.min(HUGE, Math.max(0, rise / run));
      xs[++last] = xs[point];
      ys[last] = ys[point];
      leastSlope = -Infinity;
    }
    return last;
  }
}

/** The square of the logarithm of x / focus, or near enough. */
function remoteness(x: number, focus: number): number {
  const isNear = x < 2 * focus && focus < 2 * x;
  const distance = isNear ? (2 * (x - focus)) / (x + focus) : Math.log(x / focus);
  return distance * distance < 1e6 ? distance * distance : 1e6;
}
