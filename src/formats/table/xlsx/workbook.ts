/**
 * Reads an xlsx workbook with yauzl and htmlparser2. read-excel-file does not suit: it pads each sheet to a full grid,
 * so one far-off cell in a tiny file exhausts the heap, and it drops the error values and number formats that tell
 * #N/A from an empty cell, a date from a duration, and 007 from 7.
 */
import { posix } from 'node:path';
import { MillwrightError } from '../../../kernel/errors.js';
import { CellCounter, type Sheet, tableError } from '../sheet.js';
import { type Archive, openArchive } from './archive.js';
import { readNumberFormats } from './number-formats.js';
import { readRows, readStrings } from './worksheet.js';
import { type Attributes, walk } from './xml.js';

export async function readWorkbook(bytes: Buffer, maxBytes: number): Promise<Sheet[]> {
  try {
    return await readSheets(await openArchive(bytes, maxBytes));
  } catch (error) {
    if (error instanceof MillwrightError) throw error;
    const cause = error instanceof Error ? error.message.slice(0, 120) : 'it is damaged';
    throw tableError(`The file cannot be read as an xlsx workbook (${cause}). Save it again as xlsx or CSV.`);
  }
}

function elementsNamed(xml: string, wanted: string): Attributes[] {
  const found: Attributes[] = [];
  walk(xml, {
    open(name: string, attributes: Attributes): void {
      if (name === wanted && found.push(attributes) > 10_000) throw new Error(`it has too many ${wanted} elements`);
    },
  });
  return found;
}

async function readSheets(take: Archive): Promise<Sheet[]> {
  const workbook = await take('xl/workbook.xml');
  if (workbook === '') throw new Error('it holds no xl/workbook.xml');
  const links = elementsNamed(await take('xl/_rels/workbook.xml.rels'), 'Relationship');
  const follow = (link: Attributes | undefined): Promise<string> =>
    take(posix.resolve('/xl', link?.Target ?? '').slice(1));
  const part = (type: string): Promise<string> => follow(links.find((link) => link.Type?.endsWith(`/${type}`)));
  const from1904 = /^(1|true)$/.test(elementsNamed(workbook, 'workbookPr')[0]?.date1904 ?? '');
  const shared = {
    strings: readStrings(await part('sharedStrings')),
    formats: readNumberFormats(await part('styles'), from1904),
    counter: new CellCounter(),
  };
  const sheets: Sheet[] = [];
  for (const sheet of elementsNamed(workbook, 'sheet')) {
    const id = Object.entries(sheet).find(([key]) => key.endsWith(':id'))?.[1];
    const rows = readRows(await follow(links.find((link) => link.Id === id)), shared);
    sheets.push({ name: sheet.name, hidden: (sheet.state ?? 'visible') !== 'visible', rows });
  }
  return sheets;
}
