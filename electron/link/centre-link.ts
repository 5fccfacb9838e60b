import type { ConnectionState } from '../../shared/link/traffic.ts';
import type { BrokerAccess } from './broker-access.ts';
import { Connection } from './connection.ts';
import { type EmbeddedBroker, startEmbeddedBroker } from './embedded-broker.ts';
import { Ground, type GroundOptions } from './ground.ts';
import { Rejection } from './sfera/rejection.ts';
import { Topics } from './sfera/topics.ts';

export interface LinkTarget {
  /** The operator's broker, or the port for the embedded one. */
  broker: BrokerAccess | { embeddedPort: number };
  topicPrefix: string;
  /** The infrastructure manager's code. */
  company: string;
}

/** The centre's connection, and the broker behind it if that is the embedded one. */
export class CentreLink {
  readonly connection: Connection;
  readonly topics: Topics;
  /** How a train on this machine reaches the same broker. */
  readonly trainAccess: BrokerAccess;
  readonly #company: string;
  readonly #embedded: EmbeddedBroker | undefined;

  /** A simulated day has a supply of its own, and does not listen to the real one's signals. */
  static async open({ broker, topicPrefix, company }: LinkTarget, { withSupply = false } = {}): Promise<CentreLink> {
    const topics = new Topics(topicPrefix);
    const embedded = 'embeddedPort' in broker ? await startEmbeddedBroker(broker.embeddedPort, topics) : undefined;
    const access = embedded?.centreAccess ?? (broker as BrokerAccess);
    try {
      const supply = withSupply ? topics.supplyTopic('#') : undefined;
      return new CentreLink(
        await Connection.open(access, topics.groundFilters(), supply),
        access,
        topics,
        company,
        embedded,
      );
    } catch (error) {
      await embedded?.close();
      throw error;
    }
  }

  private constructor(
    connection: Connection,
    access: BrokerAccess,
    topics: Topics,
    company: string,
    embedded: EmbeddedBroker | undefined,
  ) {
    this.connection = connection;
    this.topics = topics;
    this.trainAccess = embedded ? { address: access.address } : access;
    this.#company = company;
    this.#embedded = embedded;
  }

  get state(): ConnectionState {
    return { ...this.connection.state, embedded: this.#embedded !== undefined };
  }

  /** Until this is called, nothing that arrives is heard. */
  startGround(
    options: Omit<GroundOptions, 'topics' | 'company' | 'publish'>,
    publish = this.connection.publish,
  ): Ground {
    const ground = new Ground({ ...options, topics: this.topics, company: this.#company, publish });
    this.connection.listener = ground;
    if (this.#embedded) {
      const rejection = new Rejection('not-allowed', 'only the centre may publish to trains');
      this.#embedded.onRefused = (topic, payload) => ground.drop(topic, payload, rejection);
    }
    return ground;
  }

  async close(): Promise<void> {
    await this.connection.close();
    await this.#embedded?.close();
  }
}
