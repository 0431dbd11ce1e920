// A thread's entry whose errands misbehave.
import { setTimeout as sleep } from 'node:timers/promises';
import { MillwrightError } from '../../dist/kernel/errors.js';
import { bytesOf, serve } from '../../dist/pool/errand.js';

const searching = (work) => (ms, line) => {
  line.enter({ name: 'searching', ms });
  line.note({ outcome: 7 });
  return work(line);
};

export default serve({
  crash: () => process.exit(1),
  refuse: () => Promise.reject(new MillwrightError(422, 'no', 'No.', [{ pointer: '/jobs', message: 'No.' }])),
  fail: () => null.field,
  quick: () => ({ body: bytesOf('x'.repeat(100_000)) }),
  stick: searching(() => {
    for (;;);
  }),
  wait: searching((line) => {
    while (!line.isCancelled());
    return 'cancelled';
  }),
  readSlowly: async (ms, line) => {
    await sleep(300);
    line.enter({ name: 'searching', ms });
    return sleep(1500, 'found');
  },
  writeSlowly: searching((line) => {
    line.enter({ name: 'writing' });
    return sleep(1500, 'written');
  }),
});
