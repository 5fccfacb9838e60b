import { formatClock } from '../clock.ts';
import type { PolicyId } from '../results/plan.ts';
import type { Scenario } from '../scenario/schema.ts';
import { trainName } from '../wording/advice.ts';
import { POLICY_NAMES } from '../wording/policies.ts';
import { formatNumber, NO_VALUE } from '../wording/quantities.ts';

export type Cell = string | number | boolean | null;

/** One definition serves the console, the printed report and the CSV file. */
export interface Column<Row = unknown> {
  /** The heading in a CSV file. Scripts rely on it. */
  key: string;
  title: string;
  unit?: string;
  /** Marks a column of figures, and says how people see them. A CSV file keeps more. */
  decimals?: number;
  only?: 'csv' | 'page';
  value(row: Row): Cell;
  /** What people read, where it is not the value itself. */
  text?(row: Row): string;
  /** Whether the figure is beyond its limit. */
  breach?(row: Row): boolean;
}

export interface Table<Row = unknown> {
  /** The name of its CSV file. */
  id: string;
  title: string;
  note?: string;
  columns: Column<Row>[];
  rows: Row[];
}

export function pageColumns<Row>({ columns }: Table<Row>): Column<Row>[] {
  return columns.filter(({ only }) => only !== 'csv');
}

export function cellText<Row>(column: Column<Row>, row: Row): string {
  if (column.text) return column.text(row);
  const value = column.value(row);
  if (typeof value === 'number') return formatNumber(value, column.decimals);
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  return value ?? NO_VALUE;
}

/** A column that shows the row's own property of the same name. */
export function field<Key extends string>(
  key: Key,
  title: string,
  unit?: string,
  decimals?: number,
): Column<Record<Key, Cell>> {
  return { key, title, unit, decimals, value: (row) => row[key] };
}

export function csvOnly<Row>(key: string, value: (row: Row) => Cell): Column<Row> {
  return { key, title: key, only: 'csv', value };
}

export function pageOnly<Row>(title: string, value: (row: Row) => Cell): Column<Row> {
  return { key: title, title, only: 'page', value };
}

export function policyColumn<Row>(policyOf: (row: Row) => PolicyId): Column<Row> {
  return { key: 'policy', title: 'Policy', value: policyOf, text: (row) => POLICY_NAMES[policyOf(row)] };
}

/** A time of day: in a CSV file, as seconds and as a clock time. */
export function timeColumns<Row>(timeOf: (row: Row) => number): Column<Row>[] {
  return [csvOnly('timeS', timeOf), { key: 'time', title: 'Time', value: (row) => formatClock(timeOf(row)) }];
}

/** People see the headcode. A CSV file has the id as well, since headcodes repeat. */
export function trainColumns<Row>(scenario: Scenario, idOf: (row: Row) => string): Column<Row>[] {
  const name = (row: Row): string => trainName(scenario, idOf(row));
  return [{ key: 'train', title: 'Train', value: idOf, text: name }, csvOnly('headcode', name)];
}
