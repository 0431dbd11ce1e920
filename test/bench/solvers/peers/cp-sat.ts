// CP-SAT from or-tools-wasm: one search thread, with no gap allowed. The time is the solver's own wall time.
import { execSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Formulation, Model, Peer, PeerAnswer } from '../models/model.js';

export const CP_SAT_VERSION = '0.9.1';
export const CP_SAT_CACHE = join(homedir(), '.cache', 'millwright', `or-tools-wasm-${CP_SAT_VERSION}`);

/** Stands for "no limit" on one side of a row. */
const UNBOUNDED = Number.MAX_SAFE_INTEGER;

interface Response {
  readonly status: string;
  readonly solution?: readonly unknown[];
  readonly objectiveValue?: number;
  readonly bestObjectiveBound?: number;
  readonly wallTime: number;
  readonly solutionInfo?: string;
}

interface Library {
  createModel(model: object): Promise<Uint8Array>;
  solve(model: Uint8Array, parameters: object): Promise<{ response: Response }>;
}

const packageIn = (folder: string): string => join(folder, 'node_modules', 'or-tools-wasm');

/** Installs the package into the cache on first use. A folder that the user names is never written to. */
export function provideCpSat(folder: string): void {
  const manifest = join(packageIn(folder), 'package.json');
  if (folder === CP_SAT_CACHE && !existsSync(manifest)) {
    console.error(`Installing or-tools-wasm ${CP_SAT_VERSION} (about 320 MB) into ${folder}`);
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, 'package.json'), '{ "private": true }\n');
    const command = `npm install or-tools-wasm@${CP_SAT_VERSION} --ignore-scripts --no-audit --no-fund`;
    execSync(command, { cwd: folder, stdio: ['ignore', 2, 2] });
  }
  if (!existsSync(manifest) || JSON.parse(readFileSync(manifest, 'utf8')).version !== CP_SAT_VERSION) {
    throw new Error(`${packageIn(folder)} does not hold or-tools-wasm ${CP_SAT_VERSION}.`);
  }
}

export async function cpSatPeer(folder: string): Promise<Peer> {
  const entry = pathToFileURL(join(packageIn(folder), 'build/javascript/node/cp-sat.js'));
  const library: Library = (await import(entry.href)).CpSat;

  return async (formulation: Formulation, limitMs: number): Promise<PeerAnswer> => {
    const { model, planOf, scheduleValue, costStep = 1 } = formulation;
    const costs = model.variables.map(({ cost }) => Math.round(cost / costStep));
    const drift = model.variables.reduce(
      (total, { cost, upper }, index) => total + Math.abs(cost - costs[index] * costStep) * upper,
      0,
    );
    const rounding = (formulation.rounding ?? 0) + (drift === 0 ? 0 : scheduleValue(drift) - scheduleValue(0));
    const { response } = await library.solve(await library.createModel(protoOf(model, costs)), {
      numWorkers: 1,
      maxTimeInSeconds: limitMs / 1000,
      absoluteGapLimit: 0,
      relativeGapLimit: 0,
      // The full linear relaxation, with which most of these models are proven sooner than by default.
      linearizationLevel: 2,
    });
    const { status, solution = [], objectiveValue = 0, bestObjectiveBound = 0 } = response;
    const found = status === 'OPTIMAL' || status === 'FEASIBLE';
    if (!found && status !== 'UNKNOWN') throw new Error(`CP-SAT ended with ${status} ${response.solutionInfo ?? ''}`);
    return {
      plan: found ? planOf(solution.map(Number)) : undefined,
      objective: found ? scheduleValue(objectiveValue * costStep) : Infinity,
      // Stopped before it has a bound, CP-SAT reports 0, which is no bound where costs are negative.
      bound: found || bestObjectiveBound !== 0 ? scheduleValue(bestObjectiveBound * costStep) - rounding : 0,
      rounding,
      optimal: status === 'OPTIMAL',
      ms: response.wallTime * 1000,
    };
  };
}

function protoOf({ variables, rows, squares, constraints, hints }: Model, costs: readonly number[]): object {
  const alone = (variable: number): object => ({ vars: [variable], coeffs: [1] });
  const priced = [...costs.keys()].filter((variable) => costs[variable] !== 0);
  return {
    variables: variables.map(({ lower, upper, domain = [lower, upper] }) => ({ domain })),
    solutionHint: hints.size > 0 ? { vars: [...hints.keys()], values: [...hints.values()] } : undefined,
    constraints: [
      ...constraints,
      ...rows.map(({ lower, terms, upper }) => ({
        linear: {
          vars: terms.map(([variable]) => variable),
          coeffs: terms.map(([, coefficient]) => coefficient),
          domain: [Math.max(lower, -UNBOUNDED), Math.min(upper, UNBOUNDED)],
        },
      })),
      ...squares.map(({ square, of }) => ({ intProd: { target: alone(square), exprs: [alone(of), alone(of)] } })),
    ],
    objective: { vars: priced, coeffs: priced.map((variable) => costs[variable]) },
  };
}
