// npm run bench:http [-- PART...]: load on loopback, against processes that it starts and ends itself.
import { deadlines, overload, scaling } from './latency.js';
import { printMachine } from './report.js';
import { throughput, workers } from './throughput.js';

const parts = { throughput, workers, scaling, deadlines, overload };
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts);
if (!names.every((name) => Object.hasOwn(parts, name)))
  throw new Error(`The parts are ${Object.keys(parts).join(', ')}.`);
printMachine();
for (const name of names) await parts[name]();
