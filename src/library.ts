import type { Static, TObject, TProperties } from 'typebox';
import { runTask } from './model/run.js';
import { type ProblemName, problemNamed, type RegisteredProblem } from './problems/registry.js';
import { type Prepared, prepare } from './requests/prepare.js';
import type { Action, commonJobFields, Options } from './requests/request-schema.js';
import { evaluatePlan, solutionOf } from './requests/solution.js';
import type { ShopSolution, SingleMachineSolution } from './requests/solution-schema.js';
import { limitsOf, readSettings } from './settings.js';

type Fields<Properties> = Properties extends TProperties ? Static<TObject<Properties>> : never;
type Named<Name extends ProblemName> = Extract<RegisteredProblem, { name: Name }>;

export type Job<Name extends ProblemName> = Fields<typeof commonJobFields> & Fields<Named<Name>['jobFields']>;

export type SolveRequest<Name extends ProblemName> = Fields<Named<Name>['parameters']> &
  Options & { jobs: readonly Job<Name>[]; algorithm?: string };

export type EvaluateRequest<Name extends ProblemName> = SolveRequest<Name> & Fields<Named<Name>['planFields']>;

/** Where the problem is not known until the program runs, neither is the shape of its answer. */
export type SolutionOf<Name extends ProblemName> = Name extends unknown
  ? Named<Name>['environment'] extends 'shop'
    ? ShopSolution
    : SingleMachineSolution
  : never;

const defaults = readSettings({});

function prepareHere(problem: ProblemName, action: Action, request: unknown): Prepared {
  return prepare(problemNamed(problem), action, request, limitsOf(defaults, defaults.MAX_RUN_MS));
}

/** Solves on the calling thread, which is busy until the answer is ready. Bad input rejects with a `MillwrightError`. */
export async function solve<Name extends ProblemName>(
  problem: Name,
  request: SolveRequest<Name>,
): Promise<SolutionOf<Name>> {
  const prepared = prepareHere(problem, 'solve', request);
  return solutionOf(prepared, await runTask(prepared.problem, prepared.task)) as SolutionOf<Name>;
}

/** Times the caller's own plan, and searches on the calling thread for the bound that it is measured by. */
export async function evaluate<Name extends ProblemName>(
  problem: Name,
  request: EvaluateRequest<Name>,
): Promise<SolutionOf<Name>> {
  const prepared = prepareHere(problem, 'evaluate', request);
  return (await evaluatePlan(prepared, () => runTask(prepared.problem, prepared.task))) as SolutionOf<Name>;
}
