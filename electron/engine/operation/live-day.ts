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
  /** Where the trains were before a restart, so that one that is silent now is not forgotten. */
  private readonly remembered: CabMessage[];

  constructor(scenario: Scenario, options: DayOptions, { limitUnit, timeS, held = [], resumed }: LiveSettings) {
    super(new ControlRoom(scenario, options, { mode: 'live', limitUnit, timeS, resumed }));
    this.scenario = scenario;
    this.room.centre.adopt(held, resumed?.advisories ?? []);
    this.remembered = (resumed?.trains ?? []).map(({ id, track, km, speedKmh, powerKw }) => {
      const unconfirmed = resumed?.advisories.some(({ train, state }) => train === id && state === 'issued');
      const confirmedVersion = unconfirmed ? 0 : (held.find(({ train }) => train === id)?.version ?? 0);
      return {
        kind: 'telemetry',
        train: id,
        atS: resumed?.timeS ?? timeS,
        track,
        km,
        speedKmh,
        powerKw,
        confirmedVersion,
      };
    });
  }

  /** `timeS` is whole, and later each time; it may skip. */
  step(timeS: number, messages: readonly CabMessage[]): Second {
    const { room } = this;
    const { centre } = room;
    const parameters = centre.step(timeS, [...this.remembered.splice(0), ...messages]);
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
