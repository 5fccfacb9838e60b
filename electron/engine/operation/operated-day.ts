import { round, sum } from '../../../shared/numbers.ts';
import type { AdviceChange, OperatorCommand } from '../../../shared/operation/commands.ts';
import type { AdvicePreview, DaySummary } from '../../../shared/operation/day.ts';
import type { DayEvent } from '../../../shared/operation/events.ts';
import type { Frame } from '../../../shared/operation/frame.ts';
import type { PowerParameter } from '../../../shared/operation/messages.ts';
import type { ControlRoom } from './control-room.ts';

export interface Second {
  frame: Frame;
  /** Those since the second before, commands among them. */
  events: DayEvent[];
  /** Sent in this second. */
  parameters: PowerParameter[];
}

/** What a simulated day and a live one have in common. */
export abstract class OperatedDay {
  readonly room: ControlRoom;

  constructor(room: ControlRoom) {
    this.room = room;
  }

  /** Between two seconds. It is logged at the earlier, and trains hear of it in the later. */
  command(command: OperatorCommand): void {
    this.room.obey(command, () => this.actOutside(command));
  }

  preview(change: AdviceChange): AdvicePreview {
    return this.room.centre.preview(change);
  }

  /** The events that are still to be logged when the day ends. */
  close(): DayEvent[] {
    this.room.closeDip();
    return this.room.takeEvents();
  }

  /** The day so far. */
  summary(): DaySummary {
    const trainDelays = this.delays();
    const delayS = trainDelays && round(sum(trainDelays.map((train) => train.delayS)), 2);
    return { ...this.room.totals, delayS, trainDelays: trainDelays ?? [], supply: this.room.meter.figures() };
  }

  /** Does what a command asks of the world beyond the centre, or refuses it. */
  protected abstract actOutside(command: OperatorCommand): void;

  /** Null where they cannot be known. */
  protected abstract delays(): DaySummary['trainDelays'] | null;
}
