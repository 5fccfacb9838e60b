import type { EChartsOption, LineSeriesOption } from 'echarts';
import type { Palette } from '../../../shared/charts/palette.ts';
import { clockAxis, reduceMinMax, type TimePoint, type TimeWindow } from '../../../shared/charts/series.ts';
import { formatClock } from '../../../shared/clock.ts';
import type { DayTrend } from '../../../shared/operation/day.ts';
import type { ForecastTrend } from '../../../shared/operation/frame.ts';
import type { Supply } from '../../../shared/scenario/schema.ts';
import { formatKv } from '../../../shared/wording/quantities.ts';
import { voltageAxis } from '../map/profile.ts';

/** The points of a trend inside a window, reduced so that every dip survives. */
export function trendPoints({ startS, stepS, minKv }: DayTrend, window: TimeWindow, buckets = 300): TimePoint[] {
  const steps = { fromS: (window.fromS - startS) / stepS, toS: Math.floor((window.toS - startS) / stepS) };
  return reduceMinMax(minKv, 0, steps, buckets).map(([step, kv]) => [startS + step * stepS, kv]);
}

interface VoltageLine {
  name: string;
  points: TimePoint[];
  style: LineSeriesOption['lineStyle'];
  /** The outline of an area that is shaded in the line's colour. */
  band?: TimePoint[];
}

function nearestKv(points: TimePoint[], timeS: number, withinS: number): number | null {
  const distance = ([atS]: TimePoint): number => Math.abs(atS - timeS);
  const [nearest] = points.filter((point) => distance(point) <= withinS).sort((a, b) => distance(a) - distance(b));
  return nearest?.[1] ?? null;
}

/** Lowest voltage against time, with the two limits. What lies after `nowS` is shaded as forecast. */
export function voltageChart(
  lines: VoltageLine[],
  window: TimeWindow,
  limits: Supply['limits'],
  palette: Palette,
  nowS?: number,
): EChartsOption {
  const { lowestKv, highestKv } = voltageAxis(limits, 0, 1);
  const seenKv = lines.reduce((low, { points }) => points.reduce((a, [, kv]) => Math.min(a, kv ?? a), low), lowestKv);
  const limitLine = (kv: number, color: string, type: 'solid' | 'dashed'): object => ({
    yAxis: kv,
    lineStyle: { color, type, opacity: 0.7 },
    label: { color, formatter: String(kv), position: 'end', fontSize: 11 },
  });
  return {
    grid: { left: 30, right: 34, top: 8, bottom: 22, outerBoundsMode: 'none' },
    xAxis: clockAxis(window, 6),
    yAxis: {
      type: 'value',
      min: Math.floor(seenKv),
      max: highestKv,
      axisLabel: { showMaxLabel: false, showMinLabel: false },
    },
    tooltip: {
      trigger: 'axis',
      formatter: (hovered) => {
        const [timeS] = [hovered].flat()[0].value as TimePoint;
        const rows = lines.flatMap(({ name, points }) => {
          const kv = nearestKv(points, timeS, (window.toS - window.fromS) / 200);
          return kv === null ? [] : `${name}\t${formatKv(kv)}`;
        });
        return [formatClock(timeS), ...rows].join('\n');
      },
    },
    series: [
      ...lines.map(({ name, points, style }): LineSeriesOption => {
        const itemStyle = { color: style?.color as string };
        return { id: name, type: 'line', data: points, lineStyle: style, itemStyle, silent: true };
      }),
      ...lines.flatMap(({ name, band, style }): LineSeriesOption[] => {
        const areaStyle = { color: style?.color as string, opacity: 0.3 };
        return band
          ? [{ id: `${name} band`, type: 'line', data: band, lineStyle: { width: 0 }, areaStyle, silent: true }]
          : [];
      }),
      {
        id: 'limits',
        type: 'line',
        data: [],
        markLine: {
          silent: true,
          symbol: 'none',
          data: [
            limitLine(limits.derateBelowKv, palette.amber, 'dashed'),
            limitLine(limits.minKv, palette.red, 'solid'),
          ],
        },
        markArea: {
          silent: true,
          itemStyle: { color: palette.accent, opacity: 0.07 },
          data: nowS === undefined ? [] : [[{ xAxis: nowS }, { xAxis: window.toS }]],
        },
      },
    ],
  };
}

/** Out along the forecast and back along its foot, once for each stretch of time in which trains run. */
export function bandOutline({ startS, stepS, minKv, worstKv = [] }: ForecastTrend, nowS: number): TimePoint[] {
  const outline: TimePoint[] = [];
  const foot: TimePoint[] = [];
  [...minKv, null].forEach((kv, step) => {
    const timeS = startS + step * stepS;
    if (kv !== null && timeS >= nowS) {
      outline.push([timeS, kv]);
      foot.push([timeS, Math.min(kv, worstKv[step] ?? kv)]);
    } else if (foot.length > 0) outline.push(...foot.splice(0).reverse(), [timeS, null]);
  });
  return outline;
}

/** The last `pastS` seconds, running on into the forecast. */
export function trendChart(
  history: DayTrend,
  forecast: ForecastTrend,
  nowS: number,
  pastS: number,
  limits: Supply['limits'],
  palette: Palette,
): EChartsOption {
  const window = { fromS: Math.max(0, nowS - pastS), toS: nowS + Math.max(60, forecast.minKv.length * forecast.stepS) };
  const ahead = (minKv: (number | null)[]): TimePoint[] =>
    trendPoints({ ...forecast, minKv }, { fromS: nowS, toS: window.toS });
  const lines: VoltageLine[] = [
    {
      name: 'Without advice',
      points: ahead(forecast.unadvisedMinKv),
      style: { color: palette.textMuted, width: 1.25, type: [2, 3] },
    },
    {
      name: 'Forecast',
      points: ahead(forecast.minKv),
      band: bandOutline(forecast, nowS),
      style: { color: palette.accent, width: 1.75 },
    },
    {
      name: 'So far',
      points: trendPoints(history, { fromS: window.fromS, toS: nowS }),
      style: { color: palette.text, width: 1.5 },
    },
  ];
  return voltageChart(lines, window, limits, palette, nowS);
}
