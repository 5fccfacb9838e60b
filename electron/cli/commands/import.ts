import { setFlagsFromString } from 'node:v8';
import type { Command } from 'commander';
import { importOptionsSchema, NAME_KINDS } from '../../../shared/api/imports.ts';
import type { ImportOptions, ImportPreview, ImportQuestion, Mapping } from '../../../shared/api/imports.ts';
import { mappingTargets } from '../../../shared/editing/mappings.ts';
import { describeFault, InputError, type Fault } from '../../../shared/faults.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import { checkShape } from '../../../shared/validation/shape.ts';
import { quote, unknownName } from '../../../shared/validation/structure.ts';
import { describeImported } from '../../../shared/wording/imports.ts';
import { importFile } from '../../formats/import/import-file.ts';
import { readScenarioFile, validateScenario, writeScenarioFile } from '../../formats/scenario-file.ts';
import { printResult, showProgress, table, warn } from '../output.ts';
import { SCENARIO_ARGUMENT, scenarioFile } from '../scenario.ts';

export function register(program: Command): void {
  program
    .command('import')
    .description('bring a timetable, gradients, speed limits, stations or rolling stock into a scenario')
    .argument('<file>', 'CIF, GTFS (a zip or a folder), a Darwin record, CSV, xlsx, or a railtoolkit file')
    .requiredOption('--into <scenario>', SCENARIO_ARGUMENT)
    .requiredOption('--out <file>', 'where to write the new scenario, as YAML or .json')
    .option('--date <YYYY-MM-DD>', "CIF, GTFS and Darwin: the day's trains to take")
    .option('--times <which>', 'Darwin: booked (the default) or actual')
    .option('--stock <id>', 'the stock of trains for which the file names none, or one that is not known')
    .option('--as-required', 'CIF: also take the paths that run only as required')
    .option('--map <kind:name=id>', 'what a column, station, stock, track or stop means; may be repeated', collect)
    .option('--distance-unit <unit>', 'tables: km, m, miles (decimal), miles-chains or miles-yards')
    .option('--origin <distance>', "tables: their own distance at the route's km 0")
    .option('--speed-unit <unit>', 'tables: kmh or mph')
    .option('--gradient-unit <unit>', 'tables: permille, percent or one-in')
    .option('--sheet <name>', 'xlsx: the sheet, where several could be meant')
    .option('--encoding <name>', 'CSV: the code page, such as windows-1250')
    .action(runImport);
}

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];
const flagOf = (option: string): string => `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

function toFault({ option, question, choices }: ImportQuestion): Fault {
  const answer = choices ? `one of ${choices.join(', ')}` : option === 'date' ? 'YYYY-MM-DD' : 'that distance';
  return { place: '', cause: `${question} Give ${flagOf(option)} as ${answer}.` };
}

function toMapping(text: string, scenario: Scenario): Mapping {
  const [, given, name, to] = /^(\w+):(.+)=(.*)$/.exec(text) ?? [];
  const kind = NAME_KINDS.find((each) => each === given);
  if (!kind) {
    const cause = `expected KIND:NAME=ID, such as "stock:Class 800=intercity", found ${quote(text)}; the kinds are ${NAME_KINDS.join(', ')}`;
    throw new InputError({ place: '--map', cause });
  }
  const ids = kind === 'stop' ? [to] : mappingTargets(kind, scenario).map(({ id }) => id);
  if (to && !ids.includes(to)) throw new InputError({ place: '--map', cause: unknownName(kind, to, ids) });
  return { kind, name, to };
}

/** How to go on, where the faults are about names that the scenario does not have. */
function mappingHints({ names, faults }: ImportPreview): Fault[] {
  const [station, stock, track] = (['station', 'stock', 'track'] as const).map((wanted) =>
    names.find(({ kind, to }) => kind === wanted && to === null),
  );
  const flag = (kind: string, name: string, to = 'ID'): string => `--map ${quote(`${kind}:${name}=${to}`)}`;
  const column = faults[0]?.place === '' && names.find(({ kind, to }) => kind === 'column' && !to);
  const hints = [
    station && `Give ${flag('station', station.name)}, with no id for a place that is not on the corridor.`,
    stock && `Give --stock ID for all unknown stock, or ${flag('stock', stock.name)}.`,
    track && `Give ${flag('track', track.name)}.`,
    column && `To say what a column means, give ${flag('column', column.name, 'MEANING')}.`,
  ];
  return hints.flatMap((cause) => (cause ? { place: '', cause } : []));
}

async function runImport(
  file: string,
  { into, out, map = [], ...given }: ImportOptions & { into: string; out: string; map?: string[] },
  command: Command,
): Promise<void> {
  // A stream makes garbage fast, and V8 would answer by growing its nursery to 128 MB, for no gain in speed.
  setFlagsFromString('--semi-space-growth-factor=1');
  const { value: options, faults: optionFaults } = checkShape(importOptionsSchema, given);
  if (!options) throw new InputError(optionFaults.map(({ place, cause }) => ({ place: flagOf(place), cause })));
  const before = readScenarioFile(scenarioFile(into)).scenario;
  const request = { path: file, file, scenario: before, options, mappings: map.map((text) => toMapping(text, before)) };
  const preview = await importFile(request, (fraction) => showProgress({ fraction, label: `Reading ${file}` }));
  const { result, questions } = preview;
  if (!result) throw new InputError([...preview.faults, ...mappingHints(preview), ...questions.map(toFault)], file);

  const { scenario, imported, skipped, understood } = result;
  const { faults, warnings } = validateScenario(scenario);
  if (faults.length > 0) throw new InputError(faults, `${into} with ${file}`);
  writeScenarioFile(out, scenario);
  for (const warning of result.warnings) warn(describeFault(warning, file));
  for (const warning of warnings) warn(describeFault(warning, out));

  const leftOut = skipped.map(({ reason, count }) => [count, reason]);
  printResult(command, { services: scenario.timetable.length, skipped, imported, understood }, () => [
    `Imported ${describeImported(imported)} into ${out}.`,
    understood.join('\n'),
    skipped.length > 0 ? table(['Left out', 'Reason'], leftOut) : '',
  ]);
}
