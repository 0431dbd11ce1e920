/**
 * A master for up to a few hundred kinds: the primal simplex method with a dense inverse and Devex pricing. It has
 * nothing to load and little to set up, which decides the time of small programs and of the tree's many similar ones.
 *
 * Cost: O(rows²) memory, and at most that time for each pivot.
 */
import type { Effort } from '../../search.js';
import type { Patterns } from '../patterns.js';
import { BasisInverse } from './inverse.js';
import type { Master } from './master.js';

const IMPROVES = 1e-9;
const LEAST_PIVOT = 1e-7;
/** Levels are raised by random amounts of this order, so that pivots are not degenerate and cannot cycle. */
const PERTURBATION = 1e-8;
/** The cost of a variable that stands below zero. No dual is above 1, so no optimum pays it. */
const PENALTY = 1.1;
/** Patterns kept waiting, for each row. */
const POOL = 3;

/** A variable is a pattern's index, or ~kind for a kind's surplus. */
export class DenseSimplex implements Master {
  private readonly rows: number;
  private readonly inverse: BasisInverse;
  private readonly basic: Int32Array;
  private readonly basicCost: Float64Array;
  private readonly level: Float64Array;
  private readonly dual: Float64Array;
  /** The variables outside the basis that are still priced, with their reduced costs and Devex weights. */
  private waiting: Int32Array;
  private cost: Float64Array;
  private norm: Float64Array;
  private waitingCount = 0;
  private known = 0;

  constructor(
    private readonly count: Int32Array,
    private readonly patterns: Patterns,
    private readonly search: Effort,
  ) {
    this.rows = count.length;
    this.inverse = new BasisInverse(this.rows, patterns, search);
    this.basic = new Int32Array(this.rows);
    this.basicCost = new Float64Array(this.rows);
    this.level = new Float64Array(this.rows);
    this.dual = new Float64Array(this.rows);
    this.waiting = search.memory.allocate(Int32Array, 4 * this.rows);
    this.cost = search.memory.allocate(Float64Array, 4 * this.rows);
    this.norm = search.memory.allocate(Float64Array, 4 * this.rows);
  }

  solve(): Float64Array {
    const { patterns, rows, basic, basicCost, level } = this;
    if (this.known === 0 || this.hasDrifted()) this.restart();
    this.dropDearest();
    while (this.known < patterns.length) this.admit(this.known++);
    this.norm.fill(1);
    for (let pivots = 0; pivots < 50 * rows; pivots++) {
      const entering = this.chooseEntering();
      if (entering < 0) break;
      this.inverse.load(this.waiting[entering]);
      const leaving = this.chooseLeaving();
      if (leaving < 0) break;
      this.pivot(entering, leaving);
    }
    patterns.uses.fill(0);
    for (let row = 0; row < rows; row++) if (basicCost[row] === 1) patterns.uses[basic[row]] = level[row];
    return this.dual;
  }

  dispose(): void {}

  /** Builds a basis from the patterns in use. Any variable that this leaves below zero is negated, at a penalty. */
  private restart(): void {
    const { rows, count, patterns, inverse, basic, basicCost, level } = this;
    inverse.reset();
    for (let row = 0; row < rows; row++) basic[row] = ~row;
    const outside: number[] = [];
    for (let pattern = 0; pattern < patterns.length; pattern++) {
      const replaced = patterns.uses[pattern] > 0 ? this.replaceSurplus(pattern) : undefined;
      if (replaced !== undefined || pattern >= rows || count[pattern] > 0) outside.push(replaced ?? pattern);
    }
    inverse.loadCounts(count);
    for (let row = 0; row < rows; row++) {
      const isNegative = inverse.column[row] < -PERTURBATION;
      if (isNegative) inverse.negate(row);
      basicCost[row] = isNegative ? PENALTY : Number(basic[row] >= 0);
      level[row] = Math.abs(inverse.column[row]) + PERTURBATION * (1 + this.search.random.next());
    }
    for (let kind = 0; kind < rows; kind++) this.dual[kind] = count[kind] > 0 ? inverse.dualOf(kind, basicCost) : 0;
    this.waitingCount = 0;
    for (const variable of outside) this.admit(variable);
    this.known = patterns.length;
    this.search.tick(3 * rows * rows);
  }

  /** Brings a pattern into the basis and returns the surplus that it replaces, unless it depends on those there. */
  private replaceSurplus(pattern: number): number | undefined {
    const { rows, inverse, basic } = this;
    inverse.load(pattern);
    let [leaving, largest] = [-1, 1e-4];
    for (let row = 0; row < rows; row++) {
      const entry = basic[row] < 0 ? Math.abs(inverse.column[row]) : 0;
      if (entry > largest) [leaving, largest] = [row, 2 * entry];
    }
    if (leaving < 0) return undefined;
    inverse.pivot(leaving);
    basic[leaving] = pattern;
    return ~leaving;
  }

  /** Rounding errors show as basic variables with a reduced cost. */
  private hasDrifted(): boolean {
    return this.basic.some((variable) => !(Math.abs(this.reducedCost(variable)) < 1e-7));
  }

  private reducedCost(variable: number): number {
    return variable < 0 ? this.dual[~variable] : 1 - this.patterns.total(variable, this.dual);
  }

  private admit(variable: number): void {
    const { memory } = this.search;
    if (this.waitingCount === this.waiting.length) {
      this.waiting = memory.grow(this.waiting, 2 * this.waitingCount);
      this.cost = memory.grow(this.cost, 2 * this.waitingCount);
      this.norm = memory.grow(this.norm, 2 * this.waitingCount);
    }
    this.waiting[this.waitingCount] = variable;
    this.cost[this.waitingCount++] = this.reducedCost(variable);
  }

  /** Keeps pivots cheap. Pricing finds a dropped pattern again if it comes to matter. */
  private dropDearest(): void {
    const { waiting, cost, waitingCount } = this;
    const keep = POOL * this.rows + 50;
    if (waitingCount < 1.5 * keep) return;
    const dearest = cost.slice(0, waitingCount).sort()[keep];
    this.waitingCount = 0;
    for (let at = 0; at < waitingCount; at++) if (waiting[at] < 0 || cost[at] <= dearest) this.admit(waiting[at]);
    this.search.tick(30 * waitingCount);
  }

  private chooseEntering(): number {
    const { cost, norm, waitingCount } = this;
    let entering = -1;
    let steepest = 0;
    for (let at = 0; at < waitingCount; at++) {
      if (cost[at] < -IMPROVES && cost[at] * cost[at] > steepest * norm[at]) {
        steepest = (cost[at] * cost[at]) / norm[at];
        entering = at;
      }
    }
    return entering;
  }

  /** The row that the loaded variable empties first. Near ties go to the larger pivot. */
  private chooseLeaving(): number {
    const { rows, level } = this;
    const { column } = this.inverse;
    let leaving = -1;
    let least = Number.POSITIVE_INFINITY;
    for (let row = 0; row < rows; row++) {
      if (column[row] > LEAST_PIVOT && level[row] + 1e-12 < least * column[row]) {
        least = (level[row] + 1e-12) / column[row];
        leaving = row;
      }
    }
    return leaving;
  }

  private pivot(entering: number, leaving: number): void {
    const { rows, level, dual, waiting, cost, norm, patterns, waitingCount } = this;
    const { column, pivotRow } = this.inverse;
    const variable = waiting[entering];
    const enteringCost = cost[entering];
    const enteringNorm = norm[entering];
    const step = level[leaving] / column[leaving];
    this.inverse.pivot(leaving);
    for (let row = 0; row < rows; row++) {
      level[row] = Math.max(0, level[row] - step * column[row]);
      dual[row] += enteringCost * pivotRow[row];
    }
    for (let at = 0; at < waitingCount; at++) {
      const entry = waiting[at] < 0 ? -pivotRow[~waiting[at]] : patterns.total(waiting[at], pivotRow);
      cost[at] -= enteringCost * entry;
      if (entry * entry * enteringNorm > norm[at]) norm[at] = entry * entry * enteringNorm;
    }
    waiting[entering] = this.basic[leaving];
    cost[entering] = this.reducedCost(waiting[entering]);
    norm[entering] = Math.max(1, enteringNorm / column[leaving] ** 2);
    if (enteringNorm > 1e8) norm.fill(1);
    this.basic[leaving] = variable;
    this.basicCost[leaving] = Number(variable >= 0);
    level[leaving] = step;
    this.search.tick(4 * rows + 8 * waitingCount);
  }
}
