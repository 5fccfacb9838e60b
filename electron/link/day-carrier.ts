import { randomBytes } from 'node:crypto';
import { timetableSpan } from '../../shared/link/timetable-span.ts';
import type { LinkMessage } from '../../shared/link/traffic.ts';
import type { CabMessage, PowerParameter } from '../../shared/operation/messages.ts';
import type { Scenario } from '../../shared/scenario/schema.ts';
import { Cabs, DEFAULT_TRAIN_COMPANY } from './cabs.ts';
import { CentreLink, type LinkTarget } from './centre-link.ts';
import { Connection } from './connection.ts';
import type { Ground } from './ground.ts';
import { Lockstep } from './lockstep.ts';
import { localDate, serviceDayOn } from './service-day.ts';

/** The order in which a broker delivers different topics is its own affair, and must not show in the result. */
function inTrainOrder<Message extends { train: string }>(messages: Message[]): Message[] {
  return messages.splice(0).sort((a, b) => Number(a.train > b.train) - Number(a.train < b.train));
}

/** Carries a simulated day's messages through a real broker, with the centre and the cabs on separate connections. */
export class DayCarrier {
  readonly limitUnit = 'amperes';
  /** Given each message that the centre sends or receives, and flushed on closing. */
  log: { add(message: LinkMessage): void; flush(): void } | undefined;
  readonly #link: CentreLink;
  readonly #trainConnection: Connection;
  readonly #ground: Ground;
  readonly #cabs: Cabs;
  readonly #lockstep = new Lockstep();
  readonly #atCentre: CabMessage[] = [];
  readonly #atCabs: PowerParameter[] = [];
  readonly #signal: AbortSignal | undefined;
  #timeS = 0;

  static async open(scenario: Scenario, target: LinkTarget, signal?: AbortSignal): Promise<DayCarrier> {
    const link = await CentreLink.open(target);
    const device = `simulator-${randomBytes(3).toString('hex')}`;
    try {
      const trains = await Connection.open(link.trainAccess, link.topics.boardFilters(DEFAULT_TRAIN_COMPANY, device));
      return new DayCarrier(scenario, link, trains, { groundCompany: target.company, device, signal });
    } catch (error) {
      await link.close();
      throw error;
    }
  }

  private constructor(
    scenario: Scenario,
    link: CentreLink,
    trainConnection: Connection,
    { groundCompany, device, signal }: { groundCompany: string; device: string; signal?: AbortSignal },
  ) {
    this.#link = link;
    this.#trainConnection = trainConnection;
    this.#signal = signal;
    // A simulated day must come out the same on any date, so its clocks never change.
    const day = { ...serviceDayOn(localDate(Date.now()), timetableSpan(scenario).fromS), isLocal: false };
    this.#ground = link.startGround(
      {
        scenario,
        day,
        onlyDevice: device,
        nowS: () => this.#timeS,
        deliver: (message) => this.#atCentre.push(message),
        log: (message) => this.log?.add(message),
      },
      this.#lockstep.publishOn(link.connection, (topic) => link.topics.parse(topic)?.device === device),
    );
    this.#cabs = new Cabs({
      scenario,
      day,
      company: DEFAULT_TRAIN_COMPANY,
      groundCompany,
      device,
      topics: link.topics,
      publish: this.#lockstep.publishOn(trainConnection),
      deliver: (parameter) => this.#atCabs.push(parameter),
    });
    this.#lockstep.listenOn(link.connection, this.#ground);
    this.#lockstep.listenOn(trainConnection, this.#cabs);
  }

  async toCentre(messages: CabMessage[], timeS: number): Promise<CabMessage[]> {
    this.#timeS = timeS;
    this.#cabs.send(messages);
    await this.#lockstep.settled(this.#link.state.address, this.#signal);
    return inTrainOrder(this.#atCentre);
  }

  async toCabs(parameters: PowerParameter[], timeS: number): Promise<PowerParameter[]> {
    this.#timeS = timeS;
    this.#ground.send(parameters);
    await this.#lockstep.settled(this.#link.state.address, this.#signal);
    return inTrainOrder(this.#atCabs);
  }

  async close(): Promise<void> {
    await this.#trainConnection.close();
    await this.#link.close();
    this.log?.flush();
  }
}
