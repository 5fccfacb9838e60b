import { round } from '../numbers.ts';
import { inputChanges, type Compared, type InputChange } from '../results/changes.ts';
import type { PolicyResult } from '../results/comparison.ts';
import { byCompliance, complianceOf, type Criterion } from '../results/criteria.ts';
import { describeDelay } from '../wording/advice.ts';
import { COMPLIANCE_WORDS, CRITERION_NAMES, criterionValue } from '../wording/criteria.ts';
import { POLICY_NAMES } from '../wording/policies.ts';
import { formatCount, formatDuration, formatKv, formatNumber, NO_VALUE } from '../wording/quantities.ts';
import { bestPolicy } from './comparison.ts';
import { field, type Column, type Table } from './table.ts';

const wordOf = (policy: PolicyResult): string => COMPLIANCE_WORDS[complianceOf(policy)].text;

/** The results of the policies that both comparisons ran. */
export const sharedPolicies = (before: Compared, after: Compared): PolicyResult[][] =>
  after.comparison.policies.flatMap((policy) => {
    const earlier = before.comparison.policies.find(({ id }) => id === policy.id);
    return earlier ? [[earlier, policy]] : [];
  });

/** By the best plan of each: the nearer to compliant, and then the cheaper. Between equals, by the lowest voltage. */
export function describeChange(before: Compared, after: Compared): string {
  const shared = sharedPolicies(before, after);
  const [was, is] = [before, after].map(({ comparison }, side) =>
    bestPolicy(shared.length > 0 ? { ...comparison, policies: shared.map((pair) => pair[side]) } : comparison),
  );
  const worse = byCompliance(is, was) || round(is.costS - was.costS, 1) || round((was.minKv ?? 0) - (is.minKv ?? 0), 2);
  const state = (policy: PolicyResult): string => {
    const advice =
      policy.trainsAdvised > 0
        ? `under ${POLICY_NAMES[policy.id]}, advising ${formatCount(policy.trainsAdvised, 'train')} ${describeDelay(policy.delayS)}`
        : 'without advice';
    const below =
      policy.infeasibleS > 0
        ? `${formatDuration(policy.infeasibleS)} below the limit`
        : `lowest ${formatKv(policy.minKv)}`;
    return `${wordOf(policy).toLowerCase()} ${advice} (${below})`;
  };
  const lead = worse === 0 ? 'No difference' : worse < 0 ? 'Better' : 'Worse';
  return `${lead}: the line was ${state(was)}, and is ${state(is)}.`;
}

export interface ResultChange {
  figure: string;
  before: string;
  after: string;
  change: string;
}

function signed(change: number, decimals: number, unit: string): string {
  if (Number.isNaN(change)) return NO_VALUE;
  return round(change, decimals) === 0
    ? ''
    : `${change > 0 ? '+' : ''}${formatNumber(change, decimals)} ${unit}`.trim();
}

export function resultChangesTable([was, is]: PolicyResult[]): Table<ResultChange> {
  const figure = (
    name: string,
    key: 'infeasibleS' | 'trainsAdvised' | 'delayS',
    decimals: number,
    unit: string,
  ): ResultChange => ({
    figure: name,
    before: `${formatNumber(was[key], decimals)} ${unit}`.trim(),
    after: `${formatNumber(is[key], decimals)} ${unit}`.trim(),
    change: signed(is[key] - was[key], decimals, unit),
  });
  const criterion = (own: Criterion): ResultChange => {
    const [before, after] = [was, is].map(({ criteria }) => criteria?.find(({ id }) => id === own.id));
    const text = (judged?: Criterion): string =>
      judged ? criterionValue(judged, judged.value) + (judged.met ? '' : ' ✕') : 'Not judged';
    const change = (after?.value ?? NaN) - (before?.value ?? NaN);
    return {
      figure: CRITERION_NAMES[own.id],
      before: text(before),
      after: text(after),
      change:
        own.unit === 'ratio' ? signed(100 * change, 0, 'points') : signed(change, own.unit === 'kV' ? 2 : 0, own.unit),
    };
  };
  const side = (key: 'before' | 'after', title: string): Column<ResultChange> => ({
    ...field(key, title, undefined, 0),
    breach: (row: ResultChange) => row[key].endsWith('✕') || row[key] === COMPLIANCE_WORDS['not-compliant'].text,
  });
  return {
    id: `changes-${is.id}`,
    title: `Before and after: ${POLICY_NAMES[is.id]}`,
    columns: [
      field('figure', 'Figure'),
      side('before', 'Before'),
      side('after', 'After'),
      field('change', 'Change', undefined, 0),
    ],
    rows: [
      { figure: 'Verdict', before: wordOf(was), after: wordOf(is), change: '' },
      figure('Below the limit', 'infeasibleS', 0, 's'),
      ...(is.criteria ?? was.criteria ?? []).map(criterion),
      figure('Trains advised', 'trainsAdvised', 0, ''),
      figure('Delay', 'delayS', 1, 's'),
    ],
  };
}

export function inputChangesTable(before: Compared, after: Compared): Table<InputChange> {
  const rows = inputChanges(before, after);
  return {
    id: 'input-changes',
    title: 'What differs in the inputs',
    note: rows.length > 0 ? undefined : 'Nothing: the two have the same inputs.',
    columns: [field('place', 'Input'), field('before', 'Before'), field('after', 'After')],
    rows,
  };
}
