/** The centre with what surrounds it: alarms, the operator's commands, the day's figures, and a frame each second. */
import { formatClock } from '../../../shared/clock.ts';
import { round } from '../../../shared/numbers.ts';
import type { DayOptions, OperatorCommand } from '../../../shared/operation/commands.ts';
import type { AlarmKind, DayAdvisory, DayEvent } from '../../../shared/operation/events.ts';
import type { CabDisplay, DayMode, DayTotals, Frame, LowPoint, TrainFrame } from '../../../shared/operation/frame.ts';
import { STALE_AFTER_S } from '../../../shared/operation/frame.ts';
import type { LimitUnit } from '../../../shared/operation/messages.ts';
import { ALARM_TITLES, Wording } from '../../../shared/operation/wording.ts';
import { findFeeding } from '../../../shared/scenario/feeding.ts';
import type { Feeding, Scenario } from '../../../shared/scenario/schema.ts';
import { formatDuration, formatKv } from '../../../shared/wording/quantities.ts';
import { KMH_PER_MS } from '../corridor.ts';
import type { LoadFlow } from '../supply/load-flow.ts';
import { SupplyMeter } from '../supply/meter.ts';
import { AlarmBoard, type Condition } from './alarm-board.ts';
import { Centre, type Forecasts } from './centre/centre.ts';
import { FORECAST_STEP_S } from './centre/forecast.ts';
import { findConditions } from './conditions.ts';
import { Instruments, kilovolts } from './instruments.ts';
import type { Motion } from './motion.ts';

/** The trains that a frame shows: the simulated ones, or in live mode those that the centre believes in. */
export interface Scene {
  /** Solved, for `motions` in their order. */
  flow: LoadFlow;
  motions: readonly Motion[];
  cabOf(motion: Motion): CabDisplay | null;
}

export interface RoomSettings {
  mode: DayMode;
  limitUnit: LimitUnit;
  timeS: number;
  /** The last frame of a day that is being picked up. */
  resumed?: Frame;
}

export class ControlRoom {
  readonly centre: Centre;
  readonly meter = new SupplyMeter();
  /** What is wrong with the workstation itself; each is an alarm for as long as it is here. */
  readonly troubles = new Map<AlarmKind, string>();
  readonly words: Wording;
  totals: DayTotals;
  private readonly scenario: Scenario;
  private readonly mode: DayMode;
  private readonly board: AlarmBoard;
  private readonly instruments: Instruments;
  private readonly labels: Map<string, string>;
  private events: DayEvent[] = [];
  private dip: { fromS: number; toS: number; lowest: LowPoint } | null = null;
  private trend?: { forecasts: Forecasts; frame: Frame['forecast'] };

  constructor(given: Scenario, options: DayOptions, { mode, limitUnit, timeS, resumed }: RoomSettings) {
    const { marginKv = given.control.marginKv, reserveKv = given.control.reserveKv } = options;
    const scenario = { ...given, control: { ...given.control, marginKv, reserveKv } };
    const { policy, shadow, feeding } = resumed ?? { ...options, feeding: findFeeding(scenario, options.feeding) };
    this.scenario = scenario;
    this.mode = mode;
    this.words = new Wording(scenario);
    this.labels = new Map(scenario.timetable.map(({ id, headcode }) => [id, headcode?.trim() || id]));
    const listenUntilS = mode === 'live' ? timeS + STALE_AFTER_S : 0;
    this.centre = new Centre(scenario, { policy, shadow, feeding, limitUnit, listenUntilS }, timeS, (advisory) =>
      this.logLife(advisory),
    );
    this.board = new AlarmBoard((event) => this.log(event), resumed?.alarms);
    this.instruments = new Instruments(scenario.supply.feeders);
    this.totals = resumed?.totals ?? { infeasibleS: 0, minKv: null, trainsAdvised: 0, adviceChanges: 0 };
    this.centre.book.changes = this.totals.adviceChanges;
  }

  log(event: DayEvent): void {
    this.events.push(event);
  }

  takeEvents(): DayEvent[] {
    return this.events.splice(0);
  }

  /** The centre is told of a change of feeding at once, as by the supply's own control system. */
  noticeFeeding(feeding: Feeding, atS: number): void {
    if (JSON.stringify(feeding) === JSON.stringify(this.centre.settings.feeding)) return;
    this.centre.setFeeding(feeding);
    this.log({ kind: 'feeding', atS, text: `The feeding is now ${feeding.id}`, feeding: feeding.id });
  }

  /** Carries out the centre's part of a command, and logs it. One that is refused changes nothing. */
  obey(command: OperatorCommand, outside: () => void): void {
    const { centre, board } = this;
    const atS = centre.timeS;
    const text = this.words.command(command, this.subjectOf(command));
    const position = this.events.length;
    outside();
    if (command.kind === 'policy') centre.setPolicy(command.policy);
    else if (command.kind === 'shadow') centre.setShadow(command.shadow);
    else if (command.kind === 'withdraw' || command.kind === 'override') centre.amend(command);
    else if (command.kind === 'acknowledge') board.acknowledge(atS, command.alarms);
    else if (command.kind === 'shelve') board.shelve(atS, command.alarm, command.durationS);
    else if (command.kind === 'unshelve') board.unshelve(atS, command.alarm);
    const because = 'reason' in command ? `. Reason: ${command.reason}` : '';
    this.events.splice(position, 0, { kind: 'action', atS, text: text + because, command });
  }

  /** Once a second, after the centre has stepped. */
  observe(scene: Scene): Frame {
    const { centre, instruments, scenario } = this;
    const { flow, motions } = scene;
    const { timeS, forecasts } = centre;
    this.meter.add(
      flow,
      motions.map(({ course, stock }) => ({ id: course.train.id, auxiliaryW: stock.auxiliaryW })),
    );
    const lows = instruments.readLows(flow, motions, timeS);
    const feeders = instruments.readFeeders(flow);
    const profile = instruments.readProfile(flow);
    const trains = this.readTrains(scene);
    this.count(lows);

    const readings = { centre, limits: scenario.supply.limits, lows, trains, feeders };
    const troubles = Array.from(this.troubles, ([kind, message]): Condition => ({
      kind,
      subject: 'workstation',
      train: null,
      message,
    }));
    this.board.update(timeS, [...findConditions(readings, this.board, this.words), ...troubles]);

    if (this.trend?.forecasts !== forecasts) {
      const { startS, minKv } = forecasts.advised;
      this.trend = {
        forecasts,
        frame: { startS, stepS: FORECAST_STEP_S, minKv, unadvisedMinKv: forecasts.unadvised.minKv },
      };
    }
    const sections = flow.network.sections.map(({ fromKm, toKm }, section) => ({
      fromKm,
      toKm,
      now: lows[section],
      forecast: forecasts.advised.lows[section],
      unadvised: forecasts.unadvised.lows[section],
    }));
    const { feeding } = flow.network;
    return {
      mode: this.mode,
      timeS,
      feeding,
      trains,
      sections,
      feeders,
      profile,
      forecast: this.trend.frame,
      ...this.panels(),
    };
  }

  /** The part of a frame that a command changes at once. */
  panels(): Pick<Frame, 'policy' | 'shadow' | 'advisories' | 'alarms' | 'totals'> {
    const { settings, book } = this.centre;
    const { policy, shadow } = settings;
    return { policy, shadow, advisories: book.advisories, alarms: this.board.alarms, totals: this.totals };
  }

  /** Logs the dip that is going on, if there is one. */
  closeDip(): void {
    if (!this.dip) return;
    const { fromS, toS, lowest } = this.dip;
    const { kv, train, km, atS } = lowest;
    const where = `${this.words.train(train)}, ${this.words.place(km)}`;
    const text = `${formatDuration(toS - fromS + 1)} dip to ${formatKv(kv)} at ${formatClock(atS)} (${where})`;
    this.log({ kind: 'dip', atS: fromS, text, dip: { toS, lowestAtS: atS, minKv: kv, train, km } });
    this.dip = null;
  }

  private readTrains({ flow, motions, cabOf }: Scene): TrainFrame[] {
    const { tracker, timeS } = this.centre;
    const powersKw = motions.map((_, index) => round(flow.powerW(index) / 1e3, 0));
    const availableKw = this.instruments.readAvailableKw(flow, motions, timeS);
    return motions.map((motion, index) => {
      const { course, positionM, atM, speedMs, voltageV, steadyW } = motion;
      const { id, track, direction, startS } = course.train;
      const report = tracker.contacts.get(id)?.report;
      const measuredKv = this.mode === 'live' ? report?.measuredKv : undefined;
      return {
        id,
        label: this.labels.get(id) ?? id,
        track: this.scenario.route.tracks[track].id,
        direction,
        km: round(positionM / 1e3, 3),
        speedKmh: round(speedMs * KMH_PER_MS, 0),
        voltageKv: flow.network.inNeutralSection(positionM) ? null : kilovolts(voltageV),
        measuredKv: measuredKv === undefined ? null : round(measuredKv, 3),
        powerKw: powersKw[index],
        availableKw: availableKw[index],
        latenessS: steadyW === null ? round(course.latenessS(timeS, atM), 0) : null,
        reportAgeS: Math.max(
          0,
          Math.round(timeS - (report?.atS ?? Math.max(startS, motion.leg === 0 ? motion.readyS : 0))),
        ),
        cab: cabOf(motion),
      };
    });
  }

  private count(lows: (LowPoint | null)[]): void {
    const { book, timeS } = this.centre;
    const [lowest] = lows.filter((low) => low !== null).sort((a, b) => a.kv - b.kv);
    const breached = lowest !== undefined && lowest.kv < this.scenario.supply.limits.minKv;
    if (!breached) this.closeDip();
    else if (!this.dip) this.dip = { fromS: timeS, toS: timeS, lowest };
    else this.dip = { ...this.dip, toS: timeS, lowest: lowest.kv < this.dip.lowest.kv ? lowest : this.dip.lowest };

    const was = this.totals;
    const totals: DayTotals = {
      infeasibleS: was.infeasibleS + Number(breached),
      minKv: lowest ? Math.min(lowest.kv, was.minKv ?? Infinity) : was.minKv,
      trainsAdvised: Math.max(was.trainsAdvised, book.advisedTrains.size),
      adviceChanges: book.changes,
    };
    // The log leaves out what is the same object as a second before.
    if (breached || totals.minKv !== was.minKv || totals.adviceChanges !== was.adviceChanges) this.totals = totals;
  }

  private logLife(advisory: DayAdvisory): void {
    const { state, atS } = advisory.life[advisory.life.length - 1];
    const why = advisory.life.length === 1 ? ` ${this.words.reason(advisory)}` : '';
    const stage =
      state === 'shadow' ? 'Not sent (shadow mode)' : state[0].toUpperCase() + state.slice(1).replace('-', ' ');
    this.log({ kind: 'advisory', atS, text: `${stage}: ${this.words.advisory(advisory)}.${why}`, advisory });
  }

  private subjectOf(command: OperatorCommand): string {
    if ('advisory' in command) {
      const found = this.centre.book.find(command.advisory);
      return found ? `“${this.words.advisory(found.advisory)}”` : '';
    }
    const ids = 'alarm' in command ? [command.alarm] : 'alarms' in command ? command.alarms : [];
    if (ids.length !== 1) return `${ids.length} alarms`;
    const alarm = this.board.alarms.find(({ id }) => id === ids[0]);
    return alarm ? `“${ALARM_TITLES[alarm.kind]}” (${alarm.subject})` : 'an alarm that has left the list';
  }
}
