// The entry of every worker thread, and so the list of all that the main thread leaves to them.
import { serve } from '../pool/errand.js';
import { finish, inspect, solve, solveBriefly } from '../pool/solving.js';
import { problems } from '../problems/registry.js';
import { checkRequest } from '../requests/validate.js';
import { acceptRun, renderRun, searchRun } from '../runs/errands.js';

async function ping(): Promise<void> {}

/** Compiles the schemas of `solve`, which would else eat into a first request's time. */
async function warmUp(): Promise<void> {
  for (const problem of problems) checkRequest(problem, 'solve', problem.examples[0].request, Number.POSITIVE_INFINITY);
}

const errands = { ping, warmUp, solve, solveBriefly, finish, inspect, acceptRun, searchRun, renderRun };

export type Errands = typeof errands;

export default serve(errands);
