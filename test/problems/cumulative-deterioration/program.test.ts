import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { freshBound } from '../../../src/problems/cumulative-deterioration/bounds.js';
import { EvenSplit, isEvenSplit } from '../../../src/problems/cumulative-deterioration/one/even-split.js';
import { Groups } from '../../../src/problems/cumulative-deterioration/one/groups.js';
import { Blocks, byRatio } from '../../../src/problems/cumulative-deterioration/one/program/blocks.js';
import { Frontier } from '../../../src/problems/cumulative-deterioration/one/program/frontier.js';
import { DynamicProgram } from '../../../src/problems/cumulative-deterioration/one/program/program.js';
import { Remainders, suitsRemainders } from '../../../src/problems/cumulative-deterioration/one/program/remainders.js';
import { keepHull, keepIntervalEnds } from '../../../src/problems/cumulative-deterioration/one/program/trimming.js';
import { expectSandwich, instanceOf, searchFor } from '../../support/solving.js';
import { optimumOf, problem, RUNS, randomRequest, requests } from './support.js';

/** Starts from the poor plan that runs the maintenance first, so that the part under test has to do the work. */
function setUp(request) {
  const instance = instanceOf(problem, request);
  const search = searchFor(problem, instance);
  const groups = new Groups(instance, search);
  groups.offer(new Uint8Array(instance.count));
  const blocks = new Blocks(instance, byRatio(groups));
  return { instance, search, groups, blocks, program: new DynamicProgram(groups, blocks) };
}

describe('each bound by itself', () => {
  it('is at most the optimum', () => {
    fc.assert(
      fc.property(requests(), fc.constantFrom(1, 30, 1e5), (request, effort) => {
        const { instance, search, groups, blocks, program } = setUp(request);
        const bounds = [freshBound(instance), program.root().bound];
        if (suitsRemainders(instance, blocks, search.value)) {
          const remainders = new Remainders(instance, blocks, program.root(), search, effort);
          remainders.moveTo(0);
          bounds.push(remainders.bound(0, blocks.alwaysSecond.work, instance.maintenance + blocks.alwaysSecond.time));
        }
        if (isEvenSplit(instance)) new EvenSplit(groups).limited(Math.floor(blocks.totalWork / 2));
        const optimum = optimumOf(request) * instance.scale;
        expect(Math.max(search.bound, ...bounds)).toBeLessThanOrEqual(optimum * (1 + 1e-14));
      }),
      RUNS,
    );
  });

  it('by remainders is tight where identical jobs leave the fractional bound short', () => {
    const jobs = Array(7).fill({ processingTime: 100 });
    const request = { jobs, deteriorationRate: 1, maintenanceDuration: 0, maintenanceGrowth: 1 };
    const { instance, search, blocks, program } = setUp(request);
    const remainders = new Remainders(instance, blocks, program.root(), search, 1e4);
    remainders.moveTo(0);
    expect(program.root().bound).toBeLessThan(optimumOf(request) - 1000);
    expect(Math.ceil(remainders.bound(0, 0, 0))).toBe(optimumOf(request));
  });
});

describe('the dynamic program', () => {
  it('bounds what it drops at any width, and is exact when it drops nothing', () => {
    const widths = fc.constantFrom(1, 2, Infinity);
    fc.assert(
      fc.property(requests(5, 11), widths, fc.constantFrom(0, 20, 1e4), (request, width, effort) => {
        const { instance, search, blocks, program } = setUp(request);
        const suits = effort > 0 && suitsRemainders(instance, blocks, search.value);
        const remainders = suits ? new Remainders(instance, blocks, program.root(), search, effort) : undefined;
        search.raiseBound(freshBound(instance), 'the test');
        const complete = program.run({ cutoff: (best) => best, trim: keepHull, width, remainders });
        expectSandwich(search, optimumOf(request) * instance.scale, complete ? 1 : Infinity);
      }),
      RUNS,
    );
  });
});

describe('trimming, with no bound to help it', () => {
  function decideAll(request, trim) {
    const { instance, search, blocks } = setUp(request);
    const frontier = new Frontier(instance, search);
    frontier.reset(blocks.alwaysSecond);
    let most = 0;
    for (const block of blocks.largestFirst) {
      frontier.branch(block, blocks.work[block], blocks.time[block], Infinity);
      trim(frontier.states, search);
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
