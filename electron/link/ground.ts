import { randomUUID } from 'node:crypto';
import { type LinkMessage, noTraffic, type TrainLink } from '../../shared/link/traffic.ts';
import type { CabMessage, PowerParameter, SupplySignal } from '../../shared/operation/messages.ts';
import type { Scenario, Service } from '../../shared/scenario/schema.ts';
import { AdviceBook, type AdviceMemory, type IssuedProfile } from './advice-book.ts';
import type { Listener, Publish } from './connection.ts';
import { limitsOf, Profiles } from './profiles.ts';
import { ReadOnlyDevices } from './read-only-devices.ts';
import { RecentIds } from './recent-ids.ts';
import { instantAt, type ServiceDay, timeAt } from './service-day.ts';
import {
  type BoardMessage,
  CONNECTED_MODE,
  type OperatingMode,
  type ProfileRequest,
  readBoardMessage,
  type StatusReport,
} from './sfera/board-messages.ts';
import { ERROR_CODES, type GroundBody, type Reply, writeGroundMessage } from './sfera/ground-messages.ts';
import type { JourneyProfile } from './sfera/journey-profile.ts';
import { Rejection } from './sfera/rejection.ts';
import { type Address, sameAddress, type Topics } from './sfera/topics.ts';
import { payloadText } from './sfera/xml.ts';
import { readSupplySignal } from './supply-signals.ts';
import { type ReportingTrain, TrainRegister } from './train-register.ts';

const MAX_REPORT_AGE_S = 30;
/** A cab's clock may be this far ahead of the centre's. */
const MAX_REPORT_LEAD_S = 5;
const RESEND_EVERY_S = 5;
const DROPPED_BYTES_LOGGED = 4096;
const TOPIC_LENGTH_LOGGED = 300;
/** For a read-only device. Limits are left out, since it is never told when they are lifted. */
const PLAIN_TIMETABLE = { version: 1, parameter: null };

export interface GroundOptions {
  scenario: Scenario;
  day: ServiceDay;
  /** The infrastructure manager's code. */
  company: string;
  topics: Topics;
  publish: Publish;
  nowS(): number;
  /** Given each report and sign-off that passed every check. */
  deliver(message: CabMessage): void;
  /** The same for the supply's signals. */
  deliverSignal?(signal: SupplySignal): void;
  log(message: LinkMessage): void;
  memory?: AdviceMemory;
  /** For a centre that takes its clock from the reports: the last second that it will go to. */
  latestS?: number;
  /** For a simulated day: only this device's reports are taken. */
  onlyDevice?: string;
}

const isConnected = ({ architecture, connectivity }: OperatingMode): boolean =>
  architecture === CONNECTED_MODE.architecture && connectivity === CONNECTED_MODE.connectivity;

function answerHandshake(modes: OperatingMode[], compatible: boolean): GroundBody {
  const usable = modes.filter(({ architecture }) => architecture === CONNECTED_MODE.architecture);
  if (!compatible) return { kind: 'handshake-rejection', reason: 'SFERA version incompatible' };
  if (usable.length === 0) return { kind: 'handshake-rejection', reason: 'Architecture not supported' };
  return usable.some(isConnected)
    ? { kind: 'handshake-acknowledgement' }
    : { kind: 'handshake-rejection', reason: 'Connectivity not supported' };
}

/**
 * The centre's side of SFERA. It answers requests, turns reports into telemetry, and parameters into journey
 * profiles. It asks for no handshake before a report, since a train cannot tell that the centre has restarted.
 */
export class Ground implements Listener {
  readonly counts = noTraffic();
  readonly #options: GroundOptions;
  readonly #profiles: Profiles;
  readonly #register: TrainRegister;
  readonly #book: AdviceBook;
  readonly #seen = new RecentIds();
  readonly #readOnly = new ReadOnlyDevices();
  /** For each service, the driver's device that last asked for its journey, and when its profile was last sent. */
  readonly #askers = new Map<Service, Address>();
  readonly #sentAtS = new Map<Service, number>();
  readonly #signalled = new Map<string, SupplySignal['state']>();

  constructor(options: GroundOptions) {
    this.#options = options;
    this.#profiles = new Profiles(options.scenario);
    this.#register = new TrainRegister(this.#profiles, options.day.date, options.company);
    this.#book = new AdviceBook(options.memory);
  }

  /** The advice from before a restart that still runs. Each train is sent it again when it is next heard. */
  restore(timeS: number): PowerParameter[] {
    return this.#book.restore(timeS);
  }

  send(parameters: PowerParameter[]): void {
    for (const parameter of parameters) {
      const service = this.#profiles.services.get(parameter.train);
      // A repeat needs nothing: a profile is sent again for as long as the cab reports another.
      if (!service || JSON.stringify(this.#book.latest(service.id)?.parameter) === JSON.stringify(parameter)) continue;
      this.#book.issue(service.id, parameter);
      this.#push(service);
    }
  }

  reconnected(): void {
    for (const { service } of this.#register.running()) {
      if (service && this.#book.latest(service.id)?.parameter) this.#push(service);
    }
  }

  /** How many pieces of equipment have given their state. */
  get equipmentHeard(): number {
    return this.#signalled.size;
  }

  trains(): TrainLink[] {
    return this.#register.running().map(({ id, service, address, fix, versionInUse }) => ({
      train: id,
      number: address.train.number,
      device: address.device,
      timetabled: service !== undefined,
      reportAgeS: Math.max(0, this.#options.nowS() - fix.atS),
      versionIssued: (service && this.#book.latest(id)?.version) ?? null,
      versionInUse: versionInUse ?? null,
    }));
  }

  receive(topic: string, payload: Buffer, retained = false): void {
    const equipment = this.#options.topics.equipmentOf(topic);
    if (equipment !== null) return this.#takeSignal(topic, equipment, payload, retained);
    let kind: LinkMessage['kind'] = 'unread';
    let act: () => void;
    try {
      const address = this.#options.topics.parse(topic);
      if (!address) throw new Rejection('malformed', 'the topic does not end in <company>/<number>_<date>/<device>');
      const message = readBoardMessage(payload, address.train);
      kind = message.body.kind;
      if (!this.#seen.add(`${topic} ${message.header.messageId.toLowerCase()}`)) {
        throw new Rejection('duplicate', `message ${message.header.messageId} was received before`);
      }
      act = this.#judge(address, message);
    } catch (error) {
      if (!(error instanceof Rejection)) throw error;
      return this.drop(topic, payload, error, kind);
    }
    this.counts.received++;
    this.#log('in', kind, topic, payloadText(payload));
    act();
  }

  drop(topic: string, payload: Buffer, { reason, message }: Rejection, kind: LinkMessage['kind'] = 'unread'): void {
    this.counts.received++;
    this.counts.dropped[reason]++;
    this.#log('in', kind, topic, payloadText(payload.subarray(0, DROPPED_BYTES_LOGGED)), { reason, detail: message });
  }

  #takeSignal(topic: string, equipment: string, payload: Buffer, retained: boolean): void {
    // An empty message is how MQTT deletes a retained one.
    if (payload.length === 0) return;
    let signal: SupplySignal;
    try {
      signal = readSupplySignal(this.#options.scenario.supply, equipment, payload, retained);
    } catch (error) {
      if (!(error instanceof Rejection)) throw error;
      return this.drop(topic, payload, error, 'supply-signal');
    }
    const isRepeat = this.#signalled.get(equipment) === signal.state;
    this.#signalled.set(equipment, signal.state);
    this.counts.received++;
    this.#log('in', isRepeat ? 'supply-reading' : 'supply-signal', topic, payload.toString());
    this.#options.deliverSignal?.(signal);
  }

  /** Throws a `Rejection`, or returns what is to be done once the message is in the log. */
  #judge(address: Address, { header, body }: BoardMessage): () => void {
    const answer = (reply: GroundBody) => () => this.#publish(address, reply, header.messageId);
    if (body.kind === 'handshake-request') {
      // A driver's device may offer the read-only mode beside its own.
      const isReadOnly =
        body.modes.some((mode) => mode.isReadOnly) && body.modes.filter(isConnected).every((mode) => mode.isReadOnly);
      this.#readOnly.set(address, isReadOnly);
      return answer(answerHandshake(body.modes, header.compatible));
    }
    if (body.kind === 'request') {
      const outdated = { code: ERROR_CODES.versionNotSupported, text: 'Only SFERA version 4 is supported.' };
      return answer(header.compatible ? this.#reply(address, body) : { kind: 'reply', errors: [outdated] });
    }
    if (!header.compatible) throw new Rejection('unsupported', 'it is not in SFERA version 4');
    const atS = this.#timeOf(header.timestampMs);
    if (!this.#mayReport(address)) throw new Rejection('not-allowed', 'a simulated day takes no reports from outside');
    if (this.#readOnly.has(address)) {
      if (body.kind === 'session-termination') return () => {};
      throw new Rejection('not-allowed', 'a device that shook hands as Read-Only does not report for the train');
    }
    if (body.kind === 'status-report') return this.#takeReport(address, body, atS);
    const ended = body.journeyEnded && this.#register.end(address, atS);
    return () => ended && this.#options.deliver({ kind: 'sign-off', train: ended.id, atS });
  }

  #mayReport({ device }: Address): boolean {
    return device === (this.#options.onlyDevice ?? device);
  }

  #timeOf(timestampMs: number): number {
    const nowS = this.#options.nowS();
    const atS = timeAt(this.#options.day, timestampMs);
    if (atS < nowS - MAX_REPORT_AGE_S) {
      throw new Rejection('late', `it is ${nowS - atS} s old, and the limit is ${MAX_REPORT_AGE_S} s`);
    }
    if (atS > (this.#options.latestS ?? nowS + MAX_REPORT_LEAD_S)) {
      throw new Rejection('impossible', `its timestamp is ${atS - nowS} s ahead of the centre's clock`);
    }
    return atS;
  }

  #takeReport(address: Address, report: StatusReport, atS: number): () => void {
    this.#book.checkVersionInUse(this.#register.serviceOf(address.train)?.id, report.versionInUse);
    const taken = this.#register.report(address, report, atS);
    return () => {
      if (!taken) return;
      const { train, telemetry } = taken;
      this.#options.deliver({ ...telemetry, confirmedVersion: this.#book.centreVersion(train.id, train.versionInUse) });
      this.#resendIfMissed(train);
    };
  }

  #resendIfMissed({ service, versionInUse }: ReportingTrain): void {
    if (!service) return;
    const latest = this.#book.latest(service.id);
    const due = this.#options.nowS() - (this.#sentAtS.get(service) ?? -Infinity) >= RESEND_EVERY_S;
    if (latest?.parameter && latest.version !== versionInUse && due) this.#push(service);
  }

  #reply(address: Address, { journey, segments, characteristics, others = [] }: ProfileRequest): Reply {
    const known = this.#profiles.characteristics;
    const refusals = [
      ...characteristics.filter((id) => !known.has(id)).map((id) => `There are no train characteristics "${id}".`),
      ...others.map((name) => `${name} is not supported.`),
    ];
    return {
      kind: 'reply',
      journey: journey && this.#journeyAskedFor(address, journey.versionInUse),
      replacesJourney: journey?.versionInUse !== undefined,
      segments: segments.map((id) => this.#profiles.segments.get(id) ?? id),
      characteristics: characteristics.flatMap((id) => known.get(id) ?? []),
      errors: refusals.map((text) => ({ code: ERROR_CODES.couldNotProcess, text })),
    };
  }

  #journeyAskedFor(address: Address, versionInUse: number | undefined): JourneyProfile | 'unavailable' {
    const service = this.#register.serviceOf(address.train);
    if (!service) return 'unavailable';
    if (this.#readOnly.has(address)) return this.#journey(service, PLAIN_TIMETABLE);
    // A second device may read the journey, but has no say in its version.
    const speaker = this.#firstDriver(this.#register.find(service)?.address) ?? address;
    if (!this.#mayReport(address) || !sameAddress(address, speaker)) {
      return this.#journey(service, this.#book.profileFor(service.id));
    }
    this.#book.checkVersionInUse(service.id, versionInUse);
    this.#askers.set(service, address);
    return this.#journey(service, this.#book.profileFor(service.id, versionInUse));
  }

  #journey(service: Service, { version, parameter }: Omit<IssuedProfile, 'train'>): JourneyProfile {
    const { day } = this.#options;
    const segment = this.#profiles.segmentOf(service);
    const limits =
      parameter && parameter.validUntilS > this.#options.nowS()
        ? parameter.windows.flatMap((window) =>
            limitsOf(window, segment, instantAt(day, parameter.issuedAtS), instantAt(day, parameter.validUntilS)),
          )
        : [];
    return this.#profiles.journeyOf(service, day, version, limits);
  }

  /** A device may have become read-only since it reported or asked. */
  #firstDriver(...addresses: (Address | undefined)[]): Address | undefined {
    return addresses.find((address) => address && !this.#readOnly.has(address));
  }

  /** A train that has not been heard yet gets its advice when it asks for its journey. */
  #push(service: Service): void {
    const train = this.#register.find(service);
    const address = this.#firstDriver(train?.address, this.#askers.get(service));
    if (!address || train?.endedS !== undefined) return;
    const journey = this.#journey(service, this.#book.profileFor(service.id, train?.versionInUse));
    this.#sentAtS.set(service, this.#options.nowS());
    this.#publish(address, { kind: 'journey-update', journey });
  }

  #publish(address: Address, body: GroundBody, correlationId?: string): void {
    const { day, company, topics, publish } = this.#options;
    const header = {
      messageId: randomUUID(),
      correlationId,
      timestampMs: instantAt(day, this.#options.nowS()),
      sender: company,
      recipient: address.train.company,
      sourceDevice: 'headroom',
      destinationDevice: address.device,
    };
    const topic = topics.topic(body.kind === 'journey-update' ? 'event' : 'G2B', address);
    const xml = writeGroundMessage(header, address.train, body);
    this.counts.sent++;
    this.#log('out', body.kind, topic, xml);
    publish(topic, xml);
  }

  #log(
    direction: LinkMessage['direction'],
    kind: LinkMessage['kind'],
    topic: string,
    xml: string,
    dropped: LinkMessage['dropped'] = null,
  ): void {
    const train = this.#options.topics.parse(topic)?.train.number ?? '';
    const timeS = this.#options.nowS();
    this.#options.log({ timeS, direction, kind, topic: topic.slice(0, TOPIC_LENGTH_LOGGED), train, dropped, xml });
  }
}
