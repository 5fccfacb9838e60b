import type { Command } from 'commander';
import type { Progress } from '../../shared/api/define.ts';
import { cellText, pageColumns, type Table } from '../../shared/tables/table.ts';

/** Prints the command's result: `value` under `--json`, and otherwise the paragraphs for people. */
export function printResult(command: Command, value: unknown, forPeople: () => string | string[]): void {
  const { json } = command.optsWithGlobals<{ json?: boolean }>();
  clearProgress();
  const text = json ? JSON.stringify(value) : [forPeople()].flat().filter(Boolean).join('\n\n');
  process.stdout.write(`${json ? text : text.split('\n').map(plainText).join('\n')}\n`);
}

export function warn(message: string): void {
  clearProgress();
  process.stderr.write(`Warning: ${plainText(message)}\n`);
}

/** Control characters in users' text would otherwise command the terminal. */
export function plainText(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}

/** Null is shown as a dash. */
export type Cell = string | number | null | undefined;

export function fixed(value: number | null | undefined, decimals: number): string | null {
  return value?.toFixed(decimals) ?? null;
}

/** Aligned columns; one that holds only figures is set to the right. */
export function table(headings: string[], rows: Cell[][]): string {
  const body = rows.map((row) => row.map((cell) => plainText(String(cell ?? '–'))));
  const columns = headings.map((heading, column) => ({
    width: body.reduce((widest, row) => Math.max(widest, row[column].length), heading.length),
    isFigures: body.every((row) => /^([-−]?[\d.,]+( %)?|–|)$/.test(row[column])),
  }));
  const line = (cells: string[]): string =>
    columns
      .map(({ width, isFigures }, column) => (isFigures ? cells[column].padStart(width) : cells[column].padEnd(width)))
      .join('  ')
      .trimEnd();
  return [headings, columns.map(({ width }) => '-'.repeat(width)), ...body].map(line).join('\n');
}

/** One of the tables that the console and the reports show, or only the columns with the given keys. */
export function sharedTable<Row>(source: Table<Row>, keys?: string[]): string {
  const columns = pageColumns(source).filter(({ key }) => keys?.includes(key) ?? true);
  return table(
    columns.map(({ title, unit }) => (unit ? `${title} (${unit})` : title)),
    source.rows.map((row) => columns.map((column) => cellText(column, row))),
  );
}

let shownProgress = '';

/** One line on standard error, rewritten in place. A log file or a pipe gets none. */
export function showProgress({ fraction, label }: Progress): void {
  if (!process.stderr.isTTY) return;
  const line = plainText(fraction === null ? label : `${label} (${Math.floor(100 * fraction)} %)`);
  if (line !== shownProgress) process.stderr.write(`\r${line.slice(0, process.stderr.columns - 1 || 79)}\x1b[K`);
  shownProgress = line;
}

export function clearProgress(): void {
  if (shownProgress) process.stderr.write('\r\x1b[K');
  shownProgress = '';
}
