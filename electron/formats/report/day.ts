import { policyLineStyle } from '../../../shared/charts/palette.ts';
import type { TimeWindow } from '../../../shared/charts/series.ts';
import { voltageChart } from '../../../shared/charts/time-charts.ts';
import { formatClock } from '../../../shared/clock.ts';
import {
  dayCompliance,
  type Day,
  type DayPath,
  type DaySummary,
  type DayTrend,
} from '../../../shared/operation/day.ts';
import type { AdvisoryState, DayAdvisory, DayEvent } from '../../../shared/operation/events.ts';
import { DAY_KIND_NAMES, describeFit, Wording } from '../../../shared/operation/wording.ts';
import { ADVISORY_FIGURES } from '../../../shared/tables/advice.ts';
import { criteriaTable } from '../../../shared/tables/criteria.ts';
import { supplyTables, trainSupplyTable } from '../../../shared/tables/supply.ts';
import { csvOnly, field, timeColumns, trainColumns, type Column, type Table } from '../../../shared/tables/table.ts';
import { POLICY_NAMES } from '../../../shared/wording/policies.ts';
import { formatDuration, type DistanceUnit } from '../../../shared/wording/quantities.ts';
import { describeFeeding } from './inputs.ts';
import { PRINT_PALETTE as palette, tableSection, type Block, type Report } from './report.ts';
import { daySeriesTables } from './series-tables.ts';

/** Shown on each side of the day's lowest voltage. */
const CLOSE_UP_S = 300;

function summaryTable({ scenario, summary }: Day): Table<DaySummary> {
  const breach = ({ infeasibleS }: DaySummary): boolean => infeasibleS > 0;
  const logged: Column<DaySummary>[] = [
    {
      key: 'loggedInfeasibleS',
      title: 'Below, as the centre saw it',
      unit: 's',
      decimals: 0,
      value: (day) => day.logged?.infeasibleS ?? null,
    },
    {
      key: 'loggedMinKv',
      title: 'Lowest, as the centre saw it',
      unit: 'kV',
      decimals: 2,
      value: (day) => day.logged?.minKv ?? null,
    },
  ];
  return {
    id: 'summary',
    title: 'The day in figures',
    note:
      (summary.logged ? 'The first two figures are the simulated railway’s, which the centre was not told. ' : '') +
      'Delay is against the same day on an ideal supply. A live or unfinished day has none.',
    columns: [
      { ...field('infeasibleS', `Below ${scenario.supply.limits.minKv} kV`, 's', 0), breach },
      { ...field('minKv', 'Lowest', 'kV', 2), breach },
      field('trainsAdvised', 'Trains advised', undefined, 0),
      field('adviceChanges', 'Changes of advice', undefined, 0),
      field('delayS', 'Delay', 's', 1),
      ...(summary.logged ? logged : []),
      { key: 'unseenS', title: 'Not seen', unit: 's', decimals: 0, value: (day) => (day.logged ?? day).unseenS ?? 0 },
    ],
    rows: [summary],
  };
}

function adviceTables({ scenario, advisories, summary }: Day, unit: DistanceUnit): Table[] {
  const wording = new Wording(scenario, unit);
  const reachedAtS = (state: AdvisoryState) => (advisory: DayAdvisory) =>
    advisory.life.find((step) => step.state === state)?.atS ?? null;
  const advice: Table<DayAdvisory> = {
    id: 'advisories',
    title: 'Advisories',
    columns: [
      ...timeColumns(({ life, expectedFromS }: DayAdvisory) => life[0]?.atS ?? expectedFromS),
      csvOnly('train', ({ train }) => train),
      { key: 'advice', title: 'Advice', value: (advisory) => wording.advisory(advisory) },
      { key: 'reason', title: 'Reason', value: (advisory) => wording.reason(advisory) },
      field('state', 'Last state'),
      ...ADVISORY_FIGURES,
      csvOnly('confirmedAtS', reachedAtS('confirmed')),
      csvOnly('inForceAtS', reachedAtS('in-force')),
      csvOnly('endedAtS', reachedAtS('ended')),
      csvOnly('withdrawnAtS', reachedAtS('withdrawn')),
    ],
    rows: advisories,
  };
  const delays: Table<DaySummary['trainDelays'][number]> = {
    id: 'delays',
    title: 'Delay by train',
    columns: [...trainColumns(scenario, ({ train }: { train: string }) => train), field('delayS', 'Delay', 's', 1)],
    rows: summary.trainDelays,
  };
  return [advice, delays];
}

function logTable(title: string, events: DayEvent[]): Table<DayEvent> {
  return {
    id: 'log',
    title,
    columns: [
      ...timeColumns(({ atS }: DayEvent) => atS),
      field('kind', 'Kind'),
      field('text', 'Event'),
      {
        key: 'reason',
        title: 'Operator’s reason',
        value: (event) => (event.kind === 'action' && 'reason' in event.command ? event.command.reason : ''),
      },
    ],
    rows: events,
  };
}

function charts({ scenario, span, options }: Day, { startS, stepS, minKv }: DayTrend): Block[] {
  if (!span || span.toS <= span.fromS) return [];
  const values = minKv.flatMap((kv) => Array<number | null>(stepS).fill(kv));
  const line = {
    name: 'Lowest voltage',
    startS,
    values,
    style: { ...policyLineStyle(options.policy, palette), width: 1.5 },
  };
  const chart = (title: string, window: TimeWindow): Block => ({
    chart: { title, option: voltageChart([line], scenario.supply.limits, { window, palette }) },
  });
  const lowest = values.reduce<number>(
    (best, kv, index) => ((kv ?? Infinity) < (values[best] ?? Infinity) ? index : best),
    0,
  );
  const closeUp = {
    fromS: Math.max(span.fromS, startS + lowest - CLOSE_UP_S),
    toS: Math.min(span.toS, startS + lowest + CLOSE_UP_S),
  };
  return [
    chart('Lowest pantograph voltage over the day, as the centre saw it', span),
    chart('Around the lowest voltage', closeUp),
  ];
}

function facts({ scenario, mode, options, span, whatIfOf, summary }: Day): Report['facts'] {
  const all = {
    Time: span && `${formatClock(span.fromS)} to ${formatClock(span.toS)}`,
    'Policy at the start':
      POLICY_NAMES[options.policy] + (options.shadow ? ', in shadow mode: advice was not sent' : ''),
    'Feeding at the start': describeFeeding(scenario, options.feeding),
    'Feeding at the end': summary.feeding !== (options.feeding ?? scenario.control.feeding) && summary.feeding,
    Conditions: mode === 'simulation' && (options.conditions === 'typical' ? `typical, seed ${options.seed}` : 'ideal'),
    'Railway’s own scenario': options.railway?.name,
    'Fitted supply': summary.fitted && describeFit(summary.fitted),
    Margin: options.marginKv !== undefined && `${options.marginKv} kV, in place of the scenario’s`,
    Reserve: options.reserveKv !== undefined && `${options.reserveKv} kV, in place of the scenario’s`,
    Lateness:
      mode === 'simulation' &&
      (options.lateS ? `up to ${formatDuration(options.lateS)}, seed ${options.seed}` : 'none'),
    'What-if of run': whatIfOf,
  };
  return Object.entries(all).flatMap(([name, value]) => (value ? [[name, value]] : []));
}

export function dayReport(source: { day: Day; trend: DayTrend; paths: DayPath[] }, unit: DistanceUnit): Report {
  const { day, trend, paths } = source;
  const { scenario, events, options } = day;
  const summary = summaryTable(day);
  const criteria = dayCompliance(day.summary) ? [criteriaTable(scenario, [day.summary], unit)] : [];
  const advice = adviceTables(day, unit);
  const runs = day.summary.supply ? [{ supply: day.summary.supply }] : [];
  const supply = [...supplyTables(scenario, runs), trainSupplyTable(scenario, runs)];
  const words = new Wording(scenario, unit);
  const notable = events.filter(({ kind }) => kind !== 'advisory');
  return {
    kind: DAY_KIND_NAMES[day.whatIfOf ? 'what-if' : day.mode],
    verdict: [words.headline(options.policy, day.summary), words.centreAccount(day.summary)].filter(Boolean),
    facts: facts(day),
    sections: [
      {
        heading: 'Results',
        blocks: [{ table: summary }, ...criteria.map((table) => ({ table })), ...charts(day, trend)],
      },
      tableSection('Advice', advice),
      tableSection('Log', [logTable('Dips, alarms, disturbances and operator actions', notable)]),
      tableSection('Supply', supply),
    ],
    tables: [
      summary,
      ...advice,
      logTable('Log of events', events),
      ...supply,
      ...criteria,
      ...daySeriesTables(trend, paths),
    ],
  };
}
