import type { Comparison, ErrorFigures, Hypothesis, PolicyResult } from '../results/comparison.ts';
import { byCompliance, unmetCriteria } from '../results/criteria.ts';
import type { Advisory, Dip, PolicyId } from '../results/plan.ts';
import type { Scenario } from '../scenario/schema.ts';
import { describeDip, describeLimit, describeReason } from '../wording/advice.ts';
import { hypothesisOutcome, voltageOutcome } from '../wording/comparison.ts';
import { POLICY_NAMES } from '../wording/policies.ts';
import { formatCount, formatNumber, formatPercent, formatStretch, type DistanceUnit } from '../wording/quantities.ts';
import { ADVISORY_FIGURES, DIP_FIGURES } from './advice.ts';
import { complianceColumn, FAILS_ON_COLUMN, UNMET_COLUMN } from './criteria.ts';
import { figureColumns } from './figures.ts';
import { csvOnly, field, policyColumn, trainColumns, type Column, type Table } from './table.ts';

/** Less than this rounds to no delay at all. */
const LEAST_DELAY_S = 0.05;

/** The plan to look at first: the nearest to compliant, then the cheapest. Nothing beats needing no advice. */
export function bestPolicy({ policies }: Comparison): PolicyResult {
  return policies.reduce((best, policy) => {
    const worse = byCompliance(policy, best) || policy.costS - best.costS;
    return worse < 0 || (worse === 0 && policy.advisories.length > 0) ? policy : best;
  });
}

/** Figures that say how a plan was found, not whether to take it. People see them under the method. */
const METHOD_FIGURES = ['peakRms1MinMw', 'peakRms30MinMw', 'estimatedMinKv', 'decisionMs'];

export function headlineTable(scenario: Scenario, { policies }: Comparison): Table<PolicyResult> {
  const verdict = complianceColumn((policy: PolicyResult) => policy);
  const failsOnMore = policies.flatMap(unmetCriteria).some(({ id }) => id !== 'minVoltage');
  const isHeld = policies.some(({ holdShare }) => holdShare !== undefined);
  return {
    id: 'policies',
    title: 'Policies',
    note:
      `Scored by the full solver at every second. Cost is delay plus ${scenario.control.advisoryCostS} s an advisory.` +
      (isHeld ? ' Holds is the share of typical days on which the plan, unchanged, keeps the lowest voltage.' : ''),
    columns: [
      policyColumn(({ id }) => id),
      { ...verdict, only: 'page' },
      ...(failsOnMore ? [FAILS_ON_COLUMN] : []),
      csvOnly('outcome', voltageOutcome),
      ...figureColumns(scenario.supply.limits.minKv).map((column) =>
        METHOD_FIGURES.includes(column.key) ? { ...column, only: 'csv' as const } : column,
      ),
      csvOnly('targetMet', ({ targetMet }) => targetMet),
      csvOnly('aimKv', ({ aimKv }) => aimKv),
      csvOnly('proven', ({ proven }) => proven ?? null),
      { ...verdict, only: 'csv' },
      UNMET_COLUMN,
      {
        key: 'holdShare',
        title: 'Holds',
        unit: 'of days',
        decimals: 0,
        only: isHeld ? undefined : 'csv',
        value: ({ holdShare }) => holdShare ?? null,
        text: ({ holdShare = NaN }) => formatPercent(holdShare),
      },
      csvOnly('beyondAdvice', ({ beyondAdvice }) => beyondAdvice ?? null),
    ],
    rows: policies,
  };
}

export function methodTable({ policies }: Comparison): Table<PolicyResult> {
  const aim = ({ aimKv, targetMet }: PolicyResult): string =>
    aimKv === null ? 'None' : `${aimKv} kV, ${targetMet ? 'met' : 'not met'}`;
  const { proven } = policies.find(({ id }) => id === 'optimal') ?? {};
  const proof = proven ? 'is proven the least delay among' : 'is the best that was found of';
  return {
    id: 'method',
    title: 'How each plan was found',
    note:
      'RMS is the peak of the trains’ summed demand. Estimate is the quick model’s lowest voltage.' +
      (proven === undefined ? '' : ` ${POLICY_NAMES.optimal} ${proof} the plans with one level per train in the band.`),
    columns: [
      policyColumn(({ id }) => id),
      { key: 'aim', title: 'Aim', value: aim },
      ...figureColumns().filter(({ key }) => METHOD_FIGURES.includes(key)),
    ],
    rows: policies,
  };
}

export function advisoriesTable(scenario: Scenario, policies: PolicyResult[], unit: DistanceUnit): Table {
  const table: Table<Advisory & { policy: PolicyId }> = {
    id: 'advisories',
    title: 'Advisories',
    columns: [
      policyColumn(({ policy }) => policy),
      ...trainColumns(scenario, ({ train }: Advisory) => train),
      { key: 'advice', title: 'Advice', value: (advisory) => describeLimit(scenario, advisory, unit) },
      { key: 'reason', title: 'Reason', value: ({ reason }) => describeReason(scenario, reason, unit) },
      ...ADVISORY_FIGURES,
    ],
    rows: policies.flatMap(({ id, advisories }) => advisories.map((advisory) => ({ ...advisory, policy: id }))),
  };
  return table;
}

export function remainingDipsTable(scenario: Scenario, { policies }: Comparison, unit: DistanceUnit): Table {
  const table: Table<Dip & { policy: PolicyId }> = {
    id: 'remaining-dips',
    title: 'Dips that remain',
    columns: [
      policyColumn(({ policy }) => policy),
      { key: 'dip', title: 'Dip', value: (dip) => describeDip(scenario, dip, unit) },
      ...DIP_FIGURES,
    ],
    rows: policies.flatMap(({ id, remaining }) => remaining.map((dip) => ({ ...dip, policy: id }))),
  };
  return table;
}

export interface DelayRow {
  train: string;
  /** By policy, in the comparison's order. */
  delaysS: number[];
}

export function delaysTable(scenario: Scenario, comparison: Comparison): Table<DelayRow> {
  const policies = comparison.policies.filter(({ id }) => id !== 'uncontrolled');
  const rows = (policies[0]?.paths ?? [])
    .map(({ train }, index) => ({ train, delaysS: policies.map(({ paths }) => paths[index].delayS) }))
    .filter(({ delaysS }) => delaysS.some((delayS) => Math.abs(delayS) >= LEAST_DELAY_S));
  // The static limit delays nearly every train, which would bury the few that the other policies choose.
  const chosenDelayS = ({ delaysS }: DelayRow): number =>
    Math.max(LEAST_DELAY_S, ...delaysS.filter((_, index) => policies[index].id !== 'static'));
  rows.sort((a, b) => chosenDelayS(b) - chosenDelayS(a));
  const policyDelay = ({ id }: PolicyResult, index: number): Column<DelayRow> => ({
    key: `${id}.delayS`,
    title: POLICY_NAMES[id],
    unit: 's',
    decimals: 1,
    value: ({ delaysS }) => delaysS[index],
    text: ({ delaysS }) => (Math.abs(delaysS[index]) < LEAST_DELAY_S ? '0' : formatNumber(delaysS[index], 1)),
  });
  const others = scenario.timetable.length - rows.length;
  return {
    id: 'delays',
    title: 'Delay by train',
    note:
      others > 0
        ? `No policy delays ${rows.length > 0 ? `the ${formatCount(others, 'train')} not listed` : 'any train'}.`
        : undefined,
    columns: [...trainColumns(scenario, ({ train }: DelayRow) => train), ...policies.map(policyDelay)],
    rows,
  };
}

export function hypothesesTable({ hypotheses }: Comparison): Table<Hypothesis> {
  return {
    id: 'hypotheses',
    title: 'Hypotheses',
    columns: [
      field('id', 'Hypothesis'),
      field('claim', 'Claim'),
      { ...field('supported', 'Outcome'), text: ({ supported }: Hypothesis) => hypothesisOutcome(supported) },
      field('evidence', 'Evidence'),
    ],
    rows: hypotheses,
  };
}

export function estimateErrorTable({ estimate }: Comparison, unit: DistanceUnit): Table {
  type Row = ErrorFigures & { quantity: string; decimals: number };
  const error = (key: keyof ErrorFigures, title: string): Column<Row> => ({
    ...field(key, title, undefined, 0),
    text: (row: Row) => formatNumber(row.samples > 0 ? row[key] : null, row.decimals),
  });
  const calibrations = estimate.sections.map(
    (section) =>
      `${formatStretch(section, unit)}: γ∞ ${formatNumber(section.couplingFloor, 2)}, ` +
      `L ${formatNumber(section.couplingLengthKm, 1)} km`,
  );
  const unsolved = estimate.unsolvedS > 0 ? ` It has no solution for ${formatNumber(estimate.unsolvedS)} s.` : '';
  const table: Table<Row> = {
    id: 'estimate-error',
    title: 'Error of the estimate',
    note: `Estimate less solver, over the uncontrolled run.${unsolved} Coupling calibrated on ${calibrations.join('; ')}.`,
    columns: [
      field('quantity', 'Quantity'),
      error('mean', 'Mean'),
      error('meanAbsolute', 'Mean absolute'),
      error('maxAbsolute', 'Largest'),
      field('samples', 'Samples', undefined, 0),
    ],
    rows: [
      { quantity: 'Voltage (kV)', decimals: 3, ...estimate.voltageKv },
      { quantity: 'Available power (kW)', decimals: 0, ...estimate.availableKw },
    ],
  };
  return table;
}
