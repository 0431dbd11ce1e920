/**
 * Branch and bound on when a job ends, lowest bound first, so that the bound rises for as long as it runs. A node is a
 * window for each job. It is closed by its prices or by a narrow beam, or else one window is split at the job's mean end.
 * The job is one whose cost varies most over the latest paths, weighted by what splitting it has gained before.
 */
import { sum } from '../../../kernel/arrays.js';
import type { Steps } from './limits.js';
import type { Network } from './network.js';
import { type Windows, windowsOf } from './paths.js';
import type { Pricing } from './pricing.js';

const NEVER = Number.POSITIVE_INFINITY;
const PATIENCE = 50;
const BEAM_WIDTH = 100;
/** A job's spread in time counts for this share of what it would cost if the job were late. */
const ON_TIME = 0.05;
const NO_JOB = -1;

interface Node extends Windows {
  /** Its parent's bound and prices, and the job that was split. */
  readonly bound: number;
  readonly prices: Float64Array;
  readonly job: number;
}

export class Tree {
  /** By falling bound. */
  private readonly open: Node[] = [];
  /** The least bound of the nodes that were not split. */
  private leaves = NEVER;
  private readonly network: Network;
  private readonly nodeBytes: number;
  /** For each job, how often it was split, and the sum of the roots of the shares of the gap that this closed. */
  private readonly splits: Float64Array;
  private readonly gains: Float64Array;

  constructor(
    private readonly pricing: Pricing,
    bound: number,
  ) {
    const { root, prices } = pricing;
    this.network = root.blank();
    this.nodeBytes = 24 * prices.length + 800;
    this.splits = new Float64Array(prices.length);
    this.gains = new Float64Array(prices.length);
    this.push({ ...windowsOf(root), bound, prices, job: NO_JOB });
  }

  /** It holds for the plans up to the cutoff. */
  get bound(): number {
    return Math.min(this.leaves, this.open.at(-1)?.bound ?? NEVER);
  }

  get isDone(): boolean {
    return (this.open.at(-1)?.bound ?? NEVER) > this.pricing.incumbent.cutoff;
  }

  /** Closes or splits the node with the lowest bound. */
  *step(): Steps {
    const { network, pricing } = this;
    const { root, paths, ascent, incumbent, space } = pricing;
    const node = this.open.pop() as Node;
    space.release(this.nodeBytes);
    const prices = node.prices.slice();
    const gap = incumbent.value - node.bound;
    paths.restrict(network, root, node);
    yield 2 * root.arcs;
    const bound = Math.max(node.bound, yield* ascent.run(network, paths, prices, PATIENCE, false));
    if (node.job !== NO_JOB) {
      this.splits[node.job]++;
      this.gains[node.job] += Math.sqrt(Math.min(1, (bound - node.bound) / gap));
    }
    if (bound === NEVER) return;
    yield ascent.schedule();
    const proven = yield* pricing.beam(BEAM_WIDTH, network, prices);
    const { low, high } = windowsOf(network);
    if (high.some((last, job) => last < low[job])) return;
    const job = proven === undefined ? this.choose({ low, high }) : NO_JOB;
    if (job === NO_JOB) {
      this.leaves = Math.min(this.leaves, Math.max(bound, proven ?? bound));
      return;
    }
    const mean = ascent.spreadOf(job)?.mean ?? (low[job] + high[job]) / 2;
    const place = Math.max(low[job], Math.min(high[job] - 1, Math.floor(mean)));
    this.push({ bound, prices, job, low, high: high.with(job, place) });
    this.push({ bound, prices, job, low: low.with(job, place + 1), high });
  }

  private choose({ low, high }: Windows): number {
    const { splits, gains } = this;
    const { relaxation, ascent, root } = this.pricing;
    const { shop } = relaxation;
    const usualGain = (sum(gains) + 1e-9) / (sum(splits) + 1);
    let [chosen, best] = [NO_JOB, -1];
    for (let job = 0; job < shop.count; job++) {
      const { mean, deviation } = ascent.spreadOf(job) ?? { mean: 0, deviation: 0 };
      const [end, spread] = [mean / root.layers, deviation / root.layers];
      const range =
        shop.cost(job, end + spread) - shop.cost(job, end - spread) + ON_TIME * shop.data.weight[job] * spread;
      const score = (Math.sqrt(range) * (gains[job] + usualGain)) / (splits[job] + 1);
      if (low[job] < high[job] && score > best) [chosen, best] = [job, score];
    }
    return chosen;
  }

  private push(node: Node): void {
    this.pricing.space.charge(this.nodeBytes);
    this.open.splice(this.open.findLastIndex(({ bound }) => bound >= node.bound) + 1, 0, node);
  }
}
