// The dynamic program over a course: each step gives every state its three labels, then drops the states that are
// bounded above the cutoff or dominated. With a limited width it is a beam search, and exact if the limit never bites.

import type { Incumbent } from '../incumbent.js';
import { FRONT, SUSPENDED, TARDY } from '../labelling.js';
import { dropDominated, measureByBoxes, measureByWeights, weightRange } from './dominance.js';
import { Layer } from './layer.js';
import { type Course, earlyTimeOf, finalValue, suspendedTimeOf } from './pass.js';
import type { PriceTable } from './price-table.js';

/** A smaller layer is not worth the search for its range of weights. */
const RANGE_FROM = 12;

export interface SweepOptions {
  /** Filled for this course. With none, only dominance drops states. */
  readonly tables: readonly PriceTable[];
  /** The most states kept after a step. */
  readonly width: number;
  /** Merges states whose lever and cost are within a factor of e to this power, as the FPTAS does. */
  readonly logBoxRatio?: number;
}

export class Sweeper {
  /** The states kept by the last sweep, over all its steps. */
  statesKept = 0;
  /** Whether memory, and not the width, limited the last sweep. */
  wasCramped = false;
  private current: Layer;
  private next: Layer;
  /** The links of every layer, one after another, each layer followed by its size. */
  private trail: Int32Array;
  private readonly labels: Uint8Array;

  constructor(private readonly incumbent: Incumbent) {
    const { memory } = incumbent.search;
    this.current = new Layer(memory);
    this.next = new Layer(memory);
    this.trail = memory.allocate(Int32Array, 0);
    this.labels = new Uint8Array(incumbent.lineup.count);
  }

  /**
   * Offers the best schedule found. Returns a lower bound on the course's labellings within the cutoff, which is
   * infinite if there are none. Boxes make it a bound only up to their ratio at each step.
   */
  run(course: Course, { tables, width, logBoxRatio }: SweepOptions): number {
    const { search, cutoff } = this.incumbent;
    let leastDropped = Infinity;
    let trailEnd = 0;
    this.statesKept = 0;
    this.wasCramped = false;
    this.current.reset(1);
    this.current.push(0, course.origin, 0, 0, 0);
    for (let step = 0; step < course.steps.length; step++) {
      const layer = this.next;
      this.extend(course, step, tables, cutoff);
      if (layer.size === 0) return leastDropped;
      if (layer.size > 1) {
        if (logBoxRatio !== undefined) measureByBoxes(layer, logBoxRatio);
        else if (layer.size < RANGE_FROM || tables.length === 0) measureByWeights(layer, course, [0, Infinity]);
        else measureByWeights(layer, course, weightRange(layer, course, tables[0], step + 1, this.incumbent));
        dropDominated(layer, search);
      }
      // A sweep with no width keeps every state, or stops the search.
      const limit = width === Infinity ? width : Math.min(width, this.affordable(course.steps.length - step, trailEnd));
      this.wasCramped ||= limit < Math.min(width, layer.size);
      leastDropped = Math.min(leastDropped, layer.narrow(limit));
      trailEnd = this.record(layer, trailEnd);
      this.next = this.current;
      this.current = layer;
    }
    return Math.min(leastDropped, this.finish(course, trailEnd));
  }

  /** The widest layer that leaves memory for the steps to come. */
  private affordable(stepsLeft: number, trailEnd: number): number {
    const { current, next, trail } = this;
    const { available } = this.incumbent.search.memory;
    const held = Layer.bytesFor(current.capacity + next.capacity) + trail.byteLength;
    // Of what is held or free, half goes to the layers, each 4.5 times the width at most, and 30% to the trail.
    const forLayers = (0.5 * (held + available)) / Layer.bytesFor(9);
    const forTrail = ((0.3 * (held + available)) / 4 - trailEnd - 2 * stepsLeft) / Math.ceil(stepsLeft / 4);
    return Math.max(1, Math.floor(Math.min(forLayers, forTrail)));
  }

  /** Fills the next layer. Early children gain load and late ones do not, so merging the two keeps the order. */
  private extend(course: Course, step: number, tables: readonly PriceTable[], cutoff: number): void {
    const { lineup, forward, room } = course;
    const position = course.steps[step];
    const time = lineup.time[position];
    const rate = lineup.rate[position];
    const suspendedTime = suspendedTimeOf(course, position);
    const { size, load, lever, cost } = this.current;
    this.next.reset(3 * size);
    let early = earlyTimeOf(course, position) < Infinity ? 0 : size;
    for (let late = 0; late <= size; late++) {
      const upTo = late < size ? load[late] : room;
      for (; early < size && load[early] + time <= upTo; early++) {
        this.admit(tables, step + 1, cutoff, load[early] + time, lever[early], cost[early], 4 * early + FRONT);
      }
      if (late === size) break;
      const x = lever[late];
      if (!forward)
        this.admit(tables, step + 1, cutoff, load[late], x + rate * x, cost[late] + time * x, 4 * late + TARDY);
      else if (x < lineup.instance.window || suspendedTime === Infinity) {
        this.admit(tables, step + 1, cutoff, load[late], x + time + rate * x, cost[late], 4 * late + TARDY);
      }
      this.admit(tables, step + 1, cutoff, load[late], x, cost[late] + suspendedTime, 4 * late + SUSPENDED);
      this.incumbent.search.tick(12 + 8 * tables.length);
    }
  }

  private admit(
    tables: readonly PriceTable[],
    step: number,
    cutoff: number,
    load: number,
    lever: number,
    cost: number,
    link: number,
  ): void {
    if (lever + cost === Infinity) return;
    let bound = 0;
    for (let rung = 0; rung < tables.length; rung++) {
      bound = Math.max(bound, tables[rung].boundAt(step, load, lever, cost));
      if (bound > cutoff) return;
    }
    this.next.push(load, lever, cost, bound, link);
  }

  private record({ size, link }: Layer, from: number): number {
    const end = from + size + 1;
    if (end > this.trail.length) {
      const { search, lineup } = this.incumbent;
      const wanted = Math.min(2 * end + 4 * lineup.count, Math.floor(search.memory.available / 5));
      this.trail = search.memory.grow(this.trail, Math.max(end, wanted));
    }
    for (let state = 0; state < size; state++) this.trail[from + state] = link[state];
    this.trail[end - 1] = size;
    this.statesKept += size;
    return end;
  }

  /** Offers the best final state, and returns its value. */
  private finish(course: Course, trailEnd: number): number {
    const { trail, labels } = this;
    const { size, load, lever, cost } = this.current;
    let best = Infinity;
    let chosen = 0;
    for (let state = 0; state < size; state++) {
      const value = finalValue(course, load[state], lever[state], cost[state]);
      if (value < best) [best, chosen] = [value, state];
    }
    labels.set(course.status);
    for (let step = course.steps.length - 1, end = trailEnd; step >= 0; step--) {
      end -= trail[end - 1] + 1;
      labels[course.steps[step]] = trail[end + chosen] & 3;
      chosen = trail[end + chosen] >> 2;
    }
    this.incumbent.offer(labels);
    return best;
  }
}
