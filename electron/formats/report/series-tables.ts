import { wholeRun } from '../../../shared/charts/time-charts.ts';
import type { DayPath, DayTrend } from '../../../shared/operation/day.ts';
import type { Comparison } from '../../../shared/results/comparison.ts';
import { csvOnly, timeColumns, type Cell, type Table } from '../../../shared/tables/table.ts';

const indices = (length: number): number[] => Array.from({ length }, (_, index) => index);

/** A table of flat rows that is only ever a CSV file. */
function recordTable(id: string, title: string, keys: string[], rows: Record<string, Cell>[]): Table {
  return { id, title, columns: keys.map((key) => csvOnly(key, (row: Record<string, Cell>) => row[key])), rows };
}

export function comparisonSeriesTables(comparison: Comparison): Table[] {
  const { policies, bindingWindow } = comparison;
  const { fromS, toS } = wholeRun(comparison);
  const series: Table<number> = {
    id: 'series',
    title: 'Series: voltage and demand, each second',
    columns: [
      ...timeColumns((timeS: number) => timeS),
      ...policies.flatMap(({ id, series: { startS, lowestTrain, ...values }, paths }) => [
        ...(['minKv', 'estimatedMinKv', 'rms1MinMw'] as const).map((key) =>
          csvOnly(`${id}.${key}`, (timeS: number) => values[key][timeS - startS] ?? null),
        ),
        csvOnly(`${id}.lowestTrain`, (timeS: number) => paths[lowestTrain[timeS - startS]]?.train ?? null),
      ]),
    ],
    rows: bindingWindow ? indices(toS - fromS + 1).map((second) => fromS + second) : [],
  };
  const positions = policies.flatMap(({ id, paths }) =>
    paths.flatMap(({ train, startS, endS, stepS, km }) =>
      km.map((atKm, step) => ({
        policy: id,
        train,
        timeS: step === km.length - 1 ? endS : startS + step * stepS,
        km: atKm,
      })),
    ),
  );
  return [series, recordTable('paths', 'Series: train positions', ['policy', 'train', 'timeS', 'km'], positions)];
}

export function daySeriesTables({ startS, stepS, minKv }: DayTrend, paths: DayPath[]): Table[] {
  const series: Table<number> = {
    id: 'series',
    title: 'Series: lowest voltage',
    columns: [...timeColumns((step: number) => startS + step * stepS), csvOnly('minKv', (step: number) => minKv[step])],
    rows: indices(minKv.length),
  };
  const positions = paths.flatMap((path) =>
    path.timeS.map((timeS, step) => ({ train: path.train, timeS, km: path.km[step], minKv: path.minKv[step] })),
  );
  return [series, recordTable('paths', 'Series: train positions', ['train', 'timeS', 'km', 'minKv'], positions)];
}
