import type { Chart } from '../../model/chart.js';
import { clockOf } from '../../model/clock.js';
import { callersValue } from '../../model/problem.js';
import type { Hours } from './calendar/hours.js';
import { Unroller } from './calendar/spans.js';
import { Dates } from './intake/dates.js';
import { addCalendars, plantInSteps } from './intake/grid.js';
import { readPlant } from './intake/machines.js';
import { UnitFinder } from './intake/units.js';
import { calendarsOf } from './model/shop.js';
import type { ShopRequest } from './schema.js';

/** Closed spells in one chart. Beyond that they could not be told apart, and the finest calendars go unshaded. */
const MOST_SPELLS = 200_000;

/** A lane for each machine, with its closed time up to `end`. */
export function chart(request: ShopRequest, end: number): Chart {
  const dates = new Dates(clockOf(request));
  const plant = readPlant(request, dates);
  const finder = new UnitFinder('a time');
  const units = finder.finish(addCalendars(finder, plant, dates.clock) + end, []);
  const calendars = calendarsOf(plantInSteps(plant, units), new Unroller({ dates: request, ...units }));
  const distinct = [...new Set(calendars.map(({ hours }) => hours))];
  const until = units.steps(end);
  const closedTime = (hours: Hours): number[] => {
    if ((until - hours.available) * hours.rhythm.rate > MOST_SPELLS / distinct.length || !hours.cover(until)) return [];
    const edges: number[] = [];
    for (let at = 0, from = 0; from < until; from = hours.end[at++] ?? until) {
      const to = at < hours.count ? hours.start[at] : Number.POSITIVE_INFINITY;
      if (to > from) edges.push(callersValue(units, from), Math.min(end, callersValue(units, to)));
    }
    return edges;
  };
  return {
    lanes: plant.machines.map(({ id, calendar }) => ({ id, calendar: distinct.indexOf(calendars[calendar].hours) })),
    closed: distinct.map(closedTime),
  };
}
