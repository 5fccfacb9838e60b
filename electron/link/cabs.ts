import { randomUUID } from 'node:crypto';
import { SECONDS_PER_DAY } from '../../shared/clock.ts';
import { clamp } from '../../shared/numbers.ts';
import type { CabMessage, PowerParameter, Telemetry } from '../../shared/operation/messages.ts';
import type { Scenario, Service } from '../../shared/scenario/schema.ts';
import type { Listener, Publish } from './connection.ts';
import { locationOf, Profiles, windowOf } from './profiles.ts';
import { instantAt, type ServiceDay, timeAt } from './service-day.ts';
import { type BoardBody, CONNECTED_MODE, writeBoardMessage } from './sfera/board-messages.ts';
import { type GroundMessage, readGroundMessage } from './sfera/ground-messages.ts';
import type { JourneyProfile } from './sfera/journey-profile.ts';
import { Rejection } from './sfera/rejection.ts';
import type { Topics } from './sfera/topics.ts';

export const DEFAULT_TRAIN_COMPANY = '9999';
const RETRY_EVERY_S = 5;

export interface CabsOptions {
  scenario: Scenario;
  day: ServiceDay;
  /** The codes of the trains' operator, and of the infrastructure manager. */
  company: string;
  groundCompany: string;
  device: string;
  topics: Topics;
  publish: Publish;
  deliver(parameter: PowerParameter): void;
  dropped?(topic: string, rejection: Rejection): void;
}

/** A cab shakes hands, asks for its journey, then for what that refers to, and only then reports. */
interface Session {
  service: Service;
  stage: 'handshake' | 'journey' | 'profiles' | 'reporting';
  /** The request that is waiting for its answer. */
  requestId: string;
  askedAtS: number;
  latest: Telemetry;
  version: number;
}

/** The on-board side of SFERA, for every cab of a simulated railway. */
export class Cabs implements Listener {
  /** It may be set anew until the first cab reports. */
  day: ServiceDay;
  readonly #options: CabsOptions;
  readonly #profiles: Profiles;
  readonly #sessions = new Map<Service, Session>();
  readonly #questions = new Map<string, (answer: GroundMessage) => void>();

  constructor(options: CabsOptions) {
    this.day = options.day;
    this.#options = options;
    this.#profiles = new Profiles(options.scenario);
  }

  /** Some cab is waiting for an answer before it can report. */
  get settingUp(): boolean {
    return [...this.#sessions.values()].some(({ stage }) => stage !== 'reporting');
  }

  send(messages: CabMessage[]): void {
    for (const message of messages) {
      const service = this.#profiles.services.get(message.train) as Service;
      const session = this.#sessions.get(service);
      if (message.kind === 'sign-off') {
        this.#sessions.delete(service);
        this.#publish(service, { kind: 'session-termination', journeyEnded: true }, message.atS);
      } else if (session?.stage === 'reporting') {
        this.#report(service, message);
      } else if (session && message.atS - session.askedAtS < RETRY_EVERY_S) {
        session.latest = message;
      } else {
        const begun: Session = { service, stage: 'handshake', requestId: '', askedAtS: 0, latest: message, version: 0 };
        this.#sessions.set(service, begun);
        this.#advance(begun, 'handshake', { kind: 'handshake-request', modes: [CONNECTED_MODE] });
      }
    }
  }

  /** A request outside any session. The promise stays open for as long as there is no answer. */
  ask(service: Service, body: BoardBody, timeS: number): Promise<GroundMessage> {
    const [oldest] = this.#questions.keys();
    if (this.#questions.size > 100) this.#questions.delete(oldest);
    const { promise, resolve } = Promise.withResolvers<GroundMessage>();
    const messageId = randomUUID();
    this.#questions.set(messageId, resolve);
    this.#publish(service, body, timeS, messageId);
    return promise;
  }

  receive(topic: string, payload: Buffer): void {
    try {
      const address = this.#options.topics.parse(topic);
      if (!address) throw new Rejection('malformed', 'the topic does not name a train');
      const message = readGroundMessage(payload, address.train);
      const requestId = message.header.correlationId ?? '';
      this.#questions.get(requestId)?.(message);
      if (this.#questions.delete(requestId) || address.train.date !== this.day.date) return;
      const service = this.#profiles.numbers.serviceOf(address.train.number);
      const session = service && this.#sessions.get(service);
      if (!session) return;
      if (message.kind === 'journey-update') this.#takeJourney(session, message);
      else if (requestId === session.requestId) this.#takeAnswer(session, message);
    } catch (error) {
      if (!(error instanceof Rejection)) throw error;
      this.#options.dropped?.(topic, error);
    }
  }

  #takeAnswer(session: Session, message: GroundMessage): void {
    if (session.stage === 'handshake') {
      if (message.kind !== 'handshake-acknowledgement') {
        throw new Rejection('not-allowed', `the handshake was rejected: ${message.refusal}`);
      }
      this.#advance(session, 'journey', { kind: 'request', journey: {}, segments: [], characteristics: [] });
    } else if (session.stage === 'journey') {
      const journey = this.#takeJourney(session, message);
      const segments = [this.#profiles.segmentOf(session.service).id];
      const characteristics = journey?.characteristics ? [journey.characteristics.id] : [];
      this.#advance(session, 'profiles', { kind: 'request', segments, characteristics });
    } else if (session.stage === 'profiles') {
      session.stage = 'reporting';
      this.#report(session.service, session.latest);
    }
  }

  #advance(session: Session, stage: Session['stage'], request: BoardBody): void {
    Object.assign(session, { stage, requestId: randomUUID(), askedAtS: session.latest.atS });
    this.#publish(session.service, request, session.askedAtS, session.requestId);
  }

  /** A train that the ground has no journey for runs unadvised. */
  #takeJourney(session: Session, { header, journey }: GroundMessage): JourneyProfile | undefined {
    if (!journey || journey === 'unavailable') return undefined;
    const segment = this.#profiles.segmentOf(session.service);
    if (journey.segment.id !== segment.id) {
      throw new Rejection('impossible', `the journey is on ${journey.segment.id}, and the train on ${segment.id}`);
    }
    if (journey.version < session.version) {
      throw new Rejection('reordered', `version ${journey.version} came after ${session.version}`);
    }
    session.version = journey.version;
    const issuedAtS = timeAt(this.day, journey.limits[0]?.startMs ?? header.timestampMs);
    const endsS = journey.limits.map(({ endMs }) => timeAt(this.day, endMs));
    this.#options.deliver({
      train: session.service.id,
      version: journey.version,
      issuedAtS,
      validUntilS: endsS.length > 0 ? Math.max(...endsS) : issuedAtS + SECONDS_PER_DAY,
      windows: journey.limits.map((limit) => windowOf(limit, segment)),
    });
    return journey;
  }

  #report(service: Service, { atS, km, speedKmh, confirmedVersion, measuredKv, measuredA }: Telemetry): void {
    const segment = this.#profiles.segmentOf(service);
    const locationM = clamp(locationOf(segment, km), 0, segment.lengthM);
    const report: BoardBody = {
      kind: 'status-report',
      position: { segment: segment.id, zone: this.#options.groundCompany, locationM, speedKmh },
      versionInUse: confirmedVersion || undefined,
      measuredV: measuredKv === undefined ? undefined : measuredKv * 1000,
      measuredA,
    };
    this.#publish(service, report, atS);
  }

  #publish(service: Service, body: BoardBody, timeS: number, messageId: string = randomUUID()): void {
    const { company, groundCompany, device, topics, publish } = this.#options;
    const train = { company, number: this.#profiles.numbers.numberOf(service), date: this.day.date };
    const timestampMs = instantAt(this.day, timeS);
    const header = { messageId, timestampMs, sender: company, recipient: groundCompany, sourceDevice: device };
    publish(topics.topic('B2G', { train, device }), writeBoardMessage(header, train, body));
  }
}
