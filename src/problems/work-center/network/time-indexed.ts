/**
 * The first network: for each kind of machine, a vertex for each state (time, family) that it can reach, and an arc for
 * each job that it may run from there. A path may repeat jobs and miss others.
 *
 * Cost: O(kinds × horizon × jobs). Source: van den Akker, Hurkens and Savelsbergh, "Time-indexed formulations for machine
 * scheduling problems: column generation".
 */
import { gcd, sum } from '../../../kernel/arrays.js';
import { NO_FAMILY } from '../model/instance.js';
import { type Space, type Steps, TooLarge } from './limits.js';
import { Network, NOWHERE, SINK } from './network.js';
import type { Kind, Relaxation } from './relaxation.js';

/** Beyond this, too few passes fit into any likely time limit to settle the prices. */
const MOST_ARCS = 6_000_000;
/** It also keeps times below 2^25, and places within 31 bits. */
const MOST_STATES = 30_000_000;
/** Of the times at which nothing can happen, this many are passed between pauses. */
const STRIDE = 4096;
/** With so many jobs nearly every time is reached, and the arcs need not be counted to see that they are too many. */
const MANY_JOBS = 100;
const UNREACHED = 0;
const REACHED = 1;

export function* timeIndexed(relaxation: Relaxation, space: Space): Steps<Network> {
  const { shop, kinds, horizon, families: width } = relaxation;
  if (
    (horizon + 1) * width * kinds.length > MOST_STATES ||
    (shop.count >= MANY_JOBS && likelyArcs(relaxation) > MOST_ARCS)
  )
    throw new TooLarge();
  const network = new Network(space, kinds.length + 1, shop.count);
  const states = space.allocate(Int32Array, (horizon + 1) * width);
  for (const layer of kinds.keys()) yield* new Layer(relaxation, network, layer, states.fill(UNREACHED), width).build();
  space.release(states.byteLength);
  addLeftOut(relaxation, network);
  // Timing took some job never to fit, which is not certain this far ahead.
  if (shop.certainUntil <= horizon) throw new TooLarge();
  return network;
}

/** A guess at the number of arcs: each job at every time at which its machines are busy, with and without its setup. */
export function likelyArcs({ shop, kinds }: Relaxation): number {
  const arcsOf = ({ run, jobs }: Kind): number =>
    (jobs.length * sum(run)) / shop.machines.length / (run.reduce((common, time) => gcd(time, common), 0) || 1);
  return sum(kinds.map(arcsOf)) * (shop.hasSetups ? 2 : 1);
}

/** The last layer is one path, which passes by each job or pays for leaving it out. */
export function addLeftOut({ leftOutCost, horizon }: Relaxation, network: Network): void {
  const { layers, noJob } = network;
  const place = (horizon + 2) * layers - 1;
  network.addArc(SINK, noJob, 0);
  let next = network.addVertex(place, NO_FAMILY);
  for (const [job, cost] of leftOutCost.entries()) {
    if (cost === Number.POSITIVE_INFINITY) continue;
    network.addArc(next, noJob, 0);
    network.addArc(next, job, cost);
    next = network.addVertex(place, NO_FAMILY);
  }
  network.sources[layers - 1] = next;
}

class Layer {
  private readonly kind: Kind;
  /** By family + 1, the jobs that are run from such a state. */
  private readonly jobsFrom: number[][];

  /** `states` is by time × `width` + family + 1. It first marks those that can be reached, and then names their vertices. */
  constructor(
    private readonly relaxation: Relaxation,
    private readonly network: Network,
    private readonly layer: number,
    private readonly states: Int32Array,
    private readonly width: number,
  ) {
    this.kind = relaxation.kinds[layer];
    this.jobsFrom = Array.from({ length: width }, (_, slot) =>
      this.kind.jobs.filter((job) => relaxation.stateFor(slot - 1, job) === slot - 1),
    );
  }

  *build(): Steps {
    const { network, states, width, kind } = this;
    const workPerArc = kind.workPerJob;
    let { vertices, arcs } = network;
    states[kind.initialFamily + 1] = REACHED;
    for (let from = 0; from < states.length; from += width) {
      const before = arcs;
      for (let state = from + width - 1; state >= from; state--) {
        if (states[state] === UNREACHED) continue;
        vertices++;
        arcs += this.reachFrom(state);
      }
      if (arcs > MOST_ARCS) throw new TooLarge();
      if (arcs > before || from % STRIDE === 0) yield workPerArc * (arcs - before) || STRIDE;
    }
    network.resize(vertices + network.noJob + 1, arcs + 2 * network.noJob + 1);
    for (let from = states.length - width; from >= 0; from -= width) {
      const before = network.arcs;
      for (let state = from; state < from + width; state++)
        if (states[state] === REACHED) states[state] = this.add(state);
      if (network.arcs > before || from % STRIDE === 0) yield workPerArc * (network.arcs - before) || STRIDE;
    }
    network.sources[this.layer] = states[kind.initialFamily + 1];
  }

  /** Returns the most arcs that the state can have. */
  private reachFrom(state: number): number {
    const { relaxation, states, width, kind } = this;
    const [time, family] = [Math.floor(state / width), (state % width) - 1];
    if (relaxation.sharesStates) states[time * width] = REACHED;
    for (const job of this.jobsFrom[family + 1]) {
      const end = kind.end(time, family, job);
      if (relaxation.allows(job, time, end)) states[end * width + relaxation.family[job] + 1] = REACHED;
    }
    return this.jobsFrom[family + 1].length + 1;
  }

  private add(state: number): number {
    const { relaxation, network, states, width, kind } = this;
    const [time, family] = [Math.floor(state / width), (state % width) - 1];
    if (relaxation.sharesStates && family !== NO_FAMILY) {
      if (states[time * width] !== NOWHERE) network.addArc(states[time * width], network.noJob, 0);
    } else if (time >= relaxation.soonestFinish) network.addArc(SINK, network.noJob, 0);
    for (const job of this.jobsFrom[family + 1]) {
      const end = kind.end(time, family, job);
      const head = relaxation.allows(job, time, end) ? states[end * width + relaxation.family[job] + 1] : NOWHERE;
      if (head !== NOWHERE) network.addArc(head, job, relaxation.shop.cost(job, end));
    }
    return network.addVertex(time * network.layers + this.layer, family);
  }
}
