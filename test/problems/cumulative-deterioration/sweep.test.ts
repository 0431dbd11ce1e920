import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { freshBound } from '../../../src/problems/cumulative-deterioration/bounds.js';
import { eps1 } from '../../../src/problems/cumulative-deterioration/fptas.js';
import { Groups } from '../../../src/problems/cumulative-deterioration/groups.js';
import { Halves, isHalving } from '../../../src/problems/cumulative-deterioration/halves.js';
import { Blocks, byRatio } from '../../../src/problems/cumulative-deterioration/sweep/blocks.js';
import { Frontier } from '../../../src/problems/cumulative-deterioration/sweep/frontier.js';
import { Remainders, suitsRemainders } from '../../../src/problems/cumulative-deterioration/sweep/remainders.js';
import { Sweep } from '../../../src/problems/cumulative-deterioration/sweep/sweep.js';
import { keepHull, keepIntervalEnds } from '../../../src/problems/cumulative-deterioration/sweep/thinning.js';
import { expectSandwich, instanceOf, searchFor } from '../../support/solving.js';
import { makespanOf, optimumOf, problem, RUNS, randomRequest, requests } from './support.js';

/** Starts from the poor plan that runs the maintenance first, so that the part under test has to do the work. */
function setUp(request) {
  const instance = instanceOf(problem, request);
  const search = searchFor(problem, instance);
  const groups = new Groups(instance, search);
  groups.offer(new Uint8Array(instance.count));
  const blocks = new Blocks(instance, byRatio(groups));
  return { instance, search, groups, blocks, sweep: new Sweep(groups, blocks) };
}

describe('each bound by itself', () => {
  it('is at most the optimum', () => {
    fc.assert(
      fc.property(requests(), fc.constantFrom(1, 30, 1e5), (request, effort) => {
        const { instance, search, groups, blocks, sweep } = setUp(request);
        const bounds = [freshBound(instance), sweep.root().bound];
        if (suitsRemainders(instance, blocks, search.value)) {
          const remainders = new Remainders(instance, blocks, sweep.root(), search, effort);
          remainders.moveTo(0);
          bounds.push(remainders.bound(0, blocks.alwaysSecond.work, instance.maintenance + blocks.alwaysSecond.time));
        }
        if (isHalving(instance)) new Halves(groups).limited(Math.floor(blocks.totalWork / 2));
        const optimum = optimumOf(request) * instance.scale;
        expect(Math.max(search.bound, ...bounds)).toBeLessThanOrEqual(optimum * (1 + 1e-14));
      }),
      RUNS,
    );
  });

  it('by remainders is tight where identical jobs leave the fractional bound short', () => {
    const jobs = Array(7).fill({ processingTime: 100 });
    const request = { jobs, deteriorationRate: 1, maintenanceDuration: 0, maintenanceGrowth: 1 };
    const { instance, search, blocks, sweep } = setUp(request);
    const remainders = new Remainders(instance, blocks, sweep.root(), search, 1e4);
    remainders.moveTo(0);
    expect(sweep.root().bound).toBeLessThan(optimumOf(request) - 1000);
    expect(Math.ceil(remainders.bound(0, 0, 0))).toBe(optimumOf(request));
  });
});

describe('a sweep', () => {
  it('bounds what it drops at any width, and is exact when it drops nothing', () => {
    const widths = fc.constantFrom(1, 2, Infinity);
    fc.assert(
      fc.property(requests(5, 11), widths, fc.constantFrom(0, 20, 1e4), (request, width, effort) => {
        const { instance, search, blocks, sweep } = setUp(request);
        const suits = effort > 0 && suitsRemainders(instance, blocks, search.value);
        const remainders = suits ? new Remainders(instance, blocks, sweep.root(), search, effort) : undefined;
        search.raiseBound(freshBound(instance), 'the test');
        const complete = sweep.run({ cutoff: (best) => best, thin: keepHull, width, remainders });
        expectSandwich(search, optimumOf(request) * instance.scale, complete ? 1 : Infinity);
      }),
      RUNS,
    );
  });
});

describe('thinning, with no bound to help it', () => {
  function decideAll(request, thin) {
    const { instance, search, blocks } = setUp(request);
    const frontier = new Frontier(instance, search);
    frontier.reset();
    let most = 0;
    for (const block of blocks.largestFirst) {
      frontier.branch(block, blocks.work[block], blocks.time[block], Infinity);
      thin(frontier.states, search);
      most = Math.max(most, frontier.states.size);
    }
    const { cost, size } = frontier.states;
    return { most, best: cost.subarray(0, size).reduce((a, b) => Math.min(a, b)) };
  }
  const request = randomRequest(16, [1e8, 1e9], (random) => random.between(100, 200) / 100, { maintenanceGrowth: 0.3 });
  const exact = decideAll(request, () => {});

  it('to the hull keeps far fewer states and the same optimum', () => {
    const { most, best } = decideAll(request, keepHull);
    expect(most).toBeLessThan(exact.most / 20);
    expect(best).toBe(exact.best);
  });

  it('as in Eps2 keeps far fewer states and meets 1 + epsilon', () => {
    const { most, best } = decideAll(request, (states, search) => keepIntervalEnds(states, exact.best / 1600, search));
    expect(most).toBeLessThan(exact.most / 20);
    expect(best).toBeLessThanOrEqual(exact.best * 1.01);
  });
});

describe('Eps1 by itself', () => {
  it('meets 1 + epsilon', () => {
    fc.assert(
      fc.property(requests(), fc.constantFrom(1, 0.2, 0.01), (given, epsilon) => {
        const request = { ...given, maintenanceGrowth: 0 };
        const { instance, search } = setUp(request);
        const first = eps1(instance, epsilon, search);
        const group = (side) => request.jobs.filter((_, job) => first[job] === side);
        expect(makespanOf(request, group(1), group(0))).toBeLessThanOrEqual(optimumOf(request) * (1 + epsilon));
      }),
      RUNS,
    );
  });
});
