import type { BroadcastRule } from '../results/plan.ts';
import type { Scenario } from '../scenario/schema.ts';
import { trainName } from '../wording/advice.ts';
import { formatFew, formatMw, formatPercent } from '../wording/quantities.ts';
import { csvOnly, pageOnly, type Table } from './table.ts';

/** The parts of a rule as a signaller says them. */
export function ruleWords(
  scenario: Scenario,
  rule: BroadcastRule,
): Record<'who' | 'limit' | 'where' | 'when' | 'trains', string> {
  const { stations } = scenario.route;
  const name = (id: string): string => stations.find((station) => station.id === id)?.name ?? id;
  const byKm = stations.toSorted((a, b) => a.km - b.km);
  const end = byKm[rule.direction === 'increasing' ? byKm.length - 1 : 0];
  const powerKw = scenario.rollingStock.find(({ id }) => id === rule.stock)?.powerAtWheelKw ?? NaN;
  return {
    who: `${rule.stock} trains towards ${name(end.id)}`,
    limit: `at most ${formatPercent(rule.cap)} power (${formatMw((rule.cap * powerKw) / 1e3)})`,
    where: `${name(rule.from)} to ${name(rule.to)}`,
    when: `due to leave or pass ${name(rule.from)} from ${rule.fromTime} until ${rule.toTime}`,
    trains: formatFew(
      rule.trains.map((train) => trainName(scenario, train)),
      24,
    ),
  };
}

export function describeRule(scenario: Scenario, rule: BroadcastRule): string {
  const { who, limit, where, when } = ruleWords(scenario, rule);
  return `All ${who}, ${when}: ${limit}, ${where}.`;
}

export function rulesTable(scenario: Scenario, rules: BroadcastRule[]): Table<BroadcastRule> {
  const keys = ['stock', 'direction', 'cap', 'from', 'to', 'fromKm', 'toKm', 'fromTime', 'toTime'] as const;
  return {
    id: 'rules',
    title: 'Broadcast rules',
    columns: [
      pageOnly('Rule', (rule) => describeRule(scenario, rule)),
      ...keys.map((key) => csvOnly(key, (rule: BroadcastRule) => rule[key])),
      {
        key: 'trains',
        title: 'Trains',
        value: ({ trains }) => trains.join(' '),
        text: (rule) => ruleWords(scenario, rule).trains,
      },
    ],
    rows: rules,
  };
}
