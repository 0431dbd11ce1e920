// Branch and bound over regions, always in the one with the least bound. A visit prices the region, then sweeps it
// backward with a beam. If that does not settle it, the region is split where this narrows the gap, and otherwise comes
// back with a wider beam. The search is exact when it ends, and exponential at worst.
import { OPTIMALITY_TOLERANCE, type Search } from '../../kernel/search.js';
import { SearchStopped } from '../../kernel/stop.js';
import type { BoundedInstance } from './instance.js';
import { open } from './opening.js';
import { Agenda, type Visit } from './search/agenda.js';
import { splitBlend } from './search/branching.js';
import { backwardCourse } from './search/course.js';
import { Incumbent } from './search/incumbent.js';
import { LEAST_DETAIL, Pricer } from './search/pricing.js';
import { everything, type Region, splitByPivot } from './search/region.js';
import { Sweeper } from './search/sweep.js';

const BASIS = 'a branch and bound that puts a price on the time before deterioration starts';
/** The share of a region's gap that coarse tables may cause before they are refined. */
const BLUR_SHARE = 0.25;

export function auto(instance: BoundedInstance, search: Search): void {
  const lineup = open(instance, search);
  if (lineup === undefined || search.closed) return;
  new BranchAndBound(new Incumbent(lineup, search, search.epsilon, OPTIMALITY_TOLERANCE / 2)).run();
}

class BranchAndBound {
  private readonly pricer: Pricer;
  private readonly sweeper: Sweeper;
  private readonly agenda: Agenda;
  private detail = LEAST_DETAIL;

  constructor(private readonly incumbent: Incumbent) {
    this.pricer = new Pricer(incumbent);
    this.sweeper = new Sweeper(incumbent);
    this.agenda = new Agenda(incumbent.search.memory);
  }

  run(): void {
    const { incumbent, agenda, pricer } = this;
    const { lineup } = incumbent;
    agenda.add({
      region: everything(lineup),
      bound: 0,
      price: pricer.firstPrice,
      width: Math.max(2, Math.min(32, Math.floor(1e5 / lineup.count))),
    });
    while (agenda.leastBound <= incumbent.cutoff) {
      if (incumbent.isHopeless) return;
      this.visit(agenda.take());
      incumbent.raiseBound(agenda.leastBound, BASIS);
    }
  }

  private visit(visit: Visit): void {
    const { incumbent, agenda, pricer, sweeper } = this;
    const { region, width } = visit;
    const course = backwardCourse(incumbent.lineup, region);
    const quote = pricer.quote(course, visit.price, this.detail, (bound) =>
      incumbent.raiseBound(Math.min(bound, agenda.leastBound), BASIS),
    );
    const { price } = quote;
    let bound = Math.max(visit.bound, quote.bound);
    if (bound > incumbent.cutoff) return;
    const gap = incumbent.cutoff - quote.bound;
    if (quote.blur > BLUR_SHARE * gap && this.detail < Math.min(pricer.mostDetail, 4 * width + 64)) {
      this.detail *= 2;
      agenda.add({ region, bound, price, width });
      return;
    }
    if (!region.hasPivot) {
      for (const part of splitByPivot(incumbent.lineup, region)) agenda.add({ region: part, bound, price, width });
      return;
    }
    if (bound > agenda.leastBound && quote.bound > visit.bound + 0.1 * gap) {
      agenda.add({ region, bound, price, width });
      return;
    }
    const tables = pricer.ladder(course, price, this.detail, width > 32 ? 5 : 3);
    bound = Math.max(bound, sweeper.run(course, { tables, width }));
    if (bound > incumbent.cutoff) return;

    const parts = splitBlend(region, course, quote, pricer).map((part: Region): Visit => {
      const partQuote = pricer.quote(backwardCourse(incumbent.lineup, part), price, this.detail);
      return { region: part, bound: partQuote.bound, price: partQuote.price, width };
    });
    const left = parts.reduce(
      (total, part) => total + (Math.max(0, incumbent.cutoff - part.bound) / (incumbent.cutoff - quote.bound)) ** 2,
      0,
    );
    if (parts.length > 0 && left < 1.01) {
      for (const part of parts)
        agenda.add({ ...part, bound: Math.max(bound, part.bound), width: left < 0.6 ? width : 2 * width });
    } else {
      if (width > 1e9) throw new SearchStopped('memoryLimit');
      agenda.add({ region, bound, price, width: 4 * width });
    }
  }
}
