// Stands in for the solver's thread, and does what the task's algorithm names.
import { parentPort } from 'node:worker_threads';

export const ping = () => true;

export default function solve({ id, task, cancelFlag }) {
  if (task.algorithm === 'crash') process.exit(1);
  parentPort.postMessage({ id, outcome: { value: 7 } });
  if (task.algorithm === 'stick') for (;;);
  while (task.algorithm === 'wait' && Atomics.load(cancelFlag, 0) === 0);
  return { value: 5, stopReason: cancelFlag[0] ? 'cancelled' : 'completed' };
}
