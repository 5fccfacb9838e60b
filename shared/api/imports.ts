import { z } from 'zod';
import type { Fault } from '../faults.ts';
import { scenarioSchema, type Scenario } from '../scenario/schema.ts';
import { job } from './define.ts';
import { fileIdSchema } from './files.ts';

export const importOptionsSchema = z.strictObject({
  /** CIF: the day whose trains are wanted. */
  date: z.iso.date('expected a date of the calendar as YYYY-MM-DD').optional(),
  /** With `miles`, 58.70 is 58.7 miles; with `miles-chains` it is 58 miles 70 chains. */
  distanceUnit: z.enum(['km', 'm', 'miles', 'miles-chains']).optional(),
  /** The table's own distance at the route's km 0, written as the table writes it. */
  origin: z.string().min(1).max(40).optional(),
  speedUnit: z.enum(['kmh', 'mph']).optional(),
  gradientUnit: z.enum(['permille', 'percent', 'one-in']).optional(),
  sheet: z.string().min(1).max(200).optional(),
  encoding: z.string().min(1).max(40).optional(),
});
export type ImportOptions = z.output<typeof importOptionsSchema>;

/** Something that the file leaves open, and that the import will not guess. */
export interface ImportQuestion {
  option: keyof ImportOptions;
  question: string;
  choices?: string[];
}

export type ImportKind = 'cif' | 'timetable' | 'profile' | 'path' | 'train';
export type ImportedPart = 'timetable' | 'gradients' | 'speedLimits' | 'rollingStock';

export interface ImportResult {
  /** The scenario with the import applied. */
  scenario: Scenario;
  /** How many trains, rows or types of stock the file gave for each part that it changes. */
  imported: Partial<Record<ImportedPart, number>>;
  skipped: { reason: string; count: number }[];
  warnings: Fault[];
}

export interface ImportPreview {
  kind: ImportKind;
  /** Those not yet answered. */
  questions: ImportQuestion[];
  /** Null while there are questions. */
  result: ImportResult | null;
}

export const imports = {
  /** Changes nothing: the caller decides whether to use the result. */
  preview: job(
    z.strictObject({ fileId: fileIdSchema, scenario: scenarioSchema, options: importOptionsSchema.default({}) }),
  ).returns<ImportPreview>(),
};
