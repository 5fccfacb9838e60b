import type { EChartsOption, LineSeriesOption, YAXisComponentOption } from 'echarts';
import type { Comparison, PolicyResult, PolicySeries } from '../results/comparison.ts';
import type { Supply } from '../scenario/schema.ts';
import { POLICY_NAMES } from '../wording/policies.ts';
import { policyLineStyle, type LineStyle, type Palette } from './palette.ts';
import { clockAxis, reduceMinMax, type TimePoint, type TimeWindow } from './series.ts';

/** Fixed, so that charts stacked on a page share their time axis, and a cursor can be drawn over them. */
export const TIME_GRID = { left: 40, right: 20, top: 24, bottom: 24 };

/** In a longer window the lines are thinned, or they would run together into a smear. */
const DENSE_WINDOW_S = 7200;

/** One value for each second from `startS`. */
export interface TimeLine {
  name: string;
  startS: number;
  values: ArrayLike<number | null>;
  style: LineStyle;
}

interface Frame {
  window: TimeWindow;
  palette: Palette;
}

export function policyLine(
  { id, series }: PolicyResult,
  quantity: Exclude<keyof PolicySeries, 'startS' | 'lowestTrain'>,
  palette: Palette,
): TimeLine {
  return {
    name: POLICY_NAMES[id],
    startS: series.startS,
    values: series[quantity],
    style: policyLineStyle(id, palette),
  };
}

/** The solver's lowest voltage under a plan, and the estimate's. */
export function estimateLines(policy: PolicyResult, palette: Palette): TimeLine[] {
  const style = { color: palette.text, width: 1.25, type: [2, 2] };
  return [
    { ...policyLine(policy, 'minKv', palette), name: 'Solver' },
    { ...policyLine(policy, 'estimatedMinKv', palette), name: 'Estimate', style },
  ];
}

/** From the first second of any policy's run to the last. */
export function wholeRun({ policies }: Comparison): TimeWindow {
  const fromS = Math.min(...policies.map(({ series }) => series.startS));
  return { fromS, toS: Math.max(fromS + 1, ...policies.map(({ series }) => series.startS + series.minKv.length - 1)) };
}

function lineSeries(lines: TimeLine[], window: TimeWindow): LineSeriesOption[] {
  const weight = window.toS - window.fromS > DENSE_WINDOW_S ? 0.6 : 1;
  return lines.map(({ name, startS, values, style }) => ({
    type: 'line',
    name,
    silent: true,
    color: style.color,
    lineStyle: { ...style, width: style.width * weight },
    // Where plans agree, their lines coincide: the heaviest goes beneath, so that it hides none.
    z: style.width > 2 ? 2 : 3,
    data: reduceMinMax(values, startS, window),
  }));
}

export function limitSeries(
  { minKv, derateBelowKv }: Supply['limits'],
  palette: Palette,
  labelled: boolean,
): LineSeriesOption {
  const line = (kv: number, color: string, text: string): object => ({
    yAxis: kv,
    lineStyle: { color, width: 1, type: kv === minKv ? 'solid' : 'dashed' },
    label: { show: labelled, color, position: 'insideStartBottom', fontSize: 11, formatter: `${kv} kV ${text}` },
  });
  return {
    type: 'line',
    silent: true,
    markArea: { itemStyle: { color: palette.red, opacity: 0.08 }, data: [[{ yAxis: -Infinity }, { yAxis: minKv }]] },
    markLine: {
      symbol: 'none',
      z: 1,
      data: [
        line(minKv, palette.red, 'limit'),
        ...(labelled ? [line(derateBelowKv, palette.amber, 'trains derate')] : []),
      ],
    },
  };
}

/** Whole kilovolts, always taking in both limit lines with room for their labels. */
export function voltageAxis(
  series: LineSeriesOption[],
  { minKv, derateBelowKv }: Supply['limits'],
): YAXisComponentOption {
  const values = series.flatMap(({ data }) => (data as TimePoint[]).flatMap(([, kv]) => kv ?? []));
  const lowest = Math.min(minKv - 1, ...values);
  const highest = Math.max(derateBelowKv + 1, ...values);
  const interval = Math.ceil((highest - lowest) / 7);
  return {
    type: 'value',
    name: 'kV',
    min: Math.floor(lowest / interval) * interval,
    max: Math.ceil(highest / interval) * interval,
    interval,
  };
}

export function timeChart(window: TimeWindow, yAxis: YAXisComponentOption, series: LineSeriesOption[]): EChartsOption {
  return {
    grid: { ...TIME_GRID, outerBoundsMode: 'none' },
    xAxis: clockAxis(window),
    yAxis: { nameGap: 12, nameTextStyle: { align: 'right', padding: [0, 8, 0, 0] }, ...yAxis },
    series,
  };
}

export function voltageChart(lines: TimeLine[], limits: Supply['limits'], { window, palette }: Frame): EChartsOption {
  const series = lineSeries(lines, window);
  return timeChart(window, voltageAxis(series, limits), [...series, limitSeries(limits, palette, true)]);
}

export function demandChart(lines: TimeLine[], window: TimeWindow): EChartsOption {
  return timeChart(window, { type: 'value', name: 'MW', splitNumber: 4 }, lineSeries(lines, window));
}

/** The whole run as a strip, to find one's way by. */
export function overviewChart(line: TimeLine, limits: Supply['limits'], { window, palette }: Frame): EChartsOption {
  const series = lineSeries([{ ...line, style: { color: palette.track, width: 1, type: 'solid' } }], window);
  return {
    grid: { ...TIME_GRID, top: 2, outerBoundsMode: 'none' },
    xAxis: clockAxis(window),
    yAxis: { ...voltageAxis(series, limits), show: false },
    series: [...series, limitSeries(limits, palette, false)],
  };
}
