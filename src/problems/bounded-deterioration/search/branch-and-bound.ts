// Always works on the region with the least bound. A visit prices the region, fixes the labels that the price rules
// out, settles its pivot, and sweeps it backward with a beam. If it is still open, it is split where that narrows the
// gap, and otherwise comes back with a wider beam.
import { SearchStopped } from '../../../kernel/stop.js';
import type { Incumbent } from '../incumbent.js';
import { trySplit } from './branching.js';
import { refill } from './core-knapsack.js';
import { Agenda, type Visit } from './node-queue.js';
import { backwardCourse, type Course } from './pass.js';
import { Pricer, type Quote } from './pricing.js';
import { Sweeper } from './program.js';
import { everything, splitByPivot } from './region.js';

const BASIS = 'a branch and bound that puts a price on the time before deterioration starts';

const FIRST_WIDTH = 32;
/** A region's first beam is narrower where it would otherwise hold more states than this over all its steps. */
const FIRST_STATES = 100_000;
/** With no more steps than this, a sweep is cheaper than fixing labels. */
const FEW_STEPS = 12;
/** A split is taken up to the first of these efforts. Above the second, its parts also get a wider beam. */
const HARMLESS = 1.01;
const HELPFUL = 0.6;

export class BranchAndBound {
  private readonly pricer: Pricer;
  private readonly sweeper: Sweeper;
  private readonly agenda: Agenda;

  constructor(private readonly incumbent: Incumbent) {
    this.pricer = new Pricer(incumbent);
    this.sweeper = new Sweeper(incumbent);
    this.agenda = new Agenda(incumbent.search.memory);
  }

  run(firstWidth = FIRST_WIDTH): void {
    const { incumbent, agenda, pricer } = this;
    const region = everything(incumbent.lineup);
    const course = backwardCourse(incumbent.lineup, region);
    const width = Math.min(firstWidth, Math.ceil(FIRST_STATES / course.steps.length));
    const quote = pricer.firstQuote(course);
    this.advance({ region, bound: quote.bound, price: quote.price, width, fixedAt: Infinity }, course, quote);
    incumbent.raiseBound(agenda.leastBound, BASIS);
    while (agenda.leastBound <= incumbent.cutoff && !incumbent.isHopeless) {
      this.visit(agenda.take());
      incumbent.raiseBound(agenda.leastBound, BASIS);
    }
  }

  private visit(visit: Visit): void {
    const { incumbent, agenda, pricer } = this;
    const course = backwardCourse(incumbent.lineup, visit.region);
    const quote = pricer.quote(course, visit.price);
    const priced = { ...visit, bound: Math.max(visit.bound, quote.bound), price: quote.price };
    // A region that proves much worse than it seemed waits its turn, by which time it may be ruled out.
    const mustWait =
      priced.bound > agenda.leastBound && priced.bound - visit.bound > 0.1 * (incumbent.cutoff - priced.bound);
    if (mustWait) this.schedule(priced);
    else this.advance(priced, course, quote);
  }

  private advance(visit: Visit, course: Course, quote: Quote): void {
    const { incumbent, pricer } = this;
    if (visit.bound > incumbent.cutoff) return;
    const gap = incumbent.cutoff - quote.bound;
    if (gap < visit.fixedAt / 2 && course.steps.length > FEW_STEPS) {
      this.schedule({ ...visit, region: pricer.tighten(course, quote), fixedAt: gap });
    } else if (!visit.region.hasPivot) {
      for (const region of splitByPivot(incumbent.lineup, visit.region)) this.schedule({ ...visit, region });
    } else this.sweep(visit, course, quote);
  }

  private sweep(visit: Visit, course: Course, quote: Quote): void {
    const { incumbent, pricer, sweeper } = this;
    const { width } = visit;
    const workBefore = incumbent.search.work;
    const tables = pricer.ladder(course, quote.price, width > FIRST_WIDTH ? 5 : 3);
    const bound = Math.max(visit.bound, sweeper.run(course, { tables, width }));
    if (bound > incumbent.cutoff) return;
    const { under } = quote;
    if (under !== undefined) refill(incumbent, course, pricer.underLabels, under.factor, sweeper.statesKept / 4);
    if (bound > incumbent.cutoff) return;

    const { parts, effort } = trySplit(incumbent, pricer, course, quote, (incumbent.search.work - workBefore) / 2);
    if (effort <= HARMLESS || (sweeper.wasCramped && effort < Infinity)) {
      const partWidth = effort <= HELPFUL || sweeper.wasCramped ? width : 2 * width;
      for (const { region, price, ...part } of parts) {
        this.schedule({ ...visit, region, price, bound: Math.max(bound, part.bound), width: partWidth });
      }
    } else if (sweeper.wasCramped) throw new SearchStopped('memoryLimit');
    else this.schedule({ ...visit, bound, width: 4 * width });
  }

  private schedule(visit: Visit): void {
    if (visit.bound <= this.incumbent.cutoff) this.agenda.add(visit);
  }
}
