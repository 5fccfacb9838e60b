import { InputError } from '../../../shared/faults.ts';
import { round, sum } from '../../../shared/numbers.ts';
import type { DayOptions, Disturbance, OperatorCommand } from '../../../shared/operation/commands.ts';
import { withRailway, type DaySummary } from '../../../shared/operation/day.ts';
import type { DayEvent } from '../../../shared/operation/events.ts';
import type { CabMessage, LimitUnit, PowerParameter } from '../../../shared/operation/messages.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import { ControlRoom, type Second } from '../centre/control-room.ts';
import { Railway } from '../simulation/railway.ts';
import { judgeCriteria } from '../supply/criteria.ts';
import { toKv } from '../supply/load-flow.ts';

/** The link between cabs and centre. Each call returns what has arrived, which may have been sent in an earlier one. */
export interface Carrier {
  limitUnit: LimitUnit;
  toCentre(messages: CabMessage[], timeS: number): Promise<CabMessage[]>;
  toCabs(parameters: PowerParameter[], timeS: number): Promise<PowerParameter[]>;
}

export function directCarrier(limitUnit: LimitUnit): Carrier {
  return { limitUnit, toCentre: async (messages) => messages, toCabs: async (parameters) => parameters };
}

/** Real cabs are sent currents. An ideal day is sent caps, so that it can be set beside a comparison. */
const limitUnitFor = ({ conditions }: DayOptions): LimitUnit => (conditions === 'typical' ? 'amperes' : 'cap');

/** A railway that runs on a scenario of its own has that one's feeding, whatever the centre is told. */
function railwayFor(scenario: Scenario, options: DayOptions): Railway {
  return options.railway
    ? new Railway(options.railway, { ...options, feeding: undefined })
    : new Railway(scenario, options);
}

/** The closed loop. With the direct carrier, the same scenario, options and commands always give the same day. */
export class SimulatedDay {
  readonly room: ControlRoom;
  readonly railway: Railway;
  private readonly carrier: Carrier;
  /** The railway's, whose limits and ratings judge the day. */
  private readonly scenario: Scenario;
  private readonly script: DayOptions['script'];

  constructor(scenario: Scenario, options: DayOptions, carrier: Carrier = directCarrier(limitUnitFor(options))) {
    const railway = railwayFor(scenario, options);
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
    this.carrier = carrier;
    this.scenario = options.railway ?? scenario;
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
    const { nowV, lowestV, infeasibleS } = railway.meter;
    second.frame.railway = { kv: toKv(nowV), minKv: toKv(lowestV), infeasibleS };
    return second;
  }

  close(): DayEvent[] {
    return this.room.close();
  }

  summary(): DaySummary {
    const trainDelays = this.finished ? this.railway.delays() : null;
    const delayS = trainDelays && round(sum(trainDelays.map((train) => train.delayS)), 2);
    const { meter } = this.railway;
    const seen = this.room.summary();
    const criteria = judgeCriteria(this.scenario, meter);
    const totals = withRailway(seen, { infeasibleS: meter.infeasibleS, minKv: toKv(meter.lowestV) });
    return { ...seen, ...totals, delayS, trainDelays: trainDelays ?? [], supply: meter.figures(), criteria };
  }

  private obey(command: OperatorCommand): void {
    if (command.kind === 'disturb') this.disturb(command.disturbance, this.railway.timeS);
    if (command.kind === 'feeding') this.railway.setFeeding(this.room.feedingNamed(command.feeding));
  }

  /** The centre hears of a feeder at once, as it would from the supply's own signals. */
  private disturb(disturbance: Disturbance, atS: number): void {
    this.railway.disturb(disturbance);
    if ('feeder' in disturbance) this.room.noticeFeeding(this.railway.feeding, atS, true);
  }

  /** In a what-if the train may have gone, or the feeder be out already. The day then goes on, and the log says so. */
  private perform(scripted: DayOptions['script'][number]): void {
    const { railway, room } = this;
    const atS = railway.nextS;
    if ('feeding' in scripted) {
      railway.setFeeding(room.feedingNamed(scripted.feeding));
      return room.noticeFeeding(railway.feeding, atS, false);
    }
    const { disturbance } = scripted;
    const event = { kind: 'disturbance' as const, atS, text: room.words.disturbance(disturbance), disturbance };
    room.log(event);
    try {
      this.disturb(disturbance, atS);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      event.text = `Passed over, since ${error.faults[0].cause}: ${event.text}`;
    }
  }
}

/** When the voltage would first be below the limit if no train were advised; null if it never would. */
export function firstDipS(scenario: Scenario, options: DayOptions): number | null {
  const railway = railwayFor(scenario, options);
  while (!railway.finished && railway.meter.infeasibleS === 0) railway.step();
  return railway.meter.infeasibleS > 0 ? railway.timeS : null;
}
