import { InputError } from '../../../shared/faults.ts';
import type { DayOptions, OperatorCommand } from '../../../shared/operation/commands.ts';
import type { Frame } from '../../../shared/operation/frame.ts';
import type { CabMessage, LimitUnit, PowerParameter } from '../../../shared/operation/messages.ts';
import { findFeeding } from '../../../shared/scenario/feeding.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import { ControlRoom } from './control-room.ts';
import { OperatedDay, type Second } from './operated-day.ts';

export interface LiveSettings {
  limitUnit: LimitUnit;
  /** The clock when the day begins. */
  timeS: number;
  /** Each train's last parameter from before a restart, which is taken over as it stands. */
  held?: readonly PowerParameter[];
  /** The last frame before a restart, where the same day goes on. */
  resumed?: Frame;
}

/** The centre alone, on a clock that is given to it. Trains are known only from their reports. */
export class LiveDay extends OperatedDay {
  private readonly scenario: Scenario;

  constructor(scenario: Scenario, options: DayOptions, { limitUnit, timeS, held = [], resumed }: LiveSettings) {
    super(new ControlRoom(scenario, options, { mode: 'live', limitUnit, timeS, resumed }));
    this.scenario = scenario;
    this.room.centre.adopt(held, resumed?.advisories ?? []);
  }

  /** `timeS` is whole, and later each time; it may skip. */
  step(timeS: number, messages: readonly CabMessage[]): Second {
    const { room } = this;
    const { centre } = room;
    const parameters = centre.step(timeS, messages);
    const frame = room.observe({ flow: centre.flow, motions: centre.tracker.traffic.running, cabOf: () => null });
    return { frame, events: room.takeEvents(), parameters };
  }

  protected actOutside(command: OperatorCommand): void {
    if (['play', 'pause', 'speed', 'disturb'].includes(command.kind)) {
      throw new InputError({ place: command.kind, cause: 'a live day runs on the wall clock, with real trains' });
    }
    if (command.kind === 'feeding')
      this.room.noticeFeeding(findFeeding(this.scenario, command.feeding), this.room.centre.timeS);
  }

  protected delays(): null {
    return null;
  }
}
