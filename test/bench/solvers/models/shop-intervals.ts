// The work center for CP-SAT, in open time. Each job is an interval whose start has holes at the barriers.
//
//   machines    one cumulative constraint, which is free of their symmetry; for a single machine, no-overlap
//   setups      routes through the jobs, one for each machine, whose arcs keep a setup between two families
//   tardiness   T[j] ≥ end[j] + Σ closed[k]·past[j,k] − due[j], where past[j,k] says that j ends after seam k
//   crowding    Σ time[j]·(start[j] + time[j] ÷ 2) ≥ (Σ time[j])² ÷ (2·machines) over the jobs due first: a redundant
//               cut (Queyranne), without which the bound on tardiness stays near 0
//   makespan    C ≥ end[j], and C ≥ Σ time ÷ machines
//
// The search starts from `firstPlan`, given as a complete hint.
import { sum } from '../../../../src/kernel/arrays.js';
import { planOfSequences } from '../../../../src/problems/work-center/model/plan.js';
import { type Formulation, isSet, Model, sumOf, type Term } from './model.js';
import type { OpenShop } from './shop.js';
import { firstPlan } from './shop-first-plan.js';

const MOST_CUTS = 50;

type Sequences = (values: ArrayLike<number>) => number[][];

const constant = (offset: number): object => ({ offset });
const shifted = (variable: number, offset: number): object => ({ vars: [variable], coeffs: [1], offset });
const not = (literal: number): number => -literal - 1;

export function intervals(shop: OpenShop): Formulation {
  const { jobs, machines } = shop;
  const model = new Model();
  const first = firstPlan(shop);
  const horizon = shop.isMakespan ? first.end : Math.max(first.end, shop.horizon);
  const starts = jobs.map((job, j) => model.hinted(model.among(shop.startsOf(job, horizon)), first.starts[j]));
  const spans = jobs.map(({ time }, j) =>
    model.constrain({
      interval: { start: shifted(starts[j], 0), size: constant(time), end: shifted(starts[j], time) },
    }),
  );
  const demands = spans.map(() => constant(1));
  model.constrain(
    machines === 1
      ? { noOverlap: { intervals: spans } }
      : { cumulative: { capacity: constant(machines), intervals: spans, demands } },
  );
  if (shop.isMakespan) {
    const least = Math.ceil(sum(jobs.map(({ time }) => time)) / machines);
    const makespan = model.hinted(model.integer(least, horizon, 1), first.end);
    for (const [j, { time }] of jobs.entries()) model.atLeast(sumOf([makespan, starts[j]], [1, -1]), time);
  } else {
    for (const j of jobs.keys()) addTardiness(shop, model, j, starts[j], first.starts[j], horizon);
    addCrowding(shop, model, starts);
  }
  const sequencesOf = shop.hasSetups ? addRoutes(shop, model, starts, first.sequences) : byStart(shop, starts);
  return {
    model,
    scheduleValue: shop.scheduleValue,
    planOf: (values) => planOfSequences(sequencesOf(values)),
  };
}

function addTardiness(shop: OpenShop, model: Model, j: number, start: number, hint: number, horizon: number): void {
  const { time, due, weight } = shop.jobs[j];
  const lateBy = (end: number): number => Math.max(0, shop.clockAt(end) - due);
  if (lateBy(horizon) === 0) return;
  const tardiness = model.hinted(model.integer(0, lateBy(horizon), weight), lateBy(hint + time));
  const terms: Term[] = sumOf([tardiness, start], [1, -1]);
  let least = time - due;
  for (const { at, closed } of shop.seams) {
    // A seam that can be passed in time needs no variable: a job that ends before it is not late either way.
    if (terms.length === 2 && at + closed + least - time <= 0) least += closed;
    else {
      const past = model.hinted(model.binary(), Number(hint + time > at));
      model.constrain({
        enforcementLiteral: [not(past)],
        linear: { vars: [start], coeffs: [1], domain: [-horizon, at - time] },
      });
      model.constrain({
        enforcementLiteral: [past],
        linear: { vars: [start], coeffs: [1], domain: [at - time + 1, 2 * horizon] },
      });
      terms.push([past, -closed]);
    }
  }
  model.atLeast(terms, least);
}

function addCrowding({ jobs, machines }: OpenShop, model: Model, starts: readonly number[]): void {
  const byDue = [...jobs.keys()].sort((a, b) => jobs[a].due - jobs[b].due);
  for (let count = jobs.length; count > machines; count -= Math.ceil(jobs.length / MOST_CUTS)) {
    const chosen = byDue.slice(0, count);
    const times = chosen.map((j) => jobs[j].time);
    const least = (sum(times) ** 2 / machines - sum(times.map((time) => time ** 2))) / 2;
    model.atLeast(
      chosen.map((j, k) => [starts[j], times[k]]),
      Math.ceil(least),
    );
  }
}

/** Intervals that never overlap more than there are machines go, in order of their start, to the one free soonest. */
function byStart({ jobs, machines }: OpenShop, starts: readonly number[]): Sequences {
  return (values) => {
    const sequences = Array.from({ length: machines }, (): number[] => []);
    const free = sequences.map(() => 0);
    for (const job of [...jobs.keys()].sort((a, b) => values[starts[a]] - values[starts[b]])) {
      const machine = free.indexOf(Math.min(...free));
      sequences[machine].push(job);
      free[machine] = values[starts[job]] + jobs[job].time;
    }
    return sequences;
  };
}

/** Node 0 is the depot, and job j is node j + 1. */
function addRoutes(shop: OpenShop, model: Model, starts: readonly number[], hint: readonly number[][]): Sequences {
  const { jobs, machines } = shop;
  const hinted = new Set(hint.flatMap((route) => [...route, -1].map((job, k) => `${route[k - 1] ?? -1} ${job}`)));
  const arcs: { from: number; to: number; taken: number }[] = [];
  for (let from = -1; from < jobs.length; from++) {
    for (let to = -1; to < jobs.length; to++) {
      if (from === to) continue;
      const taken = model.hinted(model.binary(), Number(hinted.has(`${from} ${to}`)));
      arcs.push({ from, to, taken });
      if (from < 0 || to < 0) continue;
      const gap = jobs[from].time + (jobs[from].family === jobs[to].family ? 0 : jobs[to].setup);
      const linear = { vars: [starts[to], starts[from]], coeffs: [1, -1], domain: [gap, Number.MAX_SAFE_INTEGER] };
      model.constrain({ enforcementLiteral: [taken], linear });
    }
  }
  const [tails, heads] = [arcs.map(({ from }) => from + 1), arcs.map(({ to }) => to + 1)];
  model.constrain({ routes: { tails, heads, literals: arcs.map(({ taken }) => taken) } });
  model.atMost(sumOf(arcs.filter(({ from }) => from < 0).map(({ taken }) => taken)), machines);
  return (values) => {
    const used = arcs.filter(({ taken }) => isSet(values[taken]));
    const next = new Map(used.map(({ from, to }) => [from, to]));
    const firsts = used.filter(({ from }) => from < 0).map(({ to }) => to);
    return Array.from({ length: machines }, (_, machine) => {
      const sequence: number[] = [];
      for (let job = firsts[machine] ?? -1; job >= 0; job = next.get(job) ?? -1) sequence.push(job);
      return sequence;
    });
  };
}
