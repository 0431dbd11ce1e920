import type { Patterns } from '../patterns.js';

/**
 * The linear program over a growing list of patterns: use as few as possible, in fractions, so that every kind gets
 * its count. The list begins with one pattern for each kind, of that kind alone, and the `uses` that it comes with are
 * a hint to start from. Nothing that a master says is trusted: its duals only suggest weights, and its uses packings.
 */
export interface Master {
  /** Takes in the patterns added since the last call, writes their `uses`, and returns each kind's dual value. */
  solve(): Float64Array;
  dispose(): void;
}

export type MasterFactory = (count: Int32Array, patterns: Patterns) => Master;
