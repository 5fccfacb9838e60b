import type { RunSummary } from '../../shared/api/runs.ts';
import { formatClock } from '../../shared/clock.ts';
import { describeFit, Wording } from '../../shared/operation/wording.ts';
import type { Compared } from '../../shared/results/changes.ts';
import type { PolicyResult } from '../../shared/results/comparison.ts';
import { describeChange, inputChangesTable, resultChangesTable, sharedPolicies } from '../../shared/tables/changes.ts';
import type { Table } from '../../shared/tables/table.ts';
import { COMPLIANCE_WORDS, NOT_JUDGED } from '../../shared/wording/criteria.ts';
import { readStudy } from '../host/study-run.ts';
import { readAnswer } from '../store/answers.ts';
import { readComparison } from '../store/comparisons.ts';
import { readDay } from '../store/days/reader.ts';
import type { Store } from '../store/store.ts';
import { comparisonJson, describeComparison } from './comparison-output.ts';
import { sharedTable, table } from './output.ts';
import { outageParagraphs, outageRows, sizingParagraphs } from './question-output.ts';
import { describeStudy, studyRows } from './study-output.ts';

interface Shown {
  json: object;
  paragraphs: string[];
}

export function listRuns(runs: RunSummary[]): string {
  if (runs.length === 0) return 'There are no runs.';
  return table(
    ['Id', 'Begun', 'Kind', 'State', 'Verdict', 'Scenario', 'Name'],
    runs.map((run) => [
      run.id,
      localTime(run.startedAt),
      run.dayKind ? `${run.kind} (${run.dayKind})` : run.kind,
      run.state,
      run.compliance && COMPLIANCE_WORDS[run.compliance].text,
      run.scenario,
      run.name,
    ]),
  );
}

/** The library's entry, and beside it whatever the command that made the run printed. */
export function showRun(store: Store, id: string): Shown {
  const run = store.runs.get(id);
  const { json, paragraphs } = resultsOf(store, run);
  const title = `Run ${id}${run.name && ` (${run.name})`}: ${run.kind}, ${run.state}, begun ${localTime(run.startedAt)}.`;
  const unjudged = run.compliance === 'partly-judged' ? NOT_JUDGED : '';
  return { json: { ...run, runId: id, ...json }, paragraphs: [title, run.notes, ...paragraphs, unjudged] };
}

export function showChanges(before: Compared, after: Compared): Shown {
  const verdict = describeChange(before, after);
  const inputs = inputChangesTable(before, after);
  const pairs = sharedPolicies(before, after);
  const figures = ({ infeasibleS, minKv, delayS, costS, trainsAdvised, criteria }: PolicyResult): object => ({
    infeasibleS,
    minKv,
    delayS,
    costS,
    trainsAdvised,
    criteria,
  });
  const policies = pairs.map(([was, is]) => ({ id: is.id, before: figures(was), after: figures(is) }));
  const tables = [inputs, ...pairs.map(resultChangesTable)] as Table[];
  return {
    json: { verdict, inputs: inputs.rows, policies },
    paragraphs: [verdict, ...tables.map((own) => `${own.title}\n${own.rows.length > 0 ? sharedTable(own) : own.note}`)],
  };
}

function resultsOf(store: Store, run: RunSummary): Shown {
  if (run.kind === 'study') {
    const { study } = readStudy(store, run.id);
    const { spec, variantCount, answers } = study;
    const json = { spec, variantCount, answers, rows: studyRows(run.id, study) };
    return { json, paragraphs: [run.scenario, run.state === 'failed' ? run.headline : '', ...describeStudy(study)] };
  }
  if (run.kind === 'day') {
    const { mode, options, whatIfOf, span, summary, advisories, scenario } = readDay(store, run.id);
    const words = new Wording(scenario);
    const logged = span ? `logged from ${formatClock(span.fromS)} to ${formatClock(span.toS)}` : 'nothing logged';
    const lines = advisories.map(
      (advisory) => `${formatClock(advisory.life[0].atS)}  ${words.advisory(advisory)} (${advisory.state})`,
    );
    return {
      json: { mode, options, whatIfOf, span, ...summary, advisories },
      paragraphs: [
        `${run.scenario}: ${mode}, ${logged}.`,
        run.headline,
        words.centreAccount(summary),
        summary.fitted ? `Fitted supply: ${describeFit(summary.fitted)}.` : '',
        lines.join('\n'),
      ],
    };
  }
  if (run.kind === 'comparison') {
    const { scenario, comparison } = readComparison(store, run.id);
    if (comparison)
      return { json: comparisonJson(run.id, comparison), paragraphs: describeComparison(scenario, comparison) };
  }
  if (run.kind === 'outages') {
    const { answer } = readAnswer(store, run.id, run.kind);
    if (answer) {
      const json = { feedings: answer.feedings, rows: outageRows(run.id, answer) };
      return { json, paragraphs: [run.scenario, ...outageParagraphs(answer)] };
    }
  }
  if (run.kind === 'sizing') {
    const { scenario, answer } = readAnswer(store, run.id, run.kind);
    if (answer) return { json: answer, paragraphs: sizingParagraphs(scenario, answer) };
  }
  return { json: {}, paragraphs: [run.scenario, run.headline] };
}

/** `2026-03-01 08:15` */
function localTime(isoTime: string): string {
  const time = new Date(isoTime);
  return new Date(time.getTime() - time.getTimezoneOffset() * 60_000).toISOString().slice(0, 16).replace('T', ' ');
}
