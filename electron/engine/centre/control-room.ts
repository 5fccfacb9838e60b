/** The centre with what surrounds it: alarms, the operator's commands, the day's figures, and a frame each second. */
import { formatClock } from '../../../shared/clock.ts';
import { InputError } from '../../../shared/faults.ts';
import { round } from '../../../shared/numbers.ts';
import type { AdviceChange, DayOptions, OperatorCommand } from '../../../shared/operation/commands.ts';
import type { AdvicePreview, DaySummary } from '../../../shared/operation/day.ts';
import type { AlarmKind, DayAdvisory, DayEvent } from '../../../shared/operation/events.ts';
import type { CabDisplay, DayTotals, Frame, LowPoint, TrainFrame } from '../../../shared/operation/frame.ts';
import { STALE_AFTER_S } from '../../../shared/operation/frame.ts';
import type { CabMessage, LimitUnit, PowerParameter } from '../../../shared/operation/messages.ts';
import { ALARM_TITLES, Wording } from '../../../shared/operation/wording.ts';
import { findFeeding } from '../../../shared/scenario/feeding.ts';
import type { Feeding, Scenario } from '../../../shared/scenario/schema.ts';
import { formatDuration, formatKv } from '../../../shared/wording/quantities.ts';
import { KMH_PER_MPS } from '../corridor/corridor.ts';
import { toKv } from '../supply/load-flow.ts';
import { SupplyMeter } from '../supply/meter.ts';
import { scheduleOf } from '../train/schedule.ts';
import { AlarmBoard, type Condition } from './alarm-board.ts';
import { findConditions } from './alarm-conditions.ts';
import { Centre, type Forecasts } from './centre.ts';
import { FORECAST_STEP_S } from './forecast.ts';
import { Instruments } from './instruments.ts';

export interface LiveSettings {
  limitUnit: LimitUnit;
  /** The clock when the day begins. */
  timeS: number;
  /** Each train's last parameter from before a restart, which is taken over as it stands. */
  held?: readonly PowerParameter[];
  /** The last frame before a restart, where the same day goes on. */
  resumed?: Frame;
}

export interface Second {
  frame: Frame;
  /** Those since the second before, commands among them. */
  events: DayEvent[];
  /** Sent in this second. */
  parameters: PowerParameter[];
}

/** What a simulation has, and a live day has not. */
export interface Simulator {
  /** Does what a command asks of the railway, or refuses it. */
  obey(command: OperatorCommand): void;
  cabOf(train: string): CabDisplay | null;
}

export class ControlRoom {
  readonly centre: Centre;
  readonly meter = new SupplyMeter();
  /** What is wrong with the workstation itself; each is an alarm for as long as it is here. */
  readonly troubles = new Map<AlarmKind, string>();
  readonly words: Wording;
  totals: DayTotals;
  private readonly scenario: Scenario;
  private readonly simulator: Simulator | null;
  /** Where the trains were before a restart, so that one that is silent now is not forgotten. */
  private readonly remembered: CabMessage[];
  private readonly board: AlarmBoard;
  private readonly instruments: Instruments;
  private readonly labels: Map<string, string>;
  private events: DayEvent[] = [];
  private dip: { fromS: number; toS: number; lowest: LowPoint } | null = null;
  private trend?: { forecasts: Forecasts; frame: Frame['forecast'] };

  constructor(
    given: Scenario,
    options: DayOptions,
    { limitUnit, timeS, held = [], resumed }: LiveSettings,
    simulator: Simulator | null = null,
  ) {
    const { marginKv = given.control.marginKv, reserveKv = given.control.reserveKv } = options;
    const scenario = { ...given, control: { ...given.control, marginKv, reserveKv } };
    const { policy, shadow, feeding } = resumed ?? { ...options, feeding: findFeeding(scenario, options.feeding) };
    this.scenario = scenario;
    this.simulator = simulator;
    this.words = new Wording(scenario);
    this.labels = new Map(scenario.timetable.map(({ id, headcode }) => [id, headcode?.trim() || id]));
    const listenUntilS = simulator ? 0 : timeS + STALE_AFTER_S;
    this.centre = new Centre(scenario, { policy, shadow, feeding, limitUnit, listenUntilS }, timeS, (advisory) =>
      this.logLife(advisory),
    );
    this.board = new AlarmBoard((event) => this.log(event), resumed?.alarms);
    this.instruments = new Instruments(scenario.supply.feeders);
    this.totals = resumed?.totals ?? { infeasibleS: 0, minKv: null, trainsAdvised: 0, adviceChanges: 0 };
    this.centre.book.changes = this.totals.adviceChanges;
    this.centre.adopt(held, resumed?.advisories ?? []);
    this.remembered = resumed ? reportsIn(resumed, held) : [];
  }

  /** `timeS` is whole, and later each time; it may skip. */
  step(timeS: number, messages: readonly CabMessage[]): Second {
    const parameters = this.centre.step(timeS, [...this.remembered.splice(0), ...messages]);
    return { frame: this.observe(), events: this.takeEvents(), parameters };
  }

  preview(change: AdviceChange): AdvicePreview {
    return this.centre.preview(change);
  }

  /** The events that are still to be logged when the day ends. */
  close(): DayEvent[] {
    this.closeDip();
    return this.takeEvents();
  }

  /** The day so far, as the centre saw it. */
  summary(): DaySummary {
    return { ...this.totals, delayS: null, trainDelays: [], supply: this.meter.figures() };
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

  /** Between two seconds: it is logged at the earlier, and trains hear of it in the later. One that is refused changes nothing. */
  command(command: OperatorCommand): void {
    const { centre, board } = this;
    const atS = centre.timeS;
    const text = this.words.command(command, this.subjectOf(command));
    const position = this.events.length;
    if (!this.simulator && ['play', 'pause', 'speed', 'disturb'].includes(command.kind)) {
      throw new InputError({ place: command.kind, cause: 'a live day runs on the wall clock, with real trains' });
    }
    this.simulator?.obey(command);
    if (command.kind === 'feeding') this.noticeFeeding(findFeeding(this.scenario, command.feeding), atS);
    else if (command.kind === 'policy') centre.setPolicy(command.policy);
    else if (command.kind === 'shadow') centre.setShadow(command.shadow);
    else if (command.kind === 'withdraw' || command.kind === 'override') centre.amend(command);
    else if (command.kind === 'acknowledge') board.acknowledge(atS, command.alarms);
    else if (command.kind === 'shelve') board.shelve(atS, command.alarm, command.durationS);
    else if (command.kind === 'unshelve') board.unshelve(atS, command.alarm);
    const because = 'reason' in command ? `. Reason: ${command.reason}` : '';
    this.events.splice(position, 0, { kind: 'action', atS, text: text + because, command });
  }

  private observe(): Frame {
    const { centre, instruments, scenario } = this;
    const { timeS, forecasts, flow } = centre;
    const motions = centre.tracker.traffic.running;
    this.meter.add(flow, motions);
    const lows = instruments.readLows(flow, motions, timeS);
    const feeders = instruments.readFeeders(flow);
    const profile = instruments.readProfile(flow);
    const trains = this.readTrains();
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
      const { advised, unadvised } = forecasts;
      this.trend = {
        forecasts,
        frame: {
          startS: advised.startS,
          stepS: FORECAST_STEP_S,
          minKv: advised.trendKv(),
          unadvisedMinKv: unadvised.trendKv(),
        },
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
      mode: this.simulator ? 'simulation' : 'live',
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
  private closeDip(): void {
    if (!this.dip) return;
    const { fromS, toS, lowest } = this.dip;
    const { kv, train, km, atS } = lowest;
    const where = `${this.words.train(train)}, ${this.words.place(km)}`;
    const text = `${formatDuration(toS - fromS + 1)} dip to ${formatKv(kv)} at ${formatClock(atS)} (${where})`;
    this.log({ kind: 'dip', atS: fromS, text, dip: { toS, lowestAtS: atS, minKv: kv, train, km } });
    this.dip = null;
  }

  private readTrains(): TrainFrame[] {
    const { tracker, timeS, flow } = this.centre;
    const powersKw = tracker.running.map((_, index) => round(flow.powerW(index) / 1e3, 0));
    const availableKw = this.instruments.readAvailableKw(flow, tracker.traffic.running, timeS);
    return tracker.running.map((train, index) => {
      const { id, track, journey, positionM, atM, speedMps, voltageV } = train.motion;
      const measuredKv = train.report?.measuredKv;
      return {
        id,
        label: this.labels.get(id) ?? id,
        track: this.scenario.route.tracks[track].id,
        direction: journey.train.direction,
        km: round(positionM / 1e3, 3),
        speedKmh: round(speedMps * KMH_PER_MPS, 0),
        voltageKv: flow.network.inNeutralSection(positionM) ? null : toKv(voltageV),
        measuredKv: measuredKv === undefined ? null : round(measuredKv, 3),
        powerKw: powersKw[index],
        availableKw: availableKw[index],
        latenessS: journey.train.listed ? round(scheduleOf(journey).latenessS(timeS, atM), 0) : null,
        reportAgeS: Math.round(tracker.reportAgeS(train)),
        cab: this.simulator?.cabOf(id) ?? null,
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

function reportsIn({ trains, advisories, timeS }: Frame, held: readonly PowerParameter[]): CabMessage[] {
  return trains.map(({ id, track, km, speedKmh, powerKw }) => {
    const unconfirmed = advisories.some(({ train, state }) => train === id && state === 'issued');
    const confirmedVersion = unconfirmed ? 0 : (held.find(({ train }) => train === id)?.version ?? 0);
    return { kind: 'telemetry', train: id, atS: timeS, track, km, speedKmh, powerKw, confirmedVersion };
  });
}
