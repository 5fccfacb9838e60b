import { type Address, describeTrain } from './sfera/topics.ts';

const MAX_DEVICES = 50_000;

const keyOf = ({ train, device }: Address): string => `${describeTrain(train)}/${device}`;

/** The devices whose last handshake said that they only look on. Past the limit, the earliest is forgotten. */
export class ReadOnlyDevices {
  readonly #keys = new Set<string>();

  set(address: Address, isReadOnly: boolean): void {
    this.#keys.delete(keyOf(address));
    if (isReadOnly) this.#keys.add(keyOf(address));
    const [earliest] = this.#keys;
    if (this.#keys.size > MAX_DEVICES) this.#keys.delete(earliest);
  }

  has(address: Address): boolean {
    return this.#keys.size > 0 && this.#keys.has(keyOf(address));
  }
}
