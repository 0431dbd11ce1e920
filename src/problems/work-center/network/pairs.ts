/**
 * The second network, whose paths have no job twice in a row and no adjacent pair that is better swapped. Each arc of
 * the first gets a head of its own, with only the arcs that may follow it. These sets are nearly nested, as the swap
 * rule is nearly an order. So a vertex lists only what it adds to a smaller set, and has an empty arc to that one's vertex.
 *
 * Cost: O(kinds × horizon × jobs²) to build, for a few times the arcs of the first. Sources: Tanaka, Fujikuma and Araki,
 * "An exact algorithm for single-machine scheduling without machine idle time"; Pessoa, Uchoa, Poggi and Rodrigues,
 * "Exact algorithm over an arc-time-indexed formulation for parallel machine scheduling problems".
 */
import { sortedBy } from '../../../kernel/arrays.js';
import { zeros } from '../../../kernel/zeros.js';
import { NO_FAMILY } from '../model/instance.js';
import type { Space, Steps } from './limits.js';
import { type Network, NOWHERE, SINK } from './network.js';
import type { Relaxation } from './relaxation.js';
import { addLeftOut } from './time-indexed.js';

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

/** About the work of `withoutBadPairs`. */
export function pairingWork({ kinds }: Relaxation, { arcs, vertices }: Network): number {
  return arcs * (150 + (arcs / vertices) * kinds[0].workPerJob);
}

/** The arcs by which a machine that is set up for some family can go on from some time. */
interface Followers {
  /** A bit for each of the arcs that leave then. */
  readonly set: Int32Array;
  size: number;
  /** Those that run a job of the same family: their jobs, bits and ends. */
  readonly kin: number[];
  readonly bits: number[];
  readonly ends: number[];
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
    const { relaxation, from, newHead } = this;
    const place = from.place[low];
    const layer = place % from.layers;
    const leaving: number[] = [];
    for (let arc = from.first[low]; arc < from.first[high]; arc++) {
      if (from.job[arc] === from.noJob ? from.head[arc] === SINK : newHead[arc] !== NOWHERE) leaving.push(arc);
    }
    if (place === layer) {
      const { set, size } = this.followersOf(relaxation.kinds[layer].initialFamily, leaving);
      this.network.sources[layer] = this.addVertices(place, leaving, set, Int32Array.of(size))[0];
      return leaving.length;
    }
    const entering = this.into.subarray(this.firstInto[low], this.firstInto[high]);
    const words = Math.ceil(leaving.length / 32);
    const sets = zeros(Int32Array, entering.length * words);
    const sizes = zeros(Int32Array, entering.length);
    const byFamily: Followers[] = [];
    let pairs = 0;
    for (let row = 0; row < entering.length; row++) {
      const family = relaxation.family[from.job[entering[row]]];
      byFamily[family + 1] ??= this.followersOf(family, leaving);
      const followers = byFamily[family + 1];
      for (let word = 0; word < words; word++) sets[row * words + word] = followers.set[word];
      sizes[row] = followers.size - this.strikeOut(entering[row], followers, sets, row * words);
      pairs += followers.kin.length;
    }
    const heads = this.addVertices(place, leaving, sets, sizes);
    for (let row = 0; row < entering.length; row++) newHead[entering[row]] = heads[row];
    return 1000 + 150 * entering.length + pairs * relaxation.kinds[layer].workPerJob;
  }

  private followersOf(family: number, leaving: readonly number[]): Followers {
    const { relaxation, from, tail } = this;
    const set = zeros(Int32Array, Math.ceil(leaving.length / 32));
    const followers: Followers = { set, size: 0, kin: [], bits: [], ends: [] };
    for (let bit = 0; bit < leaving.length; bit++) {
      const arc = leaving[bit];
      const job = from.job[arc];
      if (job !== from.noJob && from.family[tail[arc]] !== relaxation.stateFor(family, job)) continue;
      set[bit >> 5] |= 1 << bit;
      followers.size++;
      if (job === from.noJob || relaxation.family[job] !== family) continue;
      followers.kin.push(job);
      followers.bits.push(bit);
      followers.ends.push(from.timeOf(from.head[arc]));
    }
    return followers;
  }

  /** Clears the bits, from word `at` on, of the arcs that may not follow `arc`. Returns their number. */
  private strikeOut(arc: number, { kin, bits, ends }: Followers, sets: Int32Array, at: number): number {
    const { relaxation, from } = this;
    const kind = relaxation.kinds[from.place[from.head[arc]] % from.layers];
    const job = from.job[arc];
    const start = from.timeOf(this.tail[arc]);
    const family = from.family[this.tail[arc]];
    const middle = from.timeOf(from.head[arc]);
    let struck = 0;
    for (let next = 0; next < kin.length; next++) {
      if (kin[next] !== job && !relaxation.prefersSwap(kind, start, family, job, middle, kin[next], ends[next]))
        continue;
      sets[at + (bits[next] >> 5)] ^= 1 << bits[next];
      struck++;
    }
    return struck;
  }

  /** Returns a vertex for each set of leaving arcs. */
  private addVertices(place: number, leaving: number[], sets: Int32Array, sizes: Int32Array): Int32Array {
    const { from, network, newHead } = this;
    const words = sets.length / sizes.length;
    const heads = zeros(Int32Array, sizes.length);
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
