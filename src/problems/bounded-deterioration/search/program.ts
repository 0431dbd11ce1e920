// The dynamic program over a pass: each step gives every state its three labels, then drops the states that are
// bounded above the cutoff or dominated. With a limited width it is a beam search, and exact if the limit never bites.

import type { Incumbent } from '../incumbent.js';
import { FRONT, SUSPENDED, TARDY } from '../labelling.js';
import { dropDominated, measureByBoxes, measureByWeight } from './dominance.js';
import { Layer } from './layer.js';
import { earlyTimeOf, finalValue, type Pass, suspendedTimeOf } from './pass.js';
import type { PriceTable } from './price-table.js';

export interface RunOptions {
  /** Filled for this pass. Without it, only dominance drops states. */
  readonly table?: PriceTable;
  /** The most states kept after a step. */
  readonly width: number;
  /** Merges states whose delay and cost are within a factor of e to this power, as the FPTAS does. */
  readonly logBoxRatio?: number;
}

export class DynamicProgram {
  /** The states kept by the last run, over all its steps. */
  statesKept = 0;
  /** Whether memory, and not the width, limited the last run. */
  ranOutOfMemory = false;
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
    this.labels = new Uint8Array(incumbent.sorted.count);
  }

  /**
   * Offers the best schedule found. Returns a lower bound on the pass's labellings within the cutoff, which is
   * infinite if there are none. Boxes make it a bound only up to their ratio at each step.
   */
  run(pass: Pass, { table, width, logBoxRatio }: RunOptions): number {
    const { search, cutoff } = this.incumbent;
    let leastDropped = Infinity;
    let trailEnd = 0;
    this.statesKept = 0;
    this.ranOutOfMemory = false;
    this.current.reset(1);
    this.current.push(0, pass.origin, 0, 0, 0);
    for (let step = 0; step < pass.steps.length; step++) {
      const layer = this.next;
      this.extend(pass, step, table, cutoff);
      if (layer.size === 0) return leastDropped;
      if (layer.size > 1) {
        if (logBoxRatio !== undefined) measureByBoxes(layer, logBoxRatio);
        else measureByWeight(layer, pass.low);
        dropDominated(layer, search);
      }
      // A run with no width keeps every state, or stops the search.
      const limit = width === Infinity ? width : Math.min(width, this.affordable(pass.steps.length - step, trailEnd));
      this.ranOutOfMemory ||= limit < Math.min(width, layer.size);
      leastDropped = Math.min(leastDropped, layer.narrow(limit));
      trailEnd = this.record(layer, trailEnd);
      this.next = this.current;
      this.current = layer;
    }
    return Math.min(leastDropped, this.finish(pass, trailEnd));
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
  private extend(pass: Pass, step: number, table: PriceTable | undefined, cutoff: number): void {
    const { sorted, forward, room } = pass;
    const position = pass.steps[step];
    const time = sorted.time[position];
    const rate = sorted.rate[position];
    const suspendedTime = suspendedTimeOf(pass, position);
    const { size, load, delay, cost } = this.current;
    this.next.reset(3 * size);
    let early = earlyTimeOf(pass, position) < Infinity ? 0 : size;
    for (let late = 0; late <= size; late++) {
      const upTo = late < size ? load[late] : room;
      for (; early < size && load[early] + time <= upTo; early++) {
        this.admit(table, step + 1, cutoff, load[early] + time, delay[early], cost[early], 4 * early + FRONT);
      }
      if (late === size) break;
      const x = delay[late];
      if (!forward) {
        this.admit(table, step + 1, cutoff, load[late], x + rate * x, cost[late] + time * x, 4 * late + TARDY);
      } else if (x < sorted.instance.window || suspendedTime === Infinity) {
        this.admit(table, step + 1, cutoff, load[late], x + time + rate * x, cost[late], 4 * late + TARDY);
      }
      this.admit(table, step + 1, cutoff, load[late], x, cost[late] + suspendedTime, 4 * late + SUSPENDED);
      this.incumbent.search.tick(20);
    }
  }

  private admit(
    table: PriceTable | undefined,
    step: number,
    cutoff: number,
    load: number,
    delay: number,
    cost: number,
    link: number,
  ): void {
    if (delay + cost === Infinity) return;
    const bound = table ? Math.max(0, table.boundAt(step, load, delay, cost)) : 0;
    if (!(bound > cutoff)) this.next.push(load, delay, cost, bound, link);
  }

  private record({ size, link }: Layer, from: number): number {
    const end = from + size + 1;
    if (end > this.trail.length) {
      const { search, sorted } = this.incumbent;
      const wanted = Math.min(2 * end + 4 * sorted.count, Math.floor(search.memory.available / 5));
      this.trail = search.memory.grow(this.trail, Math.max(end, wanted));
    }
    for (let state = 0; state < size; state++) this.trail[from + state] = link[state];
    this.trail[end - 1] = size;
    this.statesKept += size;
    return end;
  }

  /** Offers the best final state, and returns its value. */
  private finish(pass: Pass, trailEnd: number): number {
    const { trail, labels } = this;
    const { size, load, delay, cost } = this.current;
    let best = Infinity;
    let chosen = 0;
    for (let state = 0; state < size; state++) {
      const value = finalValue(pass, load[state], delay[state], cost[state]);
      if (value < best) [best, chosen] = [value, state];
    }
    labels.set(pass.status);
    for (let step = pass.steps.length - 1, end = trailEnd; step >= 0; step--) {
      end -= trail[end - 1] + 1;
      labels[pass.steps[step]] = trail[end + chosen] & 3;
      chosen = trail[end + chosen] >> 2;
    }
    this.incumbent.offer(labels);
    return best;
  }
}
