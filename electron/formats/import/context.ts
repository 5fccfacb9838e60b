import type { ImportOptions, ImportQuestion, ImportResult } from '../../../shared/api/imports.ts';
import type { Fault } from '../../../shared/faults.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import { refuseFile } from '../files.ts';
import type { MappedNames } from './names.ts';
import type { Tally } from './tally.ts';

/** What every reader is given, and where it notes how it read the file. */
export interface ImportContext {
  /** The name that messages use. */
  file: string;
  scenario: Scenario;
  options: ImportOptions;
  names: MappedNames;
  understood: string[];
  skipped: Tally;
  warnings: Fault[];
  onProgress?: (fraction: number) => void;
}

/** What a reader returns: the change, or what it must ask first. */
export type Outcome = Pick<ImportResult, 'scenario' | 'imported' | 'running'> | ImportQuestion[];

/** A warning about the file as a whole. */
export function warn({ warnings }: ImportContext, cause: string): void {
  warnings.push({ place: '', cause });
}

export const DATE_QUESTION: ImportQuestion = { option: 'date', question: "Which day's trains are wanted?" };

/** The stock of a train for which the file names none; undefined where the user must be asked. */
export function defaultStock({ options, scenario: { rollingStock } }: ImportContext): string | undefined {
  return options.stock ?? (rollingStock.length === 1 ? rollingStock[0].id : undefined);
}

export function stockQuestion({ file, scenario }: ImportContext): ImportQuestion {
  const choices = scenario.rollingStock.map(({ id }) => id);
  if (choices.length === 0) refuseFile(file, 'the scenario has no rolling stock for these trains; add some first');
  return { option: 'stock', question: 'Which stock runs the trains for which the file names none?', choices };
}
