import { readFileSync } from 'node:fs';
import { cpus } from 'node:os';

export function printMachine() {
  console.log(
    `Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}. The load comes from the same machine.`,
  );
}

export function printTable(title, header, rows) {
  const line = (cells) => `| ${cells.map(shown).join(' | ')} |`;
  console.log(`\n### ${title}\n\n${[header, header.map(() => '---'), ...rows].map(line).join('\n')}`);
}

function shown(cell) {
  if (typeof cell !== 'number') return cell;
  return cell.toLocaleString('en-US', cell >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 });
}

export function quantile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1];
}

/** A process's resident memory in MB, now (`VmRSS`) or at its peak (`VmHWM`). Linux only. */
export function memoryOf(pid, field) {
  return Number(new RegExp(`${field}:\\s+(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) / 1024;
}

/** The processor time that a process has used, on all its threads. Linux only, where a tick is 10 ms. */
export function cpuMsOf(pid) {
  const [user, system] = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ').slice(11);
  return 10 * (Number(user) + Number(system));
}
