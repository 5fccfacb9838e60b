/** One day in the control room. The clock, the log and the link stay here, so that they outlive a crashed worker. */
import type { StartRequest } from '../../../shared/api/days.ts';
import { messageOf } from '../../../shared/api/errors.ts';
import { InputError } from '../../../shared/faults.ts';
import type { PreviewedChange, OperatorCommand } from '../../../shared/operation/commands.ts';
import type { AdvicePreview, Day, SessionStatus, SessionUpdate } from '../../../shared/operation/day.ts';
import type { Frame } from '../../../shared/operation/frame.ts';
import type { CentreMessage, LimitUnit, PowerParameter } from '../../../shared/operation/messages.ts';
import { IN_MEMORY } from '../../store/database.ts';
import { EMPTY_BATCH, type Batch } from '../../store/days/blocks.ts';
import { BLANK_SUMMARY } from '../../store/days/reader.ts';
import type { DayWriter } from '../../store/days/writer.ts';
import type { Host } from '../host.ts';
import { withLatestReports } from './latest-reports.ts';
import type { DaySetup, Report } from './protocol.ts';
import { WorkerLine } from './worker-line.ts';

/** The screen gets a frame at most this often. */
const TICK_MS = 16;
/** A day that has fallen further behind its speed than this gives up the rest, and does not rush to catch up. */
const MOST_LAG_MS = 500;
/** A live day that has missed more seconds than this, as after sleep, jumps to the present. */
const MOST_MISSED_S = 5;
/** How far into a live second the reports that missed its frame are shown. */
const LATE_REPORTS_MS = 450;
/** A fault that comes back this often is not going to be cured by another restart. */
const MOST_RESTARTS = { count: 3, withinMs: 60_000 };

/** The real railway. */
export interface LiveFeed {
  limitUnit: LimitUnit;
  /** Each train's unexpired parameter from before this day began. */
  held?: readonly PowerParameter[];
  /** From the service day's midnight. */
  timeS(): number;
  /** What has arrived since the last time. */
  take(): CentreMessage[];
  /** The same, left for the next `take`. */
  peek(): readonly CentreMessage[];
  send(parameters: PowerParameter[]): void;
  close(): Promise<void>;
}

export class DaySession {
  status: SessionStatus;
  frame: Frame | null = null;
  private readonly host: Host;
  private readonly request: StartRequest;
  private readonly writer: DayWriter;
  private readonly feed: LiveFeed | undefined;
  private readonly publish: (update: SessionUpdate) => void;
  private readonly commands: NonNullable<DaySetup['rerun']>['commands'] = [];
  private readonly held: Map<string, PowerParameter>;
  private restartsMs: number[] = [];
  private line: WorkerLine;
  private queue: Promise<unknown> = Promise.resolve();
  private timer: NodeJS.Timeout | undefined;
  private openAtS = 0;
  private loggedS = -1;
  private lateReportsDueMs = Infinity;
  private written = true;
  private endedOnPurpose = false;
  /** The simulated clock: `timeS` at `atMs`. */
  private pace = { timeS: 0, atMs: 0 };
  private playing: boolean;

  constructor(
    host: Host,
    request: StartRequest,
    writer: DayWriter,
    publish: (update: SessionUpdate) => void,
    feed?: LiveFeed,
  ) {
    this.host = host;
    this.request = request;
    this.writer = writer;
    this.publish = publish;
    this.feed = feed;
    this.held = new Map(feed?.held?.map((parameter) => [parameter.train, parameter]));
    this.playing = !request.paused;
    const mode = feed ? 'live' : 'simulation';
    this.status = { runId: writer.runId, mode, phase: 'starting', speed: request.speed, error: null };
    this.line = this.startWorker();
    this.inBackground(async () => {
      this.openAtS = await this.line.ask({ type: 'prepare', openAt: request.openAt });
      await this.tick();
    });
  }

  get isOver(): boolean {
    return ['finished', 'stopped', 'failed'].includes(this.status.phase);
  }

  /** For when the disk has been full from the start, so that the log has nothing. */
  get unloggedDay(): Day {
    const { runId, mode } = this.status;
    const { scenario, options } = this.request;
    const summary = { ...BLANK_SUMMARY, ...this.frame?.totals };
    return { runId, mode, scenario, options, whatIfOf: null, span: null, summary, events: [], advisories: [] };
  }

  command(command: OperatorCommand): Promise<void> {
    return this.forOperator(async () => {
      const wasOpen = this.status.phase !== 'starting';
      const report = await this.line.ask({ type: 'command', command });
      this.commands.push({ afterS: this.frame?.timeS ?? 0, command });
      if (command.kind === 'play' || command.kind === 'pause') this.playing = command.kind === 'play';
      if (command.kind === 'speed') this.status = { ...this.status, speed: command.speed };
      if (['play', 'speed'].includes(command.kind)) this.setPace();
      this.take(report);
      this.endedOnPurpose = command.kind === 'stop' && wasOpen;
      if (command.kind === 'stop') await this.finish('stopped');
    });
  }

  preview(change: PreviewedChange): Promise<AdvicePreview> {
    return this.forOperator(() => this.line.ask({ type: 'preview', change }));
  }

  /** For when the host closes. */
  async close(): Promise<void> {
    if (this.status.phase === 'restarting') await this.end('stopped', EMPTY_BATCH);
    this.inBackground(() => this.finish('stopped'));
    await this.queue;
  }

  /** For when the process is about to be killed. The log is ended before this returns, without the worker's help. */
  endAtOnce(): void {
    if (!this.isOver) void this.end('stopped', EMPTY_BATCH);
  }

  private forOperator<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.queue.then(() => {
      if (this.isOver) throw new InputError({ place: 'day', cause: 'it has ended' });
      return work();
    });
    this.queue = result.catch(() => {});
    this.inBackground(() => this.tick());
    return result;
  }

  /** In its turn. Whatever goes wrong is put down to the worker. */
  private inBackground(work: () => Promise<void>): void {
    this.queue = this.queue.then(async () => {
      for (let next = work; !this.isOver;) {
        try {
          return await next();
        } catch (error) {
          next = () => this.restart(error);
        }
      }
    });
  }

  private async tick(): Promise<void> {
    clearTimeout(this.timer);
    if (this.line.failed) throw this.line.failed;
    const tickedAtMs = performance.now();
    await (this.feed ? this.followClock(this.feed) : this.followPace());
    if (this.isOver || (this.status.phase === 'paused' && !this.playing)) return;
    const waitMs = this.status.phase === 'starting' ? 0 : tickedAtMs + TICK_MS - performance.now();
    this.timer = setTimeout(() => this.inBackground(() => this.tick()), Math.max(0, waitMs));
  }

  private async followClock(feed: LiveFeed): Promise<void> {
    const nowS = Math.floor(feed.timeS());
    const nextS = this.frame && nowS - this.frame.timeS <= MOST_MISSED_S ? this.frame.timeS + 1 : nowS;
    if (nextS > nowS) return this.showLateReports(feed);
    this.lateReportsDueMs = performance.now() + LATE_REPORTS_MS;
    const messages = nextS === nowS ? feed.take() : [];
    const report = await this.line.ask({ type: 'hear', timeS: nextS, messages, logFailed: this.logFailed });
    for (const parameter of report.parameters) this.held.set(parameter.train, parameter);
    feed.send(report.parameters);
    this.take(report);
  }

  private showLateReports(feed: LiveFeed): void {
    const { frame, status } = this;
    const fresher = frame && performance.now() >= this.lateReportsDueMs && withLatestReports(frame, feed.peek());
    if (!fresher) return;
    this.lateReportsDueMs = Infinity;
    this.publish({ status, frame: fresher, minKv: [], events: [] });
  }

  private async followPace(): Promise<void> {
    const { speed, phase } = this.status;
    const shownS = this.frame?.timeS ?? -1;
    const starting = phase === 'starting';
    if (!starting && !this.playing) return;
    const untilS = starting
      ? this.openAtS
      : Math.floor(this.pace.timeS + ((performance.now() - this.pace.atMs) * speed) / 1e3);
    if (untilS <= shownS) return;
    const report = await this.line.ask({ type: 'advance', untilS, flush: starting, logFailed: this.logFailed });
    this.take(report);
    if (starting || ((untilS - (this.frame?.timeS ?? 0)) / speed) * 1e3 > MOST_LAG_MS) this.setPace();
    if (report.finished) await this.finish('finished');
  }

  private setPace(): void {
    this.pace = { timeS: this.frame?.timeS ?? 0, atMs: performance.now() };
  }

  private get logFailed(): boolean {
    const { store, databaseFile } = this.host;
    return !this.written || (store.db.memory && databaseFile !== IN_MEMORY);
  }

  private take({ frame, minKv, events, batch }: Report): void {
    if (batch) {
      this.written = this.writer.write(batch);
      this.loggedS = frame?.timeS ?? this.loggedS;
    }
    this.frame = frame ?? this.frame;
    const open = (this.frame?.timeS ?? -1) >= this.openAtS;
    this.status = { ...this.status, phase: open ? (this.playing ? 'playing' : 'paused') : 'starting' };
    this.publish({ status: this.status, frame: this.frame, minKv, events });
  }

  private async finish(phase: 'finished' | 'stopped'): Promise<void> {
    const { batch, events } = await this.line.ask({ type: 'close' });
    await this.end(phase, batch ?? EMPTY_BATCH, events);
  }

  private async end(
    phase: 'finished' | 'stopped' | 'failed',
    batch: Batch,
    events: Report['events'] = [],
    error?: string,
  ): Promise<void> {
    clearTimeout(this.timer);
    this.status = { ...this.status, phase, error: error ?? null };
    try {
      // A live day has no end but the one that the operator gives it.
      const stoppedAs = this.feed || this.endedOnPurpose ? 'finished' : 'cancelled';
      this.writer.write(batch, phase === 'stopped' ? stoppedAs : phase, error);
    } finally {
      await Promise.allSettled([this.line.stop(), this.feed?.close()]);
      this.publish({ status: this.status, frame: this.frame, minKv: [], events });
    }
  }

  /** Meanwhile the cabs keep their parameters, and the screen its last frame. */
  private async restart(cause: unknown): Promise<void> {
    this.host.log.error(`The worker of day ${this.status.runId} failed`, cause);
    const nowMs = performance.now();
    this.restartsMs = [...this.restartsMs.filter((atMs) => nowMs - atMs < MOST_RESTARTS.withinMs), nowMs];
    if (cause instanceof InputError || this.restartsMs.length > MOST_RESTARTS.count) {
      return this.end('failed', EMPTY_BATCH, [], messageOf(cause));
    }
    this.status = { ...this.status, phase: 'restarting' };
    this.publish({ status: this.status, frame: this.frame, minKv: [], events: [] });
    await this.line.stop();
    if (this.isOver) return;
    this.line = this.startWorker();
    this.openAtS = await this.line.ask({ type: 'prepare', openAt: this.frame ? 'start' : this.request.openAt });
    if (this.isOver) return;
    this.setPace();
    if (!this.feed)
      this.take(await this.line.ask({ type: 'advance', untilS: -1, flush: true, logFailed: this.logFailed }));
    await this.tick();
  }

  private startWorker(): WorkerLine {
    const { request, feed, frame, commands, loggedS } = this;
    const setup: DaySetup = { scenario: request.scenario, options: request.options };
    if (feed) {
      const timeS = Math.max(Math.floor(feed.timeS()), frame?.timeS ?? 0);
      setup.live = { limitUnit: feed.limitUnit, timeS, held: [...this.held.values()], resumed: frame ?? undefined };
    } else if (frame) {
      setup.rerun = { commands, loggedS, shownS: frame.timeS };
    }
    return new WorkerLine(setup, () => this.inBackground(() => this.tick()));
  }
}
