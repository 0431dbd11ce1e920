/**
 * Reads an xlsx workbook with yauzl and htmlparser2. read-excel-file does not suit: it pads each sheet to a full grid,
 * so one far-off cell in a tiny file exhausts the heap, and it drops the error values and number formats that tell
 * #N/A from an empty cell, a date from a duration, and 007 from 7.
 */
import { posix } from 'node:path';
import { CellCounter, type Sheet } from '../sheet.js';
import type { Archive } from './archive.js';
import { readNumberFormats } from './number-formats.js';
import { readRows, readStrings } from './worksheet.js';
import { type Attributes, walk } from './xml.js';

function elementsNamed(xml: string, wanted: string): Attributes[] {
  const found: Attributes[] = [];
  walk(xml, {
    open(name: string, attributes: Attributes): void {
      if (name === wanted && found.push(attributes) > 10_000) throw new Error(`it has too many ${wanted} elements`);
    },
  });
  return found;
}

/** The links of a part, or of the whole file for '', each with the path that it leads to. */
async function linksOf(part: string, take: Archive): Promise<Attributes[]> {
  const folder = posix.dirname(`/${part}`);
  const xml = await take(posix.join(folder, '_rels', `${posix.basename(part)}.rels`).slice(1));
  return elementsNamed(xml, 'Relationship').map((link) => ({
    ...link,
    path: posix.resolve(folder, link.Target?.replaceAll('\\', '/') ?? '').slice(1),
  }));
}

export async function readXlsx(take: Archive): Promise<Sheet[]> {
  const ofType = (links: Attributes[], type: string): string | undefined =>
    links.find((link) => link.Type?.endsWith(`/${type}`))?.path;
  const path = ofType(await linksOf('', take), 'officeDocument') ?? 'xl/workbook.xml';
  if (path.endsWith('.bin')) throw new Error('it is a binary .xlsb workbook');
  const workbook = await take(path);
  const listed = elementsNamed(workbook, 'sheet');
  if (listed.length === 0) throw new Error(`it has no sheets in ${path}`);
  const links = await linksOf(path, take);
  const from1904 = /^(1|true)$/.test(elementsNamed(workbook, 'workbookPr')[0]?.date1904 ?? '');
  const active = Number(elementsNamed(workbook, 'workbookView')[0]?.activeTab);
  const shared = {
    strings: readStrings(await take(ofType(links, 'sharedStrings') ?? '')),
    formats: readNumberFormats(await take(ofType(links, 'styles') ?? ''), from1904),
    counter: new CellCounter(),
  };
  const sheets: Sheet[] = [];
  for (const [at, sheet] of listed.entries()) {
    const id = Object.entries(sheet).find(([key]) => key.endsWith(':id'))?.[1];
    const rows = readRows(await take(links.find((link) => link.Id === id)?.path ?? ''), shared);
    sheets.push({ name: sheet.name, hidden: (sheet.state ?? 'visible') !== 'visible', isActive: at === active, rows });
  }
  return sheets;
}
