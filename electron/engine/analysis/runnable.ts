/** Finds what is well formed in a scenario, and yet cannot run. */
import { formatClock } from '../../../shared/clock.ts';
import { InputError, type Fault } from '../../../shared/faults.ts';
import { round } from '../../../shared/numbers.ts';
import { feedingSections, openNeutralSections } from '../../../shared/scenario/feeding.ts';
import { SCENARIO_LIMITS } from '../../../shared/scenario/limits.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import type { Train } from '../corridor/corridor.ts';
import { freeTrains } from '../planning/problem.ts';
import { Run } from '../planning/run.ts';
import { lineConstants } from '../supply/line-constants.ts';
import { buildMesh } from '../supply/mesh.ts';
import { trackAt } from '../train/journey.ts';

/** Order along a track is compared at least this often. */
const CONFLICT_STEP_M = 500;

/** The scenario's own keys must already agree with each other. */
export function checkRunnable(scenario: Scenario): { faults: Fault[]; warnings: Fault[] } {
  const runs = freeTrains(
    scenario,
    scenario.supply.neutralSections.map(({ id }) => id),
  ).map((train) => new Run(train));
  const trains = runs.map(trainOf);
  const faults = [...meshFaults(scenario), ...feedingFaults(scenario, trains), ...runs.flatMap(runFaults)];
  return { faults, warnings: faults.length > 0 ? [] : conflicts(scenario, runs) };
}

const trainOf = (run: Run): Train => run.train.start.journey.train;
const timeAtS = (run: Run, positionM: number): number => run.timeAtS(trainOf(run).direction * positionM);

function atService(index: number, train: Train, cause: string): Fault {
  return { place: `timetable[${index}] (${train.id})`, path: ['timetable', index], cause };
}

function meshFaults(scenario: Scenario): Fault[] {
  try {
    buildMesh(scenario, { id: '', outOfService: [], bridged: [] }, lineConstants(scenario).bundles);
    return [];
  } catch (error) {
    if (error instanceof InputError) return error.faults;
    throw error;
  }
}

function feedingFaults(scenario: Scenario, trains: Train[]): Fault[] {
  return scenario.supply.feedings.flatMap((feeding, index) => {
    const causes: string[] = [];
    for (const { fromKm, toKm, feeders } of feedingSections(scenario, feeding)) {
      const users = feeders.length > 0 ? [] : trains.filter((train) => runsBetween(train, fromKm * 1e3, toKm * 1e3));
      if (users.length === 0) continue;
      causes.push(
        `feeding "${feeding.id}" leaves km ${fromKm} to ${toKm} dead, where ${nameSome(users)} would run; ` +
          'bridge a neutral section or put a feeder in service',
      );
    }
    for (const { id, km, lengthM } of openNeutralSections(scenario, feeding)) {
      const inside = ({ stops, positionM }: Train['calls'][number]): boolean =>
        stops && Math.abs(positionM - km * 1e3) <= lengthM / 2;
      const stopping = trains.filter(({ calls }) => calls.some(inside));
      if (stopping.length === 0) continue;
      causes.push(
        `${nameSome(stopping)} would stop at ${stopping[0].calls.find(inside)?.station}, inside neutral section ` +
          `${id} (km ${km}), which feeding "${feeding.id}" does not bridge`,
      );
    }
    const place = `supply.feedings[${index}] (${feeding.id})`;
    return causes.map((cause) => ({ place, path: ['supply', 'feedings', index], cause }));
  });
}

function runsBetween({ calls }: Train, fromM: number, toM: number): boolean {
  const endsM = [calls[0].positionM, calls[calls.length - 1].positionM];
  return Math.max(...endsM) > fromM && Math.min(...endsM) < toM;
}

function nameSome(trains: Train[]): string {
  const others = trains.length - 1;
  return `train ${trains[0].id}${others > 0 ? ` and ${others} more` : ''}`;
}

function runFaults(run: Run, index: number): Fault[] {
  const [train, { stalledAtM, endS }] = [trainOf(run), run];
  if (stalledAtM < Infinity) {
    const cause = `train ${train.id} stalls at km ${round(Math.abs(stalledAtM) / 1e3, 1)}: the tractive effort of "${train.stock.id}" is less than the gradient and its resistance`;
    return [atService(index, train, cause)];
  }
  if (endS < (SCENARIO_LIMITS.lastHour + 1) * 3600) return [];
  return [
    atService(
      index,
      train,
      `train ${train.id} would still be running after hour ${SCENARIO_LIMITS.lastHour}, the limit`,
    ),
  ];
}

/** One warning for each train that would pass through an earlier one on its track. */
function conflicts({ route }: Scenario, runs: Run[]): Fault[] {
  const byStart = [...runs.entries()].sort(([, a], [, b]) => trainOf(a).startS - trainOf(b).startS);
  const warnings: Fault[] = [];
  let running: Run[] = [];
  for (const [index, run] of byStart) {
    const train = trainOf(run);
    running = running.filter(({ endS }) => endS >= train.startS);
    for (const other of running) {
      const meetingM = meetingPointM(other, run);
      if (meetingM === null) continue;
      const cause =
        `trains ${other.id} and ${train.id} would pass through each other on track ` +
        `${route.tracks[trackOf(run, meetingM)].id} near km ${round(meetingM / 1e3, 1)}, at about ${formatClock(timeAtS(run, meetingM))}`;
      warnings.push(atService(index, train, cause));
      break;
    }
    running.push(run);
  }
  return warnings;
}

const trackOf = (run: Run, positionM: number): number =>
  trackAt(run.train.start.journey, trainOf(run).direction * positionM);

/** Two trains meet where, on one track, the order in which they reach a point changes. */
function meetingPointM(a: Run, b: Run): number | null {
  const [ours, theirs] = [a, b].map(({ train }) => train.start.journey.stretches);
  const tracks = new Set(ours.map(({ track }) => track));
  if (!theirs.some(({ track }) => tracks.has(track))) return null;
  const [endsA, endsB] = [a, b]
    .map(trainOf)
    .map(({ calls }) => [calls[0].positionM, calls[calls.length - 1].positionM]);
  const fromM = Math.max(Math.min(...endsA), Math.min(...endsB));
  const toM = Math.min(Math.max(...endsA), Math.max(...endsB));
  const steps = Math.ceil((toM - fromM) / CONFLICT_STEP_M);
  for (let step = 0, leadS = NaN; step <= steps && toM > fromM; step++) {
    const positionM = fromM + ((toM - fromM) * step) / steps;
    const nowS = trackOf(a, positionM) === trackOf(b, positionM) ? timeAtS(a, positionM) - timeAtS(b, positionM) : NaN;
    if (nowS === 0 || leadS * nowS < 0) return positionM;
    leadS = nowS;
  }
  return null;
}
