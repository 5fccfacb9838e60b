import { accessSync, constants } from 'node:fs';
import path from 'node:path';
import { InvalidArgumentError, type Command } from 'commander';
import { round } from '../../../shared/numbers.ts';
import { POLICY_IDS } from '../../../shared/results/plan.ts';
import { MAX_STUDY_VARIANTS, studySpecSchema, type StudyAxis, type StudySpec } from '../../../shared/results/study.ts';
import { studyResultsTable } from '../../../shared/tables/study.ts';
import { checkShape } from '../../../shared/validation/shape.ts';
import { defaultStudy } from '../../engine/analysis/study/default-study.ts';
import { DEFAULT_STUDY_POLICIES } from '../../engine/analysis/study/evaluate.ts';
import { fileError, writeWholeFile } from '../../formats/files.ts';
import { toCsvFile } from '../../formats/report/csv.ts';
import { runStudy } from '../../host/study-run.ts';
import { interruption, withStore } from '../context.ts';
import { listOf, oneOf, parseDecimal, wholeNumberFrom } from '../options.ts';
import { printResult, showProgress } from '../output.ts';
import { blamingFile, loadScenario, SCENARIO_ARGUMENT } from '../scenario.ts';
import { describeStudy, studyRows } from '../study-output.ts';

/** Each option's name, as commander gives it, and the axis that it sets. */
const AXIS_OF_OPTION = {
  headway: 'headwayS',
  offset: 'offsetS',
  trains: 'trains',
  heavyShare: 'heavyShare',
  feeding: 'feeding',
  margin: 'marginKv',
  late: 'lateS',
  seed: 'seed',
} as const satisfies Record<string, StudyAxis>;

type SweepOptions = Partial<Record<keyof typeof AXIS_OF_OPTION, unknown[]>> &
  Pick<StudySpec, 'policies'> & { csv?: string; threads?: number };

const HELP = `
Values are a list (180,300), a range (FROM:TO:STEP, or FROM:TO in steps of 1), or
both. Every combination is a variant. With no axis, it varies headway and offset
on a full line.
Ctrl+C keeps the results so far. "headroom runs show ID --variant N" opens one.`;

export function register(program: Command): void {
  program
    .command('sweep')
    .description('study many variants of a scenario, and find the shortest headway carried')
    .argument('<scenario>', SCENARIO_ARGUMENT)
    .option('--headway <seconds>', 'between trains in one direction', valuesOf('headwayS'))
    .option('--offset <seconds>', 'added to trains that run towards lower km', valuesOf('offsetS'))
    .option('--trains <counts>', 'trains in all, or "full" to keep the line full for 30 minutes', valuesOf('trains'))
    .option('--heavy-share <fractions>', 'of trains that are of the most powerful stock', valuesOf('heavyShare'))
    .option('--feeding <ids>', 'feedings', listOf(String))
    .option('--margin <kV>', "the estimate's screening margin", valuesOf('marginKv'))
    .option('--late <seconds>', 'the most that a train starts late', valuesOf('lateS'))
    .option('--seed <numbers>', 'seeds of the lateness and the genetic algorithm', valuesOf('seed'))
    .option('--policies <ids>', `(default: ${DEFAULT_STUDY_POLICIES.join(',')})`, listOf(oneOf(POLICY_IDS)))
    .option('--csv <file>', 'also write the rows to this file')
    .option('--threads <count>', '(default: one for each core, up to 8)', wholeNumberFrom(1, 64))
    .addHelpText('after', HELP)
    .action(run);
}

async function run(file: string, { policies, csv, threads, ...given }: SweepOptions, command: Command): Promise<void> {
  const scenario = loadScenario(file);
  const axes = Object.entries(given).map(([option, values]) => [AXIS_OF_OPTION[option as keyof typeof given], values]);
  const spec: StudySpec = { ...(axes.length > 0 ? Object.fromEntries(axes) : defaultStudy(scenario)), policies };
  if (spec.trains?.includes('full')) spec.headwayS ??= defaultStudy(scenario).headwayS;
  if (csv) requireWritableFolder(csv);
  const signal = interruption();
  const { runId, study } = await withStore(command, (store) =>
    blamingFile(file, () => runStudy(store, { scenario, spec, threads }, { signal, progress: showProgress })),
  );
  printResult(command, studyRows(runId, study), () => [...describeStudy(study), runId ? `Run ${runId}.` : '']);
  if (csv) writeWholeFile(csv, toCsvFile(studyResultsTable(study)));
  signal.throwIfAborted();
}

/** Better found out now than after a long study. */
function requireWritableFolder(file: string): void {
  try {
    accessSync(path.dirname(file), constants.W_OK);
  } catch (error) {
    throw fileError(error, file, 'written');
  }
}

function valuesOf(axis: Exclude<StudyAxis, 'feeding'>): (text: string) => unknown[] {
  const read = (part: string): unknown[] =>
    axis === 'trains' && part.trim() === 'full' ? ['full'] : expandRange(part);
  return (text) => {
    const values = [...new Set(text.split(',').flatMap(read))];
    const [fault] = checkShape(studySpecSchema, { [axis]: values }).faults;
    if (fault) throw new InvalidArgumentError(`${fault.path?.length === 1 ? 'The list' : 'A value'}: ${fault.cause}.`);
    return values;
  };
}

function expandRange(text: string): number[] {
  const parts = text.split(':').map(parseDecimal);
  const [from, to = from, step = 1] = parts;
  if (parts.length > 3 || !(to >= from && step > 0)) {
    throw new InvalidArgumentError('Expected numbers such as 180,300, or a rising range such as 180:600:60.');
  }
  // The allowance keeps the last value of 0:0.3:0.1, which division puts a hair short.
  const count = Math.floor((to - from) / step + 1e-9) + 1;
  if (count > MAX_STUDY_VARIANTS) {
    throw new InvalidArgumentError(`That is ${count} values; the limit is ${MAX_STUDY_VARIANTS} variants.`);
  }
  return Array.from({ length: count }, (_, index) => round(from + index * step, 6));
}
