import type { OutageHour, OutageRow, Outages, Sizing } from '../results/questions.ts';
import type { Scenario } from '../scenario/schema.ts';
import { placeName } from '../wording/advice.ts';
import { formatCount, formatKv, formatNumber, type DistanceUnit } from '../wording/quantities.ts';
import { compensatorSize, describeWindows, storageSize } from '../wording/questions.ts';
import { complianceColumn, FAILS_ON_COLUMN, UNMET_COLUMN } from './criteria.ts';
import { csvOnly, field, pageOnly, policyColumn, type Table } from './table.ts';

export function outagesTable({ rows }: Outages): Table<OutageRow> {
  return {
    id: 'outages',
    title: 'The whole day on each feeding',
    note: 'Windows of less than half an hour are not listed here. The CSV file has them all.',
    columns: [
      field('feeding', 'Feeding'),
      policyColumn(({ policy }) => policy),
      complianceColumn((row) => row),
      FAILS_ON_COLUMN,
      UNMET_COLUMN,
      field('infeasibleS', 'Below limit', 's', 0),
      field('minKv', 'Lowest', 'kV', 2),
      field('trainsAdvised', 'Advised', 'trains', 0),
      field('delayS', 'Delay', 's', 1),
      {
        key: 'windows',
        title: 'Compliant',
        value: ({ windows }) => windows.map(({ from, to }) => `${from}-${to}`).join(' '),
        text: describeWindows,
      },
    ],
    rows,
  };
}

export function outageHoursTable({ rows }: Outages): Table {
  const table: Table<OutageHour & Pick<OutageRow, 'feeding' | 'policy'> & { hour: number }> = {
    id: 'outage-hours',
    title: 'Each feeding by hour',
    columns: [
      ...(['feeding', 'policy', 'hour', 'minKv', 'infeasibleS', 'trainsAdvised'] as const).map((key) =>
        field(key, key),
      ),
      csvOnly('unmet', ({ unmet }) => unmet.join(' ')),
    ],
    rows: rows.flatMap(({ feeding, policy, hours }) => hours.map((own, hour) => ({ ...own, feeding, policy, hour }))),
  };
  return table;
}

export function sizingTable(scenario: Scenario, sizing: Sizing, unit: DistanceUnit): Table {
  const { aimKv, shortS, minKv, storage, compensator, advice } = sizing;
  const none = { km: null, powerKw: null, energyKwh: null, reactiveKvar: null, delayS: 0 };
  const size = (text: string | null): string => (shortS === 0 ? 'None needed' : (text ?? 'None can hold the aim'));
  const rows = [
    {
      remedy: 'Storage',
      ...none,
      ...storage,
      size: size(storage && storageSize(storage)),
    },
    {
      remedy: 'Compensator',
      ...none,
      ...compensator,
      size: size(compensator && compensatorSize(compensator)),
    },
    {
      remedy: 'Targeted advice',
      ...none,
      delayS: advice.delayS,
      size: size(`${formatCount(advice.trainsAdvised, 'train')} advised, lowest ${formatKv(advice.minKv)}`),
    },
  ];
  const table: Table<(typeof rows)[number]> = {
    id: 'sizing',
    title: `What holds ${aimKv} kV`,
    note:
      `With none of them, the line is below ${aimKv} kV for ${formatNumber(shortS)} s, and its lowest is ${formatKv(minKv)}. ` +
      'Plant stands on the first track, and gives what each second needs. Storage has no losses, and recharges between dips.',
    columns: [
      field('remedy', 'Remedy'),
      pageOnly('Size', (row) => row.size),
      pageOnly('Site', ({ km }) => (km === null || shortS === 0 ? null : placeName(scenario, km, unit))),
      ...(['km', 'powerKw', 'energyKwh', 'reactiveKvar'] as const).map((key) => ({
        ...field(key, key),
        only: 'csv' as const,
      })),
      field('delayS', 'Delay', 's', 1),
    ],
    rows,
  };
  return table;
}
