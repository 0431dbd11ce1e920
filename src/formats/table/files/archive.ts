import { unescape as unescaped } from 'node:querystring';
import { buffer } from 'node:stream/consumers';
import { type Entry, fromBufferPromise } from 'yauzl';
import { MillwrightError } from '../../../kernel/errors.js';
import { decode } from '../../decode.js';

const MAX_PARTS = 10_000;

/** Gives a part's text by its path in any letter case, or '' if there is none. Each part can be taken once. */
export type Archive = (path: string) => Promise<string>;

/** A link is a URI, and may escape what the archive's directory does not. */
function keyOf(path: string): string {
  return unescaped(path).toLowerCase();
}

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
    parts.set(keyOf(entry.fileName), entry);
  }
  if (size > maxBytes) {
    const detail = `The workbook unpacks to ${size} bytes, and the limit is ${maxBytes}. Save the jobs' sheet as CSV.`;
    throw new MillwrightError(413, 'body-too-large', detail);
  }
  return async (path: string): Promise<string> => {
    const entry = parts.get(keyOf(path));
    parts.delete(keyOf(path));
    return entry ? textOf(await buffer(await zip.openReadStreamPromise(entry))) : '';
  };
}

/** A part is in UTF-8 or UTF-16, with or without a byte-order mark, unless it declares another encoding. */
function textOf(bytes: Buffer): string {
  const [, declared] =
    /^<\?xml[^>]*encoding=["']((?:iso-8859|windows)-\d+)/i.exec(bytes.toString('latin1', 0, 100)) ?? [];
  return decode(bytes, declared, []);
}
