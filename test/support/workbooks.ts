import { strToU8, zipSync } from 'fflate';

/** The styles that `s="…"` picks in a hand-made sheet. */
export const STYLE = { time: 1, elapsed: 2, date: 3, padded: 4, withUnit: 5 };

const STYLES = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[h]:mm"/><numFmt numFmtId="165" formatCode="000"/>
<numFmt numFmtId="166" formatCode="0.0 &quot;hours&quot;"/></numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
<cellXfs>${[0, 20, 164, 14, 165, 166].map((id) => `<xf numFmtId="${id}"/>`).join('')}</cellXfs></styleSheet>`;

/** A string is a text cell, a number a number cell, and `{ xml }` a cell as written. */
function cellXml(cell) {
  if (typeof cell === 'string') return `<c t="inlineStr"><is><t>${cell}</t></is></c>`;
  return cell?.xml ?? (cell === null ? '<c/>' : `<c><v>${cell}</v></c>`);
}

export const styled = (style, value) => ({ xml: `<c s="${style}"><v>${value}</v></c>` });

/** A workbook made part by part, for cells that no writer library produces. Each sheet is `{ name, rows, state }`. */
export function workbookOf(sheets, moreParts = {}) {
  const link = (id, type, target) => `<Relationship Id="${id}" Type="x/${type}" Target="${target}"/>`;
  const links = sheets.map((_, i) => link(`r${i}`, 'worksheet', `/xl/sheet${i}.xml`));
  const list = sheets.map(({ name, state = 'visible' }, i) => `<sheet name="${name}" state="${state}" r:id="r${i}"/>`);
  const rowsXml = (rows) => rows.map((row) => row.xml ?? `<row>${row.map(cellXml).join('')}</row>`).join('');
  const parts = {
    'xl/workbook.xml': `<workbook><sheets>${list.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${links.join('')}${link('s', 'styles', 'styles.xml')}${link('t', 'sharedStrings', 'strings.xml')}</Relationships>`,
    'xl/styles.xml': STYLES,
    ...Object.fromEntries(
      sheets.map(({ rows }, i) => [
        `xl/sheet${i}.xml`,
        `<worksheet><sheetData>${rowsXml(rows)}</sheetData></worksheet>`,
      ]),
    ),
    ...moreParts,
  };
  return Buffer.from(zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)]))));
}

/** An OpenDocument spreadsheet of one sheet, from the XML of its rows. */
export function odsOf(rows) {
  const content = `<office:document-content><table:table table:name="Orders">${rows.join('')}</table:table></office:document-content>`;
  const mimetype = strToU8('application/vnd.oasis.opendocument.spreadsheet');
  return Buffer.from(zipSync({ mimetype, 'content.xml': strToU8(content) }));
}
