import { MillwrightError } from '../../../kernel/errors.js';
import { decode, startsWith } from '../../decode.js';
import { COMPOUND_FILE, ZIP } from '../../workbook-types.js';
import type { Findings } from '../findings.js';
import type { TableOrder } from '../order.js';
import { type Sheet, tableError } from '../sheet.js';
import { LANGUAGES } from '../vocabulary/index.js';
import { openArchive } from './archive.js';
import { bestDelimiter, readDelimited, SAMPLE_CHARACTERS } from './delimited.js';
import { readOds } from './ods.js';
import { readXlsx } from './xlsx.js';

const CODE_PAGES = LANGUAGES.flatMap(({ codePages = [] }) => codePages);

/** What else is sent in the belief that it is a spreadsheet, by how its text begins. */
const OTHER_FORMATS: readonly (readonly [RegExp, string])[] = [
  [/^%PDF-/, 'a PDF document'],
  [/^\s*(?:<!doctype html|<html|<table|MIME-Version:)/i, 'a web page (HTML), though it may be named .xls'],
  [/^\s*<\?xml[^>]*>\s*</, 'an XML document, such as an Excel 2003 XML spreadsheet or a flat OpenDocument file'],
];

function unsupported(format: string): MillwrightError {
  return new MillwrightError(
    415,
    'unsupported-media-type',
    `This is ${format}. Save it as an unlocked xlsx or as CSV.`,
  );
}

/** The content decides the format, since browsers and people mislabel files. `score` judges a header. */
export async function openSheets(
  order: TableOrder,
  score: (sheet: Sheet) => number,
  findings: Findings,
): Promise<Sheet[]> {
  const bytes = Buffer.from(order.bytes.buffer, order.bytes.byteOffset, order.bytes.byteLength);
  if (startsWith(bytes, ZIP)) return openZipped(bytes, order.maxBytes);
  if (startsWith(bytes, COMPOUND_FILE)) throw unsupported('an old .xls workbook, or one locked with a password');
  const text = decode(bytes, order.charset, findings.warnings);
  const other = OTHER_FORMATS.find(([start]) => start.test(text.slice(0, 1000)));
  if (other) throw unsupported(other[1]);
  let best = { text, ...bestDelimiter(text, order, score) };
  // A warning at this point says that the encoding was a guess, which a header in another code page can better.
  for (const codePage of findings.warnings.length > 0 && order.charset === undefined ? CODE_PAGES : []) {
    const delimiting = bestDelimiter(decode(bytes.subarray(0, SAMPLE_CHARACTERS), codePage, []), order, score);
    if (delimiting.score < best.score + 0.5) continue;
    best = { text: decode(bytes, codePage, []), ...delimiting };
    const message = `The text is not UTF-8, and was read as ${codePage}, going by its header. If that is wrong, save it as UTF-8 or name its charset.`;
    findings.warnings[0] = { code: 'encoding-assumed', message };
  }
  return [readDelimited(best.text, best, order, findings)];
}

async function openZipped(bytes: Buffer, maxBytes: number): Promise<Sheet[]> {
  let format = 'an xlsx workbook';
  try {
    const take = await openArchive(bytes, maxBytes);
    if (!(await take('mimetype')).startsWith('application/vnd.oasis.opendocument.')) return await readXlsx(take);
    format = 'an OpenDocument spreadsheet (.ods)';
    return readOds(await take('content.xml'));
  } catch (error) {
    if (error instanceof MillwrightError) throw error;
    const cause = error instanceof Error ? error.message.slice(0, 120) : 'it is damaged';
    throw tableError(`The file cannot be read as ${format} (${cause}). Save it again as xlsx or CSV.`);
  }
}
