import type { RouteLocationRaw } from 'vue-router';
import type { RunFilter, RunKind, RunSummary } from '../../../shared/api/runs.ts';
import { DAY_KIND_NAMES } from '../../../shared/operation/wording.ts';
import { scenarioSchema, type Scenario } from '../../../shared/scenario/schema.ts';
import { RUN_KIND_NAMES } from '../../../shared/wording/runs.ts';
import { api } from '../../api/index.ts';

const VIEW_OF_KIND: Record<RunKind, string> = {
  comparison: 'compare',
  study: 'study',
  day: 'replay',
  outages: 'outages',
  sizing: 'sizing',
};
const MOST_RUNS_EXAMINED = 10;
const WHEN = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

export const runRoute = ({ id, kind }: RunSummary): RouteLocationRaw => ({
  name: VIEW_OF_KIND[kind],
  params: { runId: id },
});

export const runTitle = ({ name, scenario }: RunSummary): string => name || scenario;

export const runKindName = ({ kind, dayKind }: RunSummary): string =>
  dayKind ? DAY_KIND_NAMES[dayKind] : RUN_KIND_NAMES[kind];

/** In the workstation's time zone. */
export const runDate = ({ startedAt }: RunSummary): string => WHEN.format(new Date(startedAt));

/** By content: a name alone could be that of an earlier edit. Parsing puts the keys in one order. */
export function sameScenario(a: Scenario | null, b: Scenario | null): boolean {
  return (
    a === b || JSON.stringify(scenarioSchema.safeParse(a).data) === JSON.stringify(scenarioSchema.safeParse(b).data)
  );
}

/** The id of the newest run of exactly this scenario. */
export async function findRunOf(scenario: Scenario, filter: RunFilter): Promise<string | undefined> {
  const runs = await api.runs.list({ ...filter, scenario: scenario.name });
  for (const { id } of runs.filter((run) => run.scenario === scenario.name).slice(0, MOST_RUNS_EXAMINED)) {
    if (sameScenario((await api.runs.show({ runId: id })).scenario, scenario)) return id;
  }
  return undefined;
}
