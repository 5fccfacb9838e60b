import type { StoredStudy } from '../../shared/api/studies.ts';
import { InputError } from '../../shared/faults.ts';
import { POLICY_IDS } from '../../shared/results/plan.ts';
import type { Study, StudySpec, VariantResult } from '../../shared/results/study.ts';
import type { Scenario } from '../../shared/scenario/schema.ts';
import { describeStates, describeVariant, variedAxes } from '../../shared/wording/study.ts';
import { headwayAnswers } from '../engine/analysis/study/headway.ts';
import { listVariants, variantScenario } from '../engine/analysis/study/variants.ts';
import { newRunId, type RunResult } from '../store/runs.ts';
import type { Store } from '../store/store.ts';
import {
  addStudy,
  addVariantResults,
  findVariantComparison,
  linkVariantComparison,
  readStudyRecord,
  type StudyRecord,
} from '../store/studies.ts';
import { compareOnWorker } from './comparison-run.ts';
import { shareOut } from './pool.ts';
import { abandonRun, closeRun, requireStored } from './recording.ts';
import type { JobContext } from './service.ts';
import { startTask } from './threads.ts';

const SAVE_EVERY_MS = 250;

export interface StudyRequest {
  scenario: Scenario;
  spec: StudySpec;
  threads?: number;
}

export interface RecordedStudy {
  /** Null if the database could not take all of it. */
  runId: string | null;
  study: Study;
}

/** Runs a study on a pool of threads, storing results as they come. Cancelled, it returns those that it has. */
export async function runStudy(
  store: Store,
  request: StudyRequest,
  { signal, progress }: JobContext,
): Promise<RecordedStudy> {
  const { scenario, spec } = request;
  const variants = listVariants(scenario, spec);
  const record: StudyRecord = { spec, variantCount: variants.length, results: [] };
  const runId = newRunId();
  const isBegun = store.attempt(() =>
    addStudy(store, store.runs.begin('study', scenario, runId), spec, variants.length),
  );

  let savedCount = 0;
  const addUnsaved = (): void => addVariantResults(store, runId, record.results.slice(savedCount));
  const save = (): void => {
    if (!isBegun || savedCount === record.results.length) return;
    const isSaved = store.attempt(() => {
      addUnsaved();
      store.runs.describe(runId, resultOf(studyOf(scenario, record)));
    });
    if (isSaved) savedCount = record.results.length;
  };
  const report = (): void => {
    const done = record.results.length;
    progress({ runId, fraction: done / variants.length, label: `${done} of ${variants.length} variants` });
  };

  const timer = setInterval(save, SAVE_EVERY_MS);
  try {
    report();
    await shareOut(
      variants,
      (onMessage) => startTask('studies', 'evaluate', { scenario, policies: spec.policies }, { signal, onMessage }),
      (result: VariantResult) => {
        record.results.push(result);
        report();
      },
      request.threads,
    );
  } catch (error) {
    if (!signal.aborted) {
      save();
      if (isBegun) abandonRun(store, runId, error);
      throw error;
    }
  } finally {
    clearInterval(timer);
  }
  const study = studyOf(scenario, record);
  const state = study.results.length < variants.length ? 'cancelled' : 'finished';
  const finish = (): void => {
    addUnsaved();
    store.runs.end(runId, state, resultOf(study));
  };
  return { runId: isBegun && closeRun(store, runId, finish) ? runId : null, study };
}

export function readStudy(store: Store, runId: string): StoredStudy {
  const record = readStudyRecord(store, runId);
  const scenario = store.runs.scenarioOf(runId);
  return { run: store.runs.get(runId), scenario, study: studyOf(scenario, record) };
}

/** The run that holds one variant's full comparison. It is computed the first time that it is asked for. */
export async function openVariant(store: Store, studyId: string, index: number, context: JobContext): Promise<string> {
  const { scenario, study } = readStudy(store, studyId);
  const result = study.results.find(({ variant }) => variant.index === index);
  if (!result) throw new InputError({ place: `variant ${index}`, cause: 'this study has no result for it' });
  const knownId = findVariantComparison(store, studyId, index);
  if (knownId) return knownId;

  // These two decide the variant's state, whichever policies were studied.
  const wanted = ['uncontrolled', 'targeted', ...result.policies.map(({ id }) => id)];
  const options = { policies: POLICY_IDS.filter((id) => wanted.includes(id)), seed: result.variant.seed };
  const request = { scenario: variantScenario(scenario, result.variant), options };
  const { runId } = requireStored(await compareOnWorker(store, request, context));
  store.attempt(() => {
    store.runs.edit(runId, { name: describeVariant(result.variant, variedAxes(study)).slice(0, 200) });
    linkVariantComparison(store, studyId, index, runId);
  });
  return runId;
}

function studyOf(scenario: Scenario, { spec, variantCount, results }: StudyRecord): Study {
  const inOrder = results.toSorted((a, b) => a.variant.index - b.variant.index);
  // A headway that has been tried in only some of its variants would be passed on too little evidence.
  const answers = results.length === variantCount ? headwayAnswers(inOrder, scenario.timetable.length) : [];
  return { scenarioName: scenario.name, spec, variantCount, results: inOrder, answers };
}

function resultOf(study: Study): RunResult {
  const states = new Set(study.results.map(({ state }) => state));
  const outcome = states.has('not-restorable') ? 'breached' : states.has('restorable') ? 'restored' : 'compliant';
  const compliance = study.results.some(({ standing }) => standing === 'not-compliant') ? 'not-compliant' : 'compliant';
  return { ...(states.size > 0 ? { outcome, compliance } : { outcome: null }), headline: describeStates(study) };
}
