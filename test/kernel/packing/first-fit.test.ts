import fc from 'fast-check';
import { expect, it } from 'vitest';
import { firstFit } from '../../../src/kernel/packing/first-fit.js';

it('puts each item into the first bin with room, where the first bin has its own capacity', () => {
  const property = fc.property(fc.array(fc.nat(20), { maxLength: 40 }), fc.nat(20), (sizes, firstCapacity) => {
    const rooms = [firstCapacity];
    const expected = sizes.map((size) => {
      if (!rooms.some((room) => room >= size)) rooms.push(20);
      const bin = rooms.findIndex((room) => room >= size);
      rooms[bin] -= size;
      return bin;
    });
    const { binOf, bins } = firstFit(new Float64Array(sizes), 20, firstCapacity);
    expect([[...binOf], bins]).toEqual([expected, rooms.length]);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
