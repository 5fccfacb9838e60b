/** A service as the timetable has it. Distances are travelled ones, as in a journey: position times direction. */
import type { Scenario } from '../../../shared/scenario/schema.ts';
import { compileCorridor, type RouteProfile, type Train } from '../corridor.ts';
import { planJourney, type Journey } from '../running/journey.ts';
import { runJourney, timeAtS, type Run } from '../running/run.ts';

/** How much later than its free run the timetable has the train arrive at a call, and leave it. */
interface Allowance {
  atM: number;
  arriveS: number;
  departS: number;
}

export class Course {
  readonly train: Train;
  /** Where its track is used in both directions: the stations, at which opposing trains can cross, in its order. */
  readonly loopsM: number[] | null;
  readonly route: RouteProfile;
  private planned?: Journey;
  private booked?: { run: Run; allowances: Allowance[] };

  constructor(route: RouteProfile, train: Train, loopsM: number[] | null = null) {
    this.route = route;
    this.train = train;
    this.loopsM = loopsM;
  }

  get journey(): Journey {
    return (this.planned ??= planJourney(this.route, this.train));
  }

  /** Between the times that the timetable gives, and where it gives none, the train is due as it would run freely. */
  latenessS(timeS: number, atM: number): number {
    const { run, allowances } = (this.booked ??= this.book());
    const next = allowances.findIndex((call) => call.atM > atM);
    const from = allowances[next < 0 ? allowances.length - 1 : Math.max(0, next - 1)];
    const freeS = timeAtS(run, this.train.direction * atM);
    if (next < 0) return timeS - freeS - from.arriveS;
    if (atM <= from.atM) {
      const departS = this.freeDepartureS(run, atM) + from.departS;
      return timeS > departS ? timeS - departS : Math.min(0, timeS - freeS - from.arriveS);
    }
    const to = allowances[next];
    return timeS - freeS - from.departS - ((to.arriveS - from.departS) * (atM - from.atM)) / (to.atM - from.atM);
  }

  private freeDepartureS(run: Run, atM: number): number {
    const leg = this.journey.legs.findIndex(({ stretches }) => stretches[0].fromM === atM);
    return run.legStartS[leg] ?? timeAtS(run, this.train.direction * atM);
  }

  private book(): { run: Run; allowances: Allowance[] } {
    const run = runJourney(this.journey);
    let carriedS = 0;
    const allowances = this.train.calls.map(({ positionM, dueS, departS }): Allowance => {
      const atM = this.train.direction * positionM;
      const arriveS = dueS === null ? carriedS : dueS - timeAtS(run, positionM);
      carriedS = departS > -Infinity ? departS - this.freeDepartureS(run, atM) : arriveS;
      return { atM, arriveS, departS: carriedS };
    });
    return { run, allowances };
  }
}

/** In order of start. */
export function compileCourses(scenario: Scenario): Course[] {
  const { route, trains } = compileCorridor(scenario);
  const uses = new Set(trains.map(({ track, direction }) => `${track} ${direction}`));
  const loopsM = (direction: number): number[] =>
    scenario.route.stations.map(({ km }) => direction * (km * 1e3)).sort((a, b) => a - b);
  return trains
    .map((train) => {
      const opposed = uses.has(`${train.track} ${-train.direction}`);
      return new Course(route, train, opposed ? loopsM(train.direction) : null);
    })
    .sort((a, b) => a.train.startS - b.train.startS);
}
