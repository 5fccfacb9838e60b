import { InputError } from '../../shared/faults.ts';
import type { Connection, Listener, Publish } from './connection.ts';

const RESEND_AFTER_MS = 2000;
const GIVE_UP_AFTER_MS = 60_000;

/**
 * For a day whose two ends are both in this process. It knows each message that is between them, so the day can
 * wait until all have arrived, and no longer. What a broker loses is sent again, so the result depends neither on
 * the speed of the link nor on its faults.
 */
export class Lockstep {
  /** By the message's text, which its id makes unique. */
  readonly #travelling = new Map<string, () => void>();
  #onSettled: (() => void) | undefined;

  /** A message for which `awaited` is false is to somebody outside, and is only sent. */
  publishOn(connection: Connection, awaited: (topic: string) => boolean = () => true): Publish {
    return (topic, xml) => {
      const send = (): void => connection.publish(topic, xml);
      if (awaited(topic)) this.#travelling.set(xml, send);
      send();
    };
  }

  listenOn(connection: Connection, listener: Listener): void {
    connection.listener = {
      receive: (topic, payload) => {
        listener.receive(topic, payload);
        this.#travelling.delete(payload.toString());
        if (this.#travelling.size === 0) this.#onSettled?.();
      },
    };
  }

  /** `address` names the broker in the error, if messages stop arriving for good. */
  async settled(address: string, signal?: AbortSignal): Promise<void> {
    for (let waitedMs = 0; this.#travelling.size > 0; waitedMs += RESEND_AFTER_MS) {
      signal?.throwIfAborted();
      if (waitedMs >= GIVE_UP_AFTER_MS) {
        const cause = `no message came through for ${GIVE_UP_AFTER_MS / 1000} s; is the broker up, and may this user publish on the SFERA topics?`;
        throw new InputError({ place: address, cause });
      }
      if (waitedMs > 0) for (const send of this.#travelling.values()) send();
      await new Promise<void>((resolve) => {
        const timer = setTimeout(resolve, RESEND_AFTER_MS);
        this.#onSettled = () => resolve(clearTimeout(timer));
      });
    }
  }
}
