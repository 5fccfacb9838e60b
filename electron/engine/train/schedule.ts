/** When a train is where, running by itself: freely, and as the timetable has it. */
import { driveAlone } from './driver.ts';
import type { Journey } from './journey.ts';
import { Motion } from './motion.ts';

const SAMPLE_S = 4;

const known = new WeakMap<Journey, Schedule>();

export function scheduleOf(journey: Journey): Schedule {
  const schedule = known.get(journey) ?? new Schedule(journey);
  known.set(journey, schedule);
  return schedule;
}

class Schedule {
  /** Its free run, sampled; a stop has an entry for its arrival and for its departure. */
  private readonly timesS: number[] = [];
  private readonly placesM: number[] = [];
  /** By call: when it arrives and leaves freely, and how much later the timetable has each. */
  private readonly calls: { atM: number; leavesS: number; arriveLaterS: number; leaveLaterS: number }[] = [];

  constructor(journey: Journey) {
    const motion = new Motion(journey);
    let carriedS = 0;
    for (const { positionM, dueS, departS } of journey.train.calls) {
      const atM = journey.train.direction * positionM;
      while (motion.atM < atM && motion.endS === Infinity) {
        this.note(motion.timeS, motion.atM);
        driveAlone(motion, Math.max(motion.readyS, motion.timeS + SAMPLE_S), atM);
      }
      this.note(motion.timeS, atM);
      const leavesS = Math.max(motion.timeS, motion.readyS);
      const arriveLaterS = dueS === null ? carriedS : dueS - motion.timeS;
      carriedS = departS > -Infinity ? departS - leavesS : arriveLaterS;
      this.calls.push({ atM, leavesS, arriveLaterS, leaveLaterS: carriedS });
      driveAlone(motion, leavesS);
    }
  }

  /** When the head first reaches a place; the start or the end of the run for one that it never passes. */
  private freeTimeS(atM: number): number {
    const { timesS, placesM } = this;
    let [low, high] = [0, placesM.length - 1];
    if (atM <= placesM[low] || atM > placesM[high]) return timesS[atM <= placesM[low] ? low : high];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (placesM[middle] < atM) low = middle;
      else high = middle;
    }
    return timesS[low] + ((timesS[high] - timesS[low]) * (atM - placesM[low])) / (placesM[high] - placesM[low]);
  }

  /** Between the times that the timetable gives, and where it gives none, the train is due as it would run freely. */
  latenessS(timeS: number, atM: number): number {
    const index = Math.max(
      0,
      this.calls.findLastIndex((call) => call.atM <= atM),
    );
    const [from, to] = [this.calls[index], this.calls.at(index + 1)];
    const laterS = timeS - this.freeTimeS(atM);
    if (!to) return laterS - from.arriveLaterS;
    if (atM > from.atM)
      return (
        laterS - from.leaveLaterS - ((to.arriveLaterS - from.leaveLaterS) * (atM - from.atM)) / (to.atM - from.atM)
      );
    const departS = from.leavesS + from.leaveLaterS;
    return timeS > departS ? timeS - departS : Math.min(0, laterS - from.arriveLaterS);
  }

  private note(timeS: number, atM: number): void {
    this.timesS.push(timeS);
    this.placesM.push(atM);
  }
}
