// npm run bench:http [-- PART...]: load on loopback, against processes that it starts and ends itself.

import { burst } from './burst.js';
import { deadlines, overload, scaling } from './latency.js';
import { printMachine } from './report.js';
import { cost, throughput, workers } from './throughput.js';

const parts = { throughput, cost, workers, scaling, deadlines, overload, burst };
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts);
if (!names.every((name) => Object.hasOwn(parts, name)))
  throw new Error(`The parts are ${Object.keys(parts).join(', ')}.`);
printMachine();
for (const name of names) await parts[name]();
