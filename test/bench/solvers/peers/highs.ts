// HiGHS as a MIP solver, with no gap allowed. Only the time inside `run` counts.
import loadHighs, { type Highs, type ModelData } from 'highs';
import type { Formulation, Model, Peer, PeerAnswer } from '../models/model.js';

const FEASIBLE = 2;
/** The default of 1e-6 is a whole unit where a coefficient is a million, enough to let an overfull knapsack pass. */
const INTEGRALITY_TOLERANCE = 1e-8;

export async function highsPeer(): Promise<Peer> {
  // The package's types describe its CommonJS form, in which the loader is one level down.
  const highs = await (loadHighs as unknown as () => Promise<Highs>)();
  const { modelStatus } = highs.constants;

  return ({ model, cutsAt, planOf, scheduleValue, options }: Formulation, limitMs: number): PeerAnswer =>
    highs.withModel(dataOf(model), (solver) => {
      solver.options.set({
        output_flag: false,
        mip_rel_gap: 0,
        mip_abs_gap: 0,
        mip_feasibility_tolerance: INTEGRALITY_TOLERANCE,
        ...options,
      });
      let ms = 0;
      let best: { values: Float64Array; objective: number; exact: boolean } | undefined;
      let bound = -Infinity;
      let optimal = false;
      let relaxed = cutsAt !== undefined;
      while (ms < limitMs) {
        solver.zeroAllClocks();
        solver.options.set({ time_limit: (limitMs - ms) / 1000, solve_relaxation: relaxed });
        const began = performance.now();
        solver.run();
        ms += performance.now() - began;
        const status = solver.getModelStatus();
        const finished = status === modelStatus.optimal;
        if (!finished && status !== modelStatus.timeLimit) throw new Error(`HiGHS ended with model status ${status}`);
        if (!relaxed) bound = Math.max(bound, Number(solver.info.get('mip_dual_bound')));
        if (Number(solver.info.get('primal_solution_status')) !== FEASIBLE) break;
        const values = solver.getSolution().colValue;
        const cuts = cutsAt?.(values) ?? [];
        if (!relaxed) best = { values, objective: solver.getObjectiveValue(), exact: cuts.length === 0 };
        optimal = finished && !relaxed && cuts.length === 0;
        if (optimal || !finished) break;
        if (cuts.length === 0) relaxed = false;
        for (const { lower, terms, upper } of cuts) {
          solver.addRow(lower, upper, { indices: terms.map(([index]) => index), values: terms.map(([, by]) => by) });
        }
      }
      return {
        plan: best && planOf(best.values),
        // A solution that breaks a cut is still a schedule, but the model has no figure for it.
        objective: best?.exact ? scheduleValue(best.objective) : Infinity,
        bound: Number.isFinite(bound) ? scheduleValue(bound) : 0,
        rounding: 0,
        optimal,
        ms,
      };
    });
}

function dataOf({ variables, rows }: Model): ModelData {
  const size = { numCols: variables.length, numRows: rows.length };
  const starts = [0];
  for (const [row, { terms }] of rows.entries()) starts.push(starts[row] + terms.length);
  const terms = rows.flatMap((row) => row.terms);
  return {
    ...size,
    colCost: variables.map(({ cost }) => cost),
    colLower: variables.map(({ lower }) => lower),
    colUpper: variables.map(({ upper }) => upper),
    integrality: Int32Array.from(variables, ({ whole }) => Number(whole)),
    rowLower: rows.map(({ lower }) => lower),
    rowUpper: rows.map(({ upper }) => upper),
    matrix: {
      ...size,
      format: 'csr',
      starts,
      indices: terms.map(([index]) => index),
      values: terms.map(([, coefficient]) => coefficient),
    },
  };
}
