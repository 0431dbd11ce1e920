// An exact search over regions, which always works on the one with the least bound. A visit prices the region, fixes
// the labels that the price rules out, settles its pivot, and runs a backward beam search. If the region is still open,
// it is split where that narrows the gap, and otherwise comes back with a wider beam.
//
// Read the parts in this order:
//   - `region.ts` and `pass.ts`: a set of labellings, and how one pass over its jobs is laid out;
//   - `price-table.ts`, on `envelope.ts`: the Lagrangian bound at one price;
//   - `pricing.ts`, with `first-price.ts` and `table-pool.ts`: the best price, and `fixing.ts`: the labels it rules out;
//   - `program.ts`, with `layer.ts` and `dominance.ts`: the dynamic program, and `core-knapsack.ts`: a better front;
//   - `branching.ts` and `node-queue.ts`: where to split, and what waits.
import { SearchStopped } from '../../../kernel/stop.js';
import type { Incumbent } from '../incumbent.js';
import { trySplit } from './branching.js';
import { solveCore } from './core-knapsack.js';
import { NodeQueue, type OpenNode } from './node-queue.js';
import { backwardPass, type Pass } from './pass.js';
import { type Dual, Pricer } from './pricing.js';
import { DynamicProgram } from './program.js';
import { everything, splitByPivot } from './region.js';

const BASIS = 'a branch and bound that puts a price on the time before deterioration starts';

const FIRST_WIDTH = 32;
/** A region's first beam is narrower where it would otherwise hold more states than this over all its steps. */
const FIRST_STATES = 100_000;
/** With no more steps than this, the dynamic program is cheaper than fixing labels. */
const FEW_STEPS = 12;
/** A split is taken up to the first of these efforts. Above the second, its parts also get a wider beam. */
const HARMLESS = 1.01;
const HELPFUL = 0.6;

export class BranchAndBound {
  private readonly pricer: Pricer;
  private readonly program: DynamicProgram;
  private readonly queue: NodeQueue;

  constructor(private readonly incumbent: Incumbent) {
    this.pricer = new Pricer(incumbent);
    this.program = new DynamicProgram(incumbent);
    this.queue = new NodeQueue(incumbent.search.memory);
  }

  run(firstWidth = FIRST_WIDTH): void {
    const { incumbent, queue, pricer } = this;
    const region = everything(incumbent.sorted);
    const pass = backwardPass(incumbent.sorted, region);
    const width = Math.min(firstWidth, Math.ceil(FIRST_STATES / pass.steps.length));
    const dual = pricer.solveRoot(pass);
    this.advance({ region, bound: dual.bound, price: dual.price, width, fixedAt: Infinity }, pass, dual);
    incumbent.raiseBound(queue.leastBound, BASIS);
    while (queue.leastBound <= incumbent.cutoff && !incumbent.isHopeless) {
      this.visit(queue.take());
      incumbent.raiseBound(queue.leastBound, BASIS);
    }
  }

  private visit(node: OpenNode): void {
    const pass = backwardPass(this.incumbent.sorted, node.region);
    const dual = this.pricer.solve(pass, node.price);
    this.advance({ ...node, bound: Math.max(node.bound, dual.bound), price: dual.price }, pass, dual);
  }

  private advance(node: OpenNode, pass: Pass, dual: Dual): void {
    const { incumbent, pricer } = this;
    if (node.bound > incumbent.cutoff) return;
    const gap = incumbent.cutoff - dual.bound;
    if (gap < node.fixedAt / 2 && pass.steps.length > FEW_STEPS) {
      this.schedule({ ...node, region: pricer.tighten(pass, dual.price), fixedAt: gap });
    } else if (!node.region.hasPivot) {
      for (const region of splitByPivot(incumbent.sorted, node.region)) this.schedule({ ...node, region });
    } else this.searchBeam(node, pass, dual);
  }

  private searchBeam(node: OpenNode, pass: Pass, dual: Dual): void {
    const { incumbent, pricer, program } = this;
    const { width } = node;
    const workBefore = incumbent.search.work;
    const table = pricer.tableFor(pass, dual.price);
    const bound = Math.max(node.bound, program.run(pass, { table, width }));
    if (bound > incumbent.cutoff) return;
    const { under } = dual;
    if (under !== undefined) solveCore(incumbent, pass, pricer.underLabels, under.factor, program.statesKept / 4);
    if (bound > incumbent.cutoff) return;

    const { parts, effort } = trySplit(incumbent, pricer, pass, dual, (incumbent.search.work - workBefore) / 2);
    if (effort <= HARMLESS || (program.ranOutOfMemory && effort < Infinity)) {
      const partWidth = effort <= HELPFUL || program.ranOutOfMemory ? width : 2 * width;
      for (const { region, price, ...part } of parts) {
        this.schedule({ ...node, region, price, bound: Math.max(bound, part.bound), width: partWidth });
      }
    } else if (program.ranOutOfMemory) throw new SearchStopped('memoryLimit');
    else this.schedule({ ...node, bound, width: 4 * width });
  }

  private schedule(node: OpenNode): void {
    if (node.bound <= this.incumbent.cutoff) this.queue.add(node);
  }
}
