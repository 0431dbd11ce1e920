/**
 * Branch and bound on when a job ends, lowest bound first, so that the bound rises for as long as it runs. A node is a
 * window for each job. Of the jobs whose ends are most spread out in the latest paths, it tries a few, and splits the
 * window of the one whose two halves gain most.
 */
import { sortedBy } from '../../../kernel/arrays.js';
import type { Ascent } from './ascent.js';
import type { Incumbent } from './incumbent.js';
import type { Network, Space } from './network.js';
import { type Paths, type Windows, windowsOf } from './paths.js';
import type { Steps } from './time-indexed.js';

const NEVER = Number.POSITIVE_INFINITY;
const AT_NODE = { steps: 200, patience: 30 };
const ON_TRIAL = { steps: 20, patience: 20 };
const CANDIDATES = 3;

interface Node extends Windows {
  readonly bound: number;
  readonly prices: Float64Array;
}

export class Tree {
  /** By falling bound. */
  private readonly open: Node[] = [];
  /** The least bound of the nodes that could be neither split nor closed. */
  private stuck = NEVER;
  private readonly network: Network;
  private readonly trial: Network;
  private readonly nodeBytes: number;

  constructor(
    private readonly root: Network,
    private readonly paths: Paths,
    private readonly ascent: Ascent,
    private readonly incumbent: Incumbent,
    private readonly space: Space,
  ) {
    this.network = root.blank();
    this.trial = root.blank();
    this.nodeBytes = 24 * root.noJob + 800;
  }

  *search(bound: number, prices: Float64Array): Steps {
    const { open, incumbent, root, paths } = this;
    this.push({ ...windowsOf(root), bound, prices });
    let { cutoff } = incumbent;
    for (let node = open.pop(); node !== undefined && node.bound <= incumbent.cutoff; node = open.pop()) {
      this.space.release(this.nodeBytes);
      incumbent.claim(Math.min(node.bound, this.stuck));
      if (incumbent.cutoff < cutoff) {
        cutoff = incumbent.cutoff;
        paths.solve(root, prices);
        paths.prune(root, cutoff);
      }
      yield* this.expand(node);
    }
    incumbent.claim(this.stuck > incumbent.cutoff ? NEVER : this.stuck);
  }

  private *expand(node: Node): Steps {
    const { network, paths, ascent, incumbent } = this;
    const prices = node.prices.slice();
    paths.restrict(network, this.root, node);
    yield 2 * this.root.arcs;
    const bound = Math.max(node.bound, yield* ascent.run(network, paths, prices, AT_NODE));
    if (bound === NEVER) return;
    yield ascent.schedule();
    if (bound > incumbent.cutoff) return;
    const windows = windowsOf(network);
    if (windows.high.includes(-1)) return;
    const parent = { ...windows, bound, prices };
    const gap = incumbent.value - bound;
    let best: Node[] = [];
    let bestScore = -1;
    for (const [job, place] of this.candidates(windows)) {
      const halves = [
        yield* this.tryOut({ ...parent, high: windows.high.with(job, place) }),
        yield* this.tryOut({ ...parent, low: windows.low.with(job, place + 1) }),
      ];
      const [one, other] = halves.map((half) => Math.min(half.bound - bound, gap) + 0.01 * gap);
      const closes = halves.some((half) => half.bound === NEVER);
      if (closes || one * other > bestScore) [best, bestScore] = [halves, one * other];
      if (closes) break;
    }
    if (best.length === 0) this.stuck = Math.min(this.stuck, bound);
    for (const half of best) if (half.bound < NEVER) this.push(half);
  }

  private *tryOut(half: Node): Steps<Node> {
    const prices = half.prices.slice();
    this.paths.restrict(this.trial, this.network, half);
    yield 2 * this.network.arcs;
    const bound = yield* this.ascent.run(this.trial, this.paths, prices, ON_TRIAL);
    return { ...half, prices, bound: Math.max(half.bound, bound) };
  }

  /** Jobs, each with the last place of the first half of its window. */
  private candidates({ low, high }: Windows): [number, number][] {
    const { mass, places, squares } = this.ascent;
    const mean = mass.map((weight, job) => (weight > 0 ? places[job] / weight : (low[job] + high[job]) / 2));
    const spread = mass.map((weight, job) => (weight > 0 ? mean[job] ** 2 - squares[job] / weight : 0));
    return [...sortedBy(spread)]
      .filter((job) => low[job] < high[job])
      .slice(0, CANDIDATES)
      .map((job) => [job, Math.max(low[job], Math.min(high[job] - 1, Math.floor(mean[job])))]);
  }

  private push(node: Node): void {
    this.space.charge(this.nodeBytes);
    this.open.splice(this.open.findLastIndex(({ bound }) => bound >= node.bound) + 1, 0, node);
  }
}
