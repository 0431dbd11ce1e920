// Results on disk, so that our side can be measured again without waiting for the peers.
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import type { Case } from './cases.js';
import type { Result } from './checks.js';

export interface Saved {
  /** When and on what the peers were measured. */
  readonly setting: string;
  readonly limitMs: number;
  /** By `keyOf`. */
  readonly results: Record<string, readonly Result[]>;
}

export function currentSetting(): string {
  const day = new Date().toISOString().slice(0, 10);
  return `${day}, Node ${process.versions.node}, ${cpus()[0]?.model.trim()}, ${availableParallelism()} cores`;
}

/** Holds a digest of the request, so that a saved result is never set beside a different instance. */
export function keyOf({ name, request }: Case): string {
  const digest = createHash('sha256').update(JSON.stringify(request)).digest('hex').slice(0, 12);
  return `${name} ${request.jobs.length} ${digest}`;
}

export function writeSaved(file: string, saved: Saved): void {
  writeFileSync(file, `${JSON.stringify(saved, undefined, 1)}\n`);
}

export function readSaved(file: string, limitMs: number): Saved {
  const saved: Saved = JSON.parse(readFileSync(file, 'utf8'));
  if (saved?.results === undefined) throw new Error(`${file} was not written by --save.`);
  if (saved.limitMs !== limitMs) {
    throw new Error(`The peers in ${file} had a different limit. Add --limit ${saved.limitMs / 1000}.`);
  }
  return saved;
}
