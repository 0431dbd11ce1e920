/** Steps that are not jobs. */
export const SERVICE = -1;
export const MAINTENANCE = -2;

/**
 * Each machine's steps in running order, one machine after another. A step is a job's index, or it calls for a service
 * or the next maintenance there. Those that cannot be put off any longer need no step: timing adds them.
 */
export interface ShopPlan {
  readonly steps: Int32Array;
  /** For each machine, the index in `steps` after its last one. */
  readonly ends: Int32Array;
}

/** The plan of one list of steps for each machine. */
export function planOfSequences(sequences: readonly ArrayLike<number>[]): ShopPlan {
  const steps = new Int32Array(sequences.reduce((count, { length }) => count + length, 0));
  const ends = new Int32Array(sequences.length);
  for (let machine = 0, at = 0; machine < sequences.length; machine++) {
    steps.set(sequences[machine], at);
    at += sequences[machine].length;
    ends[machine] = at;
  }
  return { steps, ends };
}

export function stepsOn({ steps, ends }: ShopPlan, machine: number): Int32Array {
  return steps.subarray(machine > 0 ? ends[machine - 1] : 0, ends[machine]);
}

export function jobsOn(plan: ShopPlan, machine: number): Int32Array {
  return stepsOn(plan, machine).filter((step) => step >= 0);
}
