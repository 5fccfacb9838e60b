import type { StartRequest } from '../../../shared/api/days.ts';
import { InputError } from '../../../shared/faults.ts';
import type { DayOptions } from '../../../shared/operation/commands.ts';
import type { Day, SessionStatus, SessionUpdate } from '../../../shared/operation/day.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import { DayWriter } from '../../store/days/writer.ts';
import type { Host } from '../host.ts';
import { checkDay } from './check-day.ts';
import { DaySession, type LiveFeed } from './session.ts';

export interface LiveRequest {
  scenario: Scenario;
  options: DayOptions;
  /** Called once the run exists. If it fails, so does the start, and nothing is left in the library. */
  openFeed(runId: string): Promise<LiveFeed>;
}

/** The control room's one day, whichever window is looking at it. Get it with `host.part(createDesk)`. */
export class Desk {
  private readonly host: Host;
  private readonly listeners = new Set<(update: SessionUpdate | null) => void>();
  private session: DaySession | undefined;
  private opening = false;

  constructor(host: Host) {
    this.host = host;
    host.onClose(() => this.session?.close());
  }

  get running(): DaySession {
    if (this.session && !this.session.isOver) return this.session;
    throw new InputError({ place: 'day', cause: 'no day is running' });
  }

  /** The control room's day, if it has this id and the disk has taken nothing of it. */
  unlogged(runId: string): Day | undefined {
    return this.session?.status.runId === runId && !this.host.store.runs.find(runId) && !this.session.isOver
      ? this.session.unloggedDay
      : undefined;
  }

  start(request: StartRequest): SessionStatus {
    return this.open(request, this.begin(request, 'simulation'));
  }

  async startLive({ scenario, options, openFeed }: LiveRequest): Promise<SessionStatus> {
    const request: StartRequest = { scenario, options, openAt: 'start', speed: 1, paused: false };
    const writer = this.begin(request, 'live');
    this.opening = true;
    try {
      return this.open(request, writer, await openFeed(writer.runId));
    } catch (error) {
      this.host.store.attempt(() => this.host.store.runs.discard(writer.runId));
      throw error;
    } finally {
      this.opening = false;
    }
  }

  endAtOnce(): void {
    this.session?.endAtOnce();
  }

  /** The listener hears the present state at once. */
  subscribe(listener: (update: SessionUpdate | null) => void): () => void {
    const { session } = this;
    this.listeners.add(listener);
    listener(session ? { status: session.status, frame: session.frame, minKv: [], events: [] } : null);
    return () => this.listeners.delete(listener);
  }

  private begin({ scenario, options }: StartRequest, mode: SessionStatus['mode']): DayWriter {
    if (this.opening || this.session?.isOver === false) {
      throw new InputError({ place: 'day', cause: 'one is already running in the control room; end it first' });
    }
    checkDay(scenario, options);
    return new DayWriter(this.host.store, { mode, scenario, options, whatIfOf: null });
  }

  private open(request: StartRequest, writer: DayWriter, feed?: LiveFeed): SessionStatus {
    this.session = new DaySession(this.host, request, writer, (update) => this.publish(update), feed);
    const { status } = this.session;
    this.publish({ status, frame: null, minKv: [], events: [] });
    return status;
  }

  private publish(update: SessionUpdate): void {
    const isLive = this.session?.isOver === false;
    if (this.host.dayIsLive.value !== isLive) this.host.dayIsLive.set(isLive);
    for (const listener of [...this.listeners]) listener(update);
  }
}

export const createDesk = (host: Host): Desk => new Desk(host);
