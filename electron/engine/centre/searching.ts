/** Decides how hard a re-plan searches. The plan lives on from one re-plan to the next, and mostly needs nothing. */
import { emptyPlan, type Decision, type Plan, type Problem } from '../planning/problem.ts';
import type { Forecast } from './forecast.ts';
import { CROWD, HORIZON_S, NOTICE_S } from './outlook.ts';

/** In snapshots: to keep a distant plan in view; to mend one that has fallen short; and before advice goes out. */
const EFFORT = { distant: 2500, mending: 4000, issuing: 7000 };
const DISTANT_EVERY_S = 60;
/** A shortfall this close is mended at once if it has grown, and tried again now and then if it has not. */
export const CLOSE_S = 150;
const GROWN_V = 80;
const RETRY_EVERY_S = 30;

export class Searching {
  private searchedAtS = -Infinity;
  private leftV = 0;

  needsMending(drafted: Forecast): boolean {
    const timeS = drafted.timeline.problem.horizon.fromS;
    const closeV = drafted.shortfallV(timeS + NOTICE_S, timeS + CLOSE_S);
    return closeV > this.leftV + GROWN_V || (closeV > GROWN_V && timeS - this.searchedAtS >= RETRY_EVERY_S);
  }

  /** Returns the forecast under the plan. `isDue` says whether some of a plan would be issued now. */
  revise(
    problem: Problem,
    planner: (problem: Problem) => Decision,
    told: Forecast,
    forecastOf: (plan: Plan) => Forecast,
    isDue: (forecast: Forecast) => boolean,
  ): Forecast {
    const { draft = emptyPlan(problem), free, horizon } = problem;
    const timeS = horizon.fromS;
    const shortV = (forecast: Forecast, aheadS: number): number =>
      forecast.shortfallV(timeS + NOTICE_S, timeS + aheadS);
    // A crowd that has collapsed the voltage for most of the forecast is beyond advice, and would stall the centre.
    const isHopeless = told.infeasibleS > HORIZON_S / 2 && told.timeline.near(told.timeline.first).length > 1.5 * CROWD;
    if (isHopeless || shortV(told, Infinity) === 0) return told;
    const isOpen = draft.every((windows, train) => windows.every(({ fromM }) => fromM >= free[train].train.openM));
    const drafted = isOpen ? forecastOf(draft) : told;

    let effort = timeS - this.searchedAtS >= DISTANT_EVERY_S ? EFFORT.distant : 0;
    if (this.needsMending(drafted)) effort = EFFORT.mending;
    if (!isOpen || isDue(drafted)) effort = EFFORT.issuing;
    if (effort === 0) return drafted;
    let { plan } = planner({ ...problem, effort });
    let advised = forecastOf(plan);
    if (effort < EFFORT.issuing && isDue(advised)) {
      ({ plan } = planner({ ...problem, draft: plan, effort: EFFORT.issuing - effort }));
      advised = forecastOf(plan);
    }
    [this.searchedAtS, this.leftV] = [timeS, shortV(advised, CLOSE_S)];
    return advised;
  }
}
