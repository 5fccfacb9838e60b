import { setFlagsFromString } from 'node:v8';
import type { Command } from 'commander';
import { importOptionsSchema, type ImportOptions, type ImportQuestion } from '../../../shared/api/imports.ts';
import { describeFault, InputError, type Fault } from '../../../shared/faults.ts';
import { checkShape } from '../../../shared/validation/shape.ts';
import { describeImported } from '../../../shared/wording/imports.ts';
import { importFile } from '../../formats/import/import-file.ts';
import { readScenarioFile, validateScenario, writeScenarioFile } from '../../formats/scenario-file.ts';
import { printResult, showProgress, table, warn } from '../output.ts';
import { SCENARIO_ARGUMENT, scenarioFile } from '../scenario.ts';

export function register(program: Command): void {
  program
    .command('import')
    .description('bring a timetable, gradients, speed limits or rolling stock into a scenario')
    .argument('<file>', 'CIF (plain, gzip or zip), CSV, xlsx, or a railtoolkit path or train')
    .requiredOption('--into <scenario>', SCENARIO_ARGUMENT)
    .requiredOption('--out <file>', 'where to write the new scenario, as YAML or .json')
    .option('--date <YYYY-MM-DD>', "CIF: the day's trains to take")
    .option('--distance-unit <unit>', 'tables: km, m, miles (decimal) or miles-chains')
    .option('--origin <distance>', "tables: their own distance at the route's km 0")
    .option('--speed-unit <unit>', 'tables: kmh or mph')
    .option('--gradient-unit <unit>', 'tables: permille, percent or one-in')
    .option('--sheet <name>', 'xlsx: the sheet, where several could be meant')
    .option('--encoding <name>', 'CSV: the code page, such as windows-1250')
    .action(runImport);
}

const flagOf = (option: string): string => `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

function toFault({ option, question, choices }: ImportQuestion): Fault {
  const answer = choices ? `one of ${choices.join(', ')}` : option === 'date' ? 'YYYY-MM-DD' : 'that distance';
  return { place: '', cause: `${question} Give ${flagOf(option)} as ${answer}.` };
}

async function runImport(
  file: string,
  { into, out, ...given }: ImportOptions & { into: string; out: string },
  command: Command,
): Promise<void> {
  // A stream makes garbage fast, and V8 would answer by growing its nursery to 128 MB, for no gain in speed.
  setFlagsFromString('--semi-space-growth-factor=1');
  const { value: options, faults: optionFaults } = checkShape(importOptionsSchema, given);
  if (!options) throw new InputError(optionFaults.map(({ place, cause }) => ({ place: flagOf(place), cause })));
  const request = { path: file, file, scenario: readScenarioFile(scenarioFile(into)).scenario, options };
  const { result, questions } = await importFile(request, (fraction) =>
    showProgress({ fraction, label: `Reading ${file}` }),
  );
  if (!result) throw new InputError(questions.map(toFault), file);

  const { scenario, imported, skipped } = result;
  const { faults, warnings } = validateScenario(scenario);
  if (faults.length > 0) throw new InputError(faults, `${into} with ${file}`);
  writeScenarioFile(out, scenario);
  for (const warning of result.warnings) warn(describeFault(warning, file));
  for (const warning of warnings) warn(describeFault(warning, out));

  const leftOut = skipped.map(({ reason, count }) => [count, reason]);
  printResult(command, { services: scenario.timetable.length, skipped, imported }, () => [
    `Imported ${describeImported(imported)} into ${out}.`,
    skipped.length > 0 ? table(['Left out', 'Reason'], leftOut) : '',
  ]);
}
