import type { Service } from '../service.ts';

export function createDaysService(): Service<'days'> {
  return {} as Service<'days'>;
}
