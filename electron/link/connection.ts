import { randomBytes } from 'node:crypto';
import type { Socket } from 'node:net';
import mqtt, { type MqttClient } from 'mqtt';
import { InputError } from '../../shared/faults.ts';
import type { ConnectionState } from '../../shared/link/traffic.ts';
import { type BrokerAccess, checkAccess, explainFailure } from './broker-access.ts';
import { acknowledgePromptly } from './prompt-acknowledgement.ts';

const QOS = 2;
const CONNECT_TIMEOUT_MS = 10_000;
const RECONNECT_EVERY_MS = 500;
const KEEPALIVE_S = 10;
const CLOSE_TIMEOUT_MS = 2000;
/** Mosquitto allows a client 20 unfinished QoS 2 messages, and MQTT 3.1.1 has no way of saying that one was refused. */
const MAX_IN_FLIGHT = 20;
const MAX_WAITING = 50_000;
const MAX_EARLY = 5000;

export type Publish = (topic: string, text: string, retain?: boolean) => void;

export interface Listener {
  /** `retained` is for a message from before the subscription, which the broker had kept. */
  receive(topic: string, payload: Buffer, retained?: boolean): void;
  /** The connection is back, and subscribed again. */
  reconnected?(): void;
}

/**
 * An MQTT connection that mends itself. The session is clean, and nothing is kept while it is down: an old report is
 * worthless, and advice is sent again by whoever gave it.
 */
export class Connection {
  /** Told if the listener fails on a message, which then stops nothing. */
  onFault: ((error: unknown) => void) | undefined;
  readonly #client: MqttClient;
  readonly #access: BrokerAccess;
  readonly #filters: string[];
  readonly #optionalFilter: string | undefined;
  /** By topic: retained messages that came before there was a listener. They are not sent again. */
  readonly #early = new Map<string, Buffer>();
  #listener: Listener | undefined;
  #refused: string | undefined;
  #waiting: [topic: string, text: string, retain: boolean][] = [];
  #inFlight = new Set<object>();
  #connected = false;
  #outages = 0;
  #problem: string | null = null;
  #error: Error | undefined;

  /** Fails with an `InputError` if the first attempt does. After that it tries for ever. A broker may refuse `optionalFilter`. */
  static async open(access: BrokerAccess, filters: string[], optionalFilter?: string): Promise<Connection> {
    checkAccess(access);
    const { promise, resolve } = Promise.withResolvers<undefined>();
    const connection = new Connection(access, filters, optionalFilter, () => resolve(undefined));
    await promise;
    if (connection.#connected) return connection;
    const cause = connection.#problem ?? '';
    await connection.close();
    throw new InputError({ place: access.address.shown, cause });
  }

  private constructor(
    access: BrokerAccess,
    filters: string[],
    optionalFilter: string | undefined,
    attemptEnded: () => void,
  ) {
    this.#access = access;
    this.#filters = filters;
    this.#optionalFilter = optionalFilter;
    const { protocol, host, port, path } = access.address;
    this.#client = mqtt.connect({
      protocol,
      host,
      port,
      path,
      username: access.username,
      password: access.password,
      ca: access.caCertificate,
      cert: access.clientCertificate,
      key: access.clientKey,
      clientId: `headroom-${randomBytes(7).toString('hex')}`,
      keepalive: KEEPALIVE_S,
      connectTimeout: CONNECT_TIMEOUT_MS,
      reconnectPeriod: RECONNECT_EVERY_MS,
      reconnectOnConnackError: true,
      resubscribe: false,
    });
    acknowledgePromptly(this.#client, () => this.#inFlight.size > 0);
    this.#client.on('message', (topic, payload, { retain }) => {
      if (this.#listener) this.#hear(topic, payload, retain);
      else if ((retain || this.#early.has(topic)) && this.#early.size < MAX_EARLY) this.#early.set(topic, payload);
    });
    this.#client.on('error', (error) => (this.#error ??= error));
    // The client hides those socket errors that it has no code for, and a TLS alert is one.
    const watchSocket = (): void => void this.#client.stream.on('error', (error) => (this.#error ??= error));
    watchSocket();
    this.#client.on('reconnect', () => queueMicrotask(watchSocket));
    this.#client.on('connect', () => void this.#subscribe().then(attemptEnded));
    this.#client.on('close', () => {
      this.#lost();
      attemptEnded();
    });
  }

  set listener(listener: Listener | undefined) {
    this.#listener = listener;
    for (const [topic, payload] of this.#early) this.#hear(topic, payload, true);
    this.#early.clear();
  }

  #hear(topic: string, payload: Buffer, retained: boolean): void {
    try {
      this.#listener?.receive(topic, payload, retained);
    } catch (error) {
      if (!this.onFault) throw error;
      this.onFault(error);
    }
  }

  async #subscribe(): Promise<void> {
    // Each QoS 2 message is four small packets, which Nagle's algorithm would hold back.
    (this.#client.stream as Partial<Socket>).setNoDelay?.(true);
    try {
      await this.#client.subscribeAsync(this.#filters, { qos: QOS });
    } catch {
      if (!this.#client.connected) return;
      this.#error = new Error(`the broker does not allow a subscription to ${this.#filters.join(' or ')}`);
      this.#problem = this.#error.message;
      this.#client.stream.destroy();
      return;
    }
    const optional = this.#optionalFilter;
    this.#refused =
      optional &&
      (await this.#client.subscribeAsync(optional, { qos: QOS }).then(
        () => undefined,
        () => optional,
      ));
    if (!this.#client.connected) return;
    this.#connected = true;
    this.#problem = null;
    this.#error = undefined;
    if (this.#outages > 0) this.#listener?.reconnected?.();
  }

  #lost(): void {
    if (this.#connected) this.#outages++;
    this.#problem = this.#connected ? 'the connection was lost' : explainFailure(this.#error, this.#access);
    this.#connected = false;
    this.#error = undefined;
    this.#waiting = [];
    this.#inFlight = new Set();
    for (const messageId of Object.keys(this.#client.outgoing)) this.#client.removeOutgoingMessage(Number(messageId));
  }

  get connected(): boolean {
    return this.#connected;
  }

  get state(): Omit<ConnectionState, 'embedded'> {
    const { shown: address, encrypted } = this.#access.address;
    const refused = this.#refused && { refusedTopic: this.#refused };
    return {
      address,
      encrypted,
      connected: this.#connected,
      problem: this.#problem,
      outages: this.#outages,
      ...refused,
    };
  }

  readonly publish: Publish = (topic, text, retain = false) => {
    if (!this.#connected || this.#waiting.length >= MAX_WAITING) return;
    this.#waiting.push([topic, text, retain]);
    this.#sendWaiting();
  };

  #sendWaiting(): void {
    while (this.#connected && this.#inFlight.size < MAX_IN_FLIGHT) {
      const message = this.#waiting.shift();
      if (!message) return;
      this.#inFlight.add(message);
      const [topic, text, retain] = message;
      this.#client.publish(topic, text, { qos: QOS, retain }, () => {
        this.#inFlight.delete(message);
        this.#sendWaiting();
      });
    }
  }

  /** What is on its way gets a moment to arrive. */
  async close(): Promise<void> {
    const deadlineMs = performance.now() + CLOSE_TIMEOUT_MS;
    while (this.#inFlight.size > 0 && performance.now() < deadlineMs) await new Promise((done) => setTimeout(done, 5));
    this.listener = undefined;
    const orderly = this.#connected && this.#inFlight.size === 0;
    const giveUp = setTimeout(() => this.#client.stream.destroy(), CLOSE_TIMEOUT_MS);
    await this.#client.endAsync(!orderly);
    clearTimeout(giveUp);
  }
}
