/**
 * The lower envelope of some lines: which is cheapest at x, in amortised O(1). Each line added must be at least as steep
 * as those before it, and x may only rise.
 */
export class Envelope {
  private readonly label: Int32Array;
  private readonly slope: Float64Array;
  private readonly intercept: Float64Array;
  /** The x from which the line below on the stack is no dearer. */
  private readonly until: Float64Array;
  size = 0;

  constructor(mostLines: number) {
    this.label = new Int32Array(mostLines);
    this.slope = new Float64Array(mostLines);
    this.intercept = new Float64Array(mostLines);
    this.until = new Float64Array(mostLines);
  }

  add(label: number, slope: number, intercept: number): void {
    let until = Number.POSITIVE_INFINITY;
    for (; this.size > 0; this.size--) {
      const top = this.size - 1;
      const lead = this.intercept[top] - intercept;
      const crossing = lead === 0 ? 0 : lead / (slope - this.slope[top]);
      if (crossing < this.until[top]) {
        until = crossing;
        break;
      }
    }
    this.label[this.size] = label;
    this.slope[this.size] = slope;
    this.intercept[this.size] = intercept;
    this.until[this.size++] = until;
  }

  /** The label of the cheapest line. */
  cheapestAt(x: number): number {
    while (this.until[this.size - 1] <= x) this.size--;
    return this.label[this.size - 1];
  }
}
