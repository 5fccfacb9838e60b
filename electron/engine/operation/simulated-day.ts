import { InputError } from '../../../shared/faults.ts';
import type { DayOptions, OperatorCommand } from '../../../shared/operation/commands.ts';
import type { DaySummary } from '../../../shared/operation/day.ts';
import type { CabMessage, LimitUnit, PowerParameter } from '../../../shared/operation/messages.ts';
import { findFeeding } from '../../../shared/scenario/feeding.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import { ControlRoom, type Scene } from './control-room.ts';
import { OperatedDay, type Second } from './operated-day.ts';
import { Railway } from './railway.ts';

/** The link between cabs and centre. Each call returns what has arrived, which may have been sent in an earlier one. */
export interface Carrier {
  limitUnit: LimitUnit;
  toCentre(messages: CabMessage[], timeS: number): Promise<CabMessage[]>;
  toCabs(parameters: PowerParameter[], timeS: number): Promise<PowerParameter[]>;
}

export function directCarrier(limitUnit: LimitUnit = 'cap'): Carrier {
  return { limitUnit, toCentre: async (messages) => messages, toCabs: async (parameters) => parameters };
}

/** The closed loop. With the direct carrier, the same scenario, options and commands always give the same day. */
export class SimulatedDay extends OperatedDay {
  readonly railway: Railway;
  private readonly scenario: Scenario;
  private readonly carrier: Carrier;
  private readonly script: DayOptions['script'];

  constructor(scenario: Scenario, options: DayOptions, carrier: Carrier = directCarrier()) {
    const railway = new Railway(scenario, options);
    super(
      new ControlRoom(scenario, options, { mode: 'simulation', limitUnit: carrier.limitUnit, timeS: railway.timeS }),
    );
    this.railway = railway;
    this.scenario = scenario;
    this.carrier = carrier;
    this.script = options.script.toSorted((a, b) => a.atS - b.atS);
  }

  get finished(): boolean {
    return this.railway.finished;
  }

  async step(): Promise<Second> {
    const { railway, room, carrier } = this;
    while (this.script.length > 0 && this.script[0].atS <= railway.nextS) this.perform(this.script.splice(0, 1)[0]);
    const sent = railway.step();
    const { timeS, flow, traffic, cabs } = railway;
    const parameters = room.centre.step(timeS, await carrier.toCentre(sent, timeS));
    const cabOf: Scene['cabOf'] = ({ course, positionM }) =>
      cabs.get(course.train.id)?.display(timeS, flow.network.inNeutralSection(positionM)) ?? null;
    const frame = room.observe({ flow, motions: traffic.running, cabOf });
    for (const parameter of await carrier.toCabs(parameters, timeS)) railway.deliver(parameter);
    return { frame, events: room.takeEvents(), parameters };
  }

  protected actOutside(command: OperatorCommand): void {
    if (command.kind === 'disturb') this.railway.disturb(command.disturbance);
    if (command.kind === 'feeding') this.railway.setFeeding(findFeeding(this.scenario, command.feeding));
    this.room.noticeFeeding(this.railway.feeding, this.railway.timeS);
  }

  protected delays(): DaySummary['trainDelays'] | null {
    return this.finished ? this.railway.delays() : null;
  }

  /** In a what-if the train may have gone, or the feeder be out already. The day then goes on, and the log says so. */
  private perform(scripted: DayOptions['script'][number]): void {
    const { railway, room } = this;
    const atS = railway.nextS;
    if ('feeding' in scripted) {
      railway.setFeeding(findFeeding(this.scenario, scripted.feeding));
    } else {
      const { disturbance } = scripted;
      let text = room.words.disturbance(disturbance);
      try {
        railway.disturb(disturbance);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        text = `Passed over, since ${error.faults[0].cause}: ${text}`;
      }
      room.log({ kind: 'disturbance', atS, text, disturbance });
    }
    room.noticeFeeding(railway.feeding, atS);
  }
}

/** When the voltage would first be below the limit if no train were advised; null if it never would. */
export function firstDipS(scenario: Scenario, options: DayOptions): number | null {
  const railway = new Railway(scenario, options);
  while (!railway.finished) {
    railway.step();
    if (railway.traffic.running.some(({ voltageV }) => voltageV < railway.flow.network.limits.minV))
      return railway.timeS;
  }
  return null;
}
