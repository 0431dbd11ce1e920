import { describe, expect, it } from 'vitest';
import { BundleMethod } from '../../src/kernel/bundle-method/index.js';
import { MemoryBudget } from '../../src/kernel/memory.js';
import { Random } from '../../src/kernel/random.js';

const limits = (bytes = 1e7, tick = () => {}) => ({ tick, memory: new MemoryBudget(bytes) });

function climbed(dimension, oracle, target, steps, metric) {
  const method = new BundleMethod(dimension, limits(), metric);
  for (let step = 0; step < steps; step++) method.step(oracle, target);
  return method;
}

/** −Σ weight·(x − 1)², whose maximum is 0. */
const bowl = (weights) => (point, slope) => {
  for (const [i, weight] of weights.entries()) slope[i] = -2 * weight * (point[i] - 1);
  return -weights.reduce((total, weight, i) => total + weight * (point[i] - 1) ** 2, 0);
};

/** The Lagrangian dual of an assignment problem, whose maximum is the cheapest assignment. */
const assignmentDual = (costs) => (prices, slope) => {
  let value = prices.reduce((a, b) => a + b);
  slope.fill(1);
  for (const row of costs) {
    const reduced = row.map((cost, column) => cost - prices[column]);
    value += Math.min(...reduced);
    slope[reduced.indexOf(Math.min(...reduced))]--;
  }
  return value;
};

const cheapestAssignment = ([row, ...rest], taken = []) =>
  row === undefined
    ? 0
    : Math.min(
        ...row.map((cost, i) => (taken.includes(i) ? Infinity : cost + cheapestAssignment(rest, [...taken, i]))),
      );

describe('the bundle method', () => {
  it('reaches the maximum of a function with kinks, from a near or a far target', () => {
    for (let seed = 0; seed < 40; seed++) {
      const random = new Random(seed);
      const size = 2 + (seed % 6);
      const costs = Array.from({ length: size }, () => Array.from({ length: size }, () => random.between(1, 1000)));
      const optimum = cheapestAssignment(costs);
      const { value } = climbed(size, assignmentDual(costs), optimum * (seed % 4 ? 1.1 : 10), 100);
      expect(value).toBeCloseTo(optimum, 2);
    }
  });

  it('holds after every step the best value seen, with its point', () => {
    const oracle = bowl([1, 30, 900]);
    const method = new BundleMethod(3, limits());
    let best = -Infinity;
    for (let step = 0; step < 30; step++) {
      method.step((point, slope) => {
        expect([...slope]).toEqual([0, 0, 0]);
        best = Math.max(best, oracle(point, slope));
        return oracle(point, slope);
      }, 100);
      expect([method.value, oracle(method.point, [])]).toEqual([best, best]);
    }
  });

  it('needs far fewer steps in a metric that fits the function', () => {
    const weights = Array.from({ length: 100 }, (_, i) => 1.1 ** i);
    const metric = (slope, direction) => direction.set(slope.map((rise, i) => rise / weights[i]));
    expect(climbed(100, bowl(weights), 0, 40, metric).value).toBeGreaterThan(-1e-3);
    expect(climbed(100, bowl(weights), 0, 40).value).toBeLessThan(-1);
  });

  it('counts idle steps at the maximum, and starts again on another function', () => {
    const method = climbed(2, bowl([1, 2]), 1, 60);
    expect(method.idle).toBeGreaterThan(30);
    method.start(Float64Array.of(5, 5));
    method.step((point, slope) => bowl([3, 1])(point, slope) - 7, 0);
    expect([method.value, method.idle]).toEqual([-71, 0]);
    for (let step = 0; step < 60; step++) method.step((point, slope) => bowl([3, 1])(point, slope) - 7, 0);
    expect(method.value).toBeCloseTo(-7, 3);
  });

  it('charges what it says, and stops when the search does', () => {
    expect(() => new BundleMethod(50, limits(BundleMethod.bytes(50) - 1))).toThrow('memoryLimit');
    const stop = () => {
      throw new Error('stopped');
    };
    expect(() => new BundleMethod(50, limits(BundleMethod.bytes(50), stop)).step(bowl([1]), 0)).toThrow('stopped');
  });
});
