// An acyclic network in typed arrays. A path from a source to the sink is what one machine does: each arc runs a job,
// which ends at the time of the arc's head, or does nothing.
import type { Space } from './limits.js';

export const SINK = 0;
export const NOWHERE = -1;

/** Vertices are numbered from the sink backwards, so every arc leads to a lower number. */
export class Network {
  vertices = 1;
  arcs = 0;
  /** A vertex's arcs run from its entry here to the next one's. */
  first = new Int32Array(0);
  /** A vertex's time × the number of layers + its layer. */
  place = new Int32Array(0);
  family = new Int32Array(0);
  head = new Int32Array(0);
  /** The number of jobs stands for none. */
  job = new Uint16Array(0);
  cost = new Float64Array(0);
  /** One for each layer: each kind of machine, and last the jobs that are left out. */
  readonly sources: Int32Array;

  constructor(
    private readonly space: Space,
    readonly layers: number,
    readonly noJob: number,
  ) {
    this.sources = new Int32Array(layers);
    this.resize(2, 1);
  }

  /** A network with no arcs, for the same shop. */
  blank(): Network {
    return new Network(this.space, this.layers, this.noJob);
  }

  resize(vertices: number, arcs: number): void {
    const { space } = this;
    if (vertices !== this.place.length) {
      this.first = space.resize(this.first, vertices + 1);
      this.place = space.resize(this.place, vertices);
      this.family = space.resize(this.family, vertices);
    }
    if (arcs !== this.head.length) {
      this.head = space.resize(this.head, arcs);
      this.job = space.resize(this.job, arcs);
      this.cost = space.resize(this.cost, arcs);
    }
  }

  timeOf(vertex: number): number {
    return (this.place[vertex] / this.layers) | 0;
  }

  /** Adds an arc from the vertex that `addVertex` adds next. */
  addArc(head: number, job: number, cost: number): void {
    if (this.arcs === this.head.length) this.resize(this.place.length, Math.ceil(1.5 * this.arcs));
    this.head[this.arcs] = head;
    this.job[this.arcs] = job;
    this.cost[this.arcs++] = cost;
  }

  /** Returns its number, or `NOWHERE` if it would have no arcs. */
  addVertex(place: number, family: number): number {
    if (this.arcs === this.first[this.vertices]) return NOWHERE;
    if (this.vertices === this.place.length) this.resize(2 * this.vertices, this.head.length);
    this.place[this.vertices] = place;
    this.family[this.vertices] = family;
    this.first[this.vertices + 1] = this.arcs;
    return this.vertices++;
  }

  /**
   * Becomes the arcs of `from`, which may be itself, that are marked in `keep` and still lead to the sink. A vertex that
   * only passes on to another is merged with it. `renamed` is scratch space for each vertex.
   */
  select(from: Network, keep: Uint8Array, renamed: Int32Array): void {
    this.resize(Math.max(this.place.length, from.vertices), Math.max(this.head.length, from.arcs));
    const { first, place, family, head, job, cost, noJob } = this;
    const { first: oldFirst, head: oldHead, job: oldJob, cost: oldCost, vertices: oldVertices } = from;
    let vertices = 1;
    let arcs = 0;
    renamed[SINK] = SINK;
    for (let vertex = 1, arc = 0; vertex < oldVertices; vertex++) {
      const begin = arcs;
      for (const end = oldFirst[vertex + 1]; arc < end; arc++) {
        if (keep[arc] === 0 || renamed[oldHead[arc]] === NOWHERE) continue;
        head[arcs] = renamed[oldHead[arc]];
        job[arcs] = oldJob[arc];
        cost[arcs++] = oldCost[arc];
      }
      if (arcs === begin) renamed[vertex] = NOWHERE;
      else if (arcs === begin + 1 && job[begin] === noJob && head[begin] !== SINK) renamed[vertex] = head[--arcs];
      else {
        place[vertices] = from.place[vertex];
        family[vertices] = from.family[vertex];
        renamed[vertex] = vertices++;
        first[vertices] = arcs;
      }
    }
    for (const [layer, source] of from.sources.entries()) {
      this.sources[layer] = source === NOWHERE ? NOWHERE : renamed[source];
    }
    this.vertices = vertices;
    this.arcs = arcs;
  }
}
