import { timetableSpan } from '../../../shared/link/timetable-span.ts';
import { type LinkHealth, noTraffic, type TrafficCounts } from '../../../shared/link/traffic.ts';
import type { CentreMessage, PowerParameter } from '../../../shared/operation/messages.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import { CentreLink, type LinkTarget } from '../../link/centre-link.ts';
import type { Ground, GroundOptions } from '../../link/ground.ts';
import { contentVersion } from '../../link/profiles.ts';
import {
  dayBefore,
  localDate,
  localTime,
  movedTo,
  onDayClock,
  type ServiceDay,
  serviceDayAt,
  serviceDayOn,
  timeAt,
} from '../../link/service-day.ts';
import { IssuedProfiles } from '../../store/issued-profiles.ts';
import { MessageWriter } from '../../store/messages.ts';
import type { Store } from '../../store/store.ts';

/** Trains run on for a while after the last time that their timetable names. */
const RUNNING_ON_S = 2 * 3600;
/** The centre works out each second half-way through it, by when the reports sent on the second have arrived. */
const CLOCK_LAG_MS = 500;

export interface LiveSetting {
  scenario: Scenario;
  target: LinkTarget;
  day: ServiceDay;
  /** For an exercise: the timetable is moved so that this time is now. */
  exerciseFromS?: number;
  /** A message could not be dealt with, through no fault of its sender. The day goes on. */
  onFault(error: unknown): void;
}

/**
 * With no date it is today's, unless that has not begun and yesterday's is still running. Its clock agrees with the
 * local one now if trains are due, and otherwise at the first train.
 */
export function runningServiceDay(scenario: Scenario, nowMs: number, givenDate?: string): ServiceDay {
  const { fromS, toS } = timetableSpan(scenario);
  const isRunning = (date: string): boolean =>
    localTime(date, nowMs) >= fromS && localTime(date, nowMs) < toS + RUNNING_ON_S;
  const today = localDate(nowMs);
  const date = givenDate ?? (localTime(today, nowMs) < fromS && isRunning(dayBefore(today)) ? dayBefore(today) : today);
  return isRunning(date) ? serviceDayAt(date, nowMs) : serviceDayOn(date, fromS);
}

/** The scenario that the centre runs: its timetable is on the day's clock. The link keeps the booked one. */
export function runningScenario({
  scenario,
  day,
  exerciseFromS,
}: Pick<LiveSetting, 'scenario' | 'day' | 'exerciseFromS'>): Scenario {
  return exerciseFromS === undefined ? onDayClock(scenario, day) : scenario;
}

/** The link of a live day: the ground system on the wall clock, with its log and its memory in the database. */
export class LiveLink {
  readonly limitUnit = 'amperes';
  /** What `restore` found. */
  held: PowerParameter[] = [];
  readonly #store: Store;
  readonly #setting: LiveSetting;
  readonly #link: CentreLink;
  readonly #day: ServiceDay;
  readonly #arrived: CentreMessage[] = [];
  #running: { runId: string; ground: Ground; writer: MessageWriter } | undefined;

  /** Connects, but hears nothing until `begin`. */
  static async open(store: Store, setting: LiveSetting): Promise<LiveLink> {
    return new LiveLink(store, setting, await CentreLink.open(setting.target, { withSupply: true }));
  }

  private constructor(store: Store, setting: LiveSetting, link: CentreLink) {
    const { day, exerciseFromS } = setting;
    this.#day = exerciseFromS === undefined ? day : movedTo(day, exerciseFromS, Date.now() - CLOCK_LAG_MS);
    this.#store = store;
    this.#setting = setting;
    this.#link = link;
    link.connection.onFault = setting.onFault;
  }

  get address(): string {
    return this.#link.state.address;
  }

  get counts(): TrafficCounts {
    return this.#running?.ground.counts ?? noTraffic();
  }

  /** A centre that is not on the wall clock gives its own, and takes the reports as they come. */
  begin(runId: string, ownClock?: Pick<GroundOptions, 'nowS' | 'deliver' | 'deliverSignal' | 'latestS'>): void {
    const { scenario } = this.#setting;
    const day = this.#day;
    const writer = new MessageWriter(this.#store, runId);
    const ground = this.#link.startGround({
      scenario,
      day,
      log: writer.add,
      memory: new IssuedProfiles(this.#store, day.date, contentVersion([scenario, day])),
      nowS: () => this.timeS(),
      deliver: (message) => this.#arrived.push(message),
      deliverSignal: (signal) => this.#arrived.push(signal),
      ...ownClock,
    });
    this.#running = { runId, ground, writer };
  }

  /** The advice from before a restart that still runs at this time. */
  restore(timeS: number): PowerParameter[] {
    return (this.held = this.#running?.ground.restore(timeS) ?? []);
  }

  timeS(): number {
    return timeAt(this.#day, Date.now() - CLOCK_LAG_MS);
  }

  /** What to tell the operator while the day's clock is not the local one, because the clocks change. */
  clockWarning(): string | undefined {
    const nowMs = Date.now();
    const aheadMin = (timeAt(this.#day, nowMs) - localTime(this.#day.date, nowMs)) / 60;
    const { fromS } = timetableSpan(this.#setting.scenario);
    if (!this.#day.isLocal || aheadMin === 0 || localTime(this.#day.date, nowMs) < fromS) return undefined;
    return (
      `The clocks have changed, so this day's times are ${Math.abs(aheadMin)} minutes ` +
      `${aheadMin > 0 ? 'ahead of' : 'behind'} the local clock. Trains and advice are not affected. ` +
      'Going live again puts the times right.'
    );
  }

  take(): CentreMessage[] {
    return this.#arrived.splice(0);
  }

  peek(): readonly CentreMessage[] {
    return this.#arrived;
  }

  send(parameters: PowerParameter[]): void {
    this.#running?.ground.send(parameters);
  }

  /** Null before `begin` and after `close`. */
  health(): LinkHealth | null {
    if (!this.#running) return null;
    const { runId, ground } = this.#running;
    return {
      runId,
      ...ground.counts,
      connection: this.#link.state,
      serviceDate: this.#day.date,
      exercise: this.#setting.exerciseFromS !== undefined,
      trains: ground.trains(),
      equipmentHeard: ground.equipmentHeard,
    };
  }

  async close(): Promise<void> {
    await this.#link.close();
    this.#running?.writer.flush();
    this.#running = undefined;
  }
}
