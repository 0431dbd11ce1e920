/**
 * The second network, whose paths have no job twice in a row and no adjacent pair that is better swapped. Each arc of
 * the first gets a head of its own, with only the arcs that may follow it. These sets are nearly nested, as the swap
 * rule is nearly an order. So a vertex lists only what it adds to a smaller set, and has an empty arc to that one's vertex.
 *
 * Cost: O(kinds × horizon × jobs²) to build, for a few times the arcs of the first. Sources: Tanaka, Fujikuma and Araki,
 * "An exact algorithm for single-machine scheduling without machine idle time"; Pessoa, Uchoa, Poggi and Rodrigues,
 * "Exact algorithm over an arc-time-indexed formulation for parallel machine scheduling problems".
 */
import { indices, sortedBy } from '../../../kernel/arrays.js';
import { NO_FAMILY } from '../model/instance.js';
import { type Network, NOWHERE, SINK, type Space } from './network.js';
import type { Relaxation } from './relaxation.js';
import { addLeftOut, type Steps } from './time-indexed.js';

export function* withoutBadPairs(relaxation: Relaxation, from: Network, space: Space): Steps<Network> {
  const splitter = new Splitter(relaxation, from, space);
  const { network } = splitter;
  for (let low = 1, high = 1; low < from.vertices; low = high) {
    while (high < from.vertices && from.place[high] === from.place[low]) high++;
    if (from.place[low] % from.layers < from.layers - 1) yield splitter.split(low, high);
  }
  space.release(splitter.bytes);
  addLeftOut(relaxation, network);
  return network;
}

class Splitter {
  readonly network: Network;
  readonly bytes: number;
  /** The arcs that run a job, by head. A vertex's begin at `firstInto`. */
  private readonly into: Int32Array;
  private readonly firstInto: Int32Array;
  private readonly tail: Int32Array;
  private readonly newHead: Int32Array;

  constructor(
    private readonly relaxation: Relaxation,
    private readonly from: Network,
    space: Space,
  ) {
    const { vertices, arcs, first, head, job, noJob } = from;
    this.network = from.blank();
    this.network.resize(arcs + 2, 2 * arcs + 1);
    this.network.sources.fill(NOWHERE);
    [this.into, this.tail, this.newHead] = [0, 1, 2].map(() => space.allocate(Int32Array, arcs));
    this.firstInto = space.allocate(Int32Array, vertices + 1);
    this.bytes = 3 * this.into.byteLength + this.firstInto.byteLength;
    const { into, firstInto, tail } = this;
    for (let vertex = 1; vertex < vertices; vertex++) tail.fill(vertex, first[vertex], first[vertex + 1]);
    for (let arc = 0; arc < arcs; arc++) if (job[arc] !== noJob) firstInto[head[arc]]++;
    for (let vertex = 0; vertex < vertices; vertex++) firstInto[vertex + 1] += firstInto[vertex];
    for (let arc = 0; arc < arcs; arc++) if (job[arc] !== noJob) into[--firstInto[head[arc]]] = arc;
  }

  /** Replaces the vertices from `low` to before `high`, which are all those of one kind and time. Returns the work. */
  split(low: number, high: number): number {
    const { from, newHead } = this;
    const place = from.place[low];
    const layer = place % from.layers;
    const leaving: number[] = [];
    for (let arc = from.first[low]; arc < from.first[high]; arc++) {
      if (from.job[arc] === from.noJob ? from.head[arc] === SINK : newHead[arc] !== NOWHERE) leaving.push(arc);
    }
    const ends = leaving.map((arc) => from.timeOf(from.head[arc]));
    const isSource = place === layer;
    const entering = isSource ? Int32Array.of(NOWHERE) : this.into.subarray(this.firstInto[low], this.firstInto[high]);
    const words = Math.ceil(leaving.length / 32);
    const sets = new Int32Array(entering.length * words);
    const sizes = entering.map((arc, row) => this.markFollowers(arc, place, leaving, ends, sets, row * words));
    const heads = this.addVertices(place, leaving, sets, sizes);
    if (isSource) this.network.sources[layer] = heads[0];
    else for (let row = 0; row < entering.length; row++) newHead[entering[row]] = heads[row];
    return 500 + entering.length * leaving.length * (this.relaxation.kinds[layer].isAlwaysOpen ? 10 : 25);
  }

  /** Sets a bit from word `at` on for each leaving arc that may follow `arc`, or the start. Returns their number. */
  private markFollowers(
    arc: number,
    place: number,
    leaving: number[],
    ends: number[],
    sets: Int32Array,
    at: number,
  ): number {
    const { relaxation, from, tail } = this;
    const kind = relaxation.kinds[place % from.layers];
    const time = Math.floor(place / from.layers);
    const job = arc === NOWHERE ? NOWHERE : from.job[arc];
    const family = arc === NOWHERE ? kind.initialFamily : relaxation.family[job];
    const start = arc === NOWHERE ? 0 : from.timeOf(tail[arc]);
    const before = arc === NOWHERE ? NO_FAMILY : from.family[tail[arc]];
    const { hasSetups } = relaxation.shop;
    let size = 0;
    for (let bit = 0; bit < leaving.length; bit++) {
      const next = from.job[leaving[bit]];
      if (next !== from.noJob) {
        if (next === job || (hasSetups && from.family[tail[leaving[bit]]] !== relaxation.stateFor(family, next)))
          continue;
        if (arc !== NOWHERE && relaxation.prefersSwap(kind, start, before, job, time, next, ends[bit])) continue;
      }
      sets[at + (bit >> 5)] |= 1 << bit;
      size++;
    }
    return size;
  }

  /** Returns a vertex for each set of leaving arcs. */
  private addVertices(place: number, leaving: number[], sets: Int32Array, sizes: Int32Array): Int32Array {
    const { from, network, newHead } = this;
    const words = sets.length / sizes.length;
    const heads = indices(sizes.length);
    const made: number[] = [];
    for (const row of sortedBy(sizes)) {
      let at = made.length - 1;
      while (at >= 0 && !isSubset(sets, made[at] * words, row * words, words)) at--;
      const base = at < 0 ? NOWHERE : made[at];
      if (base !== NOWHERE && sizes[base] === sizes[row]) {
        heads[row] = heads[base];
        continue;
      }
      if (base !== NOWHERE) network.addArc(heads[base], from.noJob, 0);
      for (let word = 0; word < words; word++) {
        let bits = sets[row * words + word] & ~(base === NOWHERE ? 0 : sets[base * words + word]);
        for (; bits !== 0; bits &= bits - 1) {
          const arc = leaving[32 * word + 31 - Math.clz32(bits & -bits)];
          network.addArc(from.job[arc] === from.noJob ? SINK : newHead[arc], from.job[arc], from.cost[arc]);
        }
      }
      heads[row] = network.addVertex(place, NO_FAMILY);
      if (heads[row] !== NOWHERE) made.push(row);
    }
    return heads;
  }
}

function isSubset(sets: Int32Array, part: number, whole: number, words: number): boolean {
  for (let word = 0; word < words; word++) if ((sets[part + word] & ~sets[whole + word]) !== 0) return false;
  return true;
}
