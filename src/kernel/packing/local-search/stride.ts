/**
 * How far before the best packing's end a local search sets its deadline. The stride doubles at each success, and
 * halves whenever the search has failed for as many tries as a success usually takes.
 */
export class Stride {
  length = 1;
  private usualTries = 1;
  private failures = 0;
  private failuresAtLength = 0;

  succeed(longest: number): void {
    this.usualTries += (this.failures + 1 - this.usualTries) / 4;
    this.failures = this.failuresAtLength = 0;
    this.length = Math.max(1, Math.min(2 * this.length, longest));
  }

  /** Says whether the stride has become shorter. */
  fail(): boolean {
    this.failures++;
    if (this.length === 1 || ++this.failuresAtLength < this.usualTries) return false;
    this.failuresAtLength = 0;
    this.length = Math.ceil(this.length / 2);
    return true;
  }
}
