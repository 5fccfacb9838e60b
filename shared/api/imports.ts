import { z } from 'zod';
import { WRITTEN_DISTANCE_UNITS } from '../distances.ts';
import type { Fault } from '../faults.ts';
import { scenarioSchema, type Scenario, type Service } from '../scenario/schema.ts';
import { call, job } from './define.ts';
import { fileIdSchema } from './files.ts';

export const importOptionsSchema = z.strictObject({
  /** CIF, GTFS and records of running: the day whose trains are wanted. */
  date: z.iso.date('expected a date of the calendar as YYYY-MM-DD').optional(),
  /** Records of running: `booked` unless given. */
  times: z.enum(['booked', 'actual']).optional(),
  /** For the trains to which the file and the scenario give none. */
  stock: z.string().min(1).max(200).optional(),
  /** CIF: also take the paths that run only as required. */
  asRequired: z.boolean().optional(),
  distanceUnit: z.enum(WRITTEN_DISTANCE_UNITS).optional(),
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

export const NAME_KINDS = ['column', 'station', 'stock', 'track', 'stop'] as const;
export type NameKind = (typeof NAME_KINDS)[number];
export const MAX_MAPPINGS = 5000;

/**
 * What the user says that a name means; a blank `to` leaves it out. The name is the file's, except for a `stop`: there
 * it is a station of the scenario, and `to` is what the file calls that station.
 */
const mappingSchema = z.strictObject({
  kind: z.enum(NAME_KINDS),
  name: z.string().max(2000),
  to: z.string().max(2000),
});
export const mappingsSchema = z.array(mappingSchema).max(MAX_MAPPINGS);
export type Mapping = z.output<typeof mappingSchema>;

/** A name that the import met, and that the user may map. */
export interface MappableName {
  kind: NameKind;
  name: string;
  /** What it was read as: blank if it was left out, and null if it must be mapped. */
  to: string | null;
  /** Whether it was read without the user's help. */
  recognised: boolean;
}

export type ImportKind = 'cif' | 'gtfs' | 'darwin' | 'timetable' | 'profile' | 'stations' | 'path' | 'train';
export type ImportedPart = 'timetable' | 'gradients' | 'speedLimits' | 'stations' | 'rollingStock';
export type Journey = Pick<Service, 'id' | 'calls'>;

export interface ImportResult {
  /** The scenario with the import applied. */
  scenario: Scenario;
  /** How many trains, rows or types of stock the file gave for each part that it changes. */
  imported: Partial<Record<ImportedPart, number>>;
  /** How the file was read, in sentences: its columns, units, signs and counts. */
  understood: string[];
  skipped: { reason: string; count: number }[];
  warnings: Fault[];
  /** From records of running: the day both ways, whichever was imported. */
  running?: Record<'booked' | 'actual', Journey[]>;
}

export interface ImportPreview {
  /** Null where faults stopped the import. */
  kind: ImportKind | null;
  /** Those not yet answered. */
  questions: ImportQuestion[];
  /** Null while there are questions or faults. */
  result: ImportResult | null;
  /** Why the file is refused, where mapping one of `names` might mend that. */
  faults: Fault[];
  names: MappableName[];
  /** The places in the file that match no station: the choices for a `stop`. */
  stops: string[];
}

export const imports = {
  /**
   * Changes nothing: the caller decides whether to use the result. A caller that sends `mappings`, even none, is given
   * the faults that a mapping might mend, in place of an error.
   */
  preview: job(
    z.strictObject({
      fileId: fileIdSchema,
      scenario: scenarioSchema,
      options: importOptionsSchema.default({}),
      mappings: mappingsSchema.optional(),
    }),
  ).returns<ImportPreview>(),
  /** Those of earlier imports. */
  mappings: call(z.void()).returns<Mapping[]>(),
  /** Replaces them. */
  keepMappings: call(z.strictObject({ mappings: mappingsSchema })).returns(),
};
