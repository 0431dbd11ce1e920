// Prints the MB that the request on standard input holds when all its stages are alive at once. A process's peak
// cannot show that for a small request, which fits into room that the heap already has.
import { readFileSync } from 'node:fs';
import { runTask } from '../../../dist/model/run.js';
import { problemNamed } from '../../../dist/problems/registry.js';
import { prepare } from '../../../dist/requests/prepare.js';
import { solutionOf } from '../../../dist/requests/solution.js';

const problem = problemNamed(process.argv[2]);
const body = readFileSync(0);
const held = [];

async function answer() {
  const text = body.toString();
  const prepared = prepare(problem, 'solve', JSON.parse(text), {
    maxJobs: 1e6,
    maxTimeMs: 60_000,
    memoryBytes: 2 ** 29,
  });
  const outcome = await runTask(problem, prepared.task);
  const solution = solutionOf(prepared, outcome);
  held.push([text, prepared, outcome, solution, JSON.stringify(solution)]);
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

// The first answers also compile code, so the figure is what one more adds.
await answer();
const before = await answer();
console.log(((await answer()) - before) / 2 ** 20);
