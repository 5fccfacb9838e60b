import type { EChartsOption } from 'echarts';
import type { Palette } from '../../../shared/charts/palette.ts';
import type { PowerEnvelope } from '../../../shared/results/supply.ts';
import { formatLocation, formatMw, KM_PER_MILE, type DistanceUnit } from '../../../shared/wording/quantities.ts';

const DASHES = [
  [6, 4],
  [2, 3],
  [10, 3, 2, 3],
  [14, 5],
];

/** Available power against distance. The feeding that is shown on the map stands out from the others. */
export function envelopeChart(
  envelopes: PowerEnvelope[],
  shown: string,
  palette: Palette,
  unit: DistanceUnit,
): EChartsOption {
  const kmPerUnit = unit === 'km' ? 1 : KM_PER_MILE;
  return {
    grid: { left: 48, right: 20, top: 34, bottom: 40 },
    legend: { top: 2, right: 12, itemWidth: 28, itemHeight: 0, selectedMode: false },
    xAxis: {
      type: 'value',
      min: 0,
      max: 'dataMax',
      name: unit,
      nameLocation: 'middle',
      nameGap: 24,
      axisLabel: { showMaxLabel: false },
    },
    yAxis: { type: 'value', min: 0, name: 'MW' },
    tooltip: {
      trigger: 'axis',
      formatter(items) {
        const points = [items].flat().map(({ seriesName, value }) => ({ seriesName, value: value as number[] }));
        const rows = points.map(({ seriesName, value }) => `${seriesName}\t${formatMw(value[1], 1)}`);
        return [formatLocation(points[0].value[0] * kmPerUnit, unit), ...rows].join('\n');
      },
    },
    series: envelopes.map(({ feeding, km, availableKw }, index) => ({
      type: 'line',
      name: feeding,
      data: km.map((positionKm, point) => [positionKm / kmPerUnit, availableKw[point] / 1000]),
      color: feeding === shown ? palette.accent : palette.textMuted,
      lineStyle: feeding === shown ? { width: 2.5 } : { width: 1.25, type: DASHES[index % DASHES.length] },
    })),
  };
}
