import { startsWith } from './decode.js';

export const XLSX = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';
export const ODS = 'application/vnd.oasis.opendocument.spreadsheet';

/** How the two containers begin: that of xlsx and ods, and that of xls and of any workbook with a password. */
export const ZIP = [0x50, 0x4b, 3, 4];
export const COMPOUND_FILE = [0xd0, 0xcf, 0x11, 0xe0];

export function isWorkbook(bytes: Uint8Array): boolean {
  return startsWith(bytes, ZIP) || startsWith(bytes, COMPOUND_FILE);
}
