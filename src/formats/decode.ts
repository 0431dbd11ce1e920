import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { MillwrightError, type Warning } from '../kernel/errors.js';
import { shown } from '../kernel/wording.js';

const MARKS: readonly (readonly [bytes: readonly number[], encoding: string])[] = [
  [[0xef, 0xbb, 0xbf], 'utf-8'],
  [[0xff, 0xfe, 0, 0], 'utf-32le'],
  [[0, 0, 0xfe, 0xff], 'utf-32be'],
  [[0xff, 0xfe], 'utf-16le'],
  [[0xfe, 0xff], 'utf-16be'],
];

export function startsWith(bytes: Uint8Array, start: readonly number[]): boolean {
  return start.every((byte, i) => bytes[i] === byte);
}

/** UTF-16 without a mark shows in its zero bytes, since delimiters and digits are ASCII. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  if (!bytes.includes(0)) return undefined;
  const sample = bytes.subarray(0, 2000);
  const zeros = (parity: number): number => sample.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  if (zeros(1) > sample.length / 5) return 'utf-16le';
  return zeros(0) > sample.length / 5 ? 'utf-16be' : undefined;
}

/**
 * Text from bytes. A byte-order mark decides, then a declared charset other than UTF-8, which clients often add unasked.
 * What is not valid UTF-8 is read as Windows-1252, with a warning.
 */
export function decode(bytes: Buffer, declared: string | undefined, warnings: Warning[]): string {
  if (declared !== undefined && !iconv.encodingExists(declared)) {
    throw new MillwrightError(415, 'unsupported-media-type', `The charset ${shown(declared)} is not known. Use UTF-8.`);
  }
  const marked = MARKS.find(([mark]) => startsWith(bytes, mark))?.[1];
  const encoding = marked ?? unmarkedUtf16(bytes) ?? declared ?? 'utf-8';
  if (!/^utf-?8$/i.test(encoding)) return iconv.decode(bytes, encoding);
  const unmarked = marked ? bytes.subarray(3) : bytes;
  if (isUtf8(unmarked)) return unmarked.toString();
  const text = iconv.decode(unmarked, 'windows-1252');
  const at = text.search(/[^\0-\x7f]/);
  const sample = text.slice(Math.max(0, at - 8), at + 12).replace(/\s+/g, ' ');
  const message = `The text is not UTF-8, so it was read as Windows-1252, giving for example ${shown(sample)}. If that is wrong, save it as UTF-8 or name its charset.`;
  warnings.push({ code: 'encoding-assumed', message });
  return text;
}
