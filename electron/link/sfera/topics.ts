import { COMPANY_CODE } from '../../../shared/link/settings.ts';

/** How SFERA names a train: the operator's company code, the train number, and the date on which it starts. */
export interface TrainKey {
  company: string;
  number: string;
  date: string;
}

/** `B2G` is from the train, `G2B` carries replies to it, and `event` what the ground pushes. */
export type Channel = 'B2G' | 'G2B' | 'event';

export interface Address {
  train: TrainKey;
  device: string;
}

const TOPIC_TAIL = /^(B2G|G2B|event)\/([^/]+)\/([^/]{1,8})_(\d{4}-\d\d-\d\d)(?:\/([^/]{1,128}))?$/;

export function describeTrain({ company, number, date }: TrainKey): string {
  return `${company}/${number}_${date}`;
}

export function sameAddress(a: Address, b: Address): boolean {
  return a.device === b.device && describeTrain(a.train) === describeTrain(b.train);
}

export class Topics {
  readonly #root: string;
  readonly #supplyRoot: string;

  constructor(prefix: string) {
    this.#root = `${prefix}90940/4/`;
    this.#supplyRoot = `${prefix}headroom/1/supply/`;
  }

  /** The supply's signals share the broker and the prefix, but are no part of SFERA. `#` gives the filter for all. */
  supplyTopic(equipment: string): string {
    return this.#supplyRoot + equipment;
  }

  /** Null for a topic that is not the supply's. */
  equipmentOf(topic: string): string | null {
    return `${topic}/`.startsWith(this.#supplyRoot) ? topic.slice(this.#supplyRoot.length) : null;
  }

  topic(channel: Channel, { train, device }: Address): string {
    return `${this.#root}${channel}/${describeTrain(train)}/${device}`;
  }

  /** Null for a topic that is not SFERA's. Only an event may come without a device, which is then empty. */
  parse(topic: string): (Address & { channel: Channel }) | null {
    const match = topic.startsWith(this.#root) && TOPIC_TAIL.exec(topic.slice(this.#root.length));
    if (!match) return null;
    const [, channel, company, number, date, device = ''] = match;
    const realDate = new Date(date).getUTCDate() === Number(date.slice(-2));
    if (!COMPANY_CODE.test(company) || !realDate || (!device && channel !== 'event')) return null;
    return { channel: channel as Channel, train: { company, number, date }, device };
  }

  isForTrains(topic: string): boolean {
    return topic.startsWith(`${this.#root}G2B/`) || topic.startsWith(`${this.#root}event/`);
  }

  groundFilters(): string[] {
    return [`${this.#root}B2G/#`];
  }

  /** For one device that stands in every train of a company. */
  boardFilters(company: string, device: string): string[] {
    return [`G2B/${company}/+/${device}`, `event/${company}/+/${device}`, `event/${company}/+`].map(
      (tail) => this.#root + tail,
    );
  }
}
