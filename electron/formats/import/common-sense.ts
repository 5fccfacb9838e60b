/** Finds what is well formed in a file, and yet no railway does. It is usually a slip, or a wrong unit. */
import { parseClock } from '../../../shared/clock.ts';
import { round } from '../../../shared/numbers.ts';
import type { Service } from '../../../shared/scenario/schema.ts';
import { quote } from '../../../shared/validation/structure.ts';
import { formatDistance, formatDuration, formatLocation } from '../../../shared/wording/quantities.ts';
import { warn, type ImportContext } from './context.ts';
import { stationKmOf } from './journeys.ts';

/** No train is this long between two of its times: the longest in a national timetable is 11 hours. */
export const LONGEST_STEP_S = 12 * 3600;
/** Times are often given to the minute, and the stock may only resemble the real train. */
const ROUNDING_S = 60;
const OVERSPEED = 1.5;
const CRAWL = { kmh: 15, forS: 3600 };
const LONG_STAND_S = 6 * 3600;
/** Adhesion railways seldom pass this, and hardly any line is flatter throughout than the second. */
const STEEP_PERMILLE = 50;
const FLAT_PERMILLE = 0.2;
const FASTEST_LINE_KMH = 360;

function paceFault({ calls }: Service, topKmh: number, stationKm: Map<string, number>): string | undefined {
  let from: { at: string; leftS: number } | undefined;
  for (const { at, arrive, pass, depart } of calls) {
    const reachedS = parseClock(arrive ?? pass ?? depart ?? '');
    const leftS = parseClock(depart ?? pass ?? arrive ?? '');
    if (Number.isNaN(reachedS)) continue;
    if (from) {
      const lengthKm = Math.abs((stationKm.get(at) ?? NaN) - (stationKm.get(from.at) ?? NaN));
      const takesS = reachedS - from.leftS;
      const leg = `takes ${formatDuration(takesS)} over the ${formatDistance(lengthKm)} from ${from.at} to ${at}`;
      if ((3600 * lengthKm) / (takesS + ROUNDING_S) > OVERSPEED * topKmh) {
        return `${leg}, but its top speed is ${round(topKmh, 0)} km/h`;
      }
      if (takesS > CRAWL.forS && (3600 * lengthKm) / takesS < CRAWL.kmh) return leg;
    }
    if (leftS - reachedS > LONG_STAND_S) return `stands at ${at} for ${formatDuration(leftS - reachedS)}`;
    from = { at, leftS };
  }
  return undefined;
}

/** One warning for each train that is far too fast or too slow somewhere. */
export function checkPace({ scenario, warnings }: ImportContext, timetable: Service[]): void {
  const stationKm = stationKmOf(scenario.route);
  const topKmh = new Map(scenario.rollingStock.map(({ id, maxSpeedKmh }) => [id, maxSpeedKmh]));
  for (const service of timetable) {
    const fault = paceFault(service, topKmh.get(service.stock) ?? Infinity, stationKm);
    if (fault) warnings.push({ place: `train ${quote(service.id)}`, cause: `${fault}; check its times` });
  }
}

/** A value that holds from here to the next step. */
export interface Step {
  fromKm: number;
  value: number;
}

export function checkSteps(context: ImportContext, kind: 'gradient' | 'speed', steps: Step[]): void {
  const { fromKm, value } = steps.reduce((most, step) => (Math.abs(step.value) > Math.abs(most.value) ? step : most));
  const [size, where] = [Math.abs(value), formatLocation(fromKm)];
  if (kind === 'speed' && size > FASTEST_LINE_KMH) {
    warn(context, `the limit at ${where} is ${round(size, 0)} km/h; check the unit of speed`);
  } else if (kind === 'gradient' && size > STEEP_PERMILLE) {
    warn(context, `the gradient at ${where} is ${round(size, 1)} ‰, or 1 in ${round(1000 / size, 0)}; check its unit`);
  } else if (kind === 'gradient' && size > 0 && size < FLAT_PERMILLE) {
    warn(context, `the steepest gradient is only ${size} ‰; check its unit`);
  }
}
