import type { z } from 'zod';
import type { Method, Progress, ValueOf } from './define.ts';
import { CancelledError, DisconnectedError, fromWireError } from './errors.ts';
import { API, type Api, type Area } from './index.ts';
import type { Reply, Request } from './wire.ts';

/** The part of an `AbortSignal` that is needed, since this layer has the types of neither Node nor the DOM. */
interface CancelSignal {
  readonly aborted: boolean;
  addEventListener(type: 'abort', listener: () => void, options: { once: true }): void;
}

export interface JobOptions {
  onProgress?: (progress: Progress) => void;
  /** Aborting it cancels the job, which then rejects with a `CancelledError`. */
  signal?: CancelSignal;
}

type Listener<Event> = (event: Event) => void;
type Unsubscribe = () => void;

type ClientMethod<Definition> = Definition extends Method
  ? Definition['kind'] extends 'subscription'
    ? Definition['args'] extends z.ZodVoid
      ? (onEvent: Listener<ValueOf<Definition>>, onError?: Listener<Error>) => Unsubscribe
      : (
          args: z.input<Definition['args']>,
          onEvent: Listener<ValueOf<Definition>>,
          onError?: Listener<Error>,
        ) => Unsubscribe
    : (args: z.input<Definition['args']>, options?: JobOptions) => Promise<ValueOf<Definition>>
  : never;

export type ApiClient = { [Name in Area]: { [Key in keyof Api[Name]]: ClientMethod<Api[Name][Key]> } };

interface Exchange {
  /** The request as JSON, taken when it was made. */
  request: string;
  isSubscription: boolean;
  onReply: Listener<Reply>;
  onLost?: () => void;
}

/** The API over any transport. The transport hands it replies, and tells it when the line comes and goes. */
export class ClientSession {
  readonly api: ApiClient;
  readonly #send: Listener<string>;
  readonly #exchanges = new Map<number, Exchange>();
  #state: 'waiting' | 'open' | 'lost' = 'waiting';
  #lastId = 0;

  constructor(send: Listener<string>) {
    this.#send = send;
    const areas = Object.entries<Record<string, Method>>(API).map(([area, methods]) => [
      area,
      Object.fromEntries(Object.entries(methods).map(([name, method]) => [name, this.#bind(area, name, method)])),
    ]);
    this.api = Object.fromEntries(areas) as ApiClient;
  }

  /** Sends what waited for the first connection, or makes the subscriptions again after a later one. */
  opened(): void {
    this.#state = 'open';
    for (const { request } of [...this.#exchanges.values()]) this.#send(request);
  }

  /** Calls fail at once and are not kept: an operator's action must never take effect long after it was asked for. */
  lost(): void {
    this.#state = 'lost';
    for (const [id, exchange] of this.#exchanges) {
      if (exchange.isSubscription) continue;
      this.#exchanges.delete(id);
      exchange.onLost?.();
    }
  }

  receive(text: string): void {
    const reply = JSON.parse(text) as Reply;
    const exchange = this.#exchanges.get(reply.id);
    if (reply.type === 'result' || reply.type === 'error') this.#exchanges.delete(reply.id);
    exchange?.onReply(reply);
  }

  #bind(area: string, method: string, { kind, args: schema }: Method): unknown {
    if (kind !== 'subscription')
      return (args: unknown, options?: JobOptions) => this.#call(area, method, args, options);
    const subscribe = (args: unknown, onEvent: Listener<unknown>, onError?: Listener<Error>): Unsubscribe => {
      const onReply = (reply: Reply): void => {
        if (reply.type === 'event') onEvent(reply.value);
        if (reply.type === 'error') onError?.(fromWireError(reply.error));
      };
      const id = this.#start(area, method, args, { isSubscription: true, onReply });
      return () => {
        this.#stop(id);
        this.#exchanges.delete(id);
      };
    };
    return schema.type === 'void' ? subscribe.bind(null, undefined) : subscribe;
  }

  #call(area: string, method: string, args: unknown, { onProgress, signal }: JobOptions = {}): Promise<unknown> {
    if (signal?.aborted) return Promise.reject(new CancelledError());
    if (this.#state === 'lost') return Promise.reject(new DisconnectedError());
    return new Promise((resolve, reject) => {
      const onReply = (reply: Reply): void => {
        if (reply.type === 'result') resolve(reply.value);
        if (reply.type === 'error') reject(fromWireError(reply.error));
        if (reply.type === 'progress') onProgress?.(reply.progress);
      };
      const onLost = (): void => reject(new DisconnectedError());
      const id = this.#start(area, method, args, { isSubscription: false, onReply, onLost });
      const cancel = (): void => {
        // Once the host has the request, its reply says whether the work stopped or had already ended.
        if (this.#state === 'open') return this.#stop(id);
        this.#exchanges.delete(id);
        reject(new CancelledError());
      };
      signal?.addEventListener('abort', cancel, { once: true });
    });
  }

  #start(area: string, method: string, args: unknown, exchange: Omit<Exchange, 'request'>): number {
    const id = ++this.#lastId;
    const request = JSON.stringify({ type: 'start', id, area, method, args } satisfies Request);
    this.#exchanges.set(id, { ...exchange, request });
    if (this.#state === 'open') this.#send(request);
    return id;
  }

  #stop(id: number): void {
    if (this.#state !== 'open' || !this.#exchanges.has(id)) return;
    this.#send(JSON.stringify({ type: 'stop', id } satisfies Request));
  }
}
