import { buffer } from 'node:stream/consumers';
import { type Entry, fromBufferPromise } from 'yauzl';
import { MillwrightError } from '../../../kernel/errors.js';

const MAX_PARTS = 10_000;

/** Gives a part's text by its path in any letter case, or '' if there is none. Each part can be taken once. */
export type Archive = (path: string) => Promise<string>;

/** Sizes are checked from the directory before anything is unpacked, and yauzl stops a part that exceeds its own. */
export async function openArchive(bytes: Buffer, maxBytes: number): Promise<Archive> {
  const zip = await fromBufferPromise(bytes, { validateEntrySizes: true });
  if (zip.entryCount > MAX_PARTS) {
    const detail = `The workbook has ${zip.entryCount} parts, and the limit is ${MAX_PARTS}.`;
    throw new MillwrightError(413, 'body-too-large', detail);
  }
  const parts = new Map<string, Entry>();
  let size = 0;
  for await (const entry of zip.eachEntry()) {
    size += entry.uncompressedSize;
    parts.set(entry.fileName.toLowerCase(), entry);
  }
  if (size > maxBytes) {
    const detail = `The workbook unpacks to ${size} bytes, and the limit is ${maxBytes}. Save the jobs' sheet as CSV.`;
    throw new MillwrightError(413, 'body-too-large', detail);
  }
  return async (path: string): Promise<string> => {
    const entry = parts.get(path.toLowerCase());
    parts.delete(path.toLowerCase());
    return entry ? (await buffer(await zip.openReadStreamPromise(entry))).toString() : '';
  };
}
