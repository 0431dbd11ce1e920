import { readTable } from '../../src/formats/table/read-table.js';

const fields = { all: ['id', 'processingTime', 'quantity'], required: ['processingTime'] };

export function read(content, options = {}) {
  return readTable({ bytes: Buffer.from(content), fields, maxJobs: 1000, maxBytes: 1_000_000, ...options });
}

/** The times, and the codes of the warnings. */
export async function timesIn(content, options) {
  const { jobs, warnings } = await read(content, options);
  return [jobs.map((job) => job.processingTime), warnings.map(({ code }) => code)];
}
