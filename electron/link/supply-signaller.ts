import { round } from '../../shared/numbers.ts';
import type { SupplySignal } from '../../shared/operation/messages.ts';
import type { Supply } from '../../shared/scenario/schema.ts';
import { feederLoads } from '../engine/supply/line-state.ts';
import type { LoadFlow } from '../engine/supply/load-flow.ts';
import type { Connection } from './connection.ts';
import type { Topics } from './sfera/topics.ts';
import { signalsOf, writeSupplySignal } from './supply-signals.ts';

/** A broker cuts off a client that publishes on a topic with one of these. */
const NOT_IN_A_TOPIC = /[+#\p{Cc}]/u;

/** Stands in for the supply's control system: it publishes the simulated railway's switching and feeder currents. */
export class SupplySignaller {
  readonly #supply: Supply;
  readonly #connection: Connection;
  readonly #topics: Topics;
  readonly #published = new Map<string, SupplySignal['state']>();
  #outages = 0;

  constructor(supply: Supply, connection: Connection, topics: Topics) {
    this.#supply = supply;
    this.#connection = connection;
    this.#topics = topics;
  }

  /** Those that have changed, or all after an outage, since a restarted broker may have forgotten them. */
  sendStates({ network }: LoadFlow): void {
    const { connected, outages } = this.#connection.state;
    if (!connected) return;
    if (outages !== this.#outages) this.#published.clear();
    this.#outages = outages;
    for (const signal of signalsOf(this.#supply, network.feeding)) {
      if (this.#published.get(signal.equipment) !== signal.state) this.#publish(signal, true);
      this.#published.set(signal.equipment, signal.state);
    }
  }

  sendCurrents(flow: LoadFlow): void {
    if (!flow.solved) return;
    feederLoads(flow).forEach(({ currentA }, source) => {
      const equipment = flow.network.chain.sources[source].feeder.id;
      this.#publish({ kind: 'supply', equipment, state: 'in-service', currentA: round(currentA, 1) }, false);
    });
  }

  #publish(signal: SupplySignal, retain: boolean): void {
    if (NOT_IN_A_TOPIC.test(signal.equipment)) return;
    this.#connection.publish(this.#topics.supplyTopic(signal.equipment), writeSupplySignal(signal), retain);
  }
}
