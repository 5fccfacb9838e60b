import { findFeeding } from '../../../shared/scenario/feeding.ts';
import type { Feeder, Feeding, RollingStock, Scenario, Service } from '../../../shared/scenario/schema.ts';
import { csvOnly, field, pageOnly, trainColumns, type Table } from '../../../shared/tables/table.ts';
import { nameCriteria } from '../../../shared/wording/criteria.ts';
import {
  formatCount,
  formatDistance,
  formatLocation,
  formatPercent,
  type DistanceUnit,
} from '../../../shared/wording/quantities.ts';

const listOrNone = (ids: string[]): string => ids.join(', ') || 'none';

/** `outage (out of service: FS2; bridged: NS1)` */
export function describeFeeding(scenario: Scenario, feedingId?: string): string {
  const { id, outOfService, bridged } = findFeeding(scenario, feedingId);
  return `${id} (out of service: ${listOrNone(outOfService)}; bridged: ${listOrNone(bridged)})`;
}

function settingsTable({ route, supply, control, timetable }: Scenario, unit: DistanceUnit): Table {
  const { limits, line } = supply;
  const settings = {
    Route: [
      formatDistance(route.lengthKm, unit),
      formatCount(route.tracks.length, 'track'),
      formatCount(route.stations.length, 'timing point'),
    ].join(', '),
    Timetable: formatCount(timetable.length, 'train'),
    Supply: `${limits.nominalKv} kV, ${supply.frequencyHz} Hz`,
    Line: line.loopOhmPerKm
      ? `Loop impedance ${line.loopOhmPerKm.resistance} + j${line.loopOhmPerKm.reactance} Ω/km`
      : `${formatCount(line.conductors?.length ?? 0, 'conductor')}, bonded every ${line.bondEveryKm} km`,
    Equipment: [
      formatCount(supply.neutralSections.length, 'neutral section'),
      formatCount(supply.parallelingPosts.length, 'paralleling post'),
      formatCount(supply.autotransformers.length, 'autotransformer'),
    ].join(', '),
    'Voltage limits': `${limits.minKv} to ${limits.maxKv} kV; trains derate below ${limits.derateBelowKv} kV`,
    'Power levels': `${control.capLevels.map(formatPercent).join(', ')}; static limit ${formatPercent(control.staticCap)}`,
    'Margin and reserve': `${control.marginKv} kV over the estimate, ${control.reserveKv} kV over the solver`,
    'Plans also keep': nameCriteria(control.enforce ?? []) || 'nothing but the lowest voltage',
    Delay: `At most ${control.maxDelayS} s for one train; each advisory costs ${control.advisoryCostS} s`,
  };
  return {
    id: 'input-settings',
    title: 'Corridor and control settings',
    columns: [field('setting', 'Setting'), field('value', 'Value')],
    rows: Object.entries(settings).map(([setting, value]) => ({ setting, value })),
  };
}

/** What the results were computed from. */
export function inputTables(scenario: Scenario, unit: DistanceUnit): Table[] {
  const stations = new Map(scenario.route.stations.map(({ id, name }) => [id, name ?? id]));
  const feeders: Table<Feeder> = {
    id: 'input-feeders',
    title: 'Feeder stations',
    columns: [
      field('id', 'Feeder'),
      csvOnly('km', ({ km }) => km),
      pageOnly('Place', ({ km }) => formatLocation(km, unit)),
      field('noLoadKv', 'No-load voltage', 'kV', 2),
      field('resistanceOhm', 'Resistance', 'Ω', 2),
      field('reactanceOhm', 'Reactance', 'Ω', 2),
    ],
    rows: scenario.supply.feeders,
  };
  const feedings: Table<Feeding> = {
    id: 'input-feedings',
    title: 'Feedings',
    columns: [
      field('id', 'Feeding'),
      { key: 'outOfService', title: 'Out of service', value: ({ outOfService }) => listOrNone(outOfService) },
      { key: 'bridged', title: 'Bridged', value: ({ bridged }) => listOrNone(bridged) },
    ],
    rows: scenario.supply.feedings,
  };
  const stock: Table<RollingStock> = {
    id: 'input-rolling-stock',
    title: 'Rolling stock',
    columns: [
      field('id', 'Stock'),
      field('massT', 'Mass', 't', 0),
      field('maxSpeedKmh', 'Top speed', 'km/h', 0),
      field('powerAtWheelKw', 'Power at wheel', 'kW', 0),
      field('auxiliaryKw', 'Auxiliaries', 'kW', 0),
      field('maxCurrentA', 'Current limit', 'A', 0),
      field('powerFactor', 'Power factor', undefined, 2),
    ],
    rows: scenario.rollingStock,
  };
  const timetable: Table<Service> = {
    id: 'input-timetable',
    title: 'Timetable',
    columns: [
      ...trainColumns(scenario, ({ id }: Service) => id),
      field('stock', 'Stock'),
      field('track', 'Track'),
      { key: 'start', title: 'Starts', value: ({ calls: [first] }) => first.depart ?? first.pass ?? null },
      { key: 'from', title: 'From', value: ({ calls: [first] }) => stations.get(first.at) ?? null },
      { key: 'to', title: 'To', value: ({ calls }) => stations.get(calls[calls.length - 1].at) ?? null },
    ],
    rows: scenario.timetable,
  };
  return [settingsTable(scenario, unit), feeders, feedings, stock, timetable];
}
