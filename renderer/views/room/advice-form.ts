/** What the advice dialog opens with. */
import { round } from '../../../shared/numbers.ts';
import type { Frame } from '../../../shared/operation/frame.ts';
import type { Band } from '../../../shared/results/plan.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import { dueTrains } from '../../components/day/frame.ts';

const USUAL_STRETCH_KM = 10;
/** The centre's forecast takes in trains that start this soon. */
const DUE_WITHIN_S = 600;

/** The timetabled trains that are running, and then those that are about to. */
export function trainsToAdvise(scenario: Scenario, { trains, timeS }: Frame): string[] {
  const listed = new Set(scenario.timetable.map(({ id }) => id));
  const due = dueTrains(scenario, timeS).filter(({ startS }) => startS <= timeS + DUE_WITHIN_S);
  return [...new Set([...trains, ...due].map(({ id }) => id))].filter((id) => listed.has(id));
}

function journeyEndsKm({ timetable, route }: Scenario, train: string): [number, number] {
  const calls = timetable.find(({ id }) => id === train)?.calls ?? [];
  const kmOf = (call: number): number => route.stations.find(({ id }) => id === calls.at(call)?.at)?.km ?? 0;
  return [kmOf(0), kmOf(-1)];
}

/** The ends of a stretch, in the order in which the train meets them. */
export function inTravelOrder(scenario: Scenario, train: string, { fromKm, toKm }: Band): [number, number] {
  const [startKm, endKm] = journeyEndsKm(scenario, train);
  const [lowKm, highKm] = [round(Math.min(fromKm, toKm), 3), round(Math.max(fromKm, toKm), 3)];
  return endKm < startKm ? [highKm, lowKm] : [lowKm, highKm];
}

/** From where the train is, or will start. */
export function stretchAhead(scenario: Scenario, { trains }: Frame, train: string): Band {
  const [startKm, endKm] = journeyEndsKm(scenario, train);
  const fromKm = round(trains.find(({ id }) => id === train)?.km ?? startKm, 1);
  const toKm =
    endKm < startKm ? Math.max(endKm, fromKm - USUAL_STRETCH_KM) : Math.min(endKm, fromKm + USUAL_STRETCH_KM);
  return { fromKm, toKm };
}
