import {
  demandChart,
  estimateLines,
  policyLine,
  voltageChart,
  wholeRun,
  type TimeLine,
} from '../../../shared/charts/time-charts.ts';
import type { TimeWindow } from '../../../shared/charts/series.ts';
import type { Comparison } from '../../../shared/results/comparison.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import {
  advisoriesTable,
  bestPolicy,
  delaysTable,
  estimateErrorTable,
  headlineTable,
  hypothesesTable,
  remainingDipsTable,
} from '../../../shared/tables/comparison.ts';
import { supplyTables, trainSupplyTable } from '../../../shared/tables/supply.ts';
import { POLICY_NAMES } from '../../../shared/wording/policies.ts';
import { formatList, formatStretch, type DistanceUnit } from '../../../shared/wording/quantities.ts';
import { describeFeeding } from './inputs.ts';
import { PRINT_PALETTE as palette, tableSection, type Chart, type Report } from './report.ts';
import { comparisonSeriesTables } from './series-tables.ts';

function charts(scenario: Scenario, comparison: Comparison): Chart[] {
  const { policies, bindingWindow } = comparison;
  if (!bindingWindow) return [];
  const whole = wholeRun(comparison);
  const voltage = (title: string, legend: TimeLine[], window: TimeWindow): Chart => ({
    title,
    legend,
    option: voltageChart(legend, scenario.supply.limits, { window, palette }),
  });
  const voltages = policies.map((policy) => policyLine(policy, 'minKv', palette));
  const demands = policies.map((policy) => policyLine(policy, 'rms1MinMw', palette));
  return [
    voltage('Lowest pantograph voltage in the binding window', voltages, bindingWindow),
    voltage('Lowest pantograph voltage over the whole run', voltages, whole),
    { title: 'One-minute RMS demand', legend: demands, option: demandChart(demands, whole) },
    voltage(
      `Estimate against solver: ${POLICY_NAMES[policies[0].id]}`,
      estimateLines(policies[0], palette),
      bindingWindow,
    ),
  ];
}

export function comparisonReport(scenario: Scenario, comparison: Comparison, unit: DistanceUnit): Report {
  const { policies, bands } = comparison;
  const best = bestPolicy(comparison);
  const results = [headlineTable(scenario, comparison), hypothesesTable(comparison)];
  const others = policies.filter((policy) => policy !== best);
  const effects = [remainingDipsTable(scenario, comparison, unit), delaysTable(scenario, comparison)];
  const printedAdvice = [
    { ...advisoriesTable(scenario, [best], unit), title: `Advisories: ${POLICY_NAMES[best.id]}` },
    { ...advisoriesTable(scenario, others, unit), title: 'Advisories of the other policies' },
  ];
  const supply = supplyTables(scenario, policies);
  const estimateError = estimateErrorTable(comparison, unit);
  // Every train under every policy would fill dozens of pages; the CSV file has them all.
  const printedTrains = trainSupplyTable(scenario, [...new Set([policies[0], best])]);
  return {
    kind: 'Comparison of policies',
    verdict: [comparison.verdict],
    facts: [
      ['Feeding', describeFeeding(scenario, comparison.feeding)],
      ['Binding band', formatList(bands.map((band) => formatStretch(band, unit))) || 'none'],
      ['Seed', String(comparison.seed)],
    ],
    sections: [
      tableSection('Results', results),
      { heading: 'Charts', blocks: charts(scenario, comparison).map((chart) => ({ chart })) },
      tableSection('Advice', [...printedAdvice, ...effects]),
      tableSection('Supply', [...supply, printedTrains, estimateError]),
    ],
    tables: [
      ...results,
      advisoriesTable(scenario, [best, ...others], unit),
      ...effects,
      ...supply,
      trainSupplyTable(scenario, policies),
      estimateError,
      ...comparisonSeriesTables(comparison),
    ],
  };
}
