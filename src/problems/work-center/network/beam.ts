/**
 * Beam search for all the machines' paths together, with every job once. A partial plan is a vertex for each machine and
 * the jobs that have run, and it grows on the machine that is free first. Its excess is what its choices have added to
 * the network's bound. It is dropped if that and any one job's detour pass the cutoff, or if another has run the same jobs
 * to the same states for less. The rest are ranked by their excess and all their detours.
 *
 * If no level was ever too wide, this is the dynamic program over sets of jobs, and a proof.
 * Cost: O(width × jobs² × (machines + arcs from a vertex)).
 */
import { isExact } from '../../../kernel/exact.js';
import { type Detours, lesser, TOO_LONG } from './detours.js';
import type { Incumbent } from './incumbent.js';
import { COST, EXCESS, FIGURES, Level, SCORE, TIE_COST } from './level.js';
import type { Space, Steps } from './limits.js';
import { SINK } from './network.js';

const NEVER = Number.POSITIVE_INFINITY;
const PLANS_AT_ONCE = 64;
/** A machine's state once it has finished. Those below it are for each layer's machines that have not begun. */
const FINISHED = -1;

/**
 * A plan's record holds a bit for each job that has run and the machines' states in sorted order, which are its key. Then
 * come each machine's vertex and state, and last the plan that it came from and the step: job × machines + machine.
 */
export class Beam {
  private level: Level;
  private next: Level;
  /** For each level, the last two numbers of its records. */
  private readonly trails: Int32Array[] = [];
  private readonly machines: number;
  private readonly words: number;
  /** Where costs are rounded, two states count as the same only at one vertex, as the wrong one of them might be kept. */
  private readonly mergesVertices: boolean;
  /** Of the plan being extended: each machine's vertex and state, the jobs left, and their least detours elsewhere. */
  private readonly vertices: Int32Array;
  private readonly states: Int32Array;
  private readonly left: Int32Array;
  private readonly elsewhere: Int32Array;
  private slack = 0;
  private work = 0;
  /** The least excess of a whole plan. */
  private least = NEVER;

  constructor(
    private readonly detours: Detours,
    private readonly incumbent: Incumbent,
    private readonly space: Space,
    width: number,
  ) {
    const { machines, count, data } = detours.relaxation.shop;
    this.machines = machines.length;
    this.words = Math.ceil(count / 32);
    const keyLength = this.words + this.machines;
    [this.level, this.next] = [0, 1].map(() => new Level(width, keyLength + 2 * this.machines + 2, keyLength, space));
    this.mergesVertices = isExact(2 * incumbent.value, data.integral);
    [this.vertices, this.states] = [0, 1].map(() => new Int32Array(this.machines));
    [this.left, this.elsewhere] = [0, 1].map(() => new Int32Array(count));
  }

  /** Returns a bound on the plans up to the cutoff, unless it was too narrow. */
  *search(): Steps<number | undefined> {
    const { detours, incumbent, space } = this;
    const { relaxation, network, paths } = detours;
    this.level.clear();
    for (const [layer, { machines }] of relaxation.kinds.entries()) {
      for (const { index } of machines) {
        this.level.records[this.words + this.machines + index] = network.sources[layer];
        this.level.records[this.words + 2 * this.machines + index] = FINISHED - 1 - layer;
      }
    }
    this.level.add();
    let isWhole = true;
    while (this.level.size > 0) {
      const { level, next } = this;
      const trail = space.allocate(Int32Array, 2 * level.size);
      for (let at = 0; at < trail.length; at++)
        trail[at] = level.records[((at >> 1) + 1) * level.stride - 2 + (at & 1)];
      this.trails.push(trail);
      next.clear();
      yield next.width;
      for (let from = 0; from < level.size; from += PLANS_AT_ONCE) {
        this.slack = incumbent.cutoff - paths.bound;
        this.work = 0;
        for (let plan = from; plan < Math.min(level.size, from + PLANS_AT_ONCE); plan++) this.extend(plan);
        yield this.work;
      }
      next.narrow();
      isWhole &&= next.threshold === NEVER;
      [this.level, this.next] = [next, level];
    }
    return isWhole ? paths.bound + this.least : undefined;
  }

  /** Gives the machine that is free first each job in turn. Where it may finish instead, the same goes for the next. */
  private extend(plan: number): void {
    const { vertices, states, left, machines, level } = this;
    const { network, paths } = this.detours;
    const { records } = level;
    const start = plan * level.stride;
    let count = 0;
    for (let word = 0; word < this.words; word++) {
      for (let bits = ~records[start + word]; bits !== 0; bits &= bits - 1) {
        const job = 32 * word + 31 - Math.clz32(bits & -bits);
        if (job < left.length) left[count++] = job;
      }
    }
    for (let machine = 0, at = start + this.words + machines; machine < machines; machine++, at++) {
      vertices[machine] = records[at];
      states[machine] = records[at + machines];
    }
    for (let excess = level.figures[plan * FIGURES + EXCESS]; excess <= this.slack; ) {
      let free = -1;
      for (let machine = 0; machine < machines; machine++) {
        const vertex = vertices[machine];
        if (vertex !== SINK && (free < 0 || network.place[vertex] < network.place[vertices[free]])) free = machine;
      }
      if (free < 0) {
        this.finish(plan, excess, count);
        return;
      }
      this.work += 2 * machines;
      const vertex = vertices[free];
      vertices[free] = SINK;
      states[free] = FINISHED;
      excess -= paths.toSink[vertex];
      if (!this.branch(plan, vertex, free, excess, count)) return;
    }
  }

  /** Tries each job that can be run from the vertex `from`. Returns whether the machine may finish there. */
  private branch(plan: number, from: number, machine: number, before: number, count: number): boolean {
    const { left, elsewhere, level, next, slack } = this;
    const { network, paths, table, unit, toRun } = this.detours;
    const { first, head, job: jobOf, cost, noJob } = network;
    const { price, toSink } = paths;
    let isReady = false;
    let mayFinish = false;
    // A vertex has at most one empty arc besides that to the sink.
    for (let vertex = from, onward = SINK; vertex !== SINK; vertex = onward, onward = SINK) {
      this.work += 6 * (first[vertex + 1] - first[vertex]);
      for (let arc = first[vertex]; arc < first[vertex + 1]; arc++) {
        const job = jobOf[arc];
        if (job === noJob) {
          if (head[arc] === SINK) mayFinish = true;
          else onward = head[arc];
          continue;
        }
        if ((level.records[plan * level.stride + (job >> 5)] >>> job) & 1) continue;
        const excess = before + (cost[arc] - price[job] + toSink[head[arc]]) + toRun[job];
        if (excess > slack || excess >= next.threshold) continue;
        if (!isReady) this.lookElsewhere(count);
        isReady = true;
        const row = head[arc] * noJob;
        const room = Math.min(TOO_LONG - 1, (slack - excess) / unit) | 0;
        let total = 0;
        let at = 0;
        for (; at < count; at++) {
          if (left[at] === job) continue;
          const detour = lesser(elsewhere[at], table[row + left[at]]);
          if (detour > room) break;
          total += detour;
        }
        this.work += 20 + at;
        const score = excess + total * unit;
        if (at === count && score < next.threshold) this.add(plan, machine, arc, excess, score);
      }
    }
    return mayFinish;
  }

  private lookElsewhere(count: number): void {
    const { left, elsewhere, vertices } = this;
    const { table, leaving } = this.detours;
    for (let at = 0; at < count; at++) elsewhere[at] = leaving[left[at]];
    for (let machine = 0; machine < vertices.length; machine++) {
      if (vertices[machine] === SINK) continue;
      const row = vertices[machine] * left.length;
      for (let at = 0; at < count; at++) elsewhere[at] = lesser(elsewhere[at], table[row + left[at]]);
    }
    this.work += 40 + count * vertices.length;
  }

  private add(plan: number, machine: number, arc: number, excess: number, score: number): void {
    const { level, next, machines, words, vertices, states } = this;
    const { network, relaxation } = this.detours;
    const { records, figures, stride } = next;
    const job = network.job[arc];
    const head = network.head[arc];
    const start = next.size * stride;
    for (let word = 0; word < words; word++) records[start + word] = level.records[plan * stride + word];
    records[start + (job >> 5)] |= 1 << job;
    const reached = this.mergesVertices ? network.place[head] * relaxation.families + relaxation.family[job] + 1 : head;
    for (let other = 0, key = start + words; other < machines; other++) {
      const state = other === machine ? reached : states[other];
      records[key + machines + other] = other === machine ? head : vertices[other];
      records[key + 2 * machines + other] = state;
      let at = key + other;
      for (; at > key && records[at - 1] > state; at--) records[at] = records[at - 1];
      records[at] = state;
    }
    records[start + stride - 2] = plan;
    records[start + stride - 1] = job * machines + machine;
    const from = plan * FIGURES;
    const to = next.size * FIGURES;
    figures[to + COST] = level.figures[from + COST] + network.cost[arc];
    figures[to + TIE_COST] = level.figures[from + TIE_COST] + relaxation.tieWeight[job] * network.timeOf(head);
    figures[to + EXCESS] = excess;
    figures[to + SCORE] = score;
    next.add();
    this.work += 60 + 4 * stride;
  }

  /** Every machine has finished, so the jobs that are left are left out. */
  private finish(plan: number, before: number, count: number): void {
    const { trails, machines } = this;
    let excess = before;
    for (let at = 0; at < count; at++) excess += this.detours.toLeave[this.left[at]];
    if (excess > this.slack || excess >= this.least) return;
    this.least = excess;
    const sequences = Array.from({ length: machines }, (): number[] => []);
    for (let depth = trails.length - 1, at = plan; depth > 0; at = trails[depth--][2 * at]) {
      const step = trails[depth][2 * at + 1];
      sequences[step % machines].unshift(Math.floor(step / machines));
    }
    this.work += this.incumbent.offer(sequences);
  }
}
