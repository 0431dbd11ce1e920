import type { MemoryBudget } from '../../../kernel/memory.js';
import { pushStepsBackwards } from '../model/branches.js';
import type { Cursor } from '../model/cursor.js';

export const NONE = -1;
const FIRST_CAPACITY = 256;
/** A label's numbers, and its links. */
const [TIME, WEAR, COST, FIGURES] = [0, 1, 2, 3];
const [TASK, JOB, SERVICED_AT, PARENT, NEXT, LINKS] = [0, 1, 2, 3, 4, 5];

/** Partial schedules of one machine, each a state, a cost and its last step. They hang in lists that none dominates. */
export class Labels {
  /** Labels compared since the owner last set this to 0. */
  compared = 0;
  private count = 0;
  private figures: Float64Array;
  private links: Int32Array;

  constructor(private readonly memory: MemoryBudget) {
    this.figures = memory.allocate(Float64Array, FIGURES * FIRST_CAPACITY);
    this.links = memory.allocate(Int32Array, LINKS * FIRST_CAPACITY);
  }

  cost(label: number): number {
    return this.figures[FIGURES * label + COST];
  }

  next(label: number): number {
    return this.links[LINKS * label + NEXT];
  }

  /** The last job, or `NONE` for an empty schedule. */
  job(label: number): number {
    return this.links[LINKS * label + JOB];
  }

  restore(label: number, cursor: Cursor, family: number): Cursor {
    const { figures, links } = this;
    return cursor.set(
      figures[FIGURES * label + TIME],
      links[LINKS * label + TASK],
      figures[FIGURES * label + WEAR],
      family,
    );
  }

  /**
   * Adds a label to the list that starts at `heads[list]`, unless one there is no later, no more worn, no dearer and no
   * further behind with its maintenance. Those that it beats in this way leave the list.
   */
  add(
    heads: Int32Array,
    list: number,
    { time, task, wear }: Cursor,
    cost: number,
    job: number,
    servicedAt: number,
    parent: number,
  ): void {
    if (FIGURES * this.count === this.figures.length) {
      this.figures = this.memory.grow(this.figures, 2 * this.figures.length);
      this.links = this.memory.grow(this.links, 2 * this.links.length);
    }
    const { figures, links } = this;
    for (let other = heads[list], previous = NONE; other !== NONE; other = links[LINKS * other + NEXT]) {
      const at = FIGURES * other;
      const otherTask = links[LINKS * other + TASK];
      this.compared++;
      if (figures[at + TIME] <= time && figures[at + COST] <= cost && figures[at + WEAR] <= wear && otherTask >= task)
        return;
      const isBeaten =
        time <= figures[at + TIME] && cost <= figures[at + COST] && wear <= figures[at + WEAR] && task >= otherTask;
      if (!isBeaten) previous = other;
      else if (previous === NONE) heads[list] = links[LINKS * other + NEXT];
      else links[LINKS * previous + NEXT] = links[LINKS * other + NEXT];
    }
    const label = this.count++;
    figures[FIGURES * label + TIME] = time;
    figures[FIGURES * label + WEAR] = wear;
    figures[FIGURES * label + COST] = cost;
    links[LINKS * label + TASK] = task;
    links[LINKS * label + JOB] = job;
    links[LINKS * label + SERVICED_AT] = servicedAt;
    links[LINKS * label + PARENT] = parent;
    links[LINKS * label + NEXT] = heads[list];
    heads[list] = label;
  }

  steps(last: number): number[] {
    const { links } = this;
    const steps: number[] = [];
    for (let at = LINKS * last; links[at + PARENT] !== NONE; at = LINKS * links[at + PARENT]) {
      const fromTask = links[LINKS * links[at + PARENT] + TASK];
      pushStepsBackwards(steps, fromTask, links[at + SERVICED_AT], links[at + TASK], links[at + JOB]);
    }
    return steps.reverse();
  }
}
