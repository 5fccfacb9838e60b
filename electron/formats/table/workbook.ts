import { buffer } from 'node:stream/consumers';
import { zipSync } from 'fflate';
import readExcelFile from 'read-excel-file/universal';
import { formatClock, SECONDS_PER_DAY } from '../../../shared/clock.ts';
import { refuseFile } from '../files.ts';
import { bounded } from '../import/source.ts';
import type { ZipEntry } from '../import/zip.ts';
import { FILE_LIMITS } from '../limits.ts';
import { cleanCell, type Sheet } from './sheet.ts';

/** A time without a date is held as that long after one of Excel's two epochs. */
const EPOCHS_MS = [Date.UTC(1899, 11, 30), Date.UTC(1904, 0, 1)];
const MAX_ELAPSED_DAYS = 42;
const EXCEL_ROWS = 1_048_576;

function cellText(value: unknown): string {
  if (!(value instanceof Date)) return cleanCell(String(value ?? ''));
  if (Number.isNaN(value.getTime())) return '#VALUE!';
  // A fraction of a day is not exact: 08:04 may come back as 08:03:59.999.
  const timeMs = Math.round(value.getTime() / 1000) * 1000;
  const elapsedS = EPOCHS_MS.map((epochMs) => (timeMs - epochMs) / 1000).find(
    (seconds) => seconds >= 0 && seconds < MAX_ELAPSED_DAYS * SECONDS_PER_DAY,
  );
  return elapsedS === undefined ? new Date(timeMs).toISOString().slice(0, 19) : formatClock(elapsedS);
}

/** The reader fills the whole rectangle up to the furthest value, so one stray cell could take all the memory. */
function requireModestGrid(xml: string, file: string): void {
  let [rows, columns, lastRow] = [0, 0, 0];
  for (const [, letters, digits, closed] of xml.matchAll(
    /\sr\s*=\s*["']([^"'\d<]{0,20})(\d+)["'](?=([^<>]{0,200}\/>)?)/g,
  )) {
    lastRow = Math.max(lastRow, Number(digits));
    if (closed || !letters) continue;
    rows = Math.max(rows, Number(digits));
    columns = Math.max(
      columns,
      [...letters].reduce((column, letter) => column * 26 + letter.charCodeAt(0) - 64, 0),
    );
  }
  if (lastRow > EXCEL_ROWS || rows > FILE_LIMITS.tableRows) {
    refuseFile(file, `a sheet has more rows than the limit of ${FILE_LIMITS.tableRows}`);
  }
  if (rows * columns > FILE_LIMITS.sheetCells) {
    refuseFile(file, `a sheet spans more cells than the limit of ${FILE_LIMITS.sheetCells}`);
  }
}

/** Unpacks the parts under the limits, and hands the reader an archive of only what has been measured. */
async function measuredArchive(parts: ZipEntry[], file: string): Promise<Blob> {
  const files: [string, Buffer][] = [];
  const unpacked = { bytes: 0 };
  for (const part of parts.filter(({ name }) => /\.(xml|rels)$/.test(name))) {
    files.push([part.name, await buffer(bounded(part.unpack(), FILE_LIMITS.unpackedWorkbookBytes, file, unpacked))]);
  }
  for (const [, xml] of files) if (xml.includes('sheetData')) requireModestGrid(xml.toString('latin1'), file);
  return new Blob([new Uint8Array(zipSync(Object.fromEntries(files), { level: 0 }))]);
}

export async function readWorkbook(parts: ZipEntry[], file: string): Promise<Sheet[]> {
  const archive = await measuredArchive(parts, file);
  const sheets = await readExcelFile(archive).catch(() =>
    refuseFile(file, 'the workbook is damaged; open it in a spreadsheet program and save it again'),
  );
  return sheets.map(({ sheet, data }) => ({
    name: sheet,
    rows: data
      .map((values, index) => ({ number: index + 1, cells: values.map(cellText) }))
      .filter(({ cells }) => cells.some(Boolean)),
  }));
}
