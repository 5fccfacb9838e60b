import { Random } from '../../electron/engine/corridor/random.ts';
import { Run } from '../../electron/engine/planning/run.ts';
import { Timeline } from '../../electron/engine/planning/timeline.ts';
import { spanOf } from '../../electron/engine/train/limit.ts';
import { problemOf } from './random-corridor.ts';

/** On how many of some days the advisories hold, with every train up to 5 s early or late. */
export function shakenDaysHeld(scenario, advisories, days) {
  const problem = problemOf(scenario);
  const { minV } = problem.flow.network.limits;
  const holds = (day) => {
    const random = new Random(day, 'shaking');
    const runs = problem.free.map(({ train, id }) => {
      const start = train.start.clone();
      start.timeS = start.readyS += random.between(-5, 5);
      const windows = advisories
        .filter((own) => own.train === id)
        .map((own) => ({ ...spanOf(start.journey.train, own), cap: own.cap }));
      return new Run({ ...train, start }, windows);
    });
    return new Timeline(problem, runs).scan(problem.flow).every((voltageV) => voltageV >= minV);
  };
  return Array.from({ length: days }, (_, day) => holds(day)).filter(Boolean).length;
}
