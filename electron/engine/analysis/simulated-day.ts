import { InputError } from '../../../shared/faults.ts';
import { round, sum } from '../../../shared/numbers.ts';
import type { DayOptions, OperatorCommand } from '../../../shared/operation/commands.ts';
import type { DaySummary } from '../../../shared/operation/day.ts';
import type { DayEvent } from '../../../shared/operation/events.ts';
import type { CabMessage, LimitUnit, PowerParameter } from '../../../shared/operation/messages.ts';
import { findFeeding } from '../../../shared/scenario/feeding.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import { ControlRoom, type Second } from '../centre/control-room.ts';
import { Railway } from '../simulation/railway.ts';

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
export class SimulatedDay {
  readonly room: ControlRoom;
  readonly railway: Railway;
  private readonly scenario: Scenario;
  private readonly carrier: Carrier;
  private readonly script: DayOptions['script'];

  constructor(scenario: Scenario, options: DayOptions, carrier: Carrier = directCarrier()) {
    const railway = new Railway(scenario, options);
    this.room = new ControlRoom(
      scenario,
      options,
      { limitUnit: carrier.limitUnit, timeS: railway.timeS },
      {
        obey: (command) => this.obey(command),
        cabOf: (train) => railway.cabs.get(train)?.display(railway.timeS) ?? null,
      },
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
    const second = room.step(railway.timeS, await carrier.toCentre(sent, railway.timeS));
    for (const parameter of await carrier.toCabs(second.parameters, railway.timeS)) railway.deliver(parameter);
    return second;
  }

  close(): DayEvent[] {
    return this.room.close();
  }

  summary(): DaySummary {
    const trainDelays = this.finished ? this.railway.delays() : null;
    const delayS = trainDelays && round(sum(trainDelays.map((train) => train.delayS)), 2);
    return { ...this.room.summary(), delayS, trainDelays: trainDelays ?? [] };
  }

  private obey(command: OperatorCommand): void {
    if (command.kind === 'disturb') this.railway.disturb(command.disturbance);
    if (command.kind === 'feeding') this.railway.setFeeding(findFeeding(this.scenario, command.feeding));
    this.room.noticeFeeding(this.railway.feeding, this.railway.timeS);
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
