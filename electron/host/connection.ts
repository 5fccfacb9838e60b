import type { z } from 'zod';
import type { Method, Progress } from '../../shared/api/define.ts';
import { CancelledError, toWireError } from '../../shared/api/errors.ts';
import { API } from '../../shared/api/index.ts';
import { requestSchema, type Reply, type Request } from '../../shared/api/wire.ts';
import { InputError } from '../../shared/faults.ts';
import { checkShape } from '../../shared/validation/shape.ts';
import type { Host } from './host.ts';
import type { JobContext } from './service.ts';
import { createServices } from './services/index.ts';

const PROGRESS_EVERY_MS = 100;

type StartRequest = Extract<Request, { type: 'start' }>;
type CallHandler = (args: unknown, context: JobContext) => unknown;
type SubscriptionHandler = (args: unknown, emit: (event: unknown) => void) => () => void;

/** One page's conversation with the host, over any transport. This is the one place where requests are checked. */
export class Connection {
  readonly #host: Host;
  readonly #services: Record<string, Record<string, unknown>>;
  readonly #jobs = new Map<number, AbortController>();
  readonly #subscriptions = new Map<number, () => void>();
  #send: ((reply: string) => void) | undefined;

  constructor(host: Host, send: (reply: string) => void) {
    this.#host = host;
    this.#services = host.part(createServices);
    this.#send = send;
  }

  receive(text: string): void {
    const request = readRequest(text);
    if (!request) return this.#host.log.error('A request that could not be read was dropped');
    if (!this.#send) return;
    this.#stop(request.id);
    if (request.type === 'start') void this.#start(request);
  }

  /** Subscriptions end. Jobs go on, and store their results, for a window that is reloaded to find. */
  close(): void {
    this.#send = undefined;
    for (const end of this.#subscriptions.values()) end();
    this.#subscriptions.clear();
  }

  async #start({ id, area, method, args }: StartRequest): Promise<void> {
    try {
      const definition = findMethod(area, method);
      const checked = checkArguments(definition.args, args);
      const service = this.#services[area];
      if (definition.kind === 'subscription') {
        const emit = (value: unknown): void => this.#reply({ type: 'event', id, value });
        this.#subscriptions.set(id, (service[method] as SubscriptionHandler)(checked, emit));
      } else {
        const value = await this.#run(id, (context) => (service[method] as CallHandler)(checked, context));
        this.#reply({ type: 'result', id, value });
      }
    } catch (thrown) {
      const error = toWireError(thrown);
      if (error.kind === 'failure') {
        this.#host.log.error(`${area}.${method} failed`, thrown);
        const cause =
          String((thrown as Error | undefined)?.name) === 'SqliteError' && this.#host.store.diagnose(thrown);
        if (cause) error.message = `The database cannot be used: ${cause}.`;
      }
      this.#reply({ type: 'error', id, error });
    }
  }

  async #run(id: number, work: (context: JobContext) => unknown): Promise<unknown> {
    const controller = new AbortController();
    let runId: string | undefined;
    let sentAtMs = -Infinity;
    const progress = (report: Progress): void => {
      if (report.runId && !runId) {
        runId = report.runId;
        this.#host.cancellableRuns.set(runId, () => controller.abort(new CancelledError()));
      } else if (performance.now() - sentAtMs < PROGRESS_EVERY_MS) {
        return;
      }
      sentAtMs = performance.now();
      this.#reply({ type: 'progress', id, progress: report });
    };
    this.#jobs.set(id, controller);
    try {
      return await this.#host.track(controller, () => work({ signal: controller.signal, progress }));
    } finally {
      this.#jobs.delete(id);
      if (runId) this.#host.cancellableRuns.delete(runId);
    }
  }

  #stop(id: number): void {
    this.#jobs.get(id)?.abort(new CancelledError());
    this.#subscriptions.get(id)?.();
    this.#subscriptions.delete(id);
  }

  #reply(reply: Reply): void {
    this.#send?.(JSON.stringify(reply));
  }
}

function readRequest(text: string): Request | undefined {
  try {
    return requestSchema.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}

function findMethod(area: string, method: string): Method {
  const areas: Record<string, Record<string, Method>> = API;
  if (Object.hasOwn(areas, area) && Object.hasOwn(areas[area], method)) return areas[area][method];
  throw new InputError({ place: `${area}.${method}`, cause: 'there is no such call' });
}

function checkArguments(schema: z.ZodType, args: unknown): unknown {
  const { value, faults } = checkShape(schema, args);
  if (faults.length > 0) throw new InputError(faults);
  return value;
}
