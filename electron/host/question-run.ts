import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../../shared/faults.ts';
import { isCompliant } from '../../shared/results/criteria.ts';
import { POLICY_IDS } from '../../shared/results/plan.ts';
import {
  DEFAULT_OUTAGE_POLICIES,
  type OutageOptions,
  type OutageRow,
  type Outages,
  type QuestionKind,
  type Sizing,
  type SizingOptions,
} from '../../shared/results/questions.ts';
import type { Scenario } from '../../shared/scenario/schema.ts';
import { describeOutages, describeSizing, feedingName } from '../../shared/wording/questions.ts';
import { outageFeedings } from '../engine/analysis/outages.ts';
import { addQuestion, readAnswer, saveAnswer } from '../store/answers.ts';
import { readComparisonOptions } from '../store/comparisons.ts';
import type { RunResult } from '../store/runs.ts';
import type { Store } from '../store/store.ts';
import { compareOnWorker } from './comparison-run.ts';
import { shareOut } from './pool.ts';
import { recordRun, requireStored, type Recorded } from './recording.ts';
import type { JobContext } from './service.ts';
import { startTask } from './threads.ts';

interface Question<Options> {
  scenario: Scenario;
  options: Options;
}

function recordAnswer<Answer extends object>(
  store: Store,
  kind: QuestionKind,
  { scenario, options }: Question<object>,
  compute: (runId: string) => Promise<Answer>,
  resultOf: (answer: Answer) => RunResult,
): Promise<Recorded<Answer>> {
  return recordRun(store, kind, scenario, {
    begin: (runId) => addQuestion(store, runId, options),
    compute,
    save: (runId, answer) => saveAnswer(store, runId, answer),
    resultOf,
  });
}

export function runOutages(
  store: Store,
  question: Question<OutageOptions>,
  { signal, progress }: JobContext,
): Promise<Recorded<Outages>> {
  const { scenario, options } = question;
  const policies = [...new Set(options.policies ?? DEFAULT_OUTAGE_POLICIES)];
  const compute = async (runId: string): Promise<Outages> => {
    const feedings = outageFeedings(scenario);
    const done = new Map<string, OutageRow[]>();
    const report = (): void =>
      progress({ runId, fraction: done.size / feedings.length, label: `${done.size} of ${feedings.length} feedings` });
    report();
    // The weakest feedings take longest, so they begin first.
    await shareOut(
      feedings.toSorted((a, b) => b.outOfService.length - a.outOfService.length),
      (onMessage) => startTask('questions', 'outages', { scenario, policies }, { signal, onMessage }),
      (rows: OutageRow[]) => {
        done.set(rows[0].feeding, rows);
        report();
      },
    );
    return { feedings, rows: feedings.flatMap(({ id }) => done.get(id) ?? []) };
  };
  return recordAnswer(store, 'outages', question, compute, outagesResult);
}

/** Compliant if, on every feeding, some policy is. */
function outagesResult(outages: Outages): RunResult {
  const byFeeding = [...Map.groupBy(outages.rows, ({ feeding }) => feeding).values()];
  const each = (holds: (row: OutageRow) => boolean): boolean => byFeeding.every((rows) => rows.some(holds));
  const restored = each(({ infeasibleS }) => infeasibleS === 0) ? 'restored' : 'breached';
  return {
    outcome: each(({ infeasibleS, trainsAdvised }) => infeasibleS + trainsAdvised === 0) ? 'compliant' : restored,
    compliance: each(isCompliant) ? 'compliant' : 'not-compliant',
    headline: describeOutages(outages).join(' '),
  };
}

export function runSizing(
  store: Store,
  question: Question<SizingOptions>,
  { signal, progress }: JobContext,
): Promise<Recorded<Sizing>> {
  const compute = (runId: string): Promise<Sizing> => {
    progress({ runId, fraction: null, label: 'Starting' });
    return startTask('questions', 'size', question, { signal, onMessage: (step) => progress({ ...step, runId }) })
      .result;
  };
  const resultOf = (sizing: Sizing): RunResult => ({ headline: describeSizing(question.scenario, sizing).join(' ') });
  return recordAnswer(store, 'sizing', question, compute, resultOf);
}

/** The run that holds the full comparison on one feeding. It is computed if the library does not have it. */
export async function openOutage(store: Store, runId: string, feedingId: string, context: JobContext): Promise<string> {
  const { scenario: given, answer } = readAnswer(store, runId, 'outages');
  const feeding = answer?.feedings.find(({ id }) => id === feedingId);
  if (!answer || !feeding) {
    throw new InputError({ place: `feeding "${feedingId}"`, cause: 'these outages have no result for it' });
  }
  const named = given.supply.feedings;
  const feedings = named.some(({ id }) => id === feedingId) ? named : [...named, feeding];
  const scenario = { ...given, supply: { ...given.supply, feedings } };
  const policies = POLICY_IDS.filter((id) => id === 'uncontrolled' || answer.rows.some(({ policy }) => policy === id));
  const options = { policies, feeding: feedingId };
  const known = store.runs
    .list({ kind: 'comparison', state: 'finished', scenario: scenario.name })
    .find(
      ({ id }) =>
        isDeepStrictEqual(readComparisonOptions(store, id), options) &&
        isDeepStrictEqual(store.runs.scenarioOf(id), scenario),
    );
  if (known) return known.id;
  const opened = requireStored(await compareOnWorker(store, { scenario, options }, context));
  store.attempt(() => store.runs.edit(opened.runId, { name: `Feeding ${feedingName(feeding)}`.slice(0, 200) }));
  return opened.runId;
}
