/** What the centre believes about the trains: their reports, and dead reckoning between them. */
import { clamp } from '../../../../shared/numbers.ts';
import { STALE_AFTER_S } from '../../../../shared/operation/frame.ts';
import type { CabMessage, Telemetry } from '../../../../shared/operation/messages.ts';
import type { Scenario } from '../../../../shared/scenario/schema.ts';
import { KMH_PER_MS } from '../../corridor.ts';
import type { LoadFlow } from '../../supply/load-flow.ts';
import { compileCourses, type Course } from '../course.ts';
import { Motion } from '../motion.ts';
import { holdPresentBlock } from '../signalling.ts';
import { Traffic } from '../traffic.ts';
import { strangerMotion } from './stranger.ts';

/** An overdue train is expected at any moment, until it is this late. After that it counts once it reports. */
const EXPECTED_FOR_S = 900;
/** One that was due longer than this before the centre began may have been and gone. */
const DUE_BEFORE_BEGINNING_S = 120;
const STRANGER_KEPT_S = 120;
/** A train that reports this far off its journey is not running that journey. */
const OFF_COURSE_M = 1000;
const AT_STOP_M = 100;
/** Moving, and further than this beyond a stop, a train has left it. */
const OVERRUN_M = 5;
const AT_REST_MS = 0.3;

/** One train, as the centre knows it. */
export interface Contact {
  /** Its limits are those that the cab last confirmed. */
  motion: Motion;
  phase: 'expected' | 'running' | 'gone';
  report: Telemetry | null;
  signedOffAtS: number;
}

export class Tracker {
  readonly contacts = new Map<string, Contact>();
  /** The trains that are believed to be running. */
  readonly traffic: Traffic;
  private readonly scenario: Scenario;
  /** In order of start. */
  private readonly timetabled = new Map<string, Course>();
  private readonly beganAtS: number;
  private solved: LoadFlow | undefined;

  constructor(scenario: Scenario, timeS: number) {
    this.scenario = scenario;
    this.beganAtS = timeS;
    this.traffic = new Traffic(timeS, []);
    for (const course of compileCourses(scenario)) {
      const { id, startS } = course.train;
      this.timetabled.set(id, course);
      this.contacts.set(id, { motion: new Motion(course, startS), phase: 'expected', report: null, signedOffAtS: -1 });
    }
  }

  get running(): Contact[] {
    return this.traffic.running.map(({ course }) => this.contactOf(course));
  }

  contactOf({ train }: Course): Contact {
    return this.contacts.get(train.id) as Contact;
  }

  reportAgeS({ report, phase }: Contact): number {
    return report && phase === 'running' ? Math.max(0, this.traffic.timeS - report.atS) : 0;
  }

  isSilent(contact: Contact): boolean {
    return this.reportAgeS(contact) > STALE_AFTER_S;
  }

  /** Whether there is any point in advising the train. */
  isAwaited({ phase, motion }: Contact): boolean {
    const earliestS = Math.max(this.traffic.timeS - EXPECTED_FOR_S, this.beganAtS - DUE_BEFORE_BEGINNING_S);
    return phase === 'running' || (phase === 'expected' && motion.readyS >= earliestS);
  }

  /** Dead-reckons every train on to `timeS`, and then corrects those that have reported. */
  update(timeS: number, messages: readonly CabMessage[]): void {
    const { traffic } = this;
    const before = this.running;
    for (let flow = this.solved; traffic.timeS < timeS; flow = undefined) {
      if (traffic.running.length === 0) traffic.timeS = timeS - 1;
      if (!flow) traffic.decide();
      traffic.advance(flow);
    }
    this.solved = undefined;
    for (const contact of before) {
      const forgotten = contact.motion.steadyW !== null && this.reportAgeS(contact) > STRANGER_KEPT_S;
      if (forgotten || contact.motion.endS < Infinity) contact.phase = 'gone';
    }
    const heard = messages.flatMap((message) => this.receive(message) ?? []);
    for (const contact of new Set(heard)) this.catchUp(contact);
    const contacts = [...new Set([...before, ...heard])];
    traffic.running = contacts.filter(({ phase }) => phase === 'running').map(({ motion }) => motion);
    traffic.reorder();
    for (const { phase, motion } of contacts) {
      const { id } = motion.course.train;
      if (phase === 'gone' && !this.timetabled.has(id)) this.contacts.delete(id);
    }
  }

  /** The voltages at this second. A train draws what it says that it draws; failing that, what it is expected to. */
  solve(flow: LoadFlow): void {
    this.traffic.decide();
    const { running } = this;
    const advisedA = running.map(({ motion }) => motion.currentA);
    for (const contact of running) {
      const powerW = this.isSilent(contact) ? null : reportedPowerW(contact);
      if (powerW === null) continue;
      contact.motion.demandW = powerW;
      contact.motion.currentA = Infinity;
    }
    this.traffic.solve(flow);
    running.forEach(({ motion }, index) => (motion.currentA = advisedA[index]));
    this.solved = flow;
  }

  /** A copy to run on with: the running trains, and those that are expected to start before `untilS`. */
  outlook(untilS: number): Traffic {
    const { timeS, running } = this.traffic;
    const waiting: Motion[] = [];
    for (const course of this.timetabled.values()) {
      if (course.train.startS > untilS) break;
      const contact = this.contactOf(course);
      if (contact.phase !== 'expected' || !this.isAwaited(contact)) continue;
      waiting.push(new Motion(course, Math.max(course.train.startS, timeS + 1)));
    }
    return new Traffic(
      timeS,
      waiting,
      running.map((motion) => motion.clone()),
    );
  }

  /** A report that arrives late says where the train was then. Only the train's own word ends its journey here. */
  private catchUp({ motion, report, phase }: Contact): void {
    const { timeS } = this.traffic;
    if (!report || phase !== 'running') return;
    for (
      let atS = Math.max(Math.ceil(report.atS), timeS - STALE_AFTER_S);
      atS < timeS && motion.endS === Infinity;
      atS++
    ) {
      motion.decide(atS, Infinity);
      motion.advance(atS, motion.drawableW);
    }
    motion.endS = Infinity;
    holdPresentBlock(motion);
  }

  private receive(message: CabMessage): Contact | undefined {
    const known = this.contacts.get(message.train);
    if (message.kind === 'sign-off') {
      if (known) Object.assign(known, { phase: 'gone', signedOffAtS: message.atS });
      return known;
    }
    if (known && message.atS <= Math.max(known.report?.atS ?? -1, known.signedOffAtS)) return undefined;
    const course = this.timetabled.get(message.train);
    const speedMs = message.speedKmh / KMH_PER_MS;
    const atM = (course?.train.direction ?? 0) * (message.km * 1e3);
    let motion: Motion;
    if (course && atM > course.journey.startM - OFF_COURSE_M && atM < course.journey.endM + OFF_COURSE_M) {
      motion = known?.motion.course === course ? known.motion : new Motion(course, course.train.startS);
      place(motion, Math.min(message.atS, this.traffic.timeS), atM, speedMs);
    } else {
      motion = strangerMotion(this.scenario, message, known?.motion, course);
    }
    const contact = Object.assign(known ?? { signedOffAtS: -1 }, {
      motion,
      phase: 'running' as const,
      report: message,
    });
    if (motion.steadyW !== null) motion.steadyW = reportedPowerW(contact) ?? motion.steadyW;
    this.contacts.set(message.train, contact);
    return contact;
  }
}

export function reportedPowerW({ report, motion }: Contact): number | null {
  if (report?.powerKw !== undefined) return report.powerKw * 1e3;
  if (report?.measuredKv === undefined || report.measuredA === undefined) return null;
  return report.measuredKv * 1e3 * report.measuredA * motion.stock.powerFactor;
}

/** Moves a train to where it says it is. A dwell goes on from when it was first seen, or reckoned, to have begun. */
function place(motion: Motion, timeS: number, reportedM: number, speedMs: number): void {
  const { legs } = motion;
  const { startM, endM } = motion.course.journey;
  const endOf = (leg: number): number => legs[leg].stretches[legs[leg].stretches.length - 1].toM;
  const atM = clamp(reportedM, startM, endM);
  const stop = legs.findIndex((_, leg) => leg + 1 < legs.length && Math.abs(atM - endOf(leg)) <= AT_STOP_M);
  const called = stop >= 0 && motion.leg > stop;
  motion.endS = Infinity;
  if (stop >= 0 && speedMs < AT_REST_MS) {
    if (!called) {
      motion.leg = stop;
      motion.arrive(timeS);
    }
    motion.leg = stop + 1;
    motion.atM = Math.max(atM, endOf(stop));
  } else {
    const leaving = stop >= 0 && ((called && motion.readyS <= timeS + 1) || atM > endOf(stop) + OVERRUN_M);
    if (stop < 0) motion.leg = legs.findIndex((_, leg) => leg + 1 === legs.length || endOf(leg) > atM);
    else motion.leg = leaving ? stop + 1 : stop;
    motion.atM = clamp(atM, legs[motion.leg].stretches[0].fromM, endOf(motion.leg));
    motion.readyS = Math.min(motion.readyS, timeS);
  }
  motion.speedMs = motion.readyS >= timeS + 1 ? 0 : speedMs;
  const { stretches } = legs[motion.leg];
  motion.stretch = Math.max(
    0,
    stretches.findLastIndex(({ fromM }) => fromM <= motion.atM),
  );
}
