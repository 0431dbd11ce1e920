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
