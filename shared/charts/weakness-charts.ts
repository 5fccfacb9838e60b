import type { EChartsOption, LineSeriesOption } from 'echarts';
import type { Weakness } from '../results/comparison.ts';
import { shortRatingOfMva } from '../scenario/feeding.ts';
import type { Scenario } from '../scenario/schema.ts';
import { KM_PER_MILE, type DistanceUnit } from '../wording/quantities.ts';
import type { LineStyle, Palette } from './palette.ts';
import { reduceMinMax } from './series.ts';
import { limitSeries, TIME_GRID, timeChart, voltageAxis, type TimeLine } from './time-charts.ts';

export type NamedLine = Pick<TimeLine, 'name' | 'style'>;

const lineOf = ({ name, style }: NamedLine, data: (number | null)[][]): LineSeriesOption => ({
  type: 'line',
  name,
  silent: true,
  color: style.color,
  lineStyle: style,
  data,
});

export function voltageByKmChart(
  { route, supply }: Scenario,
  lines: (NamedLine & { weakness: Weakness })[],
  palette: Palette,
  unit: DistanceUnit,
): EChartsOption {
  const scale = unit === 'km' ? 1 : 1 / KM_PER_MILE;
  const series = lines.map((line) => {
    const { stepKm, lowestKv } = line.weakness;
    return lineOf(
      line,
      lowestKv.map((kv, step) => [(step + 0.5) * stepKm * scale, kv]),
    );
  });
  const lengthKm = Math.max(
    route.lengthKm,
    ...lines.map(({ weakness }) => weakness.stepKm * (weakness.lowestKv.length - 1)),
  );
  return {
    ...timeChart({ fromS: 0, toS: 1 }, voltageAxis(series, supply.limits), [
      ...series,
      limitSeries(supply.limits, palette, true),
    ]),
    grid: { ...TIME_GRID, right: 28, outerBoundsMode: 'none' },
    xAxis: {
      type: 'value',
      min: 0,
      max: lengthKm * scale,
      splitLine: { show: false },
      axisLine: { onZero: false },
      axisTick: { show: true },
      axisLabel: { formatter: (value: number) => `${Math.round(10 * value) / 10} ${unit === 'km' ? 'km' : 'mi'}` },
    },
  };
}

export function feederLoadLines(palette: Palette): NamedLine[] {
  const style = (color: string, width: number): LineStyle => ({ color, width, type: 'solid' });
  return [
    { name: 'One-minute RMS', style: style(palette.track, 1) },
    { name: '30-minute RMS', style: style(palette.accent, 2.5) },
  ];
}

export function feederLoadChart(
  { supply }: Scenario,
  { startS, stepS }: Weakness,
  load: Weakness['feeders'][number],
  palette: Palette,
): EChartsOption {
  const feeder = supply.feeders.find(({ id }) => id === load.id);
  const ratings = [
    { mva: feeder?.ratingMva, text: '30-minute rating', type: 'solid' as const },
    { mva: feeder && shortRatingOfMva(feeder), text: 'one-minute rating', type: 'dashed' as const },
  ].flatMap(({ mva, text, type }) =>
    mva
      ? {
          yAxis: mva,
          lineStyle: { color: palette.red, width: 1, type },
          label: {
            color: palette.red,
            backgroundColor: palette.surface,
            padding: [1, 3],
            position: 'insideStartTop' as const,
            fontSize: 11,
            formatter: `${mva} MVA ${text}`,
          },
        }
      : [],
  );
  const steps = { fromS: 0, toS: load.rms1MinMva.length };
  const series = feederLoadLines(palette).map((line, index) => {
    const points = reduceMinMax(index ? load.rms30MinMva : load.rms1MinMva, 0, steps);
    return lineOf(
      line,
      points.map(([step, mva]) => [startS + step * stepS, mva]),
    );
  });
  const highestMva = load.rms1MinMva.reduce(
    (a, b) => Math.max(a, b),
    Math.max(1, ...ratings.map(({ yAxis }) => yAxis)),
  );
  const interval = Math.ceil((1.1 * highestMva) / 5);
  return timeChart(
    { fromS: startS, toS: startS + Math.max(1, steps.toS) * stepS },
    { type: 'value', name: 'MVA', min: 0, max: interval * Math.ceil((1.1 * highestMva) / interval), interval },
    [...series, { type: 'line', silent: true, markLine: { symbol: 'none', data: ratings } }],
  );
}
