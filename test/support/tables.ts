import { inspectTable, readRequest } from '../../src/formats/input/read-request.js';
import { readTable } from '../../src/formats/table/read-table.js';
import { tableError } from '../../src/formats/table/sheet.js';
import { problemNamed } from '../../src/problems/registry.js';

const limits = { maxJobs: 1000, maxBytes: 1_000_000, maxTimeMs: 60_000, memoryBytes: 2 ** 28 };

/** A table's jobs, their rows and its warnings. It rejects as a solve would. */
export async function read(content, { problem = 'periodic-maintenance', ...options } = {}) {
  const order = { bytes: Buffer.from(content), problem: problemNamed(problem), maxRows: 2000, ...limits, ...options };
  const { jobs, rows, findings, quantityMode } = await readTable(order);
  if (findings.faults.length > 0) throw tableError(findings.faults);
  const { warnings } = findings;
  return {
    jobs,
    rows: rows.map(({ number }) => number),
    warnings,
    codes: warnings.map(({ code }) => code),
    quantityMode,
  };
}

/** The times, and the codes of the warnings. */
export async function timesIn(content, options) {
  const { jobs, codes } = await read(content, options);
  return [jobs.map((job) => job.processingTime), codes];
}

/** A table with the other fields in the query, as text. */
export function submissionOf(content, { problem = 'periodic-maintenance', contentType = 'text/csv', ...fields } = {}) {
  const asText = ([name, value]) => [name, typeof value === 'object' ? JSON.stringify(value) : String(value)];
  const given = Object.entries(fields).filter(([, value]) => value !== undefined);
  return {
    problem,
    action: 'solve',
    bytes: Buffer.from(content),
    contentType,
    query: Object.fromEntries(given.map(asText)),
    limits,
  };
}

export const inspect = (content, fields) => inspectTable(submissionOf(content, fields));
export const prepared = (content, fields) => readRequest(submissionOf(content, fields));
