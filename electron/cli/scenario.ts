import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { describeFault } from '../../shared/faults.ts';
import type { Scenario } from '../../shared/scenario/schema.ts';
import { readScenarioFile } from '../formats/scenario-file.ts';
import { EXAMPLES_FOLDER } from '../host/paths.ts';
import { warn } from './output.ts';

/** Reads and checks a scenario file, or the bundled example of that name where there is no such file. */
export function loadScenario(fileOrExample: string): Scenario {
  const example = readdirSync(EXAMPLES_FOLDER).find((name) => [name, path.parse(name).name].includes(fileOrExample));
  const file = example && !existsSync(fileOrExample) ? path.join(EXAMPLES_FOLDER, example) : fileOrExample;
  const { scenario, warnings } = readScenarioFile(file);
  for (const warning of warnings) warn(describeFault(warning, fileOrExample));
  return scenario;
}
