// Periodic maintenance as Valério de Carvalho's arc flow, which has no symmetry between periods or equal jobs.
//
// A node is a load from 0 to T, and an arc adds one job. A period is a path from 0 that takes its jobs longest first.
//
//   minimise    (T + t)·b + Σ v·last[v]
//   subject to  flow into v = flow out of v + closed[v] + last[v]     for each load v > 0
//               flow on the arcs of length p = the jobs of length p   for each p
//               Σ closed[v] = b,   Σ last[v] = 1,   b ≥ ⌈Σp / T⌉ − 1,   all whole
//
// Jobs of no length stay out of the graph and run first.
import { sum } from '../../../../src/kernel/arrays.js';
import type { Plan } from '../../../../src/kernel/plan.js';
import type { PeriodicInstance } from '../../../../src/problems/periodic-maintenance/instance.js';
import { type Formulation, isSet, Model, planOfBatches, sumOf, type Term } from './model.js';

interface Arc {
  readonly from: number;
  readonly length: number;
  readonly flow: number;
}

export function arcFlow({ count, time, period, maintenance }: PeriodicInstance): Formulation {
  const model = new Model();
  const arcsInto = new Map<number, Arc[]>([[0, []]]);
  const balance = new Map<number, Term[]>([[0, []]]);
  for (const [length, jobs] of jobsByLength(time)) {
    if (length === 0) continue;
    const tails = new Set<number>();
    for (const load of arcsInto.keys()) {
      const copies = Math.min(jobs.length, Math.floor((period - load) / length));
      for (let copy = 0; copy < copies; copy++) tails.add(load + copy * length);
    }
    const arcs = [...tails].map((from) => ({ from, length, flow: model.integer(0, jobs.length) }));
    for (const arc of arcs) {
      append(arcsInto, arc.from + length, arc);
      append(balance, arc.from + length, [arc.flow, 1]);
      append(balance, arc.from, [arc.flow, -1]);
    }
    model.equal(sumOf(arcs.map(({ flow }) => flow)), jobs.length);
  }
  const ends = [...arcsInto.keys()].map((load) => ({
    load,
    closed: model.integer(0, load === 0 ? 0 : count),
    last: model.binary(load),
  }));
  for (const { load, closed, last } of ends) {
    if (load > 0) model.equal([...(balance.get(load) ?? []), [closed, -1], [last, -1]], 0);
  }
  const closedPeriods = model.integer(Math.max(0, Math.ceil(sum(time) / period) - 1), count, period + maintenance);
  model.equal([...sumOf(ends.map(({ closed }) => closed)), [closedPeriods, -1]], 0);
  model.equal(sumOf(ends.map(({ last }) => last)), 1);

  function planOf(values: ArrayLike<number>): Plan {
    const left = Array.from(values, Math.round);
    const waiting = jobsByLength(time);
    const pathTo = (load: number): number[] => {
      const arc = arcsInto.get(load)?.find(({ flow }) => left[flow] > 0);
      if (arc === undefined) return [];
      left[arc.flow]--;
      return [...pathTo(arc.from), ...(waiting.get(arc.length)?.splice(-1) ?? [])];
    };
    const loads = [
      ...ends.flatMap(({ load, closed }) => Array<number>(left[closed]).fill(load)),
      ...ends.filter(({ last }) => isSet(values[last])).map(({ load }) => load),
    ];
    const periods = loads.map(pathTo);
    periods[0].unshift(...(waiting.get(0) ?? []));
    return planOfBatches(periods);
  }
  return { model, planOf, scheduleValue: (objective) => objective };
}

/** Longest first. */
function jobsByLength(time: Float64Array): Map<number, number[]> {
  const groups = new Map<number, number[]>();
  for (const job of [...time.keys()].sort((i, j) => time[j] - time[i])) append(groups, time[job], job);
  return groups;
}

function append<Item>(lists: Map<number, Item[]>, key: number, item: Item): void {
  if (!lists.get(key)?.push(item)) lists.set(key, [item]);
}
