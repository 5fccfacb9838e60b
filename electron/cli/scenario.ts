import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { describeFault, InputError } from '../../shared/faults.ts';
import type { Scenario } from '../../shared/scenario/schema.ts';
import { readScenarioFile } from '../formats/scenario-file.ts';
import { EXAMPLES_FOLDER } from '../host/paths.ts';
import { warn } from './output.ts';

export const SCENARIO_ARGUMENT = 'a scenario file, or the name of a bundled example such as "representative"';

/** The file itself, or the bundled example of that name where there is no such file. */
export function scenarioFile(fileOrExample: string): string {
  const example = readdirSync(EXAMPLES_FOLDER).find((name) => [name, path.parse(name).name].includes(fileOrExample));
  return example && !existsSync(fileOrExample) ? path.join(EXAMPLES_FOLDER, example) : fileOrExample;
}

/** Reads and checks a scenario, and prints its warnings. */
export function loadScenario(fileOrExample: string): Scenario {
  const { scenario, warnings } = readScenarioFile(scenarioFile(fileOrExample));
  for (const warning of warnings) warn(describeFault(warning, fileOrExample));
  return scenario;
}

/** The engine knows no files, so its faults are given the name of the one that they are about. */
export async function blamingFile<Result>(file: string, work: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof InputError && !error.file ? new InputError(error.faults, file) : error;
  }
}
