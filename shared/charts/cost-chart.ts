import type { EChartsOption } from 'echarts';
import { round } from '../numbers.ts';
import type { PolicyRecord } from '../tables/study.ts';
import { POLICY_NAMES } from '../wording/policies.ts';
import { formatNumber } from '../wording/quantities.ts';
import type { Palette } from './palette.ts';

/** A logarithmic axis has no zero, so the scale is log(1 + cost): a blanket limit costs a hundred times the others. */
const scaled = (costS: number): number => Math.log10(1 + Math.max(0, costS));
const COST_TICKS_S = [0, 3, 10, 30, 100, 300, 1000, 3000, 10_000, 30_000, 100_000, 1_000_000];

/** Labels whose points are closer than this, as fractions of the plot, would overlap. */
const LABEL_BOX = { width: 0.2, height: 0.075 };

/** Each policy's mean cost against the share of variants that it keeps compliant. The top left corner is best. */
export function costChart(records: PolicyRecord[], palette: Palette): EChartsOption {
  const dearestS = Math.max(1, ...records.map(({ meanCostS }) => meanCostS));
  const ticksS = COST_TICKS_S.filter((_, index) => index < 2 || COST_TICKS_S[index - 1] < 2 * dearestS);
  const max = Math.max(scaled(ticksS[ticksS.length - 1]), scaled(dearestS));
  const customValues = ticksS.map(scaled);
  const labels: { x: number; y: number }[] = [];

  /** How far below its point a label must go to be clear of those before it. Near the foot it goes up instead. */
  function labelDrop(x: number, pointY: number): number {
    let y = pointY;
    const collides = (): boolean =>
      labels.some((other) => Math.abs(other.x - x) < LABEL_BOX.width && Math.abs(other.y - y) < LABEL_BOX.height);
    while (collides()) y += (pointY < 0.5 ? 1 : -1) * (LABEL_BOX.height / 4);
    labels.push({ x, y });
    return pointY - y;
  }

  const series = records
    .toSorted((a, b) => b.compliantShare - a.compliantShare || b.meanCostS - a.meanCostS)
    .flatMap(({ id, meanCostS, compliantShare }) => {
      const color = palette.policies[id];
      const point = [scaled(meanCostS), 100 * compliantShare];
      const drop = labelDrop(point[0] / max, compliantShare);
      const label = { show: true, position: 'right' as const, distance: 8, color, formatter: () => POLICY_NAMES[id] };
      return [
        { type: 'scatter' as const, name: POLICY_NAMES[id], color, symbolSize: 10, clip: false, data: [point] },
        {
          type: 'line' as const,
          color,
          clip: false,
          lineStyle: { width: 1, opacity: 0.6 },
          showSymbol: true,
          symbolSize: 0.1,
          data: [point, { value: [point[0], point[1] - 100 * drop], label }],
        },
      ].map((part) => ({ ...part, silent: true }));
    });

  return {
    grid: { left: 48, right: 72, top: 32, bottom: 44, outerBoundsMode: 'none' },
    xAxis: {
      type: 'value',
      name: 'Mean cost (s)',
      nameLocation: 'middle',
      nameGap: 26,
      min: 0,
      max,
      splitLine: { show: false },
      axisTick: { show: true, customValues },
      axisLabel: { customValues, formatter: (value: number) => formatNumber(round(10 ** value - 1, 0)) },
    },
    yAxis: {
      type: 'value',
      name: 'Variants compliant',
      nameTextStyle: { align: 'left', padding: [0, 0, 2, -42] },
      min: 0,
      max: 100,
      interval: 25,
      axisLine: { show: false },
      axisLabel: { formatter: (value: number) => `${value} %` },
    },
    series,
  };
}
