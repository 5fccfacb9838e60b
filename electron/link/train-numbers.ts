import { createHash } from 'node:crypto';
import type { Service } from '../../shared/scenario/schema.ts';

/** One to eight characters, none of which means anything in a topic. */
const TRAIN_NUMBER = /^[A-Za-z0-9.-]{1,8}$/;

/**
 * SFERA's train number for each service. It is the id where that fits, or else a headcode that no other service
 * has, or else is made from the id. A service also answers to such a headcode, as that is what a driver keys in.
 */
export class TrainNumbers {
  readonly #services = new Map<string, Service>();
  readonly #numbers = new Map<string, string>();

  constructor(timetable: Service[]) {
    for (const service of timetable) this.#offer(service.id, service);
    for (const [headcode, services] of Map.groupBy(timetable, ({ headcode }) => headcode ?? '')) {
      if (services.length === 1) this.#offer(headcode, services[0]);
    }
    for (const service of timetable) {
      for (let attempt = 0; !this.#numbers.has(service.id); attempt++) {
        const digest = createHash('sha256').update(`${attempt}:${service.id}`).digest('hex');
        this.#offer(`H${digest.slice(0, 7).toUpperCase()}`, service);
      }
    }
  }

  #offer(number: string, service: Service): void {
    if (!TRAIN_NUMBER.test(number) || this.#services.has(number)) return;
    this.#services.set(number, service);
    if (!this.#numbers.has(service.id)) this.#numbers.set(service.id, number);
  }

  numberOf(service: Service): string {
    return this.#numbers.get(service.id) as string;
  }

  serviceOf(number: string): Service | undefined {
    return this.#services.get(number);
  }
}
