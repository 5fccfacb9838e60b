import type { ImportedPart, ImportResult } from '../api/imports.ts';
import { formatCount, formatList } from './quantities.ts';

const PART_NOUNS: Record<ImportedPart, [singular: string, plural?: string]> = {
  timetable: ['train'],
  gradients: ['gradient'],
  speedLimits: ['speed limit'],
  rollingStock: ['type of rolling stock', 'types of rolling stock'],
};

/** "146 trains", "12 gradients and 3 speed limits". */
export function describeImported(imported: ImportResult['imported']): string {
  return formatList(
    Object.entries(imported).map(([part, count]) => formatCount(count, ...PART_NOUNS[part as ImportedPart])),
  );
}
