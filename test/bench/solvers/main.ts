// Measures our solvers beside HiGHS and CP-SAT, and prints Markdown. `--help` lists the options.
import { publicCases, seededCases } from './cases.js';
import { disagreements } from './checks.js';
import { Bench, type Comparison } from './measure.js';
import { type Options, readOptions, USAGE } from './options.js';
import { provideCpSat } from './peers/cp-sat.js';
import { referenceDisagreements, setsTable } from './public-sets.js';
import { currentSetting, keyOf, readSaved, type Saved, writeSaved } from './saved.js';
import { duration, LEGEND, RESULTS_HEADER, resultRows } from './table.js';
import { verdictTable } from './verdict.js';

function section(title: string, body: string): void {
  if (body !== '') console.log(`\n## ${title}\n\n${body}`);
}

async function run(options: Options): Promise<void> {
  const { families, sizesOf, seed, instances, every, solvers, limitMs, ourLimitMs, save, reusePeers } = options;
  const cases = instances.length > 0 ? publicCases(instances, every) : seededCases(families, sizesOf, seed);
  const reused = reusePeers === undefined ? undefined : readSaved(reusePeers, limitMs);
  if (reused === undefined && solvers.includes('cp-sat')) provideCpSat(options.cpSatFolder);
  // Reused results are carried over, so that saving part of a run to the same file loses none.
  const saved: Saved = structuredClone(reused) ?? { setting: currentSetting(), limitMs, results: {} };

  const source = instances.length > 0 ? 'Public instances' : `Seed ${seed}`;
  const limits = `${duration(limitMs)} for each ${ourLimitMs === limitMs ? 'solve' : `peer and ${duration(ourLimitMs)} for us`}`;
  console.log(`# Solver benchmark\n\n${source}, ${limits}. ${currentSetting()}.`);
  if (reused) console.log(`\nThe peers were not run again: their results are saved ones (${reused.setting}).`);
  section('Results', RESULTS_HEADER);

  const bench = new Bench(options, reused);
  const comparisons: Comparison[] = [];
  const failures: string[] = [];
  try {
    for (const one of cases) {
      const comparison = await bench.compare(one);
      const { name, instance, results } = comparison;
      comparisons.push(comparison);
      for (const line of resultRows(comparison)) console.log(line);
      for (const failure of [...disagreements(results, instance), ...referenceDisagreements(comparison)]) {
        failures.push(`- ${name}, ${instance.count} jobs: ${failure}`);
        console.error(`CHECK FAILED ${failures.at(-1)}`);
      }
      const others = saved.results[keyOf(one)]?.filter(({ solver }) => !solvers.includes(solver)) ?? [];
      saved.results[keyOf(one)] = [...results, ...others];
      if (save !== undefined) writeSaved(save, saved);
    }
  } finally {
    await bench.end();
  }

  console.log(`\n${LEGEND}`);
  section('`auto` by set', setsTable(comparisons));
  section('Target', verdictTable(comparisons, options));
  section('FAILED CHECKS', failures.join('\n'));
  if (failures.length > 0) process.exitCode = 1;
}

try {
  const options = readOptions(process.argv.slice(2));
  if (options.help) console.log(USAGE);
  else await run(options);
} catch (error) {
  console.error(`${(error as Error).message}\nSee --help for the options.`);
  process.exitCode = 2;
}
