/** Poses the planning problem from the present: the trains as they are believed to be, and what may be done with each. */
import type { Scenario } from '../../../shared/scenario/schema.ts';
import { pose, type Problem, type Weights } from '../planning/problem.ts';
import type { Hindrance, PlannedTrain, Spread } from '../planning/run.ts';
import { GRID_M } from '../planning/windows.ts';
import type { LoadFlow } from '../supply/load-flow.ts';
import { driveAlone } from '../train/driver.ts';
import { limitFor, type Window } from '../train/limit.ts';
import type { Motion } from '../train/motion.ts';
import { Traffic } from '../train/traffic.ts';

export const HORIZON_S = 900;
/** A driver has a window this long before the train can enter it. */
export const NOTICE_S = 30;
/** Allowed for a parameter to reach the cab. */
export const DELIVERY_S = 3;
export const TICK_S = 4;
/** A dip this close to the horizon may go on beyond it, where pushing it would look like a cure. */
const UNSEARCHED_S = 240;

/**
 * What cannot be corrected in time by later advice: a running train is off its forecast by a few seconds, and a
 * standing one may leave at any moment while the notice runs.
 */
const SPREAD = { earlyS: 4, lateS: 8, departureS: 40, latestS: 64, earlyEndM: 150 };
/** The worst future is unlikely, so a second that is short only in it is worth some delay, but not any. */
const WEIGHTS: Weights = { perInfeasibleS: 20, perShortS: 0.25, perShortVoltS: 0.004 };
/** A spell is broken by a clear step above its level, and in good time. */
const LOW_SPELL_MARGIN = { v: 150, s: 16 };
/** With this much to spare above derating, the voltage does not slow trains, and is solved less often. */
const AMPLE_V = 1500;
const AMPLE_TICKS = 5;
/** Among more trains than this a snapshot is dear, and most of all in a collapse, so fewer ticks are solved. */
export const CROWD = 32;
/** A signal further than this beyond a train's stopping distance holds it back under no plan. */
const SIGHT_M = 1000;

/** One train, and the centre's freedom with it. */
export interface Prospect extends Pick<PlannedTrain, 'barred' | 'allowedDelayS'> {
  /** With the limits that it is taken to hold. It is not changed. */
  motion: Motion;
  onLine: boolean;
  surgeW: number;
  /** No new window may be entered before this; Infinity for a train that cannot be advised. */
  openS: number;
  /** What the last plan had for it, and has not been issued. */
  draft: readonly Window[];
}

export interface Circumstances {
  scenario: Scenario;
  timeS: number;
  flow: LoadFlow;
  worstFlow: LoadFlow;
  referenceV: number | null;
  past: Problem['past'];
}

/** The problem's trains are the prospects, in their order. */
export function poseOutlook(circumstances: Circumstances, prospects: readonly Prospect[], aheadS = HORIZON_S): Problem {
  const { scenario, timeS, flow, worstFlow, referenceV } = circumstances;
  const trains = runTogether(circumstances, prospects, aheadS).map(({ hindrance, enteredS }, index): PlannedTrain => {
    const { motion, onLine, openS, barred, allowedDelayS } = prospects[index];
    const start = motion.clone();
    start.bridged = flow.network.feeding.bridged;
    if (!onLine) start.timeS = start.readyS = Math.max(start.readyS, enteredS);
    return {
      start,
      hindrance,
      spread: spreadOf(start, prospects[index].surgeW),
      referenceV,
      openM: openFromM(motion, openS),
      barred,
      allowedDelayS,
    };
  });
  return {
    ...pose(scenario, flow, trains),
    worstFlow,
    draft: prospects.map(({ draft }) => draft),
    stepS: TICK_S,
    horizon: { fromS: timeS, toS: timeS + aheadS },
    searched: { fromS: timeS + NOTICE_S, toS: timeS + HORIZON_S - UNSEARCHED_S },
    weights: WEIGHTS,
    past: circumstances.past,
    lowSpellMargin: LOW_SPELL_MARGIN,
  };
}

/** The first point of the grid that the train cannot reach before a time, with nothing to hold it back. */
export function openFromM(motion: Motion, openS: number): number {
  if (openS === Infinity) return Infinity;
  if (!motion.started && motion.readyS >= openS) return -Infinity;
  const free = motion.clone().hold([]);
  free.voltageV = Infinity;
  return Math.floor(driveAlone(free, openS).atM / GRID_M + 1) * GRID_M;
}

function spreadOf({ speedMps, journey }: Motion, surgeW: number): Spread {
  const { earlyS, lateS, departureS, latestS, earlyEndM } = SPREAD;
  const lateByStopS = journey.train.listed ? departureS : 0;
  return { earlyS, lateS: speedMps === 0 ? lateS + lateByStopS : lateS, lateByStopS, latestS, surgeW, earlyEndM };
}

/**
 * Runs all the trains on together under the last plan, and notes how signals and voltage hold each back. A search
 * then changes one train at a time against those notes, and the next re-plan takes them afresh.
 */
function runTogether(
  { timeS, flow, referenceV }: Circumstances,
  prospects: readonly Prospect[],
  aheadS: number,
): { hindrance: Hindrance; enteredS: number }[] {
  const { limits } = flow.network;
  const motions = prospects.map(({ motion, draft }) =>
    motion
      .clone()
      .hold([...motion.limits, ...draft.map((window) => limitFor(motion.journey.train.stock, window, referenceV))]),
  );
  const [running, waiting] = [true, false].map((onLine) =>
    motions.filter((_, index) => prospects[index].onLine === onLine),
  );
  const traffic = new Traffic(timeS, waiting, running);
  traffic.bridged = flow.network.feeding.bridged;
  const notes = new Map<Motion, Hindrance>();
  for (let tick = 0, lowestV = 0; tick * TICK_S <= aheadS && !traffic.isOver; tick++) {
    const count = traffic.running.length;
    traffic.decide(traffic.timeS + TICK_S);
    const isDue = lowestV < limits.derateBelowV + AMPLE_V || tick % AMPLE_TICKS === 0 || traffic.running.length > count;
    // A plan that holds keeps the voltage above the minimum, so trains are not slowed for a dip that it will cure.
    if (isDue && tick % Math.max(1, Math.ceil((count / CROWD) ** 5)) === 0) lowestV = traffic.solve(flow, limits.minV);
    traffic.running.forEach((motion, index) => {
      const hindrance = notes.get(motion) ?? {
        fromS: traffic.timeS,
        stepS: TICK_S,
        authorityM: [],
        voltageV: [],
        limits,
      };
      notes.set(motion, hindrance);
      const { atM, stretch, stock } = motion;
      const isNear = traffic.authoritiesM[index] < atM + stretch.limitMps ** 2 / (2 * stock.brakingMps2) + SIGHT_M;
      hindrance.authorityM.push(isNear ? traffic.authoritiesM[index] : Infinity);
      hindrance.voltageV.push(motion.voltageV);
    });
    traffic.advance();
  }
  return motions.map((motion) => {
    const hindrance = notes.get(motion) ?? {
      fromS: timeS + aheadS,
      stepS: TICK_S,
      authorityM: [],
      voltageV: [],
      limits,
    };
    return { hindrance, enteredS: hindrance.fromS };
  });
}
