/**
 * Shortest paths at given prices on jobs. A plan is a path for each machine that together hold every job once, so its
 * cost is the sum of the prices and of its paths' lengths, with each job's price taken off its arcs. Hence the prices and
 * each machine's shortest path add up to a lower bound, and an arc can go if the shortest path through it is too long.
 *
 * Cost: O(arcs) for each. Bounds and pruning both allow for rounding.
 */
import { largest, sum } from '../../../kernel/arrays.js';
import { roundingError } from '../../../kernel/exact.js';
import type { Space } from './limits.js';
import { type Network, NOWHERE, SINK } from './network.js';

const NEVER = Number.POSITIVE_INFINITY;

/** For each job, the first and last `place` at which it may end. */
export interface Windows {
  readonly low: Float64Array;
  readonly high: Float64Array;
}

/** For one network and any that are selected from it. */
export class Paths {
  /** The bound at the last prices. It is infinite where some machine has no path. */
  bound = 0;
  private margin = 0;
  /** Those prices, with 0 for an arc that runs no job, and each vertex's distance from the sink. */
  readonly price: Float64Array;
  readonly toSink: Float64Array;
  private readonly fromSource: Float64Array;
  private readonly keep: Uint8Array;
  private readonly renamed: Int32Array;
  /** The most jobs on a path, and the most that their costs add up to. */
  private readonly depth: number;
  private readonly costliest: number;

  /** `copies` is the number of paths in each layer. */
  constructor(
    network: Network,
    private readonly copies: readonly number[],
    private readonly space: Space,
  ) {
    const { vertices, arcs, first, head, job, cost, noJob } = network;
    this.price = new Float64Array(noJob + 1);
    this.toSink = space.allocate(Float64Array, vertices);
    this.fromSource = space.allocate(Float64Array, vertices);
    this.keep = space.allocate(Uint8Array, arcs);
    this.renamed = space.allocate(Int32Array, vertices);
    const [depths, costs] = [this.renamed, this.fromSource];
    for (let vertex = 1; vertex < vertices; vertex++) {
      for (let arc = first[vertex]; arc < first[vertex + 1]; arc++) {
        depths[vertex] = Math.max(depths[vertex], depths[head[arc]] + (job[arc] === noJob ? 0 : 1));
        costs[vertex] = Math.max(costs[vertex], costs[head[arc]] + cost[arc]);
      }
    }
    this.depth = largest(depths);
    this.costliest = largest(costs);
  }

  release(): void {
    this.space.release(2 * this.toSink.byteLength + this.keep.byteLength + this.renamed.byteLength);
  }

  /** Finds the shortest paths, and returns the bound. */
  solve(network: Network, prices: Float64Array): number {
    const { price, toSink, copies, depth } = this;
    const { vertices, first, head, job, cost, sources } = network;
    price.set(prices);
    for (let vertex = 1, arc = 0; vertex < vertices; vertex++) {
      let least = NEVER;
      for (const end = first[vertex + 1]; arc < end; arc++) {
        const length = cost[arc] - price[job[arc]] + toSink[head[arc]];
        if (length < least) least = length;
      }
      toSink[vertex] = least;
    }
    let [value, dearest] = [0, 0];
    for (let at = 0; at < prices.length; at++) {
      value += prices[at];
      dearest = Math.max(dearest, Math.abs(prices[at]));
    }
    for (let layer = 0; layer < copies.length; layer++) {
      value += sources[layer] === NOWHERE ? NEVER : copies[layer] * toSink[sources[layer]];
    }
    // The margin also pays for pruning and for the beam, which add up to two more paths in a few more operations an arc.
    const magnitude = prices.length * dearest + (sum(copies) + 2) * (this.costliest + depth * dearest);
    this.margin = roundingError(magnitude, 3 * (depth + prices.length) + copies.length + 6);
    this.bound = Number.isFinite(this.margin) ? value - this.margin : -NEVER;
    return this.bound;
  }

  /** Visits the jobs on each layer's shortest path, with the number of machines that take it. */
  trace(network: Network, visit: (job: number, place: number, copies: number) => void): void {
    const { price, toSink, copies } = this;
    const { first, place, head, job, cost, sources, noJob } = network;
    for (let layer = 0; layer < copies.length; layer++) {
      for (let vertex = sources[layer]; vertex > SINK; ) {
        let arc = first[vertex];
        while (cost[arc] - price[job[arc]] + toSink[head[arc]] > toSink[vertex]) arc++;
        vertex = head[arc];
        if (job[arc] !== noJob) visit(job[arc], place[vertex], copies[layer]);
      }
    }
  }

  /** Drops the arcs that no plan of a cost up to `cutoff` can use. It follows `solve` on the same network. */
  prune(network: Network, cutoff: number): void {
    const { price, toSink, fromSource, keep } = this;
    const { vertices, first, head, job, cost, sources } = network;
    const slack = cutoff - this.bound + roundingError(Math.abs(cutoff), 1);
    if (!(slack < NEVER)) return;
    fromSource.fill(NEVER, 0, vertices);
    for (const source of sources) if (source !== NOWHERE) fromSource[source] = -toSink[source];
    for (let vertex = vertices - 1, arc = network.arcs - 1; vertex > SINK; vertex--) {
      const reached = fromSource[vertex];
      for (const begin = first[vertex]; arc >= begin; arc--) {
        const length = reached + (cost[arc] - price[job[arc]]);
        const next = head[arc];
        const isKept = length + toSink[next] <= slack;
        keep[arc] = isKept ? 1 : 0;
        if (isKept && length < fromSource[next]) fromSource[next] = length;
      }
    }
    network.select(network, keep, this.renamed);
  }

  /** Prunes at `prices`, and solves what is left. Returns whether that may still hold a plan up to the cutoff. */
  tighten(network: Network, prices: Float64Array, cutoff: number): boolean {
    if (this.solve(network, prices) > cutoff) return false;
    this.prune(network, cutoff);
    return !(this.solve(network, prices) > cutoff);
  }

  /** Makes `network` the part of `from` in which every job ends within its window. */
  restrict(network: Network, from: Network, { low, high }: Windows): void {
    const { keep } = this;
    const { arcs, place, head, job, noJob } = from;
    for (let arc = 0; arc < arcs; arc++) {
      const end = place[head[arc]];
      keep[arc] = job[arc] === noJob || (end >= low[job[arc]] && end <= high[job[arc]]) ? 1 : 0;
    }
    network.select(from, keep, this.renamed);
  }
}

/** The narrowest windows that hold the network. That of a job with no arc is empty. */
export function windowsOf({ arcs, place, head, job, noJob }: Network): Windows {
  const low = new Float64Array(noJob).fill(NEVER);
  const high = new Float64Array(noJob).fill(-1);
  for (let arc = 0; arc < arcs; arc++) {
    if (job[arc] === noJob) continue;
    const end = place[head[arc]];
    if (end < low[job[arc]]) low[job[arc]] = end;
    if (end > high[job[arc]]) high[job[arc]] = end;
  }
  return { low, high };
}
