import { parseNumber } from '../../../shared/numbers.ts';
import { refuseFile } from '../files.ts';
import { FILE_LIMITS } from '../limits.ts';
import { cleanCell, UNCALCULATED, type Row, type Sheet } from '../table/sheet.ts';
import { plainNumber, type ShowNumber } from './number-formats.ts';
import { isTrue, refuseDamaged, walkXml, type XmlHandlers } from './xml.ts';

const EXCEL_COLUMNS = 16_384;

/** What the sheets of a workbook share. */
export interface Shared {
  strings: string[];
  styles: ShowNumber[];
}

interface Cell {
  type?: string;
  style: number;
  value?: string;
  hasFormula: boolean;
}

/** Gathers the runs of a string, without its phonetic guide. */
class RichText implements XmlHandlers {
  #text = '';
  #inGuide = false;

  open(name: string): void {
    if (name === 'rPh') this.#inGuide = true;
  }

  close(name: string, text: string): void {
    if (name === 'rPh') this.#inGuide = false;
    else if (name === 't' && !this.#inGuide) this.#text += text;
  }

  take(): string {
    const text = this.#text.replace(/_x([\da-f]{4})_/gi, (_whole, code: string) =>
      String.fromCharCode(parseInt(code, 16)),
    );
    this.#text = '';
    return text.normalize();
  }
}

export function readSharedStrings(xml: string, file: string): string[] {
  const strings: string[] = [];
  const rich = new RichText();
  walkXml(xml, file, {
    open: (name) => rich.open(name),
    close: (name, text) => (name === 'si' ? void strings.push(cleanCell(rich.take())) : rich.close(name, text)),
  });
  return strings;
}

function cellText({ type, style, value, hasFormula }: Cell, { strings, styles }: Shared, file: string): string {
  // A formula that gives empty text has the type "str", and an empty value.
  if (!value)
    return hasFormula && (value === undefined || type !== 'str') ? UNCALCULATED : type === 'e' ? '#VALUE!' : '';

  if (type === 'b') return isTrue(value) ? 'TRUE' : 'FALSE';
  if (type === 'd') return value.replace(/^1899-12-3\dT|(\.\d+)?Z?$/g, '');
  if ((type ?? 'n') !== 'n') {
    const text = type === 's' ? (strings[Number(value)] ?? refuseDamaged(file)) : cleanCell(value);
    // A number that was stored as text among percent cells is on their scale.
    const asNumber = Number.isNaN(parseNumber(text)) ? undefined : styles[style]?.(parseNumber(text));
    return asNumber?.endsWith('%') ? asNumber : text;
  }
  return Number.isFinite(Number(value)) ? (styles[style] ?? plainNumber)(Number(value)) : refuseDamaged(file);
}

const positionOf = (reference: string): number =>
  [...reference.replace(/\d+$/, '').toUpperCase()].reduce(
    (column, letter) => column * 26 + letter.charCodeAt(0) - 64,
    0,
  ) - 1;

/** Each cell as the user sees it, with errors and hidden rows as such. Every row has the width of the widest. */
export function readWorksheet(xml: string, shared: Shared, file: string): Pick<Sheet, 'rows' | 'hiddenColumns'> {
  const rows: Row[] = [];
  const hiddenColumns = new Set<number>();
  const rich = new RichText();
  let row: Row = { number: 0, cells: [] };
  let cell: Cell = { style: 0, hasFormula: false };
  let [position, width] = [-1, 0];

  function keep(text: string): void {
    if (!(position >= 0 && position < EXCEL_COLUMNS && row.number >= 1)) refuseDamaged(file);
    width = Math.max(width, position + 1);
    if (row.number > FILE_LIMITS.tableRows)
      refuseFile(file, `a sheet has more rows than the limit of ${FILE_LIMITS.tableRows}`);
    if (Math.max(row.number, rows.length) * width > FILE_LIMITS.sheetCells) {
      refuseFile(file, `a sheet spans more cells than the limit of ${FILE_LIMITS.sheetCells}`);
    }
    if (row.cells.length === 0) rows.push(row);
    row.cells[position] = text;
  }

  walkXml(xml, file, {
    open(name, { r, t, s, hidden, ht, min, max }) {
      if (name === 'c') {
        position = r ? positionOf(r) : position + 1;
        cell = { type: t, style: Number(s ?? 0), hasFormula: false };
      } else if (name === 'row') {
        row = { number: r ? Number(r) : row.number + 1, cells: [], hidden: isTrue(hidden) || ht === '0' };
        position = -1;
      } else if (name === 'f') cell.hasFormula = true;
      else if (name === 'col' && isTrue(hidden)) {
        for (let column = Math.max(1, Number(min)); column <= Math.min(Number(max), EXCEL_COLUMNS); column++) {
          hiddenColumns.add(column - 1);
        }
      } else rich.open(name);
    },
    close(name, text) {
      if (name === 'v') cell.value = text;
      else if (name === 'is') cell.value = rich.take();
      else if (name === 'c') {
        const shown = cellText(cell, shared, file);
        if (shown) keep(shown);
      } else rich.close(name, text);
    },
  });
  for (const each of rows) each.cells = Array.from({ length: width }, (_, index) => each.cells[index] ?? '');
  return { rows, hiddenColumns };
}
