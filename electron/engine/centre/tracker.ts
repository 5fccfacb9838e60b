/** Where the centre believes the trains to be: by their reports, by dead reckoning between them, or by the timetable. */
import { clamp } from '../../../shared/numbers.ts';
import { STALE_AFTER_S } from '../../../shared/operation/frame.ts';
import type { CabMessage, Telemetry } from '../../../shared/operation/messages.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import { KMH_PER_MPS } from '../corridor/corridor.ts';
import { driveAlone } from '../train/driver.ts';
import { timetableJourneys, type Journey } from '../train/journey.ts';
import { Motion } from '../train/motion.ts';
import { holdPresentBlock } from '../train/signalling.ts';
import { Traffic } from '../train/traffic.ts';
import { Habits } from './habits.ts';
import { AT_REST_MPS, AT_STOP_M, place, settle } from './placing.ts';
import { unlistedMotion } from './unlisted.ts';

/**
 * A train that is due and unheard is at first taken to be late. After this long it is taken to be running to its
 * timetable without reporting: sooner if no train at all is being heard.
 */
const LATE_FOR_S = { heard: 150, unheard: 20 };
/** A train that reports seldom is silent only once it has missed more than two reports. */
const MISSED = 3.2;
const SLOWEST_EVERY_S = 10;
const UNLISTED_KEPT_S = 120;
/** A train that reports this far off its journey is not running that journey. */
const OFF_JOURNEY_M = 1000;
const REPACE_EVERY_S = 20;

/** One train, as the centre knows it. */
export interface TrackedTrain {
  /** Its limits are those that the cab last confirmed. */
  motion: Motion;
  /** One that is `due` has not started, though it may report from its origin. One may run with no report. */
  phase: 'due' | 'running' | 'gone';
  report: Telemetry | null;
  /** When that report reached the centre. */
  heardAtS: number;
  /** How often it reports. */
  everyS: number;
  signedOffAtS: number;
  stoodAt: number;
  habits: Habits;
}

export class Tracker {
  readonly trains = new Map<string, TrackedTrain>();
  /** The trains that are believed to be running. */
  readonly traffic: Traffic;
  running: TrackedTrain[] = [];
  /** Whether, in this second, a train that was taken to be running unheard has turned out to be late instead. */
  turnedUpLate = false;
  private readonly scenario: Scenario;
  private readonly journeys: Map<string, Journey>;
  /** In order of start. */
  private due: TrackedTrain[];
  private heardAtS = -Infinity;
  private decided = false;
  /** Before the last update. */
  private hadTrains = false;

  constructor(scenario: Scenario, timeS: number) {
    const journeys = timetableJourneys(scenario).sort((a, b) => a.train.startS - b.train.startS);
    this.scenario = scenario;
    this.traffic = new Traffic(timeS, []);
    this.journeys = new Map(journeys.map((journey) => [journey.train.id, journey]));
    this.due = journeys.map((journey) => this.add(new Motion(journey)));
  }

  /** By the file. The train must be in the timetable. */
  journeyOf(id: string): Journey {
    return this.journeys.get(id) as Journey;
  }

  reportAgeS({ report, motion }: TrackedTrain): number {
    return Math.max(0, this.traffic.timeS - (report?.atS ?? motion.journey.train.startS));
  }

  /** Whether a train runs now, or the timetable starts one between two times. */
  isBookedBetween(fromS: number, toS: number): boolean {
    const starts = ({ train }: Journey): boolean => train.startS > fromS && train.startS < toS;
    return this.running.length > 0 || this.hadTrains || [...this.journeys.values()].some(starts);
  }

  /** Running, and not heard lately, or never. */
  isSilent(train: TrackedTrain): boolean {
    return (
      train.phase === 'running' &&
      (!train.report || this.reportAgeS(train) > Math.max(STALE_AFTER_S, MISSED * train.everyS))
    );
  }

  /** Dead-reckons every train on to `timeS`, and then corrects those that have reported, which it returns. */
  update(timeS: number, messages: readonly CabMessage[], bridged: readonly string[]): TrackedTrain[] {
    const { traffic } = this;
    traffic.bridged = bridged;
    this.hadTrains = this.running.length > 0;
    for (; traffic.timeS < timeS; this.decided = false) {
      if (traffic.running.length === 0) traffic.timeS = timeS - 1;
      if (!this.decided || traffic.running.length === 0) traffic.decide();
      traffic.advance();
    }
    for (const train of this.running) {
      const forgotten = !train.motion.journey.train.listed && this.reportAgeS(train) > UNLISTED_KEPT_S;
      // A train that still reports has not ended, wherever it was reckoned to be.
      if (forgotten || (train.motion.endS < Infinity && this.isSilent(train))) train.phase = 'gone';
    }
    this.turnedUpLate = false;
    const heard = [...new Set(messages.flatMap((message) => this.receive(message) ?? []))].filter(
      ({ phase }) => phase !== 'gone',
    );
    if (heard.length > 0) this.heardAtS = timeS;
    const trains = [...new Set([...this.running, ...heard, ...this.startUnheard(timeS)])];
    this.running = trains.filter(({ phase }) => phase === 'running');
    for (const { motion, heardAtS } of this.running) {
      // A report that arrives late says where the train was then.
      if (motion.timeS < timeS) driveAlone(motion, timeS);
      if (motion.endS < Infinity) motion.speedMps = 0;
      [motion.timeS, motion.endS] = [timeS, Infinity];
      if (heardAtS === timeS) holdPresentBlock(motion);
      if (timeS % REPACE_EVERY_S === 0) motion.repaceAtS = -Infinity;
    }
    for (const { phase, motion } of trains)
      if (phase === 'gone' && !this.journeys.has(motion.id)) this.trains.delete(motion.id);
    traffic.running = this.running.map(({ motion }) => motion);
    traffic.reorder();
    traffic.decide();
    this.decided = true;
    return heard;
  }

  /** Copies to run on with: the running trains, and those that are to start before `untilS`. */
  outlook(untilS: number): { train: TrackedTrain; motion: Motion; onLine: boolean }[] {
    const trains = this.running.map((train) => ({ train, motion: train.motion.clone(), onLine: true }));
    for (const train of this.due) {
      const { journey, stock, reactionS } = train.motion;
      if (journey.train.startS > untilS) break;
      const motion = new Motion(journey, Math.max(journey.train.startS, this.traffic.timeS + 1));
      if (train.phase === 'due')
        trains.push({ train, motion: Object.assign(motion, { stock, reactionS }), onLine: false });
    }
    return trains;
  }

  private add(motion: Motion): TrackedTrain {
    const habits = new Habits(motion);
    const train: TrackedTrain = {
      motion,
      phase: 'due',
      report: null,
      heardAtS: -1,
      everyS: SLOWEST_EVERY_S,
      signedOffAtS: -1,
      stoodAt: -1,
      habits,
    };
    this.trains.set(motion.id, train);
    return train;
  }

  /** Sets going the trains that are overdue and unheard, each where it would be by now. */
  private startUnheard(timeS: number): TrackedTrain[] {
    const lateForS = timeS - this.heardAtS <= STALE_AFTER_S ? LATE_FOR_S.heard : LATE_FOR_S.unheard;
    const started: TrackedTrain[] = [];
    for (const train of this.due) {
      const { motion, report, phase } = train;
      const { startS } = motion.journey.train;
      if (startS + lateForS > timeS) break;
      if (phase !== 'due' || (report && timeS - report.atS < lateForS)) continue;
      motion.timeS = motion.readyS = Math.max(startS, report?.atS ?? 0);
      motion.bridged = this.traffic.bridged;
      train.phase = driveAlone(motion, timeS).endS < Infinity ? 'gone' : 'running';
      holdPresentBlock(motion);
      started.push(train);
    }
    if (this.due[0] && this.due[0].phase !== 'due') this.due = this.due.filter(({ phase }) => phase === 'due');
    return started;
  }

  private receive(message: CabMessage): TrackedTrain | undefined {
    const known = this.trains.get(message.train);
    if (message.kind === 'sign-off') return known && Object.assign(known, { phase: 'gone', signedOffAtS: message.atS });
    if (message.atS > this.traffic.timeS + STALE_AFTER_S) return undefined;
    if (known && message.atS <= Math.max(known.report?.atS ?? -1, known.signedOffAtS)) return undefined;
    const { timeS } = this.traffic;
    const journey = this.journeys.get(message.train);
    const atM = (journey?.train.direction ?? 0) * (message.km * 1e3);
    const speedMps = message.speedKmh / KMH_PER_MPS;
    const listed = journey && atM > journey.startM - OFF_JOURNEY_M && atM < journey.endM + OFF_JOURNEY_M;
    const motion = listed ? known?.motion : unlistedMotion(this.scenario, message, known?.motion, journey?.train);
    const train = known ?? this.add(motion as Motion);
    const isOnWire = journey?.train.calls[0].stops && (message.measuredKv ?? 0) > 0;
    const waits = listed && speedMps < AT_REST_MPS && atM < journey.startM + AT_STOP_M && !isOnWire;
    // What was only assumed of a train is dropped at its first word.
    const wasAssumed = train.phase !== 'due' && (!train.report || waits === true);
    this.turnedUpLate ||= journey !== undefined && wasAssumed && atM < journey.startM + OFF_JOURNEY_M;
    train.motion =
      listed && (wasAssumed || !motion?.journey.train.listed)
        ? train.habits.apply(new Motion(journey))
        : (motion as Motion);
    const gapS = message.atS - (train.report?.atS ?? -Infinity);
    train.everyS = Math.min(gapS, train.everyS + 1, SLOWEST_EVERY_S);
    Object.assign(train, { phase: waits ? 'due' : 'running', report: message, heardAtS: timeS });
    if (waits && !this.due.includes(train))
      this.due = [...this.due, train].sort((a, b) => a.motion.journey.train.startS - b.motion.journey.train.startS);
    if (waits) return train;
    train.motion.timeS = clamp(message.atS, timeS - STALE_AFTER_S, timeS);
    if (!listed) return train;
    train.stoodAt = place(train.motion, atM, speedMps, train.stoodAt);
    train.habits.learnDriving(train.motion, speedMps);
    settle(train.motion);
    return train;
  }
}
