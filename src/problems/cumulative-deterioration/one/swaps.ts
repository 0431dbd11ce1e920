/**
 * A local search for jobs that are alike. Then the number of jobs before the maintenance is all but fixed, many
 * schedules nearly tie, and a narrow beam cannot tell which of its states will end well. Swapping jobs keeps that
 * number and tunes the work. It only finds schedules: its estimates prove nothing.
 */
import { sum } from '../../../kernel/arrays.js';
import type { Groups } from './groups.js';

const WORK_PER_TRY = 8;

/** Starts from the two prefixes of `order` whose work is nearest the target, and spends about `effort` on them. */
export function swapAround(groups: Groups, order: Int32Array, target: number, effort: number): void {
  const { time } = groups.instance;
  let size = 0;
  for (let work = 0; size < order.length && work + time[order[size]] <= target; size++) work += time[order[size]];
  for (const cut of [size, size + 1]) {
    if (cut > 0 && cut < order.length) descend(groups, order.slice(), cut, effort / (2 * WORK_PER_TRY));
  }
}

/** Tries random swaps across the cut, and keeps each that gains. */
function descend(groups: Groups, order: Int32Array, cut: number, tries: number): void {
  const { instance, search } = groups;
  const { time, factor, rate, growth, count } = instance;
  const own = (job: number): number => time[job] * (factor[job] - (rate * time[job]) / 2);
  const total = sum(time);
  let work = 0;
  for (let position = 0; position < cut; position++) work += time[order[position]];
  for (let attempt = 0; attempt < tries; attempt++) {
    search.tick(WORK_PER_TRY);
    const early = search.random.below(cut);
    const late = search.random.between(cut, count - 1);
    const leaving = order[early];
    const joining = order[late];
    const shift = time[joining] - time[leaving];
    const change = growth * (own(joining) - own(leaving)) + rate * shift * ((2 + growth) * (work + shift / 2) - total);
    if (!(change < 0)) continue;
    order[early] = joining;
    order[late] = leaving;
    work += shift;
  }
  const first = new Uint8Array(count);
  for (let position = 0; position < cut; position++) first[order[position]] = 1;
  groups.offer(first);
}
