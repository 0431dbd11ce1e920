// The entry of every worker thread, and so the list of all that the main thread leaves to them.
import { serve } from '../pool/errand.js';
import { finish, solve, solveBriefly } from '../pool/solving.js';
import { problems } from '../problems/registry.js';
import { checkRequest } from '../requests/validate.js';
import { acceptRun, renderRun, searchRun } from '../runs/errands.js';

const errands = { solve, solveBriefly, finish, acceptRun, searchRun, renderRun };

export type Errands = typeof errands;

export default serve(errands);

/** Compiles the schemas of `solve`. The rarer ones compile on first use. */
export function warmUp(): void {
  for (const problem of problems) checkRequest(problem, 'solve', problem.examples[0].request, Number.POSITIVE_INFINITY);
}
