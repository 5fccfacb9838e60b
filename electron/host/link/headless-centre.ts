import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../../../shared/api/errors.ts';
import { SECONDS_PER_DAY } from '../../../shared/clock.ts';
import { timetableSpan } from '../../../shared/link/timetable-span.ts';
import type { DayOptions } from '../../../shared/operation/commands.ts';
import type { DaySummary } from '../../../shared/operation/day.ts';
import type { DayEvent } from '../../../shared/operation/events.ts';
import type { CabMessage, CentreMessage } from '../../../shared/operation/messages.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import { ControlRoom } from '../../engine/centre/control-room.ts';
import { startOf } from '../../link/profiles.ts';
import { DayWriter } from '../../store/days/writer.ts';
import type { Store } from '../../store/store.ts';
import { Recording } from '../days/recording.ts';
import type { LiveLink } from './live-link.ts';

export const CENTRE_CLOCKS = ['wall', 'reports'] as const;
const LOOK_EVERY_MS = 50;

export interface HeadlessOptions {
  scenario: Scenario;
  options: DayOptions;
  clock: (typeof CENTRE_CLOCKS)[number];
  onEvent(event: DayEvent): void;
}

interface RunningDay {
  day: ControlRoom;
  recording: Recording;
  /** The next second to be run. */
  timeS: number;
}

/** A live day with no window, logged like any other. */
export class HeadlessCentre {
  readonly runId: string;
  readonly #link: LiveLink;
  readonly #setup: HeadlessOptions;
  readonly #writer: DayWriter;
  #running: RunningDay | undefined;
  /** On the reports' clock: those of the second that is not yet over, and the trains still to sign off. */
  readonly #pending: CentreMessage[] = [];
  #awaited = new Set<string>();
  #unwritten = false;
  #failure: unknown;

  constructor(store: Store, link: LiveLink, setup: HeadlessOptions) {
    const { scenario, options, clock } = setup;
    this.#link = link;
    this.#setup = setup;
    this.#writer = new DayWriter(store, { mode: 'live', scenario, options, whatIfOf: null });
    this.runId = this.#writer.runId;
    if (clock === 'wall') {
      link.begin(this.runId);
      this.#start(link.timeS());
    } else {
      link.begin(this.runId, {
        // Until the first report, any time of day is believed.
        nowS: () => this.#running?.timeS ?? 0,
        latestS: timetableSpan(scenario).toS + 2 * SECONDS_PER_DAY,
        deliver: (message) => this.#follow(message),
        // A signal has no time of its own, so it belongs to the second of the latest report.
        deliverSignal: (signal) => this.#pending.push(signal),
      });
    }
  }

  /** Until the signal or, on the reports' clock, until the last train has signed off. Null if no day was begun. */
  async run(signal: AbortSignal): Promise<DaySummary | null> {
    try {
      while (!signal.aborted && !this.#isOver()) {
        await sleep(LOOK_EVERY_MS);
        if (this.#failure) throw this.#failure;
        const nowS = this.#link.timeS();
        if (this.#setup.clock === 'wall' && nowS >= (this.#running?.timeS ?? 0)) this.#step(nowS, this.#link.take());
        if (this.#running?.recording.isDue && this.#unwritten) this.#write();
      }
    } catch (error) {
      this.#writer.write({ blocks: [], events: [] }, 'failed', messageOf(error));
      throw error;
    }
    if (this.#running && this.#pending.length > 0) this.#step(this.#running.timeS, this.#pending.splice(0));
    const last = this.#running?.recording.close();
    this.#writer.write(last ?? { blocks: [], events: [] }, last ? 'finished' : 'cancelled');
    return last?.summary ?? null;
  }

  #write(): void {
    if (this.#running) this.#writer.write(this.#running.recording.take());
    this.#unwritten = false;
  }

  #isOver(): boolean {
    return this.#setup.clock === 'reports' && this.#running !== undefined && this.#awaited.size === 0;
  }

  #start(timeS: number): RunningDay {
    const { scenario, options } = this.#setup;
    const day = new ControlRoom(scenario, options, {
      limitUnit: this.#link.limitUnit,
      timeS,
      held: this.#link.restore(timeS),
    });
    this.#awaited = new Set(scenario.timetable.filter((service) => startOf(service) >= timeS).map(({ id }) => id));
    return (this.#running = { day, recording: new Recording(day), timeS });
  }

  #step(timeS: number, messages: CentreMessage[]): void {
    if (!this.#running) return;
    const second = this.#running.day.step(timeS, messages);
    this.#running.recording.add(second);
    this.#running.timeS = timeS + 1;
    this.#unwritten = true;
    this.#link.send(second.parameters);
    second.events.forEach(this.#setup.onEvent);
  }

  /** A report from a later second shows that the seconds before it are over. */
  #follow(message: CabMessage): void {
    try {
      const running = this.#running ?? this.#start(message.atS);
      while (running.timeS < message.atS) this.#step(running.timeS, this.#pending.splice(0));
    } catch (error) {
      this.#failure = error;
    }
    this.#pending.push(message);
    if (message.kind === 'sign-off') this.#awaited.delete(message.train);
    else this.#awaited.add(message.train);
  }
}
