import { InputError } from '../../../shared/faults.ts';
import type { OperatorCommand } from '../../../shared/operation/commands.ts';
import type { DayEvent } from '../../../shared/operation/events.ts';
import { lowestKv } from '../../../shared/operation/frame-patches.ts';
import type { Frame } from '../../../shared/operation/frame.ts';
import { ControlRoom, type Second } from '../../engine/centre/control-room.ts';
import { firstDipS, SimulatedDay } from '../../engine/analysis/simulated-day.ts';
import type { Batch } from '../../store/days/blocks.ts';
import type { DaySetup, Replies, Report, Request } from './protocol.ts';
import { Recording } from './recording.ts';

/** A request is answered within about this long, so that a command never waits behind a long run. */
const SLICE_MS = 100;
/** Time to see the dip forecast, and the advice go out. */
const BEFORE_DIP_S = 180;
const LOG_FAILED = 'the day cannot be written to disk; it is held in memory, and advice goes on';
const RESTARTED = 'the controller failed and was started again; trains kept their advice';

/** The worker's side of a session. It keeps no time of its own: the session says how far to go. */
export class DayWorker {
  private readonly setup: DaySetup;
  private readonly day: SimulatedDay | ControlRoom;
  private readonly room: ControlRoom;
  private readonly recording: Recording;
  private frame: Frame | null = null;
  private unreported: Pick<Report, 'minKv' | 'events' | 'parameters'> = { minKv: [], events: [], parameters: [] };

  constructor(setup: DaySetup) {
    const { scenario, options, live } = setup;
    this.setup = setup;
    this.day = live ? new ControlRoom(scenario, options, live) : new SimulatedDay(scenario, options);
    this.room = this.day instanceof SimulatedDay ? this.day.room : this.day;
    this.recording = new Recording(this.day);
  }

  async answer(request: Request): Promise<Replies[keyof Replies]> {
    const { day, recording } = this;
    if ('logFailed' in request) {
      if (request.logFailed) this.room.troubles.set('log-failed', LOG_FAILED);
      else this.room.troubles.delete('log-failed');
    }
    switch (request.type) {
      case 'prepare':
        return this.prepare(request.openAt);
      case 'advance': {
        const deadlineMs = performance.now() + SLICE_MS;
        while (day instanceof SimulatedDay && !day.finished && day.railway.nextS <= request.untilS) {
          this.note(await day.step());
          if (performance.now() > deadlineMs) break;
        }
        return this.report(request.flush || recording.isDue ? recording.take() : null);
      }
      case 'hear':
        if (day instanceof ControlRoom) this.note(day.step(request.timeS, request.messages));
        return this.report(recording.take());
      case 'command': {
        const events = this.obey(request.command);
        recording.add({ frame: this.frame, events });
        this.unreported.events.push(...events);
        return this.report(recording.take());
      }
      case 'preview':
        return this.room.preview(request.change);
      case 'close': {
        const batch = recording.close();
        this.unreported.events.push(
          ...batch.events.filter((event) => event.kind === 'dip' && event.dip.toS === this.frame?.timeS),
        );
        return this.report(batch);
      }
    }
  }

  private async prepare(openAt: Extract<Request, { type: 'prepare' }>['openAt']): Promise<number> {
    const { day, setup } = this;
    if (day instanceof SimulatedDay && setup.rerun) await this.rerun(day, setup.rerun);
    if (setup.rerun || setup.live?.resumed) this.room.troubles.set('worker-restarted', RESTARTED);
    if (day instanceof ControlRoom) return 0;
    const wantedS = openAt === 'dip' ? (firstDipS(setup.scenario, setup.options) ?? 0) - BEFORE_DIP_S : openAt;
    return Math.max(day.railway.timeS, wantedS === 'start' ? 0 : wantedS);
  }

  /** The day is deterministic, so the same commands at the same seconds bring back the same trains and advice. */
  private async rerun(day: SimulatedDay, { commands, loggedS, shownS }: NonNullable<DaySetup['rerun']>): Promise<void> {
    const pending = [...commands];
    while (!day.finished && day.railway.nextS <= shownS) {
      const second = await day.step();
      this.frame = second.frame;
      if (second.frame.timeS > loggedS) this.recording.add(second);
      while (pending.length > 0 && pending[0].afterS <= second.frame.timeS) {
        try {
          this.obey(pending.splice(0, 1)[0].command);
        } catch (error) {
          // It concerned an alarm about the workstation, which the day does not bring back.
          if (!(error instanceof InputError)) throw error;
        }
      }
    }
  }

  private obey(command: OperatorCommand): DayEvent[] {
    const { room } = this;
    room.command(command);
    this.frame &&= { ...this.frame, ...room.panels() };
    return room.takeEvents();
  }

  private note(second: Second): void {
    this.room.troubles.delete('worker-restarted');
    this.recording.add(second);
    this.frame = second.frame;
    this.unreported.minKv.push(lowestKv(second.frame));
    this.unreported.events.push(...second.events);
    this.unreported.parameters.push(...second.parameters);
  }

  private report(batch: Batch | null): Report {
    const { day, frame, unreported } = this;
    this.unreported = { minKv: [], events: [], parameters: [] };
    return { ...unreported, frame, batch, finished: day instanceof SimulatedDay && day.finished };
  }
}
