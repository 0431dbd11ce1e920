/**
 * The schedules that can matter under partial maintenance, as the paths of a graph that builds them from both ends.
 *
 * Some optimal schedule is a head in SPT order that needs no maintenance, one separator, and a tail in SSF order (Lemma
 * 2 of Luo, Xu, Tong and Lin), and in it a job that is lower in both p and q comes first. So the shortest job left is
 * either next in the head, or every job left with a greater q is in the tail. The jobs left are thus always a corner of
 * the (p, q) plane, which gives O(n⁴) nodes. Reduced costs of the assignment bound leave out nearly all of them.
 */
import type { Search } from '../../../kernel/search.js';
import type { WearInstance } from '../instance.js';
import { type Orders, ranksOf } from '../orders.js';
import type { Assignment } from './assignment.js';
import { Layer } from './layer.js';

/** The moves from a node: the shortest job joins the head, the greatest joins the tail, or it becomes the separator. */
export const HEAD = 0;
export const TAIL = 1;
export const SEPARATOR = 2;
export const MOVES = 3;

/** A node's first fields are the node that each move leads to, or 0 for none. Then come these. */
const FIRST = 3;
const LAST = 4;
const HEADS = 5;
const TAILS = 6;
const SET_ASIDE = 7;
/** 1 once the shortest job left has been refused a place in the head. */
const REFUSED = 8;
const FIELDS = 9;

export class DecisionDiagram {
  /** The jobs left at a node lie from rank FIRST on in SPT order, and up to rank LAST in SSF order. */
  private nodes: Int32Array;
  private readonly sptRank: Int32Array;
  private readonly ssfRank: Int32Array;
  /** Nodes are numbered layer by layer from the root, 0. */
  size = 1;
  /** The first node at which every job but the separator has its place. */
  firstLeaf = 0;
  /** The lowest bound of a node that was left out for want of width. */
  lowestDropped = Number.POSITIVE_INFINITY;

  /** Builds the nodes whose bound is at most `limit`, and goes on from the best `width` of each layer. */
  constructor(
    private readonly instance: WearInstance,
    private readonly orders: Orders,
    private readonly search: Search,
    assignment: Assignment,
    limit: number,
    width: number,
  ) {
    const { count } = instance;
    const { memory } = search;
    this.sptRank = ranksOf(orders.spt);
    this.ssfRank = ranksOf(orders.ssf);
    this.nodes = memory.allocate(Int32Array, 8 * count * FIELDS);
    this.nodes[LAST] = count - 1;
    this.nodes[SET_ASIDE] = -1;
    let current = new Layer(memory, 3);
    let next = new Layer(memory, 3);
    current.reset(1);
    current.rows[3 * current.entry(0, 0) + 2] = assignment.value - assignment.margin;
    for (let placed = 0; placed < count; placed++) {
      const start = this.firstLeaf;
      this.firstLeaf = this.size;
      current.narrow(width);
      next.reset(MOVES * Math.min(width, current.size));
      for (let entry = 0; entry < current.size; entry++) {
        const bound = current.rows[3 * entry + 2];
        if (!current.kept[entry]) this.lowestDropped = Math.min(this.lowestDropped, bound);
        for (let move = 0; move < MOVES && current.kept[entry]; move++) {
          const job = this.job(start + entry, move);
          if (job < 0) continue;
          const through =
            bound + (move === SEPARATOR ? 0 : assignment.reducedCost(job, this.position(start + entry, move)));
          if (through > limit) continue;
          const at = 3 * this.link(start + entry, move, next, placed + 1 === count) + 2;
          next.rows[at] = Math.min(next.rows[at], through);
        }
      }
      [current, next] = [next, current];
    }
  }

  /** The job that a move deals with, or −1 if the move is not allowed. */
  job(node: number, move: number): number {
    const at = node * FIELDS;
    const shortest = this.orders.spt[this.nodes[at + FIRST]];
    if (move === HEAD) return this.nodes[at + REFUSED] ? -1 : shortest;
    const greatest = this.orders.ssf[this.nodes[at + LAST]];
    return move === TAIL || (greatest === shortest && this.separator(node) < 0) ? greatest : -1;
  }

  /** Where a move to the head or the tail puts its job. At a leaf, the separator goes where the head ends. */
  position(node: number, move: number): number {
    const at = node * FIELDS;
    return move === HEAD ? this.nodes[at + HEADS] : this.instance.count - 1 - this.nodes[at + TAILS];
  }

  child(node: number, move: number): number {
    return this.nodes[node * FIELDS + move];
  }

  /** The job set aside to need the first maintenance, or −1. */
  separator(node: number): number {
    return this.nodes[node * FIELDS + SET_ASIDE];
  }

  /** Finds or adds the node that a move leads to, and returns its entry in the next layer. */
  private link(node: number, move: number, next: Layer, isLast: boolean): number {
    if ((this.size + 1) * FIELDS > this.nodes.length)
      this.nodes = this.search.memory.grow(this.nodes, 2 * this.nodes.length);
    const { nodes, sptRank, ssfRank } = this;
    const { spt, ssf } = this.orders;
    const from = node * FIELDS;
    let first = nodes[from + FIRST];
    let last = nodes[from + LAST];
    const heads = nodes[from + HEADS] + (move === HEAD ? 1 : 0);
    const separator = move === SEPARATOR ? ssf[last] : nodes[from + SET_ASIDE];
    const refused = move === TAIL && spt[first] !== ssf[last] ? 1 : 0;
    const span = last - first;
    if (move === HEAD) first++;
    else last--;
    while (!isLast && ssfRank[spt[first]] > last) first++;
    while (!isLast && sptRank[ssf[last]] < first) last--;
    this.search.tick(40 + span - (last - first));

    const radix = spt.length + 2;
    const entry = next.entry(first * radix + last + 1, 2 * (heads * radix + separator + 1) + refused);
    nodes[from + move] = this.firstLeaf + entry;
    this.size = this.firstLeaf + next.size;
    const to = (this.firstLeaf + entry) * FIELDS;
    nodes[to + FIRST] = first;
    nodes[to + LAST] = last;
    nodes[to + HEADS] = heads;
    nodes[to + TAILS] = nodes[from + TAILS] + (move === TAIL ? 1 : 0);
    nodes[to + SET_ASIDE] = separator;
    nodes[to + REFUSED] = refused;
    return entry;
  }
}
