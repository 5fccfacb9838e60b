import type { PlanFigures } from '../results/plan.ts';
import { field, type Column } from './table.ts';

/** A plan's score. `limitKv` is the voltage below which a second is infeasible. */
export function figureColumns(limitKv?: number): Column<PlanFigures>[] {
  const breach = ({ infeasibleS }: PlanFigures): boolean => infeasibleS > 0;
  return [
    { ...field('infeasibleS', limitKv ? `Below ${limitKv} kV` : 'Below the limit', 's', 0), breach },
    { ...field('minKv', 'Lowest', 'kV', 2), breach },
    field('trainsAdvised', 'Advised', 'trains', 0),
    field('delayS', 'Delay', 's', 1),
    field('costS', 'Cost', 's', 1),
    field('peakRms1MinMw', '1 min RMS', 'MW', 2),
    field('peakRms30MinMw', '30 min RMS', 'MW', 2),
    field('estimatedMinKv', 'Estimate', 'kV', 2),
    field('decisionMs', 'Decision', 'ms', 0),
  ];
}
