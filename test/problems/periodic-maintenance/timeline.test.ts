import { describe, expect, it } from 'vitest';
import { indices } from '../../../src/kernel/arrays.js';
import { planOf } from '../../../src/kernel/plan.js';
import { BrokenRule, MAINTENANCE } from '../../../src/model/single-machine/timeline.js';
import { periodicMaintenance } from '../../../src/problems/periodic-maintenance/index.js';
import { placeMaintenance, timeline } from '../../../src/problems/periodic-maintenance/timeline.js';
import { instanceOf } from '../../support/solving.js';
import { forAll, requestOf, requests } from './support.js';

describe('the periodic timeline', () => {
  const instance = instanceOf(periodicMaintenance, requestOf([6, 4, 4], 12, 5));

  it('idles until the period ends, and resumes after the maintenance', () => {
    const { job, start, end } = timeline(instance, placeMaintenance(instance, indices(3)));
    expect([...job]).toEqual([0, 1, MAINTENANCE, 2]);
    expect([...start]).toEqual([0, 6, 12, 17]);
    expect([...end]).toEqual([6, 10, 17, 21]);
  });

  it('refuses a job that runs across a stop', () => {
    expect(() => timeline(instance, planOf(indices(3)))).toThrow('takes 4, but period 1 has only 2 of its 12 left.');
  });

  it('places maintenance as well as any choice of places', () =>
    forAll(requests(1, 7), 100, (request) => {
      const instance = instanceOf(periodicMaintenance, request);
      const order = indices(instance.count);
      const makespans = Array.from({ length: 2 ** instance.count }, (_, places) => {
        try {
          return timeline(instance, { order, maintenanceBefore: Uint8Array.from(order, (at) => (places >> at) & 1) })
            .makespan;
        } catch (error) {
          if (error instanceof BrokenRule) return Infinity;
          throw error;
        }
      });
      expect(timeline(instance, placeMaintenance(instance, order)).makespan).toBe(Math.min(...makespans));
    }));
});
