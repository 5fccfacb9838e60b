import type { ImportedPart, ImportResult } from '../api/imports.ts';
import { formatCount, formatList } from './quantities.ts';

const PART_NOUNS: Record<ImportedPart, [singular: string, plural?: string]> = {
  timetable: ['train'],
  gradients: ['gradient'],
  speedLimits: ['speed limit'],
  stations: ['station'],
  rollingStock: ['type of rolling stock', 'types of rolling stock'],
};

/** "146 trains", "12 gradients and 3 speed limits". */
export function describeImported(imported: ImportResult['imported']): string {
  return formatList(
    Object.entries(imported).map(([part, count]) => formatCount(count, ...PART_NOUNS[part as ImportedPart])),
  );
}

/** What a column of a table can mean. */
export const COLUMN_MEANINGS = {
  train: 'train',
  headcode: 'headcode',
  stock: 'stock',
  track: 'track',
  location: 'location',
  arrive: 'arrival',
  depart: 'departure',
  pass: 'passing time',
  time: 'time',
  event: 'arrival, departure or pass',
  dwell: 'dwell in seconds',
  from: 'distance',
  to: 'distance at the end',
  chains: 'chains',
  yards: 'yards',
  speed: 'speed limit',
  gradient: 'gradient',
  sign: 'rise or fall',
  direction: 'direction of travel',
  id: 'station id',
  name: 'station name',
} as const;
export type ColumnMeaning = keyof typeof COLUMN_MEANINGS;
