import type { OutageHour, Outages } from '../results/questions.ts';
import { nameCriteria } from '../wording/criteria.ts';
import { POLICY_NAMES } from '../wording/policies.ts';
import { formatCount, formatDuration, formatKv } from '../wording/quantities.ts';
import { feedingName } from '../wording/questions.ts';
import type { HeatCell, HeatMap } from './heat-map.ts';
import { clockLabel } from './series.ts';

const SHADE = 0.5;

function hourCell({
  minKv,
  infeasibleS,
  unmet,
  trainsAdvised,
}: OutageHour): Pick<HeatCell, 'level' | 'text' | 'description'> {
  if (unmet.length > 0) {
    const below = infeasibleS > 0 ? `, ${formatDuration(infeasibleS)} below the limit` : '';
    return { level: 'breach', text: '✕', description: `fails on ${nameCriteria(unmet)}${below}` };
  }
  if (minKv === null) return { level: 'idle', text: '', description: 'no train runs' };
  const lowest = `lowest ${formatKv(minKv)}`;
  if (trainsAdvised === 0) return { level: 'compliant', text: '✓', description: `compliant, ${lowest}` };
  const description = `compliant with advice to ${formatCount(trainsAdvised, 'train')}, ${lowest}`;
  return { level: 'restored', text: String(trainsAdvised), description };
}

/** A row for each feeding and policy, and a column for each hour. A cell's `variant` is its row in the outages. */
export function outageStrip({ feedings, rows }: Outages): HeatMap {
  const hours = Array.from({ length: Math.max(...rows.map((row) => row.hours.length)) }, (_, hour) => hour);
  const idle: OutageHour = { minKv: null, infeasibleS: 0, unmet: [], trainsAdvised: 0 };
  const names = new Map(feedings.map((feeding) => [feeding.id, feedingName(feeding)]));
  return {
    columns: hours.map((hour) => String(hour % 24).padStart(2, '0')),
    rows: rows.map((row, variant) => {
      const label = `${names.get(row.feeding)}: ${row.policy === 'uncontrolled' ? 'no advice' : POLICY_NAMES[row.policy]}`;
      const cells = hours.map((hour) => {
        const cell = hourCell(row.hours[hour] ?? idle);
        const description = `${label}, from ${clockLabel(hour * 3600)}: ${cell.description}`;
        return { ...cell, variant, intensity: SHADE, description };
      });
      return { label, cells };
    }),
    meanings: {
      compliant: 'Compliant',
      restored: 'Compliant with advice to this many trains',
      breach: 'Not compliant at some time in the hour',
      idle: 'No train runs',
    },
    note: '',
  };
}
