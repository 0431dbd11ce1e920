/**
 * For each vertex and job, how much longer than the shortest path to the sink is the shortest that runs the job. Each job
 * that a partial plan lacks must be run by some machine or left out, so its least detour adds to that plan's bound.
 *
 * They are rounded down to 16 bits. Cost: O(arcs × jobs).
 */
import type { Space, Steps } from './limits.js';
import { type Network, SINK } from './network.js';
import type { Paths } from './paths.js';
import type { Relaxation } from './relaxation.js';

const NEVER = Number.POSITIVE_INFINITY;
/** Stands for any detour that is too long, or none at all. */
export const TOO_LONG = 0xffff;
const STEPS_IN_SLACK = 60_000;
const VERTICES_AT_ONCE = 256;

export class Detours {
  /** What one step of a detour costs. */
  readonly unit: number;
  /** By vertex × jobs + job. */
  readonly table: Uint16Array;
  /** For each job, what it adds to the bound to run it on a machine, and to leave it out. One of them is 0. */
  readonly toRun: Float64Array;
  readonly toLeave: Float64Array;
  /** `toLeave` in steps. */
  readonly leaving: Int32Array;

  /** `paths` has been solved for the network, and stays so. No plan with an excess above `slack` is of interest. */
  constructor(
    readonly relaxation: Relaxation,
    readonly network: Network,
    readonly paths: Paths,
    slack: number,
    space: Space,
  ) {
    const { vertices, first, head, job, cost, sources, noJob } = network;
    this.unit = slack / STEPS_IN_SLACK || 1;
    this.table = space.allocate(Uint16Array, vertices * noJob).fill(TOO_LONG, 0, noJob);
    this.toRun = new Float64Array(noJob);
    this.toLeave = new Float64Array(noJob).fill(NEVER);
    // The last layer's vertices have the arc that passes a job by and then the one that leaves it out, unless pruned.
    for (let vertex = sources[sources.length - 1]; vertex !== SINK; vertex = head[first[vertex]]) {
      const last = first[vertex + 1] - 1;
      if (job[last] === noJob) continue;
      const excess = cost[last] - paths.price[job[last]];
      const mayRun = last > first[vertex];
      this.toRun[job[last]] = mayRun ? Math.max(0, -excess) : NEVER;
      this.toLeave[job[last]] = mayRun ? Math.max(0, excess) : 0;
    }
    this.leaving = Int32Array.from(this.toLeave, (excess) => Math.min(TOO_LONG, excess / this.unit));
  }

  *fill(): Steps {
    const { vertices, first, noJob } = this.network;
    for (let low = 1; low < vertices; low += VERTICES_AT_ONCE) {
      const high = Math.min(vertices, low + VERTICES_AT_ONCE);
      this.table.fill(TOO_LONG, low * noJob, high * noJob);
      for (let vertex = low; vertex < high; vertex++) this.fillRow(vertex);
      yield (first[high] - first[low]) * noJob;
    }
  }

  private fillRow(vertex: number): void {
    const { table, unit } = this;
    const { first, head, job, cost, noJob: count } = this.network;
    const { price, toSink } = this.paths;
    const row = vertex * count;
    for (let arc = first[vertex]; arc < first[vertex + 1]; arc++) {
      const excess = (cost[arc] - price[job[arc]] + toSink[head[arc]] - toSink[vertex]) / unit;
      if (!(excess < TOO_LONG)) continue;
      const extra = excess | 0;
      const next = head[arc] * count;
      for (let other = 0; other < count; other++) {
        table[row + other] = lesser(table[row + other], table[next + other] + extra);
      }
      if (job[arc] < count) table[row + job[arc]] = lesser(table[row + job[arc]], extra);
    }
  }
}

/** The lesser of two small whole numbers, with no branch to mispredict. */
export function lesser(one: number, other: number): number {
  const difference = (one - other) | 0;
  return (other + (difference & (difference >> 31))) | 0;
}
