import { policyLineStyle } from '../../../shared/charts/palette.ts';
import type { TimeWindow } from '../../../shared/charts/series.ts';
import {
  demandChart,
  estimateLines,
  policyLine,
  voltageChart,
  wholeRun,
  type TimeLine,
} from '../../../shared/charts/time-charts.ts';
import { feederLoadChart, feederLoadLines, voltageByKmChart } from '../../../shared/charts/weakness-charts.ts';
import type { Compared } from '../../../shared/results/changes.ts';
import type { PolicyResult } from '../../../shared/results/comparison.ts';
import { findFeeding } from '../../../shared/scenario/feeding.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import {
  describeChange,
  inputChangesTable,
  resultChangesTable,
  sharedPolicies,
} from '../../../shared/tables/changes.ts';
import {
  advisoriesTable,
  bestPolicy,
  delaysTable,
  estimateErrorTable,
  headlineTable,
  hypothesesTable,
  methodTable,
  remainingDipsTable,
} from '../../../shared/tables/comparison.ts';
import { criteriaTable } from '../../../shared/tables/criteria.ts';
import { rulesTable } from '../../../shared/tables/rules.ts';
import { supplyTables, trainSupplyTable } from '../../../shared/tables/supply.ts';
import { describeWeakness, feedersByLoad, weaknessTables, weakStretches } from '../../../shared/tables/weakness.ts';
import { describeAim, describeBands } from '../../../shared/wording/comparison.ts';
import { POLICY_NAMES } from '../../../shared/wording/policies.ts';
import { formatCount, type DistanceUnit } from '../../../shared/wording/quantities.ts';
import { describeFeeding } from './inputs.ts';
import { PRINT_PALETTE as palette, tableBlocks, type Block, type Report, type Section } from './report.ts';
import { comparisonSeriesTables } from './series-tables.ts';

/** What the first two pages have room for. */
const LEADING_ADVISORIES = 6;
const FEEDERS_DRAWN = 4;

function voltageBlock({ supply }: Scenario, title: string, legend: TimeLine[], window: TimeWindow): Block {
  return { chart: { title, legend, option: voltageChart(legend, supply.limits, { window, palette }) } };
}

const voltageLines = (policies: PolicyResult[]): TimeLine[] =>
  policies.map((policy) => policyLine(policy, 'minKv', palette));

/** Two pages that stand alone. `shown` are the plan to take, and the one that it is set against. */
function decision(
  { scenario, comparison }: Compared,
  best: PolicyResult,
  shown: PolicyResult[],
  unit: DistanceUnit,
): Section {
  const { advisories } = best;
  const name = POLICY_NAMES[best.id];
  const advice = advisoriesTable(scenario, [best], unit);
  const moreCount = advisories.length - LEADING_ADVISORIES;
  const leading = {
    ...advice,
    title: `Advisories: ${name}`,
    columns: advice.columns.slice(1),
    rows: advice.rows.slice(0, LEADING_ADVISORIES),
    note: moreCount > 0 ? `There are ${moreCount} more. advisories.csv has them all.` : undefined,
  };
  const diagram = {
    title: advisories.length > 0 ? `The advice on the corridor: ${name}` : 'The corridor, with no train advised',
    scenario,
    feeding: findFeeding(scenario, comparison.feeding),
    advisories,
    weak: weakStretches(scenario, comparison),
    unit,
  };
  const window = comparison.bindingWindow;
  return {
    heading: 'Decision',
    blocks: [
      { diagram },
      { table: { ...criteriaTable(scenario, [best], unit), title: `Criteria: ${name}` } },
      ...tableBlocks([best.rules ? rulesTable(scenario, best.rules) : leading]),
      { text: describeAim(best) && `${name}. ${describeAim(best)}` },
      { table: headlineTable(scenario, comparison) },
      ...(window
        ? [voltageBlock(scenario, 'Lowest pantograph voltage around the worst dip', voltageLines(shown), window)]
        : []),
      {
        text: 'These figures are computed from the inputs given, not measured, and are no certification to any standard.',
      },
    ],
  };
}

function weakness(
  { scenario, comparison }: Compared,
  best: PolicyResult,
  shown: PolicyResult[],
  unit: DistanceUnit,
): Block[] {
  if (!comparison.bindingWindow) return [];
  const overTime = voltageBlock(
    scenario,
    'Lowest pantograph voltage over the whole run',
    voltageLines(comparison.policies),
    wholeRun(comparison),
  );
  const own = best.weakness;
  if (!own) return [overTime];
  const legend = shown.flatMap(({ id, weakness }) =>
    weakness ? { name: POLICY_NAMES[id], style: policyLineStyle(id, palette), weakness } : [],
  );
  const feeders = feedersByLoad(scenario, own);
  const undrawn = feeders.length - FEEDERS_DRAWN;
  return [
    { text: shown.map((policy) => describeWeakness(scenario, policy, unit)).join(' ') },
    {
      chart: {
        title: 'Lowest voltage along the line',
        legend,
        option: voltageByKmChart(scenario, legend, palette, unit),
      },
    },
    overTime,
    ...feeders.slice(0, FEEDERS_DRAWN).map((load) => ({
      chart: {
        title: `Load of ${load.id}: ${POLICY_NAMES[best.id]}`,
        legend: feederLoadLines(palette),
        option: feederLoadChart(scenario, own, load, palette),
      },
    })),
    { text: undrawn > 0 ? `feeder-load.csv has the ${formatCount(undrawn, 'less loaded feeder')} too.` : '' },
  ];
}

function method({ scenario, comparison }: Compared, unit: DistanceUnit): Block[] {
  const { policies, bindingWindow, seed } = comparison;
  const demands = policies.map((policy) => policyLine(policy, 'rms1MinMw', palette));
  const estimate = `Estimate against solver: ${POLICY_NAMES[policies[0].id]}`;
  return [
    { text: `${describeBands(comparison, unit)} Seed: ${seed}.` },
    ...tableBlocks([methodTable(comparison), hypothesesTable(comparison), estimateErrorTable(comparison, unit)]),
    ...(bindingWindow
      ? [
          {
            chart: {
              title: 'One-minute RMS demand',
              legend: demands,
              option: demandChart(demands, wholeRun(comparison)),
            },
          },
          voltageBlock(scenario, estimate, estimateLines(policies[0], palette), bindingWindow),
        ]
      : []),
  ];
}

/** `before` is an earlier comparison to set this one beside. */
export function comparisonReport(
  compared: Compared,
  unit: DistanceUnit,
  before?: Compared & { title: string },
): Report {
  const { scenario, comparison } = compared;
  const { policies } = comparison;
  const best = bestPolicy(comparison);
  const shown = [...new Set([policies[0], best])];
  const others = policies.filter((policy) => policy !== best);
  const advice = advisoriesTable(scenario, [best, ...others], unit);
  const effects = [remainingDipsTable(scenario, comparison, unit), delaysTable(scenario, comparison)];
  const criteria = criteriaTable(scenario, policies, unit);
  const broadcast = policies.find(({ rules }) => rules?.length);
  const rules = broadcast?.rules ? [rulesTable(scenario, broadcast.rules)] : [];
  const changes = before
    ? [inputChangesTable(before, compared), ...sharedPolicies(before, compared).map(resultChangesTable)]
    : [];
  const changesShown = changes.filter(
    ({ id }, index) => index === 0 || shown.some((policy) => id === `changes-${policy.id}`),
  );
  return {
    kind: 'Comparison of policies',
    verdict: [comparison.verdict],
    facts: [['Feeding', describeFeeding(scenario, comparison.feeding)]],
    sections: [
      decision(compared, best, shown, unit),
      {
        heading: 'Did the change help?',
        newPage: true,
        blocks: before
          ? [
              { text: `Before is ${before.title}. ${describeChange(before, compared)}` },
              ...changesShown.map((table) => ({ table })),
            ]
          : [],
      },
      { heading: 'Where the line is weak', newPage: !before, blocks: weakness(compared, best, shown, unit) },
      {
        heading: 'Trains with no connected cab',
        blocks: broadcast ? [...tableBlocks(rules), { text: describeAim(broadcast) }] : [],
      },
      { heading: 'Supply', blocks: tableBlocks(supplyTables(scenario, shown)) },
      { heading: 'Method', blocks: method(compared, unit) },
    ],
    // Every train under every policy would fill dozens of pages; the CSV files have them all.
    appendix: [
      criteria,
      advisoriesTable(scenario, [best, ...others.filter(({ id }) => id !== 'static' && id !== 'broadcast')], unit),
      ...effects,
      trainSupplyTable(scenario, [best]),
    ],
    tables: [
      headlineTable(scenario, comparison),
      hypothesesTable(comparison),
      advice,
      ...effects,
      ...supplyTables(scenario, policies),
      trainSupplyTable(scenario, policies),
      estimateErrorTable(comparison, unit),
      criteria,
      ...rules,
      ...changes,
      ...weaknessTables(comparison),
      ...comparisonSeriesTables(comparison),
    ],
  };
}
