/** The centre with what surrounds it: alarms, the operator's commands, the day's figures, and a frame each second. */
import { InputError } from '../../../shared/faults.ts';
import type {
  DayOptions,
  OperatingPolicy,
  OperatorCommand,
  PreviewedChange,
} from '../../../shared/operation/commands.ts';
import type { AdvicePreview, DaySummary } from '../../../shared/operation/day.ts';
import type { Alarm, AlarmKind, DayAdvisory, DayEvent } from '../../../shared/operation/events.ts';
import {
  STALE_AFTER_S,
  type CabDisplay,
  type FeederFrame,
  type Frame,
  type Sight,
} from '../../../shared/operation/frame.ts';
import type {
  CabMessage,
  CentreMessage,
  LimitUnit,
  PowerParameter,
  SupplySignal,
} from '../../../shared/operation/messages.ts';
import { ALARM_TITLES, describePeaks, Wording } from '../../../shared/operation/wording.ts';
import { findFeeding } from '../../../shared/scenario/feeding.ts';
import type { Feeding, Scenario } from '../../../shared/scenario/schema.ts';
import { feedingsToTry, feedingWith, isSameFeeding } from '../corridor/feedings.ts';
import { judgeCriteria } from '../supply/criteria.ts';
import { AlarmBoard, type Condition } from './alarm-board.ts';
import { findConditions } from './alarm-conditions.ts';
import { Centre } from './centre.ts';
import { DayTally } from './day-tally.ts';
import { Instruments } from './instruments.ts';
import { statusOf } from './status.ts';

const TROUBLE_RESPONSES: Partial<Record<AlarmKind, string>> = {
  'log-failed': 'Free some space on the disk.',
  'worker-restarted': 'Check that the advice in force is what you expect.',
};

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
  /** What is wrong with the workstation itself; each is an alarm for as long as it is here. */
  readonly troubles = new Map<AlarmKind, string>();
  readonly words: Wording;
  private readonly scenario: Scenario;
  private readonly simulator: Simulator | null;
  /** Where the trains were before a restart, so that one that is silent now is not forgotten. */
  private readonly remembered: CabMessage[];
  private readonly board: AlarmBoard;
  private readonly instruments: Instruments;
  private readonly tally: DayTally;
  private readonly isResumed: boolean;
  private readonly tripped: Set<string>;
  /** What the supply last said of each piece of equipment. */
  private readonly signalled = new Map<string, SupplySignal>();
  private feeders: FeederFrame[] = [];
  private sight: Sight = { running: 0, unheard: 0, blind: false };
  private status?: Frame['status'];
  private events: DayEvent[] = [];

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
    this.isResumed = resumed !== undefined;
    this.words = new Wording(scenario);
    const listenUntilS = simulator ? 0 : timeS + STALE_AFTER_S;
    this.centre = new Centre(scenario, { policy, shadow, limitUnit, listenUntilS }, feeding, timeS, (advisory) =>
      this.logLife(advisory),
    );
    this.board = new AlarmBoard((event) => {
      if (event.kind === 'alarm' && event.change === 'cleared') this.logPeak(event.alarm);
      this.log(event);
    }, resumed?.alarms);
    this.instruments = new Instruments(scenario, this.centre);
    this.tally = new DayTally(this.centre, this.words, resumed);
    this.tripped = new Set(
      resumed?.alarms.flatMap(({ kind, subject, clearedAtS }) =>
        kind === 'feeder-trip' && clearedAtS === null ? subject : [],
      ),
    );
    this.centre.adopt(held, resumed?.advisories ?? []);
    this.remembered = resumed ? reportsIn(resumed, held) : [];
  }

  /** `timeS` is whole, and later each time; it may skip. */
  step(timeS: number, messages: readonly CentreMessage[]): Second {
    const { centre } = this;
    const signals = messages.filter((message) => message.kind === 'supply');
    if (signals.length > 0) this.hearSupply(timeS, signals);
    const believed = centre.observer.feeding;
    const parameters = centre.step(timeS, [
      ...this.remembered.splice(0),
      ...messages.filter((message) => message.kind !== 'supply'),
    ]);
    const { id } = centre.observer.feeding;
    if (believed !== centre.observer.feeding)
      this.log({ kind: 'feeding', atS: timeS, text: `The measurements show the feeding to be ${id}`, feeding: id });
    return { frame: this.observe(), events: this.takeEvents(), parameters };
  }

  preview(change: PreviewedChange): AdvicePreview {
    if (change.kind === 'policy') return this.previewPolicy(change.policy);
    return this.centre.preview(change.kind === 'feeding' ? this.feedingNamed(change.feeding) : change);
  }

  /** The events that are still to be logged when the day ends. */
  close(): DayEvent[] {
    for (const alarm of this.board.alarms) if (alarm.clearedAtS === null) this.logPeak(alarm);
    return [...this.takeEvents(), ...this.tally.closeDip()];
  }

  /** The day so far, as the centre saw it. */
  summary(): DaySummary {
    const { totals, meter, fitted } = this.tally;
    const criteria = judgeCriteria(this.scenario, meter);
    return {
      ...totals,
      delayS: null,
      trainDelays: [],
      supply: meter.figures(),
      // After a restart the meter has only part of the day, which can fail a criterion but not pass one.
      ...((!this.isResumed || criteria.some(({ met }) => !met)) && { criteria }),
      feeding: this.centre.observer.feeding.id,
      ...(fitted && { fitted }),
    };
  }

  log(event: DayEvent): void {
    this.events.push(event);
  }

  takeEvents(): DayEvent[] {
    return this.events.splice(0);
  }

  /** One of the scenario's, or one that the centre has worked out for the loss of a feeder. */
  feedingNamed(id: string): Feeding {
    const { feeding, finder } = this.centre.observer;
    return (
      [feeding, ...feedingsToTry(this.scenario, finder.told)].find((own) => own.id === id) ??
      findFeeding(this.scenario, id)
    );
  }

  /** The centre is told of a feeding: by the supply's own signals, or else by the operator, who needs no alarm for it. */
  noticeFeeding(feeding: Feeding, atS: number, bySupply: boolean): void {
    const { told } = this.centre.observer.finder;
    if (isSameFeeding(feeding, told) && (bySupply || isSameFeeding(feeding, this.centre.observer.feeding))) return;
    for (const { id } of this.scenario.supply.feeders) {
      if (!feeding.outOfService.includes(id) || !bySupply) this.tripped.delete(id);
      else if (!told.outOfService.includes(id)) this.tripped.add(id);
    }
    this.centre.setFeeding(feeding);
    this.log({ kind: 'feeding', atS, text: this.words.switching(told, feeding), feeding: feeding.id });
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
    if (command.kind === 'feeding') this.noticeFeeding(this.feedingNamed(command.feeding), atS, false);
    else if (command.kind === 'policy') centre.setPolicy(command.policy);
    else if (command.kind === 'shadow') centre.setShadow(command.shadow);
    else if (command.kind === 'withdraw' || command.kind === 'override' || command.kind === 'advise')
      centre.amend(command);
    else if (command.kind === 'acknowledge') board.acknowledge(atS, command.alarms);
    else if (command.kind === 'shelve') board.shelve(atS, command.alarm, command.durationS);
    else if (command.kind === 'unshelve') board.unshelve(atS, command.alarm);
    const because = 'reason' in command ? `. Reason: ${command.reason}` : '';
    this.events.splice(position, 0, { kind: 'action', atS, text: text + because, command });
  }

  /** The part of a frame that a command changes at once. */
  panels(): Pick<Frame, 'policy' | 'shadow' | 'advisories' | 'alarms' | 'totals' | 'status'> {
    const { centre, board, tally } = this;
    const { policy, shadow } = centre.settings;
    this.status = unlessSame(this.status, statusOf(centre, this.sight, board.alarms, this.words));
    return {
      policy,
      shadow,
      advisories: centre.book.advisories,
      alarms: board.alarms,
      totals: tally.totals,
      status: this.status,
    };
  }

  private hearSupply(timeS: number, signals: SupplySignal[]): void {
    const { observer } = this.centre;
    for (const { equipment, voltageKv, currentA } of signals) {
      if (voltageKv !== undefined || currentA !== undefined)
        observer.feeders.set(equipment, { atS: timeS, voltageKv, currentA });
    }
    // A state that is only repeated, as with each reading, does not undo the operator's own change of feeding.
    const isNews = signals.some(({ equipment, state }) => this.signalled.get(equipment)?.state !== state);
    for (const signal of signals) this.signalled.set(signal.equipment, signal);
    if (isNews)
      this.noticeFeeding(feedingWith(this.scenario, observer.finder.told, [...this.signalled.values()]), timeS, true);
  }

  /** Only from no control, where there is no earlier advice to withdraw. */
  private previewPolicy(policy: OperatingPolicy): AdvicePreview {
    const { settings, observer } = this.centre;
    if (settings.policy !== 'uncontrolled') {
      throw new InputError({ place: 'policy', cause: 'a policy is previewed only while none is advising' });
    }
    settings.policy = policy;
    try {
      return this.centre.preview(observer.feeding);
    } finally {
      settings.policy = 'uncontrolled';
    }
  }

  /** An overload is raised as the load passes the rating, so how high it went is logged when it is over. */
  private logPeak(alarm: Alarm): void {
    const feeder = alarm.kind === 'feeder-overload' && this.feeders.find(({ id }) => id === alarm.subject);
    if (!feeder) return;
    const text = `The day's peak on ${feeder.id}: ${describePeaks(feeder)}`;
    this.log({ kind: 'alarm', atS: this.centre.timeS, text, change: 'peaked', alarm });
  }

  private observe(): Frame {
    const { centre, instruments, board, tripped } = this;
    const { timeS, tracker, observer } = centre;
    const [running, unheard] = [
      tracker.running.length,
      tracker.running.filter((train) => tracker.isSilent(train)).length,
    ];
    const sight = (this.sight = unlessSame(this.sight, {
      running,
      unheard,
      blind: 2 * unheard > running || observer.doubt !== null,
    }));
    const lows = instruments.readLows(sight.blind);
    const [lowest] = lows
      .filter((low) => low !== null && (sight.blind ? low.measured : tracker.trains.get(low.train)?.report))
      .sort((a, b) => (a?.kv ?? 0) - (b?.kv ?? 0));
    // A centre that has just begun gives the trains time to be heard.
    const listening = timeS < centre.settings.listenUntilS && sight.blind;
    if (!listening) this.events.push(...this.tally.add(lowest ?? undefined, sight.blind));
    const [feeders, profile] = [instruments.readFeeders(), instruments.readProfile()];
    this.feeders = feeders;
    const trains = instruments.readTrains((id) => this.simulator?.cabOf(id) ?? null);

    const troubles = Array.from(this.troubles, ([kind, message]): Condition => {
      return { kind, subject: 'workstation', train: null, message, response: TROUBLE_RESPONSES[kind] };
    });
    const conditions = listening
      ? []
      : findConditions({ centre, sight, lows, trains, feeders, tripped }, board, this.words);
    board.update(timeS, [...conditions, ...troubles]);

    const { advised, unadvised } = centre.forecasts;
    const sections = observer.flow.network.sections.map(({ fromKm, toKm }, section) => {
      return { fromKm, toKm, now: lows[section], forecast: advised.lows[section], unadvised: unadvised.lows[section] };
    });
    const mode = this.simulator ? 'simulation' : 'live';
    return {
      mode,
      timeS,
      feeding: observer.feeding,
      trains,
      sections,
      feeders,
      profile,
      sight,
      ...instruments.readOutlook(),
      ...this.panels(),
    };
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

/** The log leaves out what is the same object as a second before. */
function unlessSame<Value>(before: Value | undefined, value: Value): Value {
  return before !== undefined && JSON.stringify(before) === JSON.stringify(value) ? before : value;
}

function reportsIn({ trains, advisories, timeS }: Frame, held: readonly PowerParameter[]): CabMessage[] {
  return trains
    .filter(({ expected }) => !expected)
    .map(({ id, track, km, speedKmh, powerKw }) => {
      const unconfirmed = advisories.some(({ train, state }) => train === id && state === 'issued');
      const confirmedVersion = unconfirmed ? 0 : (held.find(({ train }) => train === id)?.version ?? 0);
      return { kind: 'telemetry', train: id, atS: timeS, track, km, speedKmh, powerKw, confirmedVersion };
    });
}
