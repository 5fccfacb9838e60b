import { setTimeout as sleep } from 'node:timers/promises';
import { formatClock } from '../../shared/clock.ts';
import { InputError } from '../../shared/faults.ts';
import { timetableSpan } from '../../shared/link/timetable-span.ts';
import { round, sum } from '../../shared/numbers.ts';
import type { DayOptions } from '../../shared/operation/commands.ts';
import type { CabMessage, PowerParameter } from '../../shared/operation/messages.ts';
import type { Scenario, Service } from '../../shared/scenario/schema.ts';
import { feedingAfter } from '../engine/corridor/feedings.ts';
import { Railway } from '../engine/simulation/railway.ts';
import { toKv } from '../engine/supply/load-flow.ts';
import type { BrokerAccess } from './broker-access.ts';
import { Cabs } from './cabs.ts';
import { Connection } from './connection.ts';
import { Profiles, startOf } from './profiles.ts';
import { dayBefore, instantAt, localDate, movedTo, onDayClock, serviceDayOn, timeAt } from './service-day.ts';
import { type BoardBody, CONNECTED_MODE } from './sfera/board-messages.ts';
import type { GroundMessage } from './sfera/ground-messages.ts';
import { Topics } from './sfera/topics.ts';
import { SupplySignaller } from './supply-signaller.ts';

const ASK_AGAIN_MS = 1000;
/** A fast fleet gets no further ahead of the centre than this. */
const LEAD_S = 5;
/** Longer than any re-plan. */
const PATIENCE_MS = 5000;
/** With no centre to wait for, a fast fleet runs at ten times real speed, so that a short outage is not a whole day. */
const CUT_OFF_SECOND_MS = 100;
/** A fleet on the wall clock waits this long for its first train, at most. */
const LONGEST_WAIT_S = 600;
/** Seconds further behind the wall clock than this are run without reporting. */
const CATCH_UP_S = 3;
const CLOCKS_DIFFER_S = 60;

/** A feeder trips, or returns to service. */
export interface Switching {
  atS: number;
  feeder: string;
  trips: boolean;
}

export interface FleetOptions extends Pick<DayOptions, 'feeding' | 'seed' | 'lateS' | 'conditions'> {
  access: BrokerAccess;
  topicPrefix: string;
  groundCompany: string;
  company: string;
  device: string;
  /** Without it, today and then yesterday are tried. */
  date?: string;
  /** 1 is the wall clock. */
  speed: number;
  switchings: Switching[];
  /** Whether to publish the supply's signals. Without them the centre has only the trains to go by. */
  signalsSupply: boolean;
  signal: AbortSignal;
  tell(news: string): void;
}

/** What happened on the simulated railway, which the centre can only estimate. */
export interface FleetResult {
  infeasibleS: number;
  minKv: number | null;
  /** Null for a day that was cut short. */
  delayS: number | null;
  trainsAdvised: number;
  outages: number;
  /** Messages from the ground that the cabs would not take. */
  dropped: number;
}

const inOrder = (switchings: Switching[]): Switching[] => switchings.toSorted((a, b) => a.atS - b.atS);

function describeParameter({ train, version, windows, validUntilS }: PowerParameter): string {
  const limits = windows.flatMap((window) =>
    'currentA' in window ? `${window.currentA} A in km ${round(window.fromKm, 1)}–${round(window.toKm, 1)}` : [],
  );
  const held = limits.length > 0 ? `${limits.join(', ')}, until ${formatClock(validUntilS)}` : 'no limit';
  return `${train} holds profile ${version}: ${held}`;
}

/** The simulated railway and its cabs, which know the centre only through a broker. */
export class Fleet {
  #scenario: Scenario;
  readonly #options: FleetOptions;
  readonly #connection: Connection;
  readonly #cabs: Cabs;
  /** The train that speaks for the fleet. */
  readonly #first: Service;
  /** For each train that has been given a limit, the last profile that it took. */
  readonly #advised = new Map<string, number>();
  readonly #signOffs: CabMessage[] = [];
  readonly #signaller: SupplySignaller | undefined;
  /** Those still to come, in order of time. */
  readonly #switchings: Switching[];
  #railway: Railway;
  #dropped = 0;
  #outages = 0;
  #centreAnswers = true;
  #wasConnected = true;
  #clockChecked = false;

  /** Runs the day to its end, or until the signal. */
  static async run(scenario: Scenario, options: FleetOptions): Promise<FleetResult> {
    if (scenario.timetable.length === 0) throw new InputError({ place: 'timetable', cause: 'it has no trains to run' });
    const railway = new Railway(scenario, options);
    // One that cannot happen is refused now, and not in the middle of the day.
    inOrder(options.switchings).reduce(
      (feeding, { feeder, trips }) => feedingAfter(scenario, feeding, feeder, trips),
      railway.feeding,
    );
    const topics = new Topics(options.topicPrefix);
    const connection = await Connection.open(options.access, topics.boardFilters(options.company, options.device));
    const fleet = new Fleet(scenario, options, railway, connection, topics);
    try {
      await fleet.#meetCentre();
      fleet.#allowForClockChange();
      fleet.#signaller?.sendStates(fleet.#railway.flow);
      await (options.speed === 1 ? fleet.#runOnWallClock() : fleet.#runFast());
    } catch (error) {
      if (!options.signal.aborted) throw error;
    } finally {
      await connection.close();
    }
    return fleet.#result();
  }

  private constructor(
    scenario: Scenario,
    options: FleetOptions,
    railway: Railway,
    connection: Connection,
    topics: Topics,
  ) {
    this.#scenario = scenario;
    this.#options = options;
    this.#railway = railway;
    this.#connection = connection;
    this.#switchings = inOrder(options.switchings);
    this.#signaller = options.signalsSupply ? new SupplySignaller(scenario.supply, connection, topics) : undefined;
    this.#first = scenario.timetable.reduce((first, service) => (startOf(service) < startOf(first) ? service : first));
    this.#cabs = connection.listener = new Cabs({
      ...options,
      scenario,
      topics,
      day: serviceDayOn(options.date ?? localDate(Date.now())),
      publish: connection.publish,
      deliver: (parameter) => this.#deliver(parameter),
      dropped: (topic, { reason, message }) => {
        this.#dropped++;
        this.#tell(`dropped a message on ${topic} (${reason}): ${message}`);
      },
    });
  }

  #tell(news: string): void {
    this.#options.tell(`${formatClock(this.#railway.timeS)} ${news}`);
  }

  #deliver(parameter: PowerParameter): void {
    this.#railway.deliver(parameter);
    const before = this.#advised.get(parameter.train);
    if (before === parameter.version || (before === undefined && parameter.windows.length === 0)) return;
    this.#advised.set(parameter.train, parameter.version);
    this.#tell(describeParameter(parameter));
  }

  async #within<Answer>(limitMs: number, answer: Promise<Answer>): Promise<Answer | undefined> {
    const { promise: expired, resolve } = Promise.withResolvers<undefined>();
    const timer = setTimeout(() => resolve(undefined), limitMs);
    const result = await Promise.race([answer, expired]);
    clearTimeout(timer);
    this.#options.signal.throwIfAborted();
    return result;
  }

  async #askUntilAnswered(body: BoardBody): Promise<GroundMessage> {
    const asked: Promise<GroundMessage>[] = [];
    for (let attempt = 0; ; attempt++) {
      if (attempt === 1) this.#options.tell(`Waiting for a centre on ${this.#connection.state.address}…`);
      asked[attempt % 10] = this.#cabs.ask(this.#first, body, timeAt(this.#cabs.day, Date.now()));
      const answer = await this.#within(ASK_AGAIN_MS, Promise.race(asked));
      if (answer) return answer;
    }
  }

  /** The first train's journey profile says when the centre expects it, which sets the fleet's clock. */
  async #meetCentre(): Promise<void> {
    const place = this.#connection.state.address;
    const { refusal } = await this.#askUntilAnswered({ kind: 'handshake-request', modes: [CONNECTED_MODE] });
    if (refusal !== undefined) throw new InputError({ place, cause: `the centre rejected the handshake: ${refusal}` });
    const today = this.#cabs.day.date;
    for (const date of this.#options.date ? [today] : [today, dayBefore(today)]) {
      this.#cabs.day = serviceDayOn(date);
      const { journey } = await this.#askUntilAnswered({
        kind: 'request',
        journey: {},
        segments: [],
        characteristics: [],
      });
      if (!journey || journey === 'unavailable') continue;
      const startMs = journey.timingPoints[0]?.departureMs ?? journey.timingPoints[0]?.arrivalMs;
      if (startMs !== undefined) this.#cabs.day = movedTo(this.#cabs.day, startOf(this.#first), startMs);
      if (journey.segment.version === new Profiles(this.#scenario).segmentOf(this.#first).version) return;
      throw new InputError({ place, cause: "the centre's route is not this scenario's" });
    }
    const cause = `the centre has no train ${this.#first.id} on ${today}; give both the same scenario and date`;
    throw new InputError({ place, cause });
  }

  #allowForClockChange(): void {
    const scenario = onDayClock(this.#scenario, this.#cabs.day);
    if (scenario !== this.#scenario) this.#railway = new Railway(scenario, this.#options);
    this.#scenario = scenario;
  }

  #switchSupply(): void {
    while (this.#switchings.length > 0 && this.#switchings[0].atS <= this.#railway.nextS) {
      const [{ feeder, trips }] = this.#switchings.splice(0, 1);
      this.#railway.disturb({ kind: trips ? 'feeder-trip' : 'feeder-return', feeder });
      this.#tell(`${feeder} ${trips ? 'trips' : 'returns to service'}`);
    }
  }

  /** Runs one second, and says whether any train reported. */
  #step(reporting = true): boolean {
    this.#switchSupply();
    const messages = this.#railway.step();
    const { connected } = this.#connection;
    if (connected !== this.#wasConnected)
      this.#tell(connected ? 'the broker is back' : 'the broker is lost; cabs keep their limits');
    if (this.#wasConnected && !connected) this.#outages++;
    this.#wasConnected = connected;
    if (reporting) this.#cabs.send(messages.filter(({ kind }) => kind === 'telemetry'));
    // After the reports, which give a centre on their clock the second that a signal belongs to.
    this.#signaller?.sendStates(this.#railway.flow);
    if (reporting && messages.length > 0) this.#signaller?.sendCurrents(this.#railway.flow);
    // Nothing follows a sign-off, so it alone is kept through an outage.
    this.#signOffs.push(...messages.filter(({ kind }) => kind === 'sign-off'));
    if (connected && this.#centreAnswers) {
      this.#cabs.send(this.#signOffs.splice(0).map((signOff) => ({ ...signOff, atS: this.#railway.timeS })));
    }
    return messages.length > 0;
  }

  async #runOnWallClock(): Promise<void> {
    const nowS = (): number => timeAt(this.#cabs.day, Date.now());
    while (!this.#railway.finished && this.#railway.nextS < nowS()) this.#railway.step();
    const { fromS } = timetableSpan(this.#scenario);
    if (this.#railway.finished || fromS - nowS() > LONGEST_WAIT_S) {
      this.#options.tell(
        `The timetable starts at ${formatClock(fromS)}, and the centre's clock reads ${formatClock(nowS())}. ` +
          'The trains start now, off their timetable; to keep them on it, start the centre as an exercise.',
      );
      this.#railway = new Railway(this.#scenario, this.#options);
      this.#cabs.day = movedTo(this.#cabs.day, fromS - 1, Date.now());
      while (this.#railway.nextS < nowS()) this.#railway.step();
    }
    this.#options.tell(`Running from ${formatClock(nowS())} on the wall clock. Ctrl+C stops the fleet.`);
    while (!this.#railway.finished) {
      const earlyMs = instantAt(this.#cabs.day, this.#railway.nextS) - Date.now();
      await sleep(Math.max(0, earlyMs), undefined, { signal: this.#options.signal });
      this.#step(nowS() - this.#railway.nextS <= CATCH_UP_S);
    }
  }

  async #runFast(): Promise<void> {
    const secondMs = 1000 / this.#options.speed;
    let dueMs = performance.now();
    while (!this.#railway.finished) {
      const reported = this.#step();
      const smooth = this.#connection.connected && this.#centreAnswers && !this.#cabs.settingUp;
      if (reported && (!smooth || this.#railway.timeS % LEAD_S === 0)) await this.#letCentreCatchUp();
      // Time that was spent waiting is not made up for in a rush.
      dueMs = Math.max(dueMs + secondMs, performance.now() - CUT_OFF_SECOND_MS);
      const earlyMs = dueMs - performance.now();
      if (earlyMs >= 1) await sleep(earlyMs, undefined, { signal: this.#options.signal });
    }
  }

  /** The centre takes messages in order, so its answer to a small request means that it has dealt with the reports. */
  async #letCentreCatchUp(): Promise<void> {
    const { timeS } = this.#railway;
    let answered = false;
    const request: BoardBody = { kind: 'request', segments: [], characteristics: [this.#first.stock] };
    const answer = this.#cabs.ask(this.#first, request, timeS).then(({ header }) => {
      this.#centreAnswers = answered = true;
      this.#checkClock(timeAt(this.#cabs.day, header.timestampMs), timeS);
    });
    for (let waitedMs = 0; !answered; waitedMs += CUT_OFF_SECOND_MS) {
      this.#centreAnswers &&= this.#connection.connected && waitedMs < PATIENCE_MS;
      await this.#within(CUT_OFF_SECOND_MS, answer);
      if (!this.#centreAnswers || this.#railway.finished) return;
    }
  }

  #checkClock(centreS: number, askedAtS: number): void {
    const running = askedAtS > startOf(this.#first) + this.#options.lateS + CLOCKS_DIFFER_S;
    if (this.#clockChecked || !running) return;
    this.#clockChecked = true;
    if (Math.abs(centreS - askedAtS) < CLOCKS_DIFFER_S) return;
    this.#tell(`the centre's clock reads ${formatClock(centreS)}; above --speed 1 it needs --clock reports`);
  }

  #result(): FleetResult {
    const delaysS = this.#railway.finished ? this.#railway.delays().map(({ delayS }) => delayS) : null;
    return {
      infeasibleS: this.#railway.meter.infeasibleS,
      minKv: toKv(this.#railway.meter.lowestV),
      delayS: delaysS && round(sum(delaysS), 2),
      trainsAdvised: this.#advised.size,
      outages: this.#outages,
      dropped: this.#dropped,
    };
  }
}
