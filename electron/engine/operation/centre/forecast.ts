import { round } from '../../../../shared/numbers.ts';
import type { LowPoint } from '../../../../shared/operation/frame.ts';
import type { AdvisoryReason, Dip } from '../../../../shared/results/plan.ts';
import type { LoadFlow } from '../../supply/load-flow.ts';
import type { Course } from '../course.ts';
import type { Limit } from '../limit.ts';
import type { Traffic } from '../traffic.ts';
import { Lookahead } from './lookahead.ts';
import { following, HORIZON_S, reachesS, type Plan, type Situation } from './situation.ts';

export const FORECAST_STEP_S = 10;

/** How the day may differ from the forecast: trains that have yet to start do so later, and drivers are less exact. */
const ERROR = { startS: 40, reactionS: 4, earlyEndM: 150 };

export interface Forecast {
  /** A multiple of the step, so that the trend does not shimmer from one forecast to the next. */
  startS: number;
  /** The lowest in each step. */
  minKv: (number | null)[];
  lowestV: number;
  /** By feeding section. */
  lows: (LowPoint | null)[];
  infeasibleS: number;
  dips: Dip[];
  /** From some second on, it holds a collapsed voltage without having been solved. */
  givenUp: boolean;
}

/** Uses up the traffic that it is given. `dips` are those below `levelV`. */
export function forecast(traffic: Traffic, flow: LoadFlow, levelV = flow.network.limits.minV): Forecast {
  const { sections, limits } = flow.network;
  const startS = traffic.timeS - (traffic.timeS % FORECAST_STEP_S);
  const stepsV = new Array<number>(HORIZON_S / FORECAST_STEP_S + 1).fill(Infinity);
  const lows = sections.map((): LowPoint => ({ kv: Infinity, train: '', km: 0, atS: 0 }));
  const dips: Dip[] = [];
  let infeasibleS = 0;
  const ahead = new Lookahead(traffic, flow, levelV);
  const endS = startS + HORIZON_S + FORECAST_STEP_S;
  for (; traffic.timeS < endS && traffic.running.length + traffic.waiting.length > 0; ahead.advance()) {
    ahead.look();
    const step = Math.floor((traffic.timeS - startS) / FORECAST_STEP_S);
    stepsV[step] = Math.min(stepsV[step], ahead.lowestV);
    if (ahead.lowestV < limits.minV) infeasibleS++;
    if (!ahead.solved) continue;
    ahead.noteDip(dips, levelV);
    traffic.running.forEach(({ voltageV, course, positionM }, index) => {
      const low = lows[flow.sectionOf(index)];
      if (voltageV / 1e3 >= low.kv) return;
      low.kv = voltageV / 1e3;
      low.train = course.train.id;
      low.km = positionM / 1e3;
      low.atS = traffic.timeS;
    });
  }
  return {
    startS,
    minKv: stepsV.map((voltageV) => (voltageV < Infinity ? round(voltageV / 1e3, 2) : null)),
    lowestV: Math.min(...stepsV),
    lows: lows.map((low) => (low.kv < Infinity ? { ...low, kv: round(low.kv, 2), km: round(low.km, 1) } : null)),
    infeasibleS,
    dips,
    givenUp: ahead.givenUp,
  };
}

/** Changes the traffic into the day that the forecast may be wrong by. */
export function withError(traffic: Traffic): Traffic {
  for (const motion of traffic.waiting) motion.readyS += ERROR.startS;
  for (const motion of traffic.all) {
    motion.reactionS += ERROR.reactionS;
    motion.limits = endedEarly(motion.limits);
  }
  return traffic;
}

export function endedEarly(limits: readonly Limit[]): Limit[] {
  const runsOn = ({ toM }: Limit): boolean => limits.some((next) => next.fromM <= toM && next.toM > toM);
  return limits.map((limit) => (runsOn(limit) ? limit : { ...limit, toM: limit.toM - ERROR.earlyEndM }));
}

/** The dip below the aim that there would be, or that would be deeper, without one window of a plan. */
export function reasonFor(
  { traffic, flow, latitudes }: Situation,
  plan: Plan,
  course: Course,
  limit: Limit,
  aimV: number,
): AdvisoryReason | null {
  const others = (plan.get(course) ?? []).filter((other) => other !== limit);
  const without = new Map(plan).set(course, others);
  const motion = latitudes.get(course)?.motion;
  const entryS = motion ? reachesS(motion, traffic.timeS, [], limit.fromM) : traffic.timeS;
  for (const vary of [(day: Traffic): Traffic => day, withError]) {
    const left = forecast(vary(following(traffic, plan)), flow, aimV).dips;
    const isLeft = (dip: Dip): boolean =>
      left.some(({ fromS, toS, minKv }) => fromS <= dip.fromS + 1 && toS >= dip.toS - 1 && minKv <= dip.minKv + 0.02);
    const [dip] = forecast(vary(following(traffic, without)), flow, aimV)
      .dips.filter((found) => found.toS >= entryS && !isLeft(found))
      .sort((a, b) => a.minKv - b.minKv);
    if (dip) return { dip, share: dip.causes.find(({ train }) => train === course.train.id)?.share ?? 0 };
  }
  return null;
}
