import type { PolicyId } from '../results/plan.ts';
import type { SupplyFigures } from '../results/supply.ts';
import { shortRatingOfMva } from '../scenario/feeding.ts';
import type { Scenario } from '../scenario/schema.ts';
import { field, policyColumn, trainColumns, type Column, type Table } from './table.ts';

/** One run's figures. Where there are several, each names its policy. */
interface Supplied {
  id?: PolicyId;
  supply: SupplyFigures;
}

function supplyTable<Row>(
  runs: Supplied[],
  rowsOf: (supply: SupplyFigures) => Row[],
  table: Omit<Table<Row>, 'rows'>,
): Table {
  const rows = runs.flatMap(({ id, supply }) => rowsOf(supply).map((row) => ({ ...row, policy: id as PolicyId })));
  const policy = runs.some(({ id }) => id) ? [policyColumn((row: { policy: PolicyId }) => row.policy)] : [];
  return { ...table, columns: [...policy, ...table.columns], rows };
}

function voltageBandsTable(scenario: Scenario, runs: Supplied[]): Table {
  const { minKv, derateBelowKv, regenDerateAboveKv } = scenario.supply.limits;
  const band = (name: keyof SupplyFigures['voltageBands'], title: string): Column<SupplyFigures>[] => [
    {
      key: `${name}S`,
      title,
      unit: 's',
      decimals: 0,
      value: ({ voltageBands }) => voltageBands[name].totalS,
      breach: ({ voltageBands }) => name === 'belowMinimum' && voltageBands[name].totalS > 0,
    },
    {
      key: `${name}LongestS`,
      title: 'Longest spell',
      unit: 's',
      decimals: 0,
      value: ({ voltageBands }) => voltageBands[name].longestS,
    },
  ];
  return supplyTable<SupplyFigures>(runs, (supply) => [supply], {
    id: 'voltage-bands',
    title: 'Time in each voltage band',
    note: 'Seconds at which any train is in the band. Mean useful voltage is the mean over all trains and seconds.',
    columns: [
      ...band('belowMinimum', `Below ${minKv} kV`),
      ...band('marginal', `${minKv}–${derateBelowKv} kV`),
      ...band('high', `Above ${regenDerateAboveKv} kV`),
      field('meanUsefulKv', 'Mean useful voltage', 'kV', 2),
    ],
  });
}

function feedersTable(scenario: Scenario, runs: Supplied[]): Table {
  type Feeder = SupplyFigures['feeders'][number];
  const load = (period: '1' | '30'): Column<Feeder>[] => {
    const key = `peakRms${period}MinMva` as const;
    return [
      field(key, `Peak ${period} min RMS`, 'MVA', 2),
      {
        key: `peakRms${period}MinPercent`,
        title: 'Of rating',
        unit: '%',
        decimals: 0,
        value: (feeder) => feeder.ratingMva && (100 * feeder[key]) / feeder.ratingMva,
      },
    ];
  };
  const shortRatings = new Map(scenario.supply.feeders.map((feeder) => [feeder.id, shortRatingOfMva(feeder)]));
  const ofShortRating = ({ id, peakRms1MinMva }: Feeder): number | null => {
    const ratingMva = shortRatings.get(id);
    return ratingMva ? (100 * peakRms1MinMva) / ratingMva : null;
  };
  return supplyTable<Feeder>(runs, ({ feeders }) => feeders, {
    id: 'feeders',
    title: 'Feeder load against rating',
    columns: [
      { key: 'feeder', title: 'Feeder', value: ({ id }) => id },
      field('ratingMva', 'Rating', 'MVA', 1),
      ...load('1'),
      ...load('30'),
      { key: 'shortRatingPercent', title: '1 min peak, of short rating', unit: '%', decimals: 0, value: ofShortRating },
    ],
  });
}

function energyTable(runs: Supplied[]): Table {
  return supplyTable<SupplyFigures['energy']>(runs, ({ energy }) => [energy], {
    id: 'energy',
    title: 'Energy and losses',
    columns: [
      field('suppliedKwh', 'Supplied', 'kWh', 0),
      field('drawnKwh', 'Drawn by trains', 'kWh', 0),
      field('regeneratedKwh', 'Regenerated', 'kWh', 0),
      field('lossesKwh', 'Losses', 'kWh', 0),
    ],
  });
}

export function trainSupplyTable(scenario: Scenario, runs: Supplied[]): Table {
  return supplyTable<SupplyFigures['trains'][number]>(runs, ({ trains }) => trains, {
    id: 'train-supply',
    title: 'Voltage and energy by train',
    note: 'A train’s mean useful voltage is over its motoring seconds. Energy is net of regeneration.',
    columns: [
      ...trainColumns(scenario, ({ id }: { id: string }) => id),
      field('meanUsefulKv', 'Mean useful voltage', 'kV', 2),
      { ...field('minKv', 'Lowest', 'kV', 2), breach: ({ minKv }) => minKv < scenario.supply.limits.minKv },
      field('energyKwh', 'Energy', 'kWh', 0),
    ],
  });
}

export function supplyTables(scenario: Scenario, runs: Supplied[]): Table[] {
  return [voltageBandsTable(scenario, runs), feedersTable(scenario, runs), energyTable(runs)];
}
