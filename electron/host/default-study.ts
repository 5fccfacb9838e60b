import type { StudySpec } from '../../shared/results/study.ts';
import type { Scenario } from '../../shared/scenario/schema.ts';
import { compileCorridor } from '../engine/corridor/corridor.ts';

const HEADWAYS_MIN = [3, 4, 5, 6, 8, 10, 12, 15, 20];
const OFFSETS_MIN = [-4, -2, 0, 2, 4];
/** A whole day's timetable at a close headway is no service that anybody plans, and takes long to study. */
const MOST_TRAINS = 12;

/** The planner's first question: which headways the feeding carries, however the two directions fall together. */
export function defaultStudy(scenario: Scenario): StudySpec {
  const { trains } = compileCorridor(scenario);
  const directions = new Set(trains.map(({ direction }) => direction)).size;
  const toSeconds = (minutes: number): number => 60 * minutes;
  return {
    headwayS: HEADWAYS_MIN.map(toSeconds),
    ...(directions > 1 && { offsetS: OFFSETS_MIN.map(toSeconds) }),
    ...(trains.length > MOST_TRAINS && { trains: [MOST_TRAINS] }),
    // With one train each way, a headway would change nothing.
    ...(trains.length === directions && directions > 0 && { trains: [3 * directions] }),
  };
}
