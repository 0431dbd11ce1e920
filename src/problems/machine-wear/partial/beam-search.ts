/**
 * The exact search for partial maintenance: a DP over the decision diagram's nodes and the level left after the
 * head. It is pseudo-polynomial, and kept to a beam. Whatever the beam drops caps the bound, so a pass that drops
 * nothing is a proof.
 */
import type { Search } from '../../../kernel/search.js';
import { raiseAbove, worthFinding } from '../bounds.js';
import { placeMaintenance } from '../cuts.js';
import { type WearInstance, wearBeyond } from '../instance.js';
import type { Orders } from '../orders.js';
import type { Assignment } from './assignment.js';
import { CostToGo } from './cost-to-go.js';
import { DecisionDiagram, HEAD, MOVES, SEPARATOR, TAIL } from './decision-diagram.js';
import { Layer } from './layer.js';

/** A label's row. COST is Σ k·p over the jobs placed, plus the maintenance that the tail has waited for. */
const NODE = 0;
const LEVEL = 1;
const BOUND = 2;
const COST = 3;
const EXCESS = 4;
/** MOVES times the parent's place on the trail, plus the move. */
const STEP = 5;
const STRIDE = 6;

const BASIS = 'a search from both ends of the schedule, pruned by assignment bounds';

/** One pass that keeps `width` labels for each number of jobs. Returns whether it saw every plan that matters. */
export function beamSearch(
  instance: WearInstance,
  orders: Orders,
  search: Search,
  assignment: Assignment,
  width: number,
): boolean {
  const { count, time, wear, restoreTime, initialLevel } = instance;
  const { memory } = search;
  const limit = worthFinding(instance, search);
  const graph = new DecisionDiagram(instance, orders, search, assignment, limit, width);
  const costToGo = new CostToGo(instance, graph, search, assignment.tau);
  let { lowestDropped } = graph;
  let trail = memory.allocate(Uint32Array, 4 * count);
  let recorded = 0;
  let current = new Layer(memory, STRIDE);
  let next = new Layer(memory, STRIDE);

  const reach = (node: number, level: number, excess: number, cost: number, step: number): void => {
    const bound = cost + costToGo.bound(node, level, excess);
    if (bound > limit) return;
    const at = STRIDE * next.entry(node, level);
    const { rows } = next;
    if (rows[at + BOUND] < Number.POSITIVE_INFINITY && rows[at + COST] <= cost) return;
    rows[at + COST] = cost;
    rows[at + BOUND] = bound;
    rows[at + EXCESS] = excess;
    rows[at + STEP] = step;
  };
  /** What a job adds to COST at a position where it ends with this much wear beyond the initial level. */
  const charge = (job: number, position: number, excess: number): number =>
    (count - position) * time[job] + restoreTime * Math.max(0, excess);
  const expand = (rows: Float64Array, at: number): void => {
    const node = rows[at + NODE] | 0;
    const level = rows[at + LEVEL];
    const excess = rows[at + EXCESS];
    for (let move = 0; move < MOVES; move++) {
      const child = graph.child(node, move);
      if (child === 0) continue;
      const job = graph.job(node, move);
      const step = MOVES * recorded + move;
      const own = move === SEPARATOR ? 0 : charge(job, graph.position(node, move), move === TAIL ? excess : 0);
      const left = move === HEAD ? level - wear[job] : level;
      if (left >= 0) reach(child, left, move === TAIL ? excess - wear[job] : excess, rows[at + COST] + own, step);
    }
    trail[recorded++] = rows[at + STEP];
  };

  next.reset(1);
  reach(0, initialLevel, wearBeyond(instance, initialLevel), 0, 0);
  for (let placed = 0; placed < count && next.size > 0; placed++) {
    [current, next] = [next, current];
    const kept = Math.min(width, current.size);
    current.narrow(kept);
    next.reset(MOVES * kept);
    if (recorded + kept > trail.length) trail = memory.grow(trail, 2 * (recorded + kept));
    for (let entry = 0; entry < current.size; entry++) {
      search.tick(80);
      if (current.kept[entry]) expand(current.rows, entry * STRIDE);
      else lowestDropped = Math.min(lowestDropped, current.rows[entry * STRIDE + BOUND]);
    }
  }

  let best = { cost: search.value, step: -1 };
  for (let at = 0, { rows } = next; at < next.size * STRIDE; at += STRIDE) {
    const separator = graph.separator(rows[at + NODE]);
    const own = separator < 0 ? 0 : charge(separator, graph.position(rows[at + NODE], HEAD), rows[at + EXCESS]);
    if (rows[at + COST] + own < best.cost) best = { cost: rows[at + COST] + own, step: rows[at + STEP] };
  }
  if (best.step >= 0) search.offer(placeMaintenance(instance, orderAlong(graph, trail, best.step, count)));
  if (lowestDropped > limit) raiseAbove(instance, search, limit, BASIS);
  else search.raiseBound(Math.min(search.value, lowestDropped), BASIS);
  return lowestDropped > limit;
}

/** The order that the trail leads to, ending with this step. */
function orderAlong(graph: DecisionDiagram, trail: Uint32Array, lastStep: number, count: number): Int32Array {
  const moves = new Uint8Array(count);
  for (let placed = count - 1, step = lastStep; placed >= 0; placed--) {
    moves[placed] = step % MOVES;
    step = trail[Math.floor(step / MOVES)];
  }
  const order = new Int32Array(count);
  let node = 0;
  for (const move of moves) {
    if (move !== SEPARATOR) order[graph.position(node, move)] = graph.job(node, move);
    node = graph.child(node, move);
  }
  if (graph.separator(node) >= 0) order[graph.position(node, HEAD)] = graph.separator(node);
  return order;
}
