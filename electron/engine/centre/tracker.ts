/** What the centre believes about the trains: their reports, and dead reckoning between them. */
import { clamp } from '../../../shared/numbers.ts';
import { STALE_AFTER_S } from '../../../shared/operation/frame.ts';
import type { CabMessage, Telemetry } from '../../../shared/operation/messages.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import { KMH_PER_MPS } from '../corridor/corridor.ts';
import type { LoadFlow } from '../supply/load-flow.ts';
import { driveAlone } from '../train/driver.ts';
import { timetableJourneys, type Journey } from '../train/journey.ts';
import { Motion } from '../train/motion.ts';
import { holdPresentBlock } from '../train/signalling.ts';
import { feed, Traffic } from '../train/traffic.ts';
import { reportedPowerW, unlistedMotion } from './unlisted.ts';

/** An overdue train is expected at any moment, until it is this late. After that it counts once it reports. */
const EXPECTED_FOR_S = 900;
/** One that was due longer than this before the centre began may have been and gone. */
const DUE_BEFORE_BEGINNING_S = 120;
const UNLISTED_KEPT_S = 120;
/** A train that reports this far off its journey is not running that journey. */
const OFF_JOURNEY_M = 1000;
const AT_STOP_M = 100;
/** Moving, and further than this beyond a stop, a train has left it. */
const OVERRUN_M = 40;
const AT_REST_MPS = 0.3;

/** One train, as the centre knows it. */
export interface TrackedTrain {
  /** Its limits are those that the cab last confirmed. */
  motion: Motion;
  phase: 'expected' | 'running' | 'gone';
  report: Telemetry | null;
  signedOffAtS: number;
}

export class Tracker {
  readonly trains = new Map<string, TrackedTrain>();
  /** The trains that are believed to be running. */
  readonly traffic: Traffic;
  private readonly scenario: Scenario;
  /** In order of start. */
  private readonly journeys: Map<string, Journey>;
  private readonly beganAtS: number;
  private decided = false;

  constructor(scenario: Scenario, timeS: number) {
    const journeys = timetableJourneys(scenario).sort((a, b) => a.train.startS - b.train.startS);
    this.scenario = scenario;
    this.beganAtS = timeS;
    this.traffic = new Traffic(timeS, []);
    this.journeys = new Map(journeys.map((journey) => [journey.train.id, journey]));
    for (const [id, journey] of this.journeys) {
      this.trains.set(id, { motion: new Motion(journey), phase: 'expected', report: null, signedOffAtS: -1 });
    }
  }

  get running(): TrackedTrain[] {
    return this.traffic.running.map(({ id }) => this.trains.get(id) as TrackedTrain);
  }

  reportAgeS({ report, phase }: TrackedTrain): number {
    return report && phase === 'running' ? Math.max(0, this.traffic.timeS - report.atS) : 0;
  }

  isSilent(train: TrackedTrain): boolean {
    return this.reportAgeS(train) > STALE_AFTER_S;
  }

  /** Whether there is any point in advising the train. */
  isAwaited({ phase, motion }: TrackedTrain): boolean {
    const earliestS = Math.max(this.traffic.timeS - EXPECTED_FOR_S, this.beganAtS - DUE_BEFORE_BEGINNING_S);
    return phase === 'running' || (phase === 'expected' && motion.readyS >= earliestS);
  }

  /** Dead-reckons every train on to `timeS`, and then corrects those that have reported, which it returns. */
  update(timeS: number, messages: readonly CabMessage[]): TrackedTrain[] {
    const { traffic } = this;
    const before = this.running;
    for (; traffic.timeS < timeS; this.decided = false) {
      if (traffic.running.length === 0) traffic.timeS = timeS - 1;
      if (!this.decided || traffic.running.length === 0) traffic.decide();
      traffic.advance();
    }
    for (const train of before) {
      const forgotten = !train.motion.journey.train.listed && this.reportAgeS(train) > UNLISTED_KEPT_S;
      if (forgotten || train.motion.endS < Infinity) train.phase = 'gone';
    }
    const heard = [...new Set(messages.flatMap((message) => this.receive(message) ?? []))].filter(
      ({ phase }) => phase === 'running',
    );
    // A report that arrives late says where the train was then. Only the train's own word ends its journey here.
    for (const { motion } of heard) {
      Object.assign(driveAlone(motion, timeS), { timeS, endS: Infinity });
      holdPresentBlock(motion);
    }
    const trains = [...new Set([...before, ...heard])];
    traffic.running = trains.filter(({ phase }) => phase === 'running').map(({ motion }) => motion);
    traffic.reorder();
    for (const { phase, motion } of trains)
      if (phase === 'gone' && !this.journeys.has(motion.id)) this.trains.delete(motion.id);
    return heard;
  }

  /** The voltages at this second. A train draws what it says that it draws; failing that, what it is expected to. */
  solve(flow: LoadFlow): void {
    this.traffic.bridged = flow.network.feeding.bridged;
    this.traffic.decide();
    this.decided = true;
    flow.clear();
    for (const train of this.running) {
      const { track, positionM, demandW, stock, limit } = train.motion;
      const powerW = train.report && !this.isSilent(train) ? reportedPowerW(train.report, stock) : null;
      flow.add(track, positionM, powerW ?? demandW, stock, powerW === null ? limit.currentA : Infinity);
    }
    flow.solve();
    if (flow.solved)
      this.traffic.running.forEach((motion, index) => feed(motion, flow.voltageV(index), flow.network.limits));
  }

  /** Copies to run on with: the running trains, and those that are expected to start before `untilS`. */
  outlook(untilS: number): { train: TrackedTrain; motion: Motion; onLine: boolean }[] {
    const trains = this.running.map((train) => ({ train, motion: train.motion.clone(), onLine: true }));
    for (const [id, journey] of this.journeys) {
      if (journey.train.startS > untilS) break;
      const train = this.trains.get(id) as TrackedTrain;
      if (train.phase !== 'expected' || !this.isAwaited(train)) continue;
      trains.push({
        train,
        motion: new Motion(journey, Math.max(journey.train.startS, this.traffic.timeS + 1)),
        onLine: false,
      });
    }
    return trains;
  }

  private receive(message: CabMessage): TrackedTrain | undefined {
    const known = this.trains.get(message.train);
    if (message.kind === 'sign-off') return known && Object.assign(known, { phase: 'gone', signedOffAtS: message.atS });
    if (known && message.atS <= Math.max(known.report?.atS ?? -1, known.signedOffAtS)) return undefined;
    const journey = this.journeys.get(message.train);
    const atM = (journey?.train.direction ?? 0) * (message.km * 1e3);
    const listed = journey && atM > journey.startM - OFF_JOURNEY_M && atM < journey.endM + OFF_JOURNEY_M;
    let motion = known?.motion;
    if (!listed) motion = unlistedMotion(this.scenario, message, motion, journey?.train);
    else if (motion?.journey !== journey) motion = new Motion(journey);
    motion.timeS = clamp(message.atS, this.traffic.timeS - STALE_AFTER_S, this.traffic.timeS);
    if (listed) place(motion, atM, message.speedKmh / KMH_PER_MPS);
    const train = Object.assign(known ?? { signedOffAtS: -1 }, { motion, phase: 'running' as const, report: message });
    this.trains.set(message.train, train);
    return train;
  }
}

/** Moves a train to where it says it is. A dwell goes on from when it was first seen, or reckoned, to have begun. */
function place(motion: Motion, reportedM: number, speedMps: number): void {
  const { journey, timeS } = motion;
  const { calls, direction } = journey.train;
  const atM = clamp(reportedM, journey.startM, journey.endM);
  const stop = calls.findIndex(
    ({ stops, positionM }, call) =>
      stops && call + 1 < calls.length && Math.abs(atM - direction * positionM) <= AT_STOP_M,
  );
  const stopM = direction * calls[stop]?.positionM;
  const called = motion.stretch.nextCall > stop;
  const stands = stop >= 0 && speedMps < AT_REST_MPS;
  const leaving = stop >= 0 && ((called && motion.readyS <= timeS + 1) || atM > stopM + OVERRUN_M || stop === 0);
  if (stands && !called) {
    motion.stretchIndex = journey.stretches.findLastIndex(({ nextCall }) => nextCall === stop);
    motion.leaveStretch();
  }
  if (!stands) motion.readyS = Math.min(motion.readyS, timeS);
  motion.atM = stop < 0 ? atM : stands ? stopM : leaving ? Math.max(atM, stopM) : Math.min(atM, stopM);
  const lastCall = stop < 0 || stands || leaving ? Infinity : stop;
  motion.stretchIndex = journey.stretches.findLastIndex(
    ({ fromM, nextCall }) => fromM <= motion.atM && nextCall <= lastCall,
  );
  Object.assign(motion, { speedMps: stands ? 0 : speedMps, started: true, endS: Infinity, heedAtM: -Infinity });
}
