/** What an import would do, drawn so that a wrong sign, unit or time stands out. */
import type { EChartsOption, LineSeriesOption, XAXisComponentOption } from 'echarts';
import type { ImportedPart, ImportResult, Journey } from '../../../../shared/api/imports.ts';
import type { Palette } from '../../../../shared/charts/palette.ts';
import { clockAxis } from '../../../../shared/charts/series.ts';
import { formatClock, parseClock } from '../../../../shared/clock.ts';
import type { Route, Scenario } from '../../../../shared/scenario/schema.ts';
import { formatLocation, KM_PER_MILE, type DistanceUnit } from '../../../../shared/wording/quantities.ts';

export interface PreviewChart {
  label: string;
  heightPx: number;
  option: EChartsOption;
}

/** A null ends one train's line. The last value of a point is the train. */
type Point = [timeS: number, km: number, train: string] | [null, null];

const LEGEND = { top: 0, right: 12, itemWidth: 24, itemHeight: 0 };

const MOST_STATION_LABELS = 14;

/** The two ends, and those between that are far enough from their neighbours to be read. */
function spacedOut(sortedKm: number[], gapKm: number): number[] {
  const lastKm = sortedKm[sortedKm.length - 1];
  const kept = [sortedKm[0]];
  for (const km of sortedKm) if (Math.min(km - kept[kept.length - 1], lastKm - km) >= gapKm) kept.push(km);
  return lastKm - sortedKm[0] >= gapKm ? [...kept, lastKm] : kept;
}

function pointsOf(journeys: Journey[], { stations }: Route): Point[] {
  const stationKm = new Map(stations.map(({ id, km }) => [id, km]));
  return journeys.flatMap(({ id, calls }): Point[] => [
    ...calls.flatMap(({ at, arrive, pass, depart }) =>
      [arrive, pass, depart].flatMap((time): Point[] => (time ? [[parseClock(time), stationKm.get(at) ?? 0, id]] : [])),
    ),
    [null, null],
  ]);
}

/** Every train against time. A record of running has its booked times dashed, under the actual ones. */
function timeDistanceChart(
  { scenario, running }: ImportResult,
  palette: Palette,
  unit: DistanceUnit,
): PreviewChart | null {
  const { route, timetable } = scenario;
  const solid = { color: palette.accent, lineStyle: { width: timetable.length > 60 ? 0.8 : 1.25 } };
  const dashed = { color: palette.textMuted, lineStyle: { width: 1, type: [3, 3] } };
  const lines = running
    ? [
        { name: 'Booked', journeys: running.booked, ...dashed },
        { name: 'Actual', journeys: running.actual, ...solid },
      ]
    : [{ name: 'Timetable', journeys: timetable, ...solid }];
  const series = lines.map(({ journeys, ...style }) => ({ ...style, data: pointsOf(journeys, route) }));
  const timesS = series.flatMap(({ data }) => data.flatMap(([timeS]) => timeS ?? [])).sort((a, b) => a - b);
  if (timesS.length === 0) return null;
  const stationAt = new Map(route.stations.map(({ id, name, km }) => [km, name ?? id]));
  const stationsKm = [...stationAt.keys()].sort((a, b) => a - b);
  return {
    label: running ? 'Booked and actual times against distance' : 'The trains against time and distance',
    heightPx: 250,
    option: {
      grid: { left: 124, right: 20, top: running ? 26 : 10, bottom: 24 },
      legend: { ...LEGEND, show: Boolean(running) },
      xAxis: clockAxis({ fromS: timesS[0] - 60, toS: timesS[timesS.length - 1] + 60 }),
      yAxis: {
        type: 'value',
        min: 0,
        max: route.lengthKm,
        // The start of the route is at the top, as in a replay.
        inverse: true,
        axisTick: { customValues: stationsKm },
        axisLabel: {
          customValues: spacedOut(stationsKm, route.lengthKm / MOST_STATION_LABELS),
          hideOverlap: false,
          formatter: (km: number) => stationAt.get(km) ?? '',
          width: 112,
          overflow: 'truncate',
        },
      },
      tooltip: {
        trigger: 'item',
        formatter(item) {
          const [{ seriesName, value }] = [item].flat();
          const [timeS, km, train] = value as [number, number, string];
          return `${train}\n${stationAt.get(km) ?? formatLocation(km, unit)}\n${seriesName}\t${formatClock(timeS)}`;
        },
      },
      // The symbols are unseen, and only there for the pointer to find.
      series: series.map((line): LineSeriesOption => ({
        type: 'line',
        showSymbol: line.data.length < 5000,
        symbolSize: 8,
        itemStyle: { opacity: 0 },
        ...line,
      })),
    },
  };
}

function distanceAxis(lengthKm: number, unit: DistanceUnit): XAXisComponentOption {
  const max = unit === 'km' ? lengthKm : lengthKm / KM_PER_MILE;
  return {
    type: 'value',
    min: 0,
    max,
    name: unit,
    nameLocation: 'middle',
    nameGap: 22,
    axisLabel: { showMaxLabel: false },
  };
}

/** The height that the gradients add up to, which shows a wrong sign at a glance. */
function heightsOf({ gradients, lengthKm }: Route): [km: number, heightM: number][] {
  let heightM = 0;
  const ends = gradients.map(({ fromKm, permille }, index): [number, number] => {
    const toKm = gradients[index + 1]?.fromKm ?? lengthKm;
    return [toKm, (heightM += (toKm - fromKm) * permille)];
  });
  return [[0, 0], [gradients[0]?.fromKm ?? lengthKm, 0], ...ends];
}

function limitsOf({ speedLimits, lengthKm }: Route): [km: number, kmh: number][] {
  return [
    ...speedLimits.map(({ fromKm, kmh }): [number, number] => [fromKm, kmh]),
    [lengthKm, speedLimits[speedLimits.length - 1].kmh],
  ];
}

function profileChart(
  part: 'gradients' | 'speedLimits',
  before: Route,
  after: Route,
  palette: Palette,
  unit: DistanceUnit,
): PreviewChart {
  const isSpeed = part === 'speedLimits';
  const line = (
    name: string,
    route: Route,
    style: Pick<LineSeriesOption, 'color' | 'lineStyle'>,
  ): LineSeriesOption => ({
    type: 'line',
    name,
    step: isSpeed && 'end',
    data: (isSpeed ? limitsOf : heightsOf)(route).map(([km, value]) => [unit === 'km' ? km : km / KM_PER_MILE, value]),
    ...style,
  });
  return {
    label: `${isSpeed ? 'Speed limits' : 'Height'} against distance, now and as imported`,
    heightPx: 180,
    option: {
      grid: { left: 44, right: 16, top: 30, bottom: 38 },
      legend: { ...LEGEND, selectedMode: false },
      xAxis: distanceAxis(after.lengthKm, unit),
      yAxis: { type: 'value', splitNumber: 3, name: isSpeed ? 'Limit (km/h)' : 'Height (m)' },
      series: [
        line('Now', before, { color: palette.textMuted, lineStyle: { width: 1, type: [3, 3] } }),
        line('Imported', after, { color: palette.accent, lineStyle: { width: 2 } }),
      ],
    },
  };
}

function stationsChart(before: Route, after: Route, palette: Palette, unit: DistanceUnit): PreviewChart {
  const data = after.stations.map(({ id, km }) => {
    const isAsBefore = before.stations.some((station) => station.id === id && station.km === km);
    const color = isAsBefore ? palette.textMuted : palette.accent;
    const value = [unit === 'km' ? km : km / KM_PER_MILE, 0];
    return {
      name: id,
      value,
      symbol: isAsBefore ? 'circle' : 'diamond',
      symbolSize: isAsBefore ? 8 : 13,
      itemStyle: { color },
      label: { color },
    };
  });
  return {
    label: 'The stations along the route, with the new and the moved as diamonds',
    heightPx: 84,
    option: {
      grid: { left: 28, right: 28, top: 26, bottom: 40 },
      xAxis: { ...distanceAxis(after.lengthKm, unit), splitLine: { show: false } },
      yAxis: { type: 'value', show: false, min: -1, max: 1 },
      series: [
        {
          type: 'scatter',
          data,
          silent: true,
          label: { show: true, position: 'top', formatter: ({ name }) => name },
          labelLayout: { hideOverlap: true },
        },
      ],
    },
  };
}

/** Null where there is nothing to draw. */
export function previewChart(
  part: ImportedPart,
  before: Scenario,
  result: ImportResult,
  palette: Palette,
  unit: DistanceUnit,
): PreviewChart | null {
  if (part === 'rollingStock') return null;
  if (part === 'timetable') return timeDistanceChart(result, palette, unit);
  if (part === 'stations') return stationsChart(before.route, result.scenario.route, palette, unit);
  return profileChart(part, before.route, result.scenario.route, palette, unit);
}
