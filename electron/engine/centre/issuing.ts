/** The rules by which a plan becomes advice: when a window goes out, when it is held back, and when it is taken back. */
import { findPins } from '../planning/enforcing.ts';
import type { Plan } from '../planning/problem.ts';
import { dipUnder, EFFECT_LASTS_S } from '../planning/reasons.ts';
import { Run } from '../planning/run.ts';
import { Timeline } from '../planning/timeline.ts';
import { SHORTEST_M } from '../planning/windows.ts';
import type { Limit, Window } from '../train/limit.ts';
import type { Forecast } from './forecast.ts';
import { DELIVERY_S, NOTICE_S } from './outlook.ts';

export const CHANGE_EVERY_S = 60;
/** A breach this close cannot wait for a train's next regular change. */
export const URGENT_S = CHANGE_EVERY_S + 2 * NOTICE_S;
/** A window is issued this long before its train can reach it: as late as leaves time to send it twice. */
const ISSUE_AHEAD_S = 50;
/** With it go the train's other windows up to here, and those that run on from them, which spares the driver a second change. */
const BUNDLE_AHEAD_S = 110;
const LAST_CHANCE_S = NOTICE_S + DELIVERY_S + 10;
/** Two forecasts of the same breach may differ by this much. */
const NOISE = { infeasibleS: 8, lowestKv: 0.2 };
/** An issued window is taken back only if the worst future would stay this far above the aim, and it has a while to run. */
const HYSTERESIS_V = 500;
/** A train that is inside takes its power back at once, before any forecast can count, so the line must have this to spare. */
const AT_ONCE_V = 2500;
const WORTH_RELEASING_S = 30;
/** A window that lifts no low voltage by this much does nothing that a driver could believe in. */
const NOTICEABLE_V = 20;

/** Whether the first of a run's windows could be due. */
export const isClose = (run: Run, timeS: number): boolean => run.timeAtS(run.windows[0].fromM) - timeS <= ISSUE_AHEAD_S;

/** How many of a run's windows, from the first, are to be issued now. */
export function dueCount(run: Run, timeS: number, mayChange: boolean, urgent: boolean): number {
  const { windows } = run;
  const aheadS = windows.map(({ fromM }) => run.timeAtS(fromM) - timeS);
  if (!(mayChange && aheadS[0] <= ISSUE_AHEAD_S) && !(urgent && aheadS[0] <= LAST_CHANCE_S)) return 0;
  const later = windows.findIndex(
    ({ fromM }, index) => aheadS[index] > BUNDLE_AHEAD_S && fromM > windows[index - 1].toM + SHORTEST_M,
  );
  return later < 0 ? windows.length : later;
}

/** A plan that leaves a breach much as it is, is kept to be worked on, but no driver is troubled with it. */
export function isFutile(advised: Forecast, told: Forecast): boolean {
  if (advised === told || advised.infeasibleS === 0) return false;
  const savedS = Math.max(told.infeasibleS - advised.infeasibleS, told.worstInfeasibleS - advised.worstInfeasibleS);
  const lifted = advised.lows.some((low, section) => low && low.kv >= (told.lows[section]?.kv ?? 0) + NOISE.lowestKv);
  return savedS <= NOISE.infeasibleS && !lifted && advised.dips.length >= told.dips.length;
}

/** The plan without those due windows that help only by shifting a train for a distant dip; null if it has none. */
export function withoutFarFetched({ timeline }: Forecast, due: readonly number[]): Plan | null {
  const { reserveV, control, flow, lowSpellMargin } = timeline.problem;
  if (control.enforce?.some((id) => id !== 'lowSpell')) return null;
  const spellV = control.enforce?.length ? flow.network.limits.derateBelowV + lowSpellMargin.v : 0;
  const helps = (train: number, run: Run, window: Window): boolean => {
    const without = new Run(run.train, run.windows.toSpliced(run.windows.indexOf(window), 1), run);
    const soon = { untilS: run.timeAtS(window.toM) + EFFECT_LASTS_S, worseByV: NOTICEABLE_V };
    return (['worst', 'expected'] as const).some((future) => {
      const dip = dipUnder(timeline, train, without, future, reserveV, soon);
      return dip !== null && dip.minKv * 1e3 < Math.max(reserveV, spellV);
    });
  };
  const plan = timeline.traces.map(({ run }, train) =>
    run.windows.filter((window, index) => index >= due[train] || helps(train, run, window)),
  );
  return plan.some(({ length }, train) => length < timeline.traces[train].run.windows.length) ? plan : null;
}

/** At most one at a time, since two windows may each be needless only while the other holds. */
export function needless(
  advised: Forecast,
  releasable: readonly (readonly Limit[])[],
  presentV: number,
): { train: number; limit: Limit } | null {
  const { timeline } = advised;
  const { reserveV, horizon, control } = timeline.problem;
  for (const [train, limits] of releasable.entries()) {
    const { run } = timeline.traces[train];
    const { start } = run.train;
    for (const limit of run.windows.length === 0 ? limits : []) {
      const [entersS, leavesS] = [run.timeAtS(limit.fromM), run.timeAtS(limit.toM)];
      if (
        leavesS < horizon.fromS + WORTH_RELEASING_S ||
        advised.worstBetweenV(entersS, leavesS) < reserveV + HYSTERESIS_V
      )
        continue;
      const without = new Run({
        ...run.train,
        start: start.clone().hold(start.limits.filter((held) => held !== limit)),
      });
      // One that the train has entered is left to run out, unless that costs more than a change of advice.
      const isInside = start.atM >= limit.fromM;
      if (isInside && (presentV < reserveV + AT_ONCE_V || run.endS - without.endS <= control.advisoryCostS)) continue;
      const dip = dipUnder(timeline, train, without, 'worst', reserveV);
      if (dip && dip.minKv * 1e3 < reserveV + HYSTERESIS_V) continue;
      const runs = timeline.traces.map((trace, index) => (index === train ? without : trace.run));
      if (!control.enforce?.length || findPins(new Timeline(timeline.problem, runs)).size === 0)
        return { train, limit };
    }
  }
  return null;
}
