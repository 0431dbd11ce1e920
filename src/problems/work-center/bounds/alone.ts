// What each job needs whatever the others do, and the bound that follows: every job ends as soon as it could alone.
import { safeLowerBound } from '../../../kernel/exact.js';
import { LOOK_FURTHER } from '../calendar/hours.js';
import { NO_FAMILY } from '../model/instance.js';
import type { Machine, Shop } from '../model/shop.js';

/** The most pairs of a job and a kind of machine that are timed. Beyond that only releases and run times count. */
const MOST_PAIRS = 1_000_000;

/** For each job, the least setup that it can have in any plan. */
export function leastSetups({ data, machines }: Shop): Float64Array {
  const { family, families, setup, changeovers } = data;
  const members = new Int32Array(families);
  for (const own of family) if (own !== NO_FAMILY) members[own]++;
  for (const { given } of machines) if (given.initialFamily !== NO_FAMILY) members[given.initialFamily]++;
  // The job itself is one of the members, so it follows its own family only if there is a second.
  const least = Float64Array.from(members, (count, own) =>
    count > 1 && !changeovers.has(own * families + own) ? 0 : Number.POSITIVE_INFINITY,
  );
  for (const [pair, time] of changeovers) {
    const [from, to] = [Math.floor(pair / families), pair % families];
    if (from !== to || members[to] > 1) least[to] = Math.min(least[to], time);
  }
  return setup.map((time, job) => (family[job] === NO_FAMILY ? time : Math.min(time, least[family[job]])));
}

/** No block of at least `length` from `ready` on ends sooner. Maintenance and services are left out. */
export function soonestEnd(shop: Shop, { hours }: Machine, job: number, ready: number, length: number): number {
  const end = hours.fit(Math.max(ready, shop.data.release[job]), length, shop.data.canPause[job] === 1);
  return end === LOOK_FURTHER ? hours.began + length : end;
}

/** For each job, the soonest that it ends in any plan. */
export function soonestEnds(shop: Shop): Float64Array {
  const kinds = shop.machines.filter(({ index, kind }) => kind === index);
  const setups = leastSetups(shop);
  const [fastest] = kinds.toSorted((a, b) => b.given.runDivisor - a.given.runDivisor);
  const ends = setups.map((setup, job) => {
    if (kinds.length * shop.count > MOST_PAIRS) return shop.data.release[job] + setup + fastest.runTime(job);
    let soonest = Number.POSITIVE_INFINITY;
    for (const machine of kinds) {
      if (machine.mayRun(job))
        soonest = Math.min(soonest, soonestEnd(shop, machine, job, 0, setup + machine.runTime(job)));
    }
    return soonest;
  });
  return ends.map((end) => Math.min(end, shop.certainUntil, Number.MAX_SAFE_INTEGER));
}

export function aloneBound(shop: Shop): number {
  const bound = soonestEnds(shop).reduce((value, end, job) => shop.join(value, shop.cost(job, end)), 0);
  return safeLowerBound(bound, { roundings: shop.count + 1, integral: shop.data.integral });
}
