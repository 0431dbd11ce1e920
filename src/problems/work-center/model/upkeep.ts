/**
 * The best places for services and movable maintenance in a fixed sequence of jobs, by a dynamic program over undominated
 * labels. Among equal values it takes the fewest services, then the soonest ends.
 *
 * It is exact unless a position has more labels than the sequence's length allows. Cost: O(jobs × labels²).
 */
import { Branches, pushStepsBackwards, UNSERVICED } from './branches.js';
import { Cursor } from './cursor.js';
import { jobsOn, planOfSequences, type ShopPlan, stepsOn } from './plan.js';
import type { Machine, Shop } from './shop.js';
import { timeMachine } from './timeline.js';

/** The square of the labels kept at a position, summed over the shop's jobs. */
const EFFORT = 1_500_000;
const LABELS = { least: 3, most: 100 };

interface Label {
  readonly time: number;
  readonly task: number;
  readonly wear: number;
  readonly cost: number;
  readonly services: number;
  readonly ends: number;
  readonly servicedAt: number;
  readonly parent: Label | undefined;
}

const byMerit = (a: Label, b: Label): number =>
  a.cost - b.cost || a.services - b.services || a.ends - b.ends || a.wear - b.wear || b.task - a.task;

/** The plan's sequences with their best places, or with those that it has where they are better. */
export function withBestUpkeep(shop: Shop, plan: ShopPlan): ShopPlan {
  return planOfSequences(
    shop.machines.map((machine) => {
      const given = stepsOn(plan, machine.index);
      const placed = machine.hasChoices ? placeUpkeep(shop, machine, jobsOn(plan, machine.index)) : undefined;
      return placed && timeMachine(shop, machine, placed) <= timeMachine(shop, machine, given) ? placed : given;
    }),
  );
}

/** The machine's steps, or undefined where a job finds no place. The machine `mayRun` them all. */
export function placeUpkeep(shop: Shop, machine: Machine, jobs: ArrayLike<number>): number[] | undefined {
  const width = Math.max(LABELS.least, Math.min(LABELS.most, Math.floor(Math.sqrt(EFFORT / shop.count))));
  const branches = new Branches(shop);
  const cursor = new Cursor(shop, machine);
  const { wear } = cursor;
  let labels: Label[] = [
    { time: 0, task: 0, wear, cost: 0, services: 0, ends: 0, servicedAt: UNSERVICED, parent: undefined },
  ];
  for (let at = 0; at < jobs.length && labels.length > 0; at++) {
    const job = jobs[at];
    const family = at > 0 ? shop.data.family[jobs[at - 1]] : machine.given.initialFamily;
    const found: Label[] = [];
    for (const parent of labels) {
      const add = ({ time, task, wear }: Cursor, servicedAt: number): void => {
        const cost = shop.join(parent.cost, shop.cost(job, time));
        const services = parent.services + Number(servicedAt !== UNSERVICED);
        found.push({ time, task, wear, cost, services, ends: parent.ends + time, servicedAt, parent });
      };
      branches.visit(cursor.set(parent.time, parent.task, parent.wear, family), job, add, Math.ceil(width / 8));
    }
    labels = undominated(found, width);
  }
  if (labels.length === 0) return undefined;
  const steps: number[] = [];
  for (let label = labels[0], at = jobs.length - 1; label.parent; label = label.parent, at--) {
    pushStepsBackwards(steps, label.parent.task, label.servicedAt, label.task, jobs[at]);
  }
  return steps.reverse();
}

function undominated(found: Label[], width: number): Label[] {
  const kept: Label[] = [];
  for (const label of found.sort(byMerit)) {
    const { time, task, wear } = label;
    if (kept.some((other) => other.time <= time && other.task >= task && other.wear <= wear)) continue;
    if (kept.push(label) >= width) break;
  }
  return kept;
}
