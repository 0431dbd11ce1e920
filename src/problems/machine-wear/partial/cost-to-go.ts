/**
 * Bounds on finishing a schedule from a node of the decision diagram. For each of a few τ, a shortest path gives the
 * cheapest assignment of the jobs left. A τ below the best one rules out levels too high to use up, and one
 * above, too low.
 */

import { isExact, roundingError } from '../../../kernel/exact.js';
import type { Search } from '../../../kernel/search.js';
import type { WearInstance } from '../instance.js';
import { type DecisionDiagram, HEAD, MOVES, SEPARATOR, TAIL } from './decision-diagram.js';

const OFFSETS = [0, -0.5, 0.5, -2, 2];
const TAUS = OFFSETS.length;
/** Each τ is a multiple of one over this, so that whole data of moderate size are added without rounding. */
const TAU_STEPS = 64;

export class CostToGo {
  private readonly taus: number[];
  private readonly toGo: Float64Array;
  private readonly margin: number;

  constructor(
    private readonly instance: WearInstance,
    private readonly graph: DecisionDiagram,
    search: Search,
    tau: number,
  ) {
    const { count, time, wear, restoreTime, initialLevel } = instance;
    const taus = OFFSETS.map((offset) => Math.max(0, Math.round((tau + offset) * TAU_STEPS) / TAU_STEPS));
    const toGo = search.memory.allocate(Float64Array, TAUS * graph.size).fill(Number.POSITIVE_INFINITY);
    const relax = (node: number, job: number, position: number, child: number): void => {
      const place = job < 0 ? 0 : count - position;
      const own = job < 0 ? 0 : place * time[job];
      const restore = job < 0 ? 0 : restoreTime * wear[job];
      for (let i = 0; i < TAUS; i++) {
        const through = own + Math.min(place, taus[i]) * restore + (child > 0 ? toGo[child * TAUS + i] : 0);
        if (through < toGo[node * TAUS + i]) toGo[node * TAUS + i] = through;
      }
    };
    for (let node = graph.size - 1; node >= 0; node--) {
      search.tick(8 * TAUS);
      if (node >= graph.firstLeaf) relax(node, graph.separator(node), graph.position(node, HEAD), 0);
      for (let move = 0; move < MOVES; move++) {
        const child = graph.child(node, move);
        if (child > 0) relax(node, move === SEPARATOR ? -1 : graph.job(node, move), graph.position(node, move), child);
      }
    }
    this.taus = taus;
    this.toGo = toGo;
    const magnitude =
      search.value + (tau + 3) * restoreTime * wear.reduce((total, steps) => total + steps, initialLevel);
    this.margin = isExact(2 * magnitude * TAU_STEPS, instance.integral) ? 0 : roundingError(2 * magnitude, count + 7);
  }

  /** A bound on the cost still to come, given the level after the head and the wear before the tail, less L. */
  bound(node: number, level: number, excess: number): number {
    const { taus, toGo, graph } = this;
    const { count, restoreTime } = this.instance;
    const highest = count - graph.position(node, HEAD);
    const tails = count - 1 - graph.position(node, TAIL);
    let bound = Number.NEGATIVE_INFINITY;
    for (let i = 0; i < TAUS; i++) {
      const counted = Math.min(tails, taus[i]) * excess + Math.min(highest, taus[i]) * level;
      bound = Math.max(bound, toGo[node * TAUS + i] - restoreTime * counted);
    }
    return bound - this.margin;
  }
}
